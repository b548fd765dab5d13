//! FORMAT$: one conversion in the manner of C's `printf`, with PicoMite's rounding.

use mmbc_core::{
    Error, Result,
    numerals::{Decimals, Padding, decimal_exponent, write_float},
    storage::{Scratch, StrRef, Text, text},
};

use super::strings::before_nul;

const DEFAULT_PRECISION: usize = 4;
const MAX_PRECISION: usize = 30;
const MAX_WIDTH: usize = 250;
const NOT_FOUND: Error = Error::Fixed("Format specification not found");

/// `before % flags width . precision style after`
struct Specification<'a> {
    before: &'a [u8],
    flags: &'a [u8],
    width: usize,
    precision: u32,
    style: u8,
    after: &'a [u8],
}

/// Splits off the leading bytes that pass the test.
fn take<'a>(rest: &mut &'a [u8], test: impl Fn(&u8) -> bool) -> &'a [u8] {
    let taken;
    (taken, *rest) = rest.split_at(rest.iter().take_while(|byte| test(byte)).count());
    taken
}

fn take_number(rest: &mut &[u8], limit: usize) -> usize {
    let digits = take(rest, u8::is_ascii_digit).iter();
    digits.fold(0, |number, digit| limit.min(number * 10 + usize::from(digit - b'0')))
}

impl<'a> Specification<'a> {
    fn read(mut rest: &'a [u8]) -> Result<Self> {
        let before = take(&mut rest, |&byte| byte != b'%');
        rest.split_off_first().ok_or(NOT_FOUND)?;
        let flags = take(&mut rest, |byte| b"-+ 0".contains(byte));
        let width = take_number(&mut rest, MAX_WIDTH);
        let has_precision = !take(&mut rest, |&byte| byte == b'.').is_empty();
        let precision = if has_precision { take_number(&mut rest, MAX_PRECISION) } else { DEFAULT_PRECISION };
        take(&mut rest, |&byte| byte == b'l');
        let (&style, after) = rest.split_first().ok_or(NOT_FOUND)?;
        if !b"feEgG%".contains(&style) {
            return Err(Error::Fixed("Illegal character in format specification"));
        }
        if rest.contains(&b'%') {
            return Err(Error::Fixed("Only one format specifier (%) allowed"));
        }
        Ok(Self { before, flags, width, precision: precision as u32, style, after })
    }

    fn decimals(&self, number: f64) -> Decimals {
        let after_first = self.precision.saturating_sub(1);
        match (self.style, decimal_exponent(number)) {
            (b'f', _) => Decimals::Fixed(self.precision),
            (b'e' | b'E', _) => Decimals::Exponent(self.precision),
            (_, exponent @ -4..) if exponent <= after_first as i32 => {
                Decimals::Fixed(after_first.saturating_add_signed(-exponent))
            }
            _ => Decimals::Exponent(after_first),
        }
    }

    /// The number, less its sign.
    fn write_digits(&self, out: StrRef, number: f64) -> Result<()> {
        let scratch = Scratch::new();
        let written = scratch.empty();
        write_float(written, number.abs(), self.decimals(number), Padding::NONE)?;
        let mut exponent = written.get().bytes();
        let mut mantissa = take(&mut exponent, |&byte| byte != b'e');
        if matches!(self.style, b'g' | b'G') && mantissa.contains(&b'.') {
            while let [rest @ .., b'0'] = mantissa {
                mantissa = rest;
            }
            mantissa = mantissa.strip_suffix(b".").unwrap_or(mantissa);
        }
        out.append(text(mantissa))?;
        let is_upper = self.style.is_ascii_uppercase();
        exponent
            .iter()
            .try_for_each(|&byte| out.push(if is_upper { byte.to_ascii_uppercase() } else { byte }))
    }
}

/// `FORMAT$(number [, format="%g"])`
pub fn format_number<'a>(out: &'a Scratch, number: f64, format: Text) -> Result<Text<'a>> {
    let specification = Specification::read(before_nul(format).bytes())?;
    let scratch = Scratch::new();
    let digits = scratch.empty();
    specification.write_digits(digits, number)?;

    let has = |flag: u8| specification.flags.contains(&flag);
    let sign: &[u8] = if number < 0.0 {
        b"-"
    } else if has(b'+') {
        b"+"
    } else if has(b' ') {
        b" "
    } else {
        b""
    };
    let spare = specification.width.saturating_sub(sign.len() + digits.get().len());
    let (leading, zeros, trailing) = match (has(b'-'), has(b'0')) {
        (true, _) => (0, 0, spare),
        (false, true) => (0, spare, 0),
        (false, false) => (spare, 0, 0),
    };
    let result = out.empty();
    let pieces =
        [(specification.before, leading, b' '), (sign, zeros, b'0'), (digits.get().bytes(), trailing, b' ')];
    for (piece, count, fill) in pieces {
        result.append(text(piece))?;
        (0..count).try_for_each(|_| result.push(fill))?;
    }
    result.append(text(specification.after))?;
    Ok(result.get())
}
