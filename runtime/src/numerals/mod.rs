//! Numbers to text and back.

mod float;
mod integer;
mod read;

pub(crate) use float::{Decimals, decimal_exponent, write_float};
pub(crate) use integer::{Digits, Padding, write_padded};
pub(crate) use read::{read_float, read_integer};
