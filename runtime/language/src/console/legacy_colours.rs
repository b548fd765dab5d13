//! Under OPTION LEGACY a colour is one of the Colour Maximite's sixteen, by its number.

use core::cell::Cell;

use mmbc_core::{Result, error::count_within, global::Global};

/// The sixteen colours of the Colour Maximite.
pub static MAXIMITE: [u32; 16] = [
    0x000000, 0x0000ff, 0x00ff00, 0x00ffff, 0xff0000, 0xff00ff, 0xffff00, 0xffffff, //
    0x004000, 0x0040ff, 0x008000, 0x0080ff, 0xff4000, 0xff40ff, 0xff8000, 0xff80ff,
];

pub static IS_LEGACY: Global<Cell<bool>> = Global::new(Cell::new(false));

/// The colour that a command which obeys the option is given.
pub fn as_rgb(colour: i64) -> Result<i64> {
    if IS_LEGACY.get() { count_within(colour, 0, 15).map(|index| MAXIMITE[index].into()) } else { Ok(colour) }
}
