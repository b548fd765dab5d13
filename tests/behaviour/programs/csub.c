/* A CSUB that a C compiler turns into most of the processor's instructions. The tests compare what
   the host's interpreter makes of it with what the emulated Pico does. */
#include <stdint.h>

#define TABLE (((void ***)*(volatile uint32_t *)0xE000ED08)[7])
#define CALL(offset, type) ((type)TABLE[offset / 4])

static __attribute__((noinline)) uint32_t mixed(uint32_t a, uint32_t b, uint8_t *bytes, int16_t *halves) {
    uint32_t count = b & 63, flags;
    int64_t wide = (int64_t)(int32_t)a * (int32_t)b - ((uint64_t)a << count) + ((int64_t)b << 40 >> count);
    bytes[b & 15] = a;
    halves[a & 7] = b;
    a ^= (int8_t)bytes[a >> 28] + halves[b >> 29] + (uint16_t)halves[3] + bytes[5] + (int16_t)b + (uint8_t)~a;
    /* Shifts of 32 and more, the carry that they leave, and the rest of what C seldom asks for. */
    __asm__(".syntax unified\n movs %0, #0\n"
            "movs r3, %1\n lsls r3, %2\n adcs %0, r3\n movs r3, %1\n lsrs r3, %2\n adcs %0, r3\n"
            "movs r3, %1\n asrs r3, %2\n sbcs %0, r3\n movs r3, %1\n rors r3, %2\n eors %0, r3\n"
            "lsrs r3, %1, #32\n adcs %0, r3\n asrs r3, %1, #32\n adcs %0, r3\n"
            "rev16 r3, %1\n add %0, r3\n revsh r3, %1\n bics %0, r3\n negs r3, %1\n adcs %0, r3\n"
            "cmn %1, %0\n bvc 1f\n adds %0, #1\n1: cmp %1, %0\n bmi 2f\n adds %0, #2\n2:"
            : "=&l"(flags) : "l"(a), "l"(count) : "r3", "cc");
    switch (b % 8) {
    case 0: return (int32_t)a < (int32_t)b ? flags : ~flags;
    case 1: return a > b ? flags + 1 : flags * b;
    case 2: return (int32_t)a / (int32_t)(b | 1) + flags;
    case 3: return wide >> 32 ^ flags;
    case 4: return __builtin_bswap32(a) - flags;
    case 5: return (int32_t)a >= 0 && (a & b) ? wide : flags;
    default: return (a | b << 7) + ((int32_t)flags >> 9);
    }
}

__attribute__((section(".entry"))) void entry(int64_t *results, double *number, uint8_t *text, int64_t *failure) {
    if (failure && *failure == 1) CALL(0x58, void (*)(const char *))((char *)text + 1);
    if (failure && *failure == 3) *results = *(uint32_t *)TABLE[0x8c / 4];
    if (failure) CALL(0x74, void (*)(void))();
    uint32_t *memory = CALL(0x30, uint32_t *(*)(int))(32), a = 1, b = 2;
    for (int round = 0; round < 2000; round++) {
        a = a * 1664525 + 1013904223;
        b = mixed(a, b ^ a >> 9, (uint8_t *)memory, (int16_t *)(memory + 4));
        results[round & 3] += b;
    }
    *number = CALL(0x100, double (*)(double, double))(*number, CALL(0x84, double (*)(int64_t))(3));
    CALL(0x70, void (*)(uint8_t *, double, int, int, char))(text + 1, *number, 4, 2, '*');
    CALL(0x24, void (*)(uint8_t *, int64_t, int))(text + 8, 255, 16);
    text[0] = 9;
}
