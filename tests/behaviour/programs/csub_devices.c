/* A CSUB that uses the call table's entries for pins and for the screen. */
#include <stdint.h>

#define TABLE (((void ***)*(volatile uint32_t *)0xE000ED08)[7])
#define CALL(offset) ((int (*)())TABLE[offset / 4])
#define DRIVER(offset) (*(int (**)())TABLE[offset / 4])
#define VARIABLE(offset) (*(uint32_t *)TABLE[offset / 4])

enum { GP2 = 4, GP3 = 5, GP26 = 31 };
enum { ANALOG_INPUT = 1, INPUT = 2, OUTPUT = 8 };
enum { DRIVE = -3, FLOAT = -2, LOW = 5, INVERT = 7, PULL_UP = 14, PULL_DOWN = 18 };

static void pins(int64_t *results) {
    CALL(0x0c)(GP2, OUTPUT, 0);
    CALL(0x10)(GP2, 1);
    *results++ = CALL(0x14)(GP2);
    CALL(0x18)(GP2, INVERT);
    *results++ = CALL(0x1c)(GP2);
    CALL(0x0c)(GP3, INPUT, PULL_UP);
    *results++ = CALL(0x14)(GP3);
    CALL(0x18)(GP3, LOW);
    CALL(0x18)(GP3, DRIVE);
    CALL(0x18)(GP3, PULL_UP);
    *results++ = CALL(0x1c)(GP3);
    CALL(0x18)(GP3, FLOAT);
    *results++ = CALL(0x1c)(GP3);
    CALL(0x18)(GP3, PULL_DOWN);
    *results++ = CALL(0x1c)(GP3);
    CALL(0x0c)(GP26, ANALOG_INPUT, 0);
    *results++ = CALL(0x14)(GP26);
    *(uint8_t *)TABLE[0xc0 / 4] = 1;
}

static void draw(int64_t *results) {
    uint8_t bits[2], pixels[4 * 3 * 3];
    /* Four by three: the last four pixels are the low half of the second byte, and the first byte is turned likewise. */
    bits[0] = 0x8f, bits[1] = 0x06;
    DRIVER(0x38)(29, 24, -5, 20, 0xff0000);
    DRIVER(0xec)(30, 21, 0x0000ff);
    DRIVER(0x3c)(40, 20, 4, 3, 2, 0x00ff00, -1, bits);
    CALL(0x40)(0, 30, 50, 45, 1, 0xffffff);
    CALL(0x94)(80, 40, 12, 2, 0xffff00, 0x0000ff, 1.5);
    CALL(0x98)(110, 20, 140, 30, 120, 50, 0xff00ff, 0x00ffff);
    DRIVER(0x6c)(28, 20, 31, 22, pixels);
    DRIVER(0x68)(150, 25, 153, 27, pixels);
    DRIVER(0x80)(7);
    ((uint8_t *)VARIABLE(0xdc))[0] = 0xff;
    CALL(0xf0)();
    results[0] = VARIABLE(0x4c), results[1] = VARIABLE(0x50), results[2] = pixels[2], results[3] = pixels[18];
    results[4] = VARIABLE(0xdc) == VARIABLE(0xe8) && VARIABLE(0xe0) && !VARIABLE(0xe4);
}

__attribute__((section(".entry"))) void entry(int64_t *draws, int64_t *results) {
    if (*draws) draw(results); else pins(results);
}
