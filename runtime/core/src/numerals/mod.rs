//! Numbers to text and back.

mod float;
mod integer;
mod read;

pub use float::{Decimals, decimal_exponent, write_float};
pub use integer::{Digits, Padding, write_padded};
pub use read::{read_float, read_integer};

use crate::{Error, Result, error::within, storage::Text};

/// How to write a number, from the arguments of STR$.
pub fn layout(width: i64, decimals: Option<i64>, fill: Text) -> Result<(Padding, Decimals)> {
    let width = within(width, -128, 128)?;
    let decimals = match decimals.map(|count| within(count, -20, 20)).transpose()? {
        None => Decimals::Automatic,
        Some(count @ 0..) => Decimals::Fixed(count.unsigned_abs()),
        Some(count) => Decimals::Exponent(count.unsigned_abs()),
    };
    let fill = fill.bytes().first().ok_or(Error::Fixed("Zero length argument"))? & 0x7f;
    Ok((Padding { width: width.unsigned_abs() as usize, fill, shows_plus: width < 0 }, decimals))
}
