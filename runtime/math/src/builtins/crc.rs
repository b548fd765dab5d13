//! Cyclic redundancy checks, most significant bit first.

#![allow(clippy::too_many_arguments, reason = "BASIC passes them")]

use mmbc_core::{
    Error, Result,
    error::{count_within, within},
    numerals::Digits,
    passing::Either,
    storage::{AnyArray, StrRef},
};

use super::bytes::Input;

fn parameter(value: i64, bits: u32) -> Result<u32> {
    if bits < 32 {
        return within(value, 0, (1 << bits) - 1).map(|value| value as u32);
    }
    let invalid = |_| Error::joined(&[&Digits::signed(value), b" is invalid (valid is 0 to 4294967295)"]);
    u32::try_from(value).map_err(invalid)
}

/// `MATH(CRC8 bytes|text [, length, polynomial=7, start=0, end=0, reverse_in=0, reverse_out=0]); bits=8`,
/// `MATH(CRC12 bytes|text [, length, polynomial=2061, start=0, end=0, reverse_in=0, reverse_out=0]); bits=12`,
/// `MATH(CRC16 bytes|text [, length, polynomial=4129, start=0, end=0, reverse_in=0, reverse_out=0]); bits=16`,
/// `MATH(CRC32 bytes|text [, length, polynomial=79764919, start=0, end=0, reverse_in=0, reverse_out=0]);
/// bits=32`
pub fn crc(
    bits: i64,
    bytes: Either<&AnyArray, StrRef>,
    length: Option<i64>,
    polynomial: i64,
    start: i64,
    end: i64,
    reverse_in: i64,
    reverse_out: i64,
) -> Result<i64> {
    let (bits, data) = (bits as u32, Input::of_variable(bytes, 1)?);
    let length = length.map_or(Ok(data.len()), |length| count_within(length, 1, 65535))?;
    if length > data.len() {
        return Err(Error::Fixed(if matches!(data, Input::Text(_)) { "String size" } else { "Array size" }));
    }
    // The register is kept at the top of the word, whatever its width.
    let spare = 32 - bits;
    let (polynomial, mut register) =
        (parameter(polynomial, bits)? << spare, parameter(start, bits)? << spare);
    let end = parameter(end, bits)?;
    let (reverse_in, reverse_out) = (within(reverse_in, 0, 1)? == 1, within(reverse_out, 0, 1)? == 1);
    for position in 0..length {
        let value = data.get(position);
        if value > 255 {
            return Err(Error::Fixed("Variable > 255"));
        }
        register ^= u32::from(if reverse_in { (value as u8).reverse_bits() } else { value as u8 }) << 24;
        for _ in 0..8 {
            register = register << 1 ^ if register >> 31 == 1 { polynomial } else { 0 };
        }
    }
    Ok(i64::from(match (reverse_out, bits) {
        (false, _) => register >> spare ^ end,
        // PicoMite applies the end mask before reversing at these widths only.
        (true, 8 | 32) => (register ^ end << spare).reverse_bits(),
        (true, _) => register.reverse_bits() ^ end,
    }))
}
