//! The console as BASIC sees it: a cursor column, and input by lines.

pub(crate) mod screen;
pub(crate) mod terminal;

use core::cell::Cell;

use crate::{
    Error, Result,
    global::Global,
    hal::{self, Input},
    keyboard,
    storage::{StrRef, text},
};

const COMMA_ZONE: usize = 14;
const TAB_WIDTH: usize = 4;
const BACKSPACE: u8 = 8;
const DELETE: u8 = 0x7f;

/// How many columns lie to the left of the cursor.
pub(crate) static COLUMN: Global<Cell<usize>> = Global::new(Cell::new(0));

/// The last line ended in CR, so an LF that comes next belongs to it.
static AFTER_RETURN: Global<Cell<bool>> = Global::new(Cell::new(false));

pub(crate) fn write(bytes: &[u8]) {
    advance(bytes);
    if bytes.ends_with(b"\n") {
        terminal::ROW.set(terminal::ROW.get().saturating_add(1));
    }
    to_terminal(bytes);
    if let Some(screen) = screen::screen() {
        screen.write(bytes);
    }
}

pub(crate) fn to_terminal(bytes: &[u8]) {
    hal::machine().write(bytes);
}

/// Moves the column as writing would.
pub(crate) fn advance(bytes: &[u8]) {
    COLUMN.set(bytes.iter().fold(COLUMN.get(), |column, byte| match byte {
        b'\r' | b'\n' => 0,
        b'\t' => (column / COMMA_ZONE + 1) * COMMA_ZONE,
        _ => column.wrapping_add(1),
    }));
}

/// Reads a line into an empty string. With no input left, the program ends.
pub(crate) fn read_line(line: StrRef) -> Result<()> {
    let machine = hal::machine();
    let echo = |bytes: &[u8]| if machine.edits_lines() { advance(bytes) } else { write(bytes) };
    loop {
        let length = line.get().len();
        let byte = match keyboard::read(u64::MAX) {
            Input::Byte(byte) => byte,
            Input::Idle => continue,
            Input::Ended if length > 0 => b'\n',
            Input::Ended => {
                write(b"\r\n");
                machine.exit(0)
            }
        };
        let after_return = AFTER_RETURN.replace(byte == b'\r');
        let typed: &[u8] = match byte {
            b'\n' if after_return => continue,
            b'\r' | b'\n' => {
                echo(b"\r\n");
                return Ok(());
            }
            BACKSPACE | DELETE if length > 0 => {
                line.replace_from(length - 1, text(b""))?;
                echo(b"\x08 \x08");
                continue;
            }
            b'\t' => &[b' '; TAB_WIDTH][length % TAB_WIDTH..],
            _ if byte.is_ascii_control() => continue,
            _ => &[byte],
        };
        line.append(text(typed)).map_err(|_| Error::Fixed("Line is too long"))?;
        echo(typed);
    }
}
