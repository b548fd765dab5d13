//! A VT100 terminal in the part of a [`Screen`], for programs that draw nothing.

use core::cell::Cell;

use mmbc_core::{dialect::dialect, global::Global, hal::services, numerals::Digits};

use super::{
    COLUMN,
    screen::{Layout, Screen},
    to_terminal,
};

/// PicoMite's font 1.
const FONT_CELL: [i32; 2] = [8, 12];

/// In characters, where there is no terminal to ask.
const USUAL_SIZE: [i32; 2] = [80, 24];

const WHITE: u32 = 0xff_ffff;

static COLOURS: Global<Cell<[u32; 2]>> = Global::new(Cell::new([WHITE, 0]));

/// The line that the cursor is on, from 0, as far as the program's own output tells.
pub(super) static ROW: Global<Cell<i32>> = Global::new(Cell::new(0));

pub(crate) struct Terminal;

/// Columns and rows. `None` if the output goes to a file or a pipe.
fn measured_size() -> Option<[i32; 2]> {
    services::TERMINAL_SIZE.get().and_then(|size| size())
}

pub fn size() -> [i32; 2] {
    measured_size().filter(|size| !size.contains(&0)).unwrap_or(USUAL_SIZE)
}

/// Whether control sequences will be obeyed, rather than litter a file.
pub fn is_attached() -> bool {
    measured_size().is_some()
}

/// Sends a control sequence: ESC, `[`, the numbers and a letter.
pub fn control(numbers: &[i32], letter: u8) {
    to_terminal(b"\x1b[");
    for (index, &number) in numbers.iter().enumerate() {
        to_terminal(&b";"[..index.min(1)]);
        to_terminal(&Digits::signed(number.into()));
    }
    to_terminal(&[letter]);
}

/// Columns and rows count from 0.
pub fn go_to(place: [i32; 2]) {
    let [column, row] = place.map(|at| at.max(0));
    control(&[row.saturating_add(1), column.saturating_add(1)], b'f');
}

pub(crate) fn note_cursor([column, row]: [i32; 2]) {
    COLUMN.set(column.max(0) as usize);
    ROW.set(row.max(0));
}

/// Black stands for the terminal's own background, and white on it for the terminal's own text.
fn show_colours([foreground, background]: [u32; 2]) {
    let select = |layer: i32, colour: u32| {
        let [_, red, green, blue] = colour.to_be_bytes().map(i32::from);
        control(&[layer, 2, red, green, blue], b'm');
    };
    if [foreground, background] == [WHITE, 0] {
        control(&[39], b'm')
    } else {
        select(38, foreground)
    }
    if background == 0 { control(&[49], b'm') } else { select(48, background) }
}

fn cell() -> [i32; 2] {
    if dialect().measures_in_characters { [1, 1] } else { FONT_CELL }
}

impl Screen for Terminal {
    /// The terminal has had the output already.
    fn write(&self, _bytes: &[u8]) {}

    fn clear(&self, colour: Option<u32>) {
        note_cursor([0, 0]);
        if !is_attached() {
            return;
        }
        if let Some(colour) = colour {
            show_colours([COLOURS.get()[0], colour]);
        }
        to_terminal(b"\x1b[2J\x1b[H");
        if colour.is_some() {
            show_colours(COLOURS.get());
        }
    }

    fn colours(&self) -> [u32; 2] {
        COLOURS.get()
    }

    fn set_colours(&self, colours: [u32; 2]) {
        COLOURS.set(colours);
        if is_attached() {
            show_colours(colours);
        }
    }

    fn layout(&self) -> Layout {
        let (size, cell) = (size(), cell());
        let cursor = [COLUMN.get() as i32, ROW.get().min(size[1] - 1)];
        let in_pixels = |pair: [i32; 2]| [0, 1].map(|axis| pair[axis].saturating_mul(cell[axis]));
        Layout { size: in_pixels(size), cell, cursor: in_pixels(cursor) }
    }

    fn move_cursor(&self, to: [i32; 2]) {
        note_cursor([0, 1].map(|axis| to[axis] / cell()[axis]));
    }

    fn set_print_mode(&self, _mode: u8) {}
}
