//! Calls, jumps and the end of the program.

use core::{cell::Cell, hint::black_box, ptr};

use crate::{Error, Result, error::within, global::Global, hal};

pub fn end() -> ! {
    hal::machine().exit(0)
}

#[inline(always)]
fn has_stack() -> bool {
    let marker = 0_u8;
    // Letting the address escape also stops the optimiser from turning endless recursion into a hang.
    black_box(ptr::from_ref(&marker)).addr() > hal::stack_limit()
}

/// Precedes a call that may be recursive.
#[inline(always)]
pub fn check_call_depth() -> Result<()> {
    if has_stack() { Ok(()) } else { Err(Error::Fixed("Too many nested SUB/FUN")) }
}

#[inline(always)]
pub fn check_gosub_depth() -> Result<()> {
    if has_stack() { Ok(()) } else { Err(Error::Fixed("Too many nested GOSUB")) }
}

/// The selector of ON GOTO or ON GOSUB.
#[inline]
pub fn on_selector(value: i64) -> Result<i64> {
    within(value, 0, 255).map(i64::from)
}

/// A number above all earlier ones, so that the newest live loop can be told.
pub fn loop_stamp() -> i64 {
    static LAST: Global<Cell<i64>> = Global::new(Cell::new(0));
    LAST.set(LAST.get() + 1);
    LAST.get()
}
