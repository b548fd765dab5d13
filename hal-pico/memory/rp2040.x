/* The sizes agree with `RP2040` in the mmbc command's target.rs. That command defines
   `mmbc_checks_sizes`, as it can say more than the linker about a program that is too big. */
MEMORY {
    BOOT2 : ORIGIN = 0x10000000, LENGTH = 0x100
    /* The rest of the flash is drive A:. */
    FLASH : ORIGIN = 0x10000100, LENGTH = (DEFINED(mmbc_checks_sizes) ? 256M : 1412K) - 0x100
    /* All six banks, less the top 16K: a program must leave that much for its stack. */
    RAM   : ORIGIN = 0x20000000, LENGTH = (DEFINED(mmbc_checks_sizes) ? 256M : 264K) - 16K
}

_stack_start = ORIGIN(RAM) + 264K;

EXTERN(BOOT2)

SECTIONS {
    .boot2 ORIGIN(BOOT2) : { KEEP(*(.boot2)); } > BOOT2
} INSERT BEFORE .text;
