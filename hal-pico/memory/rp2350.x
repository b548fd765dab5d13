/* The sizes agree with `RP2350` in the mmbc command's target.rs. That command defines
   `mmbc_checks_sizes`, as it can say more than the linker about a program that is too big. */
MEMORY {
    /* The rest of the flash is drive A:. */
    FLASH : ORIGIN = 0x10000000, LENGTH = (DEFINED(mmbc_checks_sizes) ? 256M : 1412K)
    /* All ten banks, less the top 16K: a program must leave that much for its stack. */
    RAM   : ORIGIN = 0x20000000, LENGTH = (DEFINED(mmbc_checks_sizes) ? 256M : 520K) - 16K
}

_stack_start = ORIGIN(RAM) + 520K;

EXTERN(IMAGE_DEFINITION)

/* The boot ROM looks for it in the first 4K. */
SECTIONS {
    .start_block : ALIGN(4) { KEEP(*(.start_block)); . = ALIGN(8); } > FLASH
} INSERT AFTER .vector_table;

_stext = ADDR(.start_block) + SIZEOF(.start_block);
