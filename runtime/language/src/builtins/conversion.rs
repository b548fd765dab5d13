//! Between numbers and strings.

use mmbc_core::{
    Result,
    error::{count_within, within},
    numerals::{Decimals, Digits, Padding, layout, read_float, read_integer, write_float, write_padded},
    storage::{MAX_LENGTH, Scratch, Text},
    value::Number,
};
use mmbc_syntax::radix_prefix;

/// `STR$(number [, width=0 [, decimals [, fill=" "]]])`
///
/// A negative width shows a plus sign, and negative decimals ask for exponent form.
pub fn str_float<'a>(
    out: &'a Scratch,
    number: f64,
    width: i64,
    decimals: Option<i64>,
    fill: Text,
) -> Result<Text<'a>> {
    let (padding, decimals) = layout(width, decimals, fill)?;
    let result = out.empty();
    write_float(result, number, decimals, padding)?;
    Ok(result.get())
}

/// `STR$(number)`
pub fn str_int(out: &Scratch, number: i64) -> Result<Text<'_>> {
    out.collect(Digits::signed(number).iter().copied())
}

/// `STR$(number, width=0 [, decimals [, fill=" "]])`
pub fn str_int_padded<'a>(
    out: &'a Scratch,
    number: i64,
    width: i64,
    decimals: Option<i64>,
    fill: Text,
) -> Result<Text<'a>> {
    let (padding, places) = match layout(width, decimals, fill)? {
        (_, Decimals::Exponent(_)) => return str_float(out, number as f64, width, decimals, fill),
        (padding, Decimals::Automatic) => (padding, 0),
        (padding, Decimals::Fixed(places)) => (padding, places),
    };
    let result = out.empty();
    write_padded(result, number < 0, &Digits::unsigned(number.unsigned_abs(), 10), padding)?;
    if places > 0 {
        result.push(b'.')?;
    }
    (0..places).try_for_each(|_| result.push(b'0'))?;
    Ok(result.get())
}

/// `VAL(text)`
///
/// Plain digits give an integer, and a point or an exponent gives a float.
pub fn val(text: Text) -> Number<'static> {
    let bytes = text.bytes();
    if let Some((value, _)) = radix_prefix(bytes) {
        return Number::Int(value);
    }
    let (whole, whole_length) = read_integer(bytes);
    if whole_length == bytes.len() {
        return Number::Int(whole);
    }
    match read_float(bytes) {
        (value, length) if length > whole_length => Number::Float(value),
        _ => Number::Int(whole),
    }
}

/// `BASE$(radix, number [, width=0])`
///
/// Only base 10 has a sign: the others show all 64 bits.
pub fn base(out: &Scratch, radix: i64, number: i64, width: i64) -> Result<Text<'_>> {
    let radix = within(radix, 2, 36)?.unsigned_abs();
    let padding = Padding { width: count_within(width, 0, MAX_LENGTH)?, fill: b'0', shows_plus: false };
    let negative = radix == 10 && number < 0;
    let digits = Digits::unsigned(if negative { number.unsigned_abs() } else { number as u64 }, radix);
    let result = out.empty();
    write_padded(result, negative, &digits, padding)?;
    Ok(result.get())
}

/// `HEX$(number [, width=0])`
pub fn hex(out: &Scratch, number: i64, width: i64) -> Result<Text<'_>> {
    base(out, 16, number, width)
}

/// `OCT$(number [, width=0])`
pub fn oct(out: &Scratch, number: i64, width: i64) -> Result<Text<'_>> {
    base(out, 8, number, width)
}

/// `BIN$(number [, width=0])`
pub fn bin(out: &Scratch, number: i64, width: i64) -> Result<Text<'_>> {
    base(out, 2, number, width)
}
