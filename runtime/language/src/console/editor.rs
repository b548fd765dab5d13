//! Reads a line from the keyboard, with Backspace, Delete, Home, End and the arrows.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    global::Global,
    hal,
    storage::{Scratch, StrRef, text},
};

use super::{advance, write};
use crate::keyboard::{
    self, Key,
    escapes::{DELETE, END, HOME, LEFT, RIGHT},
};

const TAB_WIDTH: usize = 4;
const BACKSPACE: u8 = 8;

/// The bytes of a UTF-8 character are sent together.
const CHARACTER_MICROS: u64 = 10_000;

/// The last line ended in CR, so an LF that comes next belongs to it.
pub static AFTER_RETURN: Global<Cell<bool>> = Global::new(Cell::new(false));

/// Reads a line into an empty string. With no input left, the program ends.
pub fn read_line(line: StrRef) -> Result<()> {
    let mut editor = Editor { line, cursor: 0 };
    loop {
        let (length, cursor) = (line.get().len(), editor.cursor);
        let key = match keyboard::read_key(u64::MAX) {
            Key::Idle => continue,
            Key::Ended if length > 0 => Key::Byte(b'\n'),
            Key::Ended => {
                write(b"\r\n");
                hal::machine().exit(0)
            }
            key => key,
        };
        let after_return = AFTER_RETURN.replace(key == Key::Byte(b'\r'));
        match key {
            Key::Byte(b'\n') if after_return => {}
            Key::Byte(b'\r' | b'\n') => {
                echo(b"\r\n");
                return Ok(());
            }
            Key::Byte(BACKSPACE | DELETE) => {
                editor.move_to(editor.previous());
                editor.replace_up_to(cursor, b"")?;
            }
            Key::Special(DELETE) => editor.replace_up_to(editor.next(), b"")?,
            Key::Special(LEFT) => editor.move_to(editor.previous()),
            Key::Special(RIGHT) => editor.move_to(editor.next()),
            Key::Special(HOME) => editor.move_to(0),
            Key::Special(END) => editor.move_to(length),
            Key::Byte(b'\t') => editor.replace_up_to(cursor, &[b' '; TAB_WIDTH][cursor % TAB_WIDTH..])?,
            Key::Byte(first @ b' '..) => editor.replace_up_to(cursor, read_character(first, &mut [0; 4]))?,
            _ => {}
        }
    }
}

fn echo(bytes: &[u8]) {
    if hal::machine().edits_lines() { advance(bytes) } else { write(bytes) }
}

fn continues_character(byte: u8) -> bool {
    byte.leading_ones() == 1
}

fn width(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| !continues_character(byte)).count()
}

fn echo_repeated(byte: u8, count: usize) {
    (0..count).for_each(|_| echo(&[byte]));
}

fn read_character(first: u8, bytes: &mut [u8; 4]) -> &[u8] {
    let mut length = 1;
    bytes[0] = first;
    while length < bytes.len().min(first.leading_ones() as usize) {
        match keyboard::read_key(CHARACTER_MICROS) {
            Key::Byte(byte) if continues_character(byte) => bytes[length] = byte,
            other => {
                keyboard::put_back(other);
                break;
            }
        }
        length += 1;
    }
    &bytes[..length]
}

struct Editor<'a> {
    line: StrRef<'a>,
    /// In bytes.
    cursor: usize,
}

impl Editor<'_> {
    fn bytes(&self) -> &[u8] {
        self.line.get().bytes()
    }

    fn previous(&self) -> usize {
        self.bytes()[..self.cursor].iter().rposition(|&byte| !continues_character(byte)).unwrap_or(0)
    }

    fn next(&self) -> usize {
        let bytes = self.bytes();
        (self.cursor + 1..bytes.len()).find(|&at| !continues_character(bytes[at])).unwrap_or(bytes.len())
    }

    fn move_to(&mut self, to: usize) {
        match self.bytes().get(self.cursor..to) {
            Some(passed) => echo(passed),
            None => echo_repeated(BACKSPACE, width(&self.bytes()[to..self.cursor])),
        }
        self.cursor = to;
    }

    /// Puts `typed` in place of what lies between the cursor and `end`.
    fn replace_up_to(&mut self, end: usize, typed: &[u8]) -> Result<()> {
        let scratch = Scratch::new();
        let tail = scratch.holding(text(&self.bytes()[end..])).get();
        let freed = width(&self.bytes()[self.cursor..end]);
        let replaced = self.line.replace_from(self.cursor, text(typed)).and_then(|()| self.line.append(tail));
        replaced.map_err(|_| Error::Fixed("Line is too long"))?;
        echo(&self.bytes()[self.cursor..]);
        echo_repeated(b' ', freed);
        echo_repeated(BACKSPACE, freed + width(tail.bytes()));
        self.cursor += typed.len();
        Ok(())
    }
}
