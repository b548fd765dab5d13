//! Whose manual holds where those of the MMBasics conflict. Each conflict is a named switch,
//! which the compiler reads ahead of time and the runtime as it goes.

use core::cell::Cell;

use crate::{
    global::Global,
    shape::{MAX_DOS_RANK, MAX_RANK},
};

#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Dialect {
    /// MM.DEVICE$, without and with a monitor. It is the same on every target, since programs
    /// choose by it which commands to use.
    pub device_names: [&'static [u8]; 2],
    /// MM.VER
    pub version: f64,
    /// The most dimensions that an array can have.
    pub max_rank: usize,
    /// COLOUR takes the numbers 0 to 15 on a terminal, and not RGB values.
    pub has_numbered_colours: bool,
    /// Places and sizes on a terminal are in characters, and not in pixels.
    pub measures_in_characters: bool,
    /// LOF of a port gives the bytes that wait to be sent, and not the room for more.
    pub lof_counts_unsent_bytes: bool,
    /// The characters above 127 are those of code page 850, and not those of PicoMite's font.
    pub has_code_page_850: bool,
}

impl Dialect {
    pub const PICOMITE: Dialect = Dialect {
        device_names: [b"PicoMite", b"PicoMiteVGA"],
        version: 6.03,
        max_rank: MAX_RANK,
        has_numbered_colours: false,
        measures_in_characters: false,
        lof_counts_unsent_bytes: false,
        has_code_page_850: false,
    };

    pub const DOS: Dialect = Dialect {
        device_names: [b"DOS", b"DOS"],
        version: 5.0405,
        max_rank: MAX_DOS_RANK,
        has_numbered_colours: true,
        measures_in_characters: true,
        lof_counts_unsent_bytes: true,
        has_code_page_850: true,
    };

    /// Generated code names a dialect by its place here. A program starts in the first.
    pub const ALL: &[Dialect] = &[Dialect::PICOMITE, Dialect::DOS];
}

static CURRENT: Global<Cell<&Dialect>> = Global::new(Cell::new(&Dialect::PICOMITE));

/// That of the running program.
#[inline]
pub fn dialect() -> &'static Dialect {
    CURRENT.get()
}

pub fn set(dialect: &'static Dialect) {
    CURRENT.set(dialect);
}

/// Prefer a switch of [`dialect`], which says what the difference is.
pub fn is_dos() -> bool {
    *dialect() == Dialect::DOS
}
