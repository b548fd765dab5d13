/* The interface between C that mmbc generated and its runtime library, libmmbc.a.
 * It changes with every version of mmbc, and needs gcc or clang. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* These would only repeat what the BASIC says: a variable that is never read, IF a = a, and the like. */
#pragma GCC diagnostic ignored "-Wpragmas"
#ifdef __clang__
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Wself-assign"
#pragma GCC diagnostic ignored "-Wunneeded-internal-declaration"
#pragma STDC FP_CONTRACT OFF
#endif
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Wunused-but-set-parameter"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-parameter"

#define MMB_INLINE static inline __attribute__((always_inline, unused))
#define MMB_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define MMB_UNREACHABLE __builtin_unreachable()
#define MMB_INFINITY __builtin_inf()
#define MMB_NAN __builtin_nan("")

/* Values */

enum { MMB_FLOAT, MMB_INT, MMB_STRING };

/* As wide as size_t, but of another type than int64_t, so that storing an element cannot change one. */
#if SIZE_MAX > UINT32_MAX
typedef unsigned long long MmbSize;
#else
typedef size_t MmbSize;
#endif

/* A view of bytes that lie in a literal, a variable or a scratch. */
typedef struct { const char *start; size_t length; } MmbText;
/* A string variable or element: a length byte, and then room for `capacity` bytes. */
typedef struct { uint8_t *head; size_t capacity; } MmbStrRef;
/* A scalar string, whose LENGTH is `shortfall` below 255. */
typedef struct { uint8_t bytes[256], shortfall; } MmbStrVar;
/* Room for a string temporary. */
typedef struct { uint8_t bytes[256]; } MmbScratch;
typedef struct { void *elements; MmbSize base, rank, counts[8], stride; uint8_t type, is_view; void *block; } MmbArray;
typedef struct { uint8_t type; union { double real; int64_t integer; MmbText text; } as; } MmbValue;
typedef struct { uint8_t type; union { double *real; int64_t *integer; MmbStrRef string; } as; } MmbPlace;
typedef struct { size_t opaque[7]; } MmbRecord;
typedef int64_t MmbHandler;
typedef uint8_t MmbWord;
typedef void (*MmbRoutine)(void);
/* Numbers, or the rows of a table. */
typedef struct { const void *items; size_t count, item_size; } MmbList;

#define MMB_IS_AT_WORD(field, word) (offsetof(MmbArray, field) == (word) * sizeof(size_t))
_Static_assert(MMB_IS_AT_WORD(base, 1) && MMB_IS_AT_WORD(rank, 2) && MMB_IS_AT_WORD(counts, 3) &&
               MMB_IS_AT_WORD(stride, 11) && MMB_IS_AT_WORD(type, 12), "the runtime asserts the same");

#define MMB_TEXT(literal) ((MmbText){literal, sizeof literal - 1})
#define MMB_LIST(array) ((MmbList){array, sizeof(array) / sizeof *(array), sizeof *(array)})
#define MMB_EMPTY_LIST ((MmbList){NULL, 0, 0})
#define MMB_INTS(count, ...) ((MmbList){(const int64_t[]){__VA_ARGS__}, count, sizeof(int64_t)})
#define MMB_FLOATS(count, ...) ((MmbList){(const double[]){__VA_ARGS__}, count, sizeof(double)})
/* An optional argument is a pointer, which is NULL if it is left out. */
#define MMB_GIVEN(type, ...) ((const type[]){__VA_ARGS__})

/* Failure. The last argument of a function that can fail is the BASIC line to blame as the program
 * ends. Or it is MMB_CATCH: then the function returns, and mmbc_failed() must be asked at once. */

#define MMB_CATCH (-1)

extern bool mmbc_has_failed;

MMB_INLINE bool mmbc_failed(void) {
    if (MMB_LIKELY(!mmbc_has_failed)) return false;
    mmbc_has_failed = false;
    return true;
}

/* Follows a call that is sure to fail. */
MMB_INLINE void mmbc_has_ended_unless_caught(int on_failure) {
    if (on_failure != MMB_CATCH) MMB_UNREACHABLE;
}

/* Keeps the optimiser from turning endless recursion, which is a BASIC error, into an endless loop. */
#define MMB_KEEP_FRAME __attribute__((cleanup(mmbc_leave_frame), unused)) char mmbc_frame = 0
MMB_INLINE void mmbc_leave_frame(char *frame) { __asm__ volatile(""); }

/* Operations of the IR that C has no operator for. Integers wrap. */

MMB_INLINE int64_t mmbc_add(int64_t a, int64_t b) { return (int64_t)((uint64_t)a + (uint64_t)b); }
MMB_INLINE int64_t mmbc_sub(int64_t a, int64_t b) { return (int64_t)((uint64_t)a - (uint64_t)b); }
MMB_INLINE int64_t mmbc_mul(int64_t a, int64_t b) { return (int64_t)((uint64_t)a * (uint64_t)b); }
MMB_INLINE int64_t mmbc_neg(int64_t a) { return mmbc_sub(0, a); }
MMB_INLINE int64_t mmbc_int(bool truth) { return truth; }

MMB_INLINE size_t mmbc_min(size_t a, size_t b) { return a < b ? a : b; }

MMB_INLINE MmbStrRef mmbc_ref(MmbStrVar *variable) { return (MmbStrRef){variable->bytes, 255u}; }

/* For a variable that may have a LENGTH. */
MMB_INLINE MmbStrRef mmbc_limited_ref(MmbStrVar *variable) {
    return (MmbStrRef){variable->bytes, 255u - variable->shortfall};
}

MMB_INLINE MmbText mmbc_text(MmbStrRef string) {
    return (MmbText){(const char *)string.head + 1, mmbc_min(*string.head, string.capacity)};
}

/* Takes one subscript into a position in storage, if it is in range. The last subscript comes first. */
MMB_INLINE bool mmbc_step(const MmbArray *array, int dimension, int64_t subscript, size_t *position) {
    uint64_t offset = (uint64_t)subscript - array->base;
    *position = *position * array->counts[dimension] + (size_t)offset;
    return offset < array->counts[dimension];
}

MMB_INLINE int64_t *mmbc_int_in(const MmbArray *array, size_t position) {
    return (int64_t *)array->elements + position;
}

MMB_INLINE double *mmbc_float_in(const MmbArray *array, size_t position) {
    return (double *)array->elements + position;
}

MMB_INLINE MmbStrRef mmbc_string_in(const MmbArray *array, size_t position) {
    return (MmbStrRef){(uint8_t *)array->elements + position * array->stride, array->stride - 1};
}
