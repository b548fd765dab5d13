//! Runs CSUBs natively. An error in the call table, or a fault, abandons the CSUB's part of the stack.

#![allow(unsafe_code)]

use core::arch::naked_asm;
use core::cell::Cell;
use core::sync::atomic::{AtomicU32, Ordering};

use mmbc_core::hal::Global;
use mmbc_core::{Error, Result};
use mmbc_language::csub;
use mmbc_language::csub::{CRASHED, ENTRIES, MAX_ARGUMENTS, Processor, TABLE_VECTOR, Words};

use super::hardware::vectors;

const HARD_FAULT_VECTOR: usize = 3;

static USUAL_FAULT_HANDLER: AtomicU32 = AtomicU32::new(0);

/// Where `enter` left its registers, or 0 outside a CSUB.
static SAVED_STACK: AtomicU32 = AtomicU32::new(0);
static FAILURE: Global<Cell<Option<Error>>> = Global::new(Cell::new(None));

struct Native;

pub fn provide() {
    let usual = vectors::set(HARD_FAULT_VECTOR, on_fault as *const () as usize);
    USUAL_FAULT_HANDLER.store(usual as u32, Ordering::Relaxed);
    csub::PROCESSOR.provide(&Native);
}

impl Processor for Native {
    fn call(&self, entry: u32, arguments: &[u32; MAX_ARGUMENTS]) -> Result<()> {
        vectors::set(TABLE_VECTOR, csub::call_table(self)? as usize);
        // SAFETY: a CSUB is trusted, as POKE is.
        let has_returned = unsafe { enter(entry | 1, arguments) };
        SAVED_STACK.store(0, Ordering::SeqCst);
        if has_returned { Ok(()) } else { Err(FAILURE.take().unwrap_or(CRASHED)) }
    }

    fn stub(&self, entry: usize) -> u32 {
        stubs as *const () as u32 + 6 * entry as u32
    }
}

/// Gives false if the CSUB was abandoned.
#[unsafe(naked)]
unsafe extern "C" fn enter(entry: u32, arguments: &[u32; MAX_ARGUMENTS]) -> bool {
    naked_asm!(
        "push {{r4-r7, lr}}",
        "mov r4, r8; mov r5, r9; mov r6, r10; mov r7, r11; push {{r3-r7}}",
        "ldr r2, ={saved}; mov r3, sp; str r3, [r2]",
        "mov r12, r0",
        // The last six arguments.
        "movs r0, r1; adds r1, #16; ldmia r1!, {{r2-r7}}; push {{r2-r7}}",
        "ldmia r0, {{r0-r3}}",
        "blx r12",
        "movs r0, #1; bl {leave}",
        ".ltorg",
        saved = sym SAVED_STACK,
        leave = sym leave,
    )
}

/// Returns from `enter`, from any depth.
#[unsafe(naked)]
unsafe extern "C" fn leave(has_returned: bool) -> ! {
    naked_asm!(
        "ldr r1, ={saved}; ldr r1, [r1]; mov sp, r1",
        "pop {{r3-r7}}; mov r8, r4; mov r9, r5; mov r10, r6; mov r11, r7",
        "pop {{r4-r7, pc}}",
        ".ltorg",
        saved = sym SAVED_STACK,
    )
}

/// Six bytes for each entry. They put the register arguments under those that are on the stack.
#[unsafe(naked)]
unsafe extern "C" fn stubs() {
    naked_asm!(
        ".set mmbc_entry_number, 0",
        ".rept {entries}",
        "push {{r0-r3}}; movs r0, #mmbc_entry_number; b.n 2f",
        ".set mmbc_entry_number, mmbc_entry_number + 1",
        ".endr",
        "2: mov r1, sp; push {{r4, lr}}",
        "bl {serve}",
        "ldr r3, [sp, #4]; add sp, #24; bx r3",
        entries = const ENTRIES,
        serve = sym serve,
    )
}

extern "C" fn serve(entry: usize, words: &Words) -> u64 {
    csub::serve(entry, words).unwrap_or_else(|error| {
        FAILURE.set(Some(error));
        // SAFETY: only a CSUB calls this, and no frame that is skipped has anything to drop.
        unsafe { leave(false) }
    })
}

/// If a CSUB was running, and no interrupt, this has the exception return to `leave(false)`.
#[unsafe(naked)]
unsafe extern "C" fn on_fault() {
    naked_asm!(
        "ldr r0, ={saved}; ldr r0, [r0]; cmp r0, #0; beq 2f",
        "mov r0, lr; lsls r0, r0, #28; bpl 2f",
        "movs r0, #0; str r0, [sp]",
        "ldr r0, ={leave}; movs r1, #1; bics r0, r1; str r0, [sp, #24]",
        "lsls r1, r1, #24; str r1, [sp, #28]",
        "bx lr",
        "2: ldr r0, ={usual}; ldr r0, [r0]; bx r0",
        ".ltorg",
        saved = sym SAVED_STACK,
        leave = sym leave,
        usual = sym USUAL_FAULT_HANDLER,
    )
}
