/* Fast paths. Each handles the usual successes of the entry NAME and leaves all else to the runtime,
 * and then takes the entry's place with a #define. */

/* On a chip, where size matters, these are inlined only where the compiler thinks that it pays. */
#ifdef __thumb__
#define MMB_SMALL static inline __attribute__((unused))
#else
#define MMB_SMALL MMB_INLINE
#endif

/* Its result depends on its arguments alone, so a loop need not work it out each time. */
#define MMB_CONSTANT static __attribute__((const, noinline, unused))

/* The runtime's answer to a call that is sure to fail. */
#define MMB_FAIL(call) ((void)(call), mmbc_has_ended_unless_caught(on_failure))

MMB_INLINE uint64_t mmbc_bits(double value) {
    return (union { double value; uint64_t bits; }){value}.bits;
}

/* Without an FPU, testing a double's bits saves a call. */
#ifdef __SOFTFP__
#define MMB_IS_ZERO(value) (mmbc_bits(value) << 1 == 0)
#define MMB_IS_INFINITY(value) (mmbc_bits(value) == mmbc_bits(MMB_INFINITY))
#define MMB_IS_NO_LARGER(value, limit) (mmbc_bits(value) << 1 <= mmbc_bits(limit) << 1)
#else
#define MMB_IS_ZERO(value) ((value) == 0)
#define MMB_IS_INFINITY(value) ((value) > __DBL_MAX__)
#define MMB_IS_NO_LARGER(value, limit) (__builtin_fabs(value) <= (limit))
#endif

/* Arithmetic */

/* For a value that cannot fail. */
MMB_CONSTANT int64_t mmbc_round_valid(double value) {
    return mmb_round(value, 0);
}

MMB_INLINE int64_t mmbc_fast_round(double value, int on_failure) {
#ifndef __SOFTFP__
    if (MMB_LIKELY(MMB_IS_NO_LARGER(value, 0x1p51))) return (int64_t)(value + __builtin_copysign(0.5, value));
#endif
    if (MMB_LIKELY(MMB_IS_NO_LARGER(value, 0x1p63))) return mmbc_round_valid(value);
    return MMB_FAIL(mmb_round(value, on_failure)), 0;
}
#define mmb_round mmbc_fast_round

MMB_INLINE double mmbc_fast_no_overflow(double value, int on_failure) {
    if (MMB_LIKELY(!MMB_IS_INFINITY(value))) return value;
    return MMB_FAIL(mmb_no_overflow(MMB_INFINITY, on_failure)), 0;
}
#define mmb_no_overflow mmbc_fast_no_overflow

MMB_INLINE double mmbc_fast_divide(double dividend, double divisor, int on_failure) {
    if (MMB_LIKELY(!MMB_IS_ZERO(divisor))) return dividend / divisor;
    return MMB_FAIL(mmb_divide(0, 0, on_failure)), 0;
}
#define mmb_divide mmbc_fast_divide

MMB_INLINE int64_t mmbc_fast_quotient(int64_t dividend, int64_t divisor, int on_failure) {
    if (MMB_LIKELY(divisor != 0)) return divisor == -1 ? mmbc_neg(dividend) : dividend / divisor;
    return MMB_FAIL(mmb_quotient(0, 0, on_failure)), 0;
}
#define mmb_quotient mmbc_fast_quotient

MMB_INLINE int64_t mmbc_fast_remainder(int64_t dividend, int64_t divisor, int on_failure) {
    if (MMB_LIKELY(divisor != 0)) return divisor == -1 ? 0 : dividend % divisor;
    return MMB_FAIL(mmb_remainder(0, 0, on_failure)), 0;
}
#define mmb_remainder mmbc_fast_remainder

MMB_INLINE int64_t mmbc_fast_shift_left(int64_t value, int64_t count) {
    return MMB_LIKELY((uint64_t)count < 64) ? (int64_t)((uint64_t)value << count) : mmb_shift_left(value, count);
}
#define mmb_shift_left mmbc_fast_shift_left

MMB_INLINE int64_t mmbc_fast_shift_right(int64_t value, int64_t count) {
    return MMB_LIKELY((uint64_t)count < 64) ? (int64_t)((uint64_t)value >> count) : mmb_shift_right(value, count);
}
#define mmb_shift_right mmbc_fast_shift_right

MMB_INLINE int64_t mmbc_fast_truncate(double value) { return (int64_t)value; }
#define mmb_truncate mmbc_fast_truncate

MMB_INLINE int64_t mmbc_fast_fix(double value) {
    return MMB_LIKELY(MMB_IS_NO_LARGER(value, 0x1p51)) ? (int64_t)value : mmb_fix(value);
}
#define mmb_fix mmbc_fast_fix

