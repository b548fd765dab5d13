//! The machine's drives, and the program's place on each, which outlasts RUN.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::Drive;
use crate::{Error, Result, global::Global};

pub const INVALID_DISK: Error = Error::Fixed("Invalid disk");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Volume {
    A,
    B,
    /// The whole file system of a desktop computer. A Windows drive is a folder of it: `/C:/data`.
    Native,
}

impl Volume {
    pub fn of_letter(letter: u8) -> Volume {
        match letter.to_ascii_uppercase() {
            b'A' => Volume::A,
            b'B' => Volume::B,
            _ => Volume::Native,
        }
    }

    pub fn prefix(self) -> &'static [u8] {
        [&b"A:"[..], b"B:", b""][self as usize]
    }

    fn installed(self) -> Option<&'static dyn Drive> {
        DRIVES[self as usize].get()
    }

    pub fn drive(self) -> Result<&'static dyn Drive> {
        self.installed().ok_or(match self {
            Volume::A => Error::Fixed("This machine has no drive A:"),
            Volume::B => Error::Fixed("This machine has no drive B:"),
            Volume::Native => INVALID_DISK,
        })
    }
}

static DRIVES: Global<[Cell<Option<&dyn Drive>>; 3]> = Global::new([const { Cell::new(None) }; 3]);

pub static DIRECTORIES: Global<RefCell<[Vec<u8>; 3]>> = Global::new(RefCell::new([const { Vec::new() }; 3]));

pub static START: Global<Cell<&[u8]>> = Global::new(Cell::new(b""));

pub static PROGRAM_FILE: Global<Cell<&[u8]>> = Global::new(Cell::new(b""));

pub static CURRENT: Global<Cell<Volume>> = Global::new(Cell::new(Volume::A));

pub fn install_drive(volume: Volume, drive: &'static dyn Drive) {
    DRIVES[volume as usize].set(Some(drive));
}

/// Gives the native paths of the folder that the program was started in, and of its executable.
pub fn set_program_file(start: &'static [u8], executable: &'static [u8]) {
    START.set(start);
    PROGRAM_FILE.set(executable);
}
