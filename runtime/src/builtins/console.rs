//! The cursor column.

use core::iter::repeat_n;

use crate::{
    Result, console,
    error::count_within,
    storage::{MAX_LENGTH, Scratch, Text},
};

/// `POS`
pub fn pos() -> i64 {
    console::COLUMN.get() as i64 + 1
}

/// `TAB(column)`
///
/// Starts a new line if the column is already passed.
pub fn tab(out: &Scratch, column: i64) -> Result<Text<'_>> {
    let wanted = count_within(column, 1, MAX_LENGTH)? - 1;
    match wanted.checked_sub(console::COLUMN.get()) {
        Some(spaces) => out.collect(repeat_n(b' ', spaces)),
        None => out.collect([b'\r', b'\n'].into_iter().chain(repeat_n(b' ', wanted))),
    }
}
