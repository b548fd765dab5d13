//! The keyboard and the cursor column.

pub mod screen;

use core::iter::repeat_n;

use crate::{
    Result, console,
    error::count_within,
    hal::Input,
    keyboard,
    storage::{MAX_LENGTH, Scratch, Text},
};

/// `INKEY$`
pub fn inkey(out: &Scratch) -> Result<Text<'_>> {
    out.collect(if let Input::Byte(key) = keyboard::read(0) { Some(key) } else { None })
}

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
