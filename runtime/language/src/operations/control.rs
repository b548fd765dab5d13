//! Calls, jumps and the end of the program.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    error::within,
    global::Global,
    hal, memory,
    storage::{Place, Scratch},
};

use crate::builtins::program::trace;

pub fn end() -> ! {
    hal::machine().exit(0)
}

/// Says whether this is the first END, as MM.END may itself reach one.
pub fn begin_ending() -> bool {
    static IS_ENDING: Global<Cell<bool>> = Global::new(Cell::new(false));
    !IS_ENDING.replace(true)
}

/// Precedes a call that may be recursive.
#[inline(always)]
pub fn check_call_depth() -> Result<()> {
    if hal::has_stack() { Ok(()) } else { Err(Error::Fixed("Too many nested SUB/FUN")) }
}

#[inline(always)]
pub fn check_gosub_depth() -> Result<()> {
    if hal::has_stack() { Ok(()) } else { Err(Error::Fixed("Too many nested GOSUB")) }
}

/// The selector of ON GOTO or ON GOSUB.
#[inline]
pub fn on_selector(value: i64) -> Result<i64> {
    within(value, 0, 255).map(i64::from)
}

static FIRST_TRACED: Global<Cell<i64>> = Global::new(Cell::new(0));

/// Control passes these lines, of which all but the last hold no statement.
pub fn trace_lines(first: i64, last: i64) {
    (first.max(FIRST_TRACED.take())..=last).for_each(|line| trace::pass_line(line as u32));
}

/// A jump lands on this line, and so passes none before it.
pub fn trace_jump(line: i64) {
    FIRST_TRACED.set(line);
}

/// Precedes the end of a variable whose address the program may have taken.
pub fn forget_address(variable: Place) {
    memory::forget(variable.bytes().as_ptr().addr());
}

pub fn forget_scratch(scratch: &Scratch) {
    memory::forget(scratch.address());
}