#ifndef __SOFTFP__
MMB_INLINE int64_t mmbc_fast_int(double value) {
    if (MMB_LIKELY(value >= 0 && value <= 0x1p51)) return (int64_t)value;
    return MMB_LIKELY(MMB_IS_NO_LARGER(value, 0x1p51)) ? (int64_t)value - ((double)(int64_t)value > value) : mmb_int(value);
}
#define mmb_int mmbc_fast_int
#endif

#define mmb_abs __builtin_fabs
#define mmb_cint(value) ((int64_t)(value))

MMB_INLINE int64_t mmbc_fast_abs_int(int64_t value) { return value < 0 ? mmbc_neg(value) : value; }
#define mmb_abs_int mmbc_fast_abs_int

MMB_INLINE int64_t mmbc_fast_sgn_int(int64_t value) { return (value > 0) - (value < 0); }
#define mmb_sgn_int mmbc_fast_sgn_int

MMB_INLINE double mmbc_fast_max(double first, double second) { return second > first ? second : first; }
#define mmb_max mmbc_fast_max

MMB_INLINE double mmbc_fast_min(double first, double second) { return second < first ? second : first; }
#define mmb_min mmbc_fast_min

MMB_INLINE int64_t mmbc_fast_greater_int(int64_t first, int64_t second) { return second > first ? second : first; }
#define mmb_greater_int mmbc_fast_greater_int

MMB_INLINE int64_t mmbc_fast_lesser_int(int64_t first, int64_t second) { return second < first ? second : first; }
#define mmb_lesser_int mmbc_fast_lesser_int

MMB_INLINE int64_t mmbc_fast_positive_quotient(int64_t dividend, int64_t divisor) {
    return (int64_t)((uint64_t)dividend / (uint64_t)divisor);
}
#define mmb_positive_quotient mmbc_fast_positive_quotient

MMB_INLINE int64_t mmbc_fast_positive_remainder(int64_t dividend, int64_t divisor) {
    return (int64_t)((uint64_t)dividend % (uint64_t)divisor);
}
#define mmb_positive_remainder mmbc_fast_positive_remainder

MMB_CONSTANT int64_t mmbc_fast_upper_limit(double limit) { return mmb_upper_limit(limit); }
#define mmb_upper_limit mmbc_fast_upper_limit

MMB_CONSTANT int64_t mmbc_fast_lower_limit(double limit) { return mmb_lower_limit(limit); }
#define mmb_lower_limit mmbc_fast_lower_limit

MMB_INLINE int64_t mmbc_fast_whole_power(int64_t base, int64_t exponent) {
    return exponent == 2 ? mmbc_mul(base, base) : mmb_whole_power(base, exponent);
}
#define mmb_whole_power mmbc_fast_whole_power

MMB_INLINE double mmbc_fast_power(double base, double exponent, int on_failure) {
    if (exponent == 2 && MMB_LIKELY(base * base <= __DBL_MAX__)) return base * base;
    return mmb_power(base, exponent, on_failure);
}
#define mmb_power mmbc_fast_power

#ifndef __arm__
MMB_INLINE double mmbc_fast_sqr(double value, int on_failure) {
    return MMB_LIKELY(value >= 0) ? __builtin_sqrt(value) : mmb_sqr(value, on_failure);
}
#define mmb_sqr mmbc_fast_sqr
#endif

/* Arrays of a fixed size. Their subscripts' failures are never caught. */

#define MMB_IS_WITHIN(subscript, bound) MMB_LIKELY((uint64_t)(subscript) - (uint64_t)base <= (uint64_t)(bound - base))

MMB_INLINE size_t mmbc_fast_position_1d(int64_t x, int64_t base, int64_t x_bound, int line) {
    if (!MMB_IS_WITHIN(x, x_bound)) mmb_position_1d(x, base, x_bound, line), MMB_UNREACHABLE;
    return (size_t)(x - base);
}

MMB_INLINE size_t mmbc_fast_position_2d(int64_t x, int64_t y, int64_t base, int64_t x_bound, int64_t y_bound, int line) {
    if (!MMB_IS_WITHIN(x, x_bound) || !MMB_IS_WITHIN(y, y_bound))
        mmb_position_2d(x, y, base, x_bound, y_bound, line), MMB_UNREACHABLE;
    return (size_t)(x - base) + (size_t)(x_bound - base + 1) * (size_t)(y - base);
}

MMB_INLINE size_t mmbc_fast_position_3d(int64_t x, int64_t y, int64_t z, int64_t base, int64_t x_bound,
                                        int64_t y_bound, int64_t z_bound, int line) {
    if (!MMB_IS_WITHIN(x, x_bound) || !MMB_IS_WITHIN(y, y_bound) || !MMB_IS_WITHIN(z, z_bound))
        mmb_position_3d(x, y, z, base, x_bound, y_bound, z_bound, line), MMB_UNREACHABLE;
    size_t row = (size_t)(y - base) + (size_t)(y_bound - base + 1) * (size_t)(z - base);
    return (size_t)(x - base) + (size_t)(x_bound - base + 1) * row;
}
#define mmb_position_1d mmbc_fast_position_1d
#define mmb_position_2d mmbc_fast_position_2d
#define mmb_position_3d mmbc_fast_position_3d

