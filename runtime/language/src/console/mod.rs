//! The console as BASIC sees it: a terminal and perhaps a screen, with one cursor column.

pub mod editor;
pub mod legacy_colours;
pub mod screen;
pub mod stall;
pub mod terminal;

use core::cell::Cell;

use mmbc_core::{
    global::Global,
    hal::{self, services},
};

pub use self::editor::read_line;

const COMMA_ZONE: usize = 14;

/// How many columns lie to the left of the cursor.
pub static COLUMN: Global<Cell<usize>> = Global::new(Cell::new(0));

/// Nothing has been written since a line feed. [`COLUMN`] cannot tell: it counts what a PRINT has yet to write.
pub(crate) static LINE_IS_FRESH: Global<Cell<bool>> = Global::new(Cell::new(true));

/// Set by OPTION CONSOLE.
pub(crate) static TERMINAL_IS_OFF: Global<Cell<bool>> = Global::new(Cell::new(false));
pub(crate) static SCREEN_IS_OFF: Global<Cell<bool>> = Global::new(Cell::new(false));

pub fn write(bytes: &[u8]) {
    advance(bytes);
    stall::note_output();
    // Only a program that has to do with the terminal pays for counting its rows.
    if services::TERMINAL_SIZE.get().is_some() && bytes.ends_with(b"\n") {
        terminal::ROW.set(terminal::ROW.get().saturating_add(1));
    }
    to_terminal(bytes);
    if let Some(screen) = screen::screen().filter(|_| !SCREEN_IS_OFF.get()) {
        screen.write(bytes);
    }
}

pub fn to_terminal(bytes: &[u8]) {
    if let Some(&last) = bytes.last() {
        LINE_IS_FRESH.set(last == b'\n');
    }
    if !TERMINAL_IS_OFF.get() {
        hal::machine().write(bytes);
    }
}

/// Moves the column as writing would.
pub fn advance(bytes: &[u8]) {
    COLUMN.set(bytes.iter().fold(COLUMN.get(), |column, byte| match byte {
        b'\r' | b'\n' => 0,
        b'\t' => (column / COMMA_ZONE + 1) * COMMA_ZONE,
        _ => column.wrapping_add(1),
    }));
}
