//! The keyboard, the cursor column, and the OPTIONs of the console.

pub mod screen;

use core::{cell::Cell, iter::repeat_n};

use mmbc_core::{
    Result,
    error::count_within,
    global::Global,
    hal::{Input, services},
    storage::{MAX_LENGTH, Scratch, Text, text},
};

use crate::{console, keyboard};

const CTRL_C: u8 = 3;

/// `INKEY$`
pub fn inkey(out: &Scratch) -> Result<Text<'_>> {
    let input = keyboard::read(0);
    if input == Input::Ended {
        console::stall::note_fruitless_look();
    }
    out.collect(if let Input::Byte(key) = input { Some(key) } else { None })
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

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum ConsoleOutput {
    Both,
    Serial,
    Screen,
    None,
}

/// `OPTION CONSOLE output`
///
/// Without a display the terminal is the screen too.
pub fn option_console(output: ConsoleOutput) {
    let is_on_display = output == ConsoleOutput::Screen && console::screen::screen().is_some();
    console::TERMINAL_IS_OFF.set(is_on_display || output == ConsoleOutput::None);
    console::SCREEN_IS_OFF.set(matches!(output, ConsoleOutput::Serial | ConsoleOutput::None));
}

/// `MM.INFO(OPTION CONSOLE)`
pub fn console_option() -> Text<'static> {
    text(if console::screen::screen().is_some() { b"Both" } else { b"Serial" })
}

static BREAK_KEY: Global<Cell<u8>> = Global::new(Cell::new(CTRL_C));

/// `OPTION BREAK code`
///
/// 0 leaves no key that stops the program.
/// Needs: break_key.
pub fn option_break(code: i64) -> Result<()> {
    BREAK_KEY.set(count_within(code, 0, 255)? as u8);
    if let Some(set) = services::BREAK_KEY.get() {
        set(BREAK_KEY.get());
    }
    Ok(())
}

/// `MM.INFO(OPTION BREAK)`
pub fn break_option() -> i64 {
    BREAK_KEY.get().into()
}