/* Strings */

MMB_INLINE int64_t mmbc_fast_len(MmbText text) { return (int64_t)text.length; }
#define mmb_len mmbc_fast_len

MMB_INLINE int64_t mmbc_fast_asc(MmbText text) { return text.length ? (uint8_t)*text.start : 0; }
#define mmb_asc mmbc_fast_asc

MMB_INLINE MmbText mmbc_fast_chr(MmbScratch *out, int64_t code, int on_failure) {
    if (!MMB_LIKELY((uint64_t)code <= 255)) return MMB_FAIL(mmb_chr(out, code, on_failure)), MMB_TEXT("");
    out->bytes[0] = 1;
    out->bytes[1] = (uint8_t)code;
    return (MmbText){(const char *)out->bytes + 1, 1};
}
#define mmb_chr mmbc_fast_chr

MMB_INLINE MmbText mmbc_fast_mid(MmbText text, int64_t start, int64_t count, int on_failure) {
    if (!MMB_LIKELY((uint64_t)start - 1 < 255 && (uint64_t)count <= 255))
        return MMB_FAIL(mmb_mid(text, start, count, on_failure)), text;
    size_t skipped = mmbc_min((size_t)start - 1, text.length);
    return (MmbText){text.start + skipped, mmbc_min((size_t)count, text.length - skipped)};
}
#define mmb_mid mmbc_fast_mid

MMB_SMALL int64_t mmbc_fast_compare(MmbText left, MmbText right) {
    if (left.length && right.length && (*left.start != *right.start || (left.length | right.length) == 1))
        return (uint8_t)*left.start - (uint8_t)*right.start;
    return mmb_compare(left, right);
}
#define mmb_compare mmbc_fast_compare

MMB_INLINE bool mmbc_fast_are_equal(MmbText left, MmbText right) {
    return left.length == right.length && mmb_compare(left, right) == 0;
}
#define mmb_are_equal mmbc_fast_are_equal

MMB_SMALL int64_t mmbc_fast_instr(MmbText text, MmbText pattern) {
    if (pattern.length != 1) return mmb_instr(text, pattern);
    for (size_t index = 0; index < text.length; index++)
        if (text.start[index] == *pattern.start) return (int64_t)index + 1;
    return 0;
}
#define mmb_instr mmbc_fast_instr

MMB_SMALL void mmbc_fast_assign(MmbStrRef target, MmbText value, int on_failure) {
    if (value.length == 1 && target.capacity > 0) {
        target.head[1] = (uint8_t)*value.start;
        *target.head = 1;
    } else {
        mmb_assign(target, value, on_failure);
    }
}
#define mmb_assign mmbc_fast_assign

MMB_SMALL void mmbc_fast_append(MmbStrRef target, MmbText tail, int on_failure) {
    size_t length = *target.head;
    if (tail.length == 1 && length < target.capacity) {
        target.head[length + 1] = (uint8_t)*tail.start;
        *target.head = (uint8_t)(length + 1);
    } else {
        mmb_append(target, tail, on_failure);
    }
}
#define mmb_append mmbc_fast_append

/* Control */

extern size_t mmbc_stack_limit;
extern bool mmbc_attention;

/* Where this fails so does the runtime's own test, whose frame lies deeper still. */
#define MMB_HAS_STACK MMB_LIKELY((uintptr_t)__builtin_frame_address(0) > mmbc_stack_limit)

MMB_INLINE void mmbc_fast_check_call_depth(int on_failure) {
    if (!MMB_HAS_STACK) MMB_FAIL(mmb_check_call_depth(on_failure));
}
#define mmb_check_call_depth mmbc_fast_check_call_depth

MMB_INLINE void mmbc_fast_check_gosub_depth(int on_failure) {
    if (!MMB_HAS_STACK) MMB_FAIL(mmb_check_gosub_depth(on_failure));
}
#define mmb_check_gosub_depth mmbc_fast_check_gosub_depth

MMB_INLINE int64_t mmbc_fast_on_selector(int64_t value, int on_failure) {
    if (MMB_LIKELY((uint64_t)value <= 255)) return value;
    return MMB_FAIL(mmb_on_selector(value, on_failure)), 0;
}
#define mmb_on_selector mmbc_fast_on_selector

/* Only a computer has DMA to simulate. */
#if !__STDC_HOSTED__
#define mmb_see_outside_writes() __asm__ volatile("" ::: "memory")
#endif

MMB_INLINE void mmbc_fast_poll(void) {
    if (!MMB_LIKELY(!__atomic_load_n(&mmbc_attention, __ATOMIC_RELAXED))) mmb_poll();
}
#define mmb_poll mmbc_fast_poll
