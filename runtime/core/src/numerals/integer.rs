//! Integers as text.

use core::ops::Deref;

use crate::{
    Result,
    storage::{StrRef, text},
};

/// The digits of an integer in some radix.
pub struct Digits {
    bytes: [u8; 64],
    start: usize,
}

impl Digits {
    #[inline]
    pub fn unsigned(mut value: u64, radix: u32) -> Digits {
        let mut digits = Digits { bytes: [0; 64], start: 64 };
        while value > u32::MAX.into() {
            digits.prepend((value % u64::from(radix)) as u8);
            value /= u64::from(radix);
        }
        // 32-bit division is far cheaper on a Pico.
        let mut value = value as u32;
        loop {
            digits.prepend((value % radix) as u8);
            value /= radix;
            if value == 0 {
                return digits;
            }
        }
    }

    pub fn signed(value: i64) -> Digits {
        let mut digits = Digits::unsigned(value.unsigned_abs(), 10);
        if value < 0 {
            digits.start -= 1;
            digits.bytes[digits.start] = b'-';
        }
        digits
    }

    fn prepend(&mut self, digit: u8) {
        self.start -= 1;
        self.bytes[self.start] = if digit < 10 { b'0' + digit } else { b'A' + digit - 10 };
    }
}

impl Deref for Digits {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[self.start..]
    }
}

/// How the part of a number before its point is filled out.
#[derive(Clone, Copy)]
pub struct Padding {
    /// The least number of characters, sign included.
    pub width: usize,
    pub fill: u8,
    pub shows_plus: bool,
}

impl Padding {
    pub const NONE: Padding = Padding { width: 0, fill: b' ', shows_plus: false };
}

/// Zeros go between the sign and the digits, and any other filling before the sign.
pub fn write_padded(out: StrRef, negative: bool, digits: &[u8], padding: Padding) -> Result<()> {
    let sign: &[u8] = match (negative, padding.shows_plus) {
        (true, _) => b"-",
        (false, true) => b"+",
        (false, false) => b"",
    };
    let (before, after): (&[u8], &[u8]) = if padding.fill == b'0' { (sign, b"") } else { (b"", sign) };
    out.append(text(before))?;
    (sign.len() + digits.len()..padding.width).try_for_each(|_| out.push(padding.fill))?;
    out.append(text(after))?;
    out.append(text(digits))
}
