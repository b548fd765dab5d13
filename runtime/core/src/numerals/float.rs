//! Floats as text, by PicoMite's own arithmetic: a correctly rounding formatter would
//! disagree with it in the last digit of about one number in forty.

use super::{Digits, Padding, write_padded};
use crate::{
    Result,
    storage::{StrRef, text},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Decimals {
    /// Ten significant digits, less trailing zeros; exponent form for the very large or small.
    Automatic,
    Fixed(u32),
    Exponent(u32),
}

const SIGNIFICANT_DECIMALS: i32 = 9;

/// The powers of ten that a float holds exactly.
const EXACT_POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
    1e19, 1e20, 1e21, 1e22,
];

pub fn write_float(out: StrRef, value: f64, decimals: Decimals, padding: Padding) -> Result<()> {
    let (negative, size) = (value < 0.0, value.abs());
    if !size.is_finite() {
        return write_padded(out, negative, if size.is_nan() { b"NaN" } else { b"INF" }, Padding::NONE);
    }
    let number = Unsigned { out, negative, padding, trims: decimals == Decimals::Automatic };
    match decimals {
        Decimals::Fixed(places) => number.write_fixed(size, places),
        Decimals::Exponent(places) => number.write_exponent(size, places),
        Decimals::Automatic if size == 0.0 || (1e-4..1e6).contains(&size) => {
            number.write_fixed(size, (SIGNIFICANT_DECIMALS - normalise(size).1) as u32)
        }
        Decimals::Automatic => number.write_exponent(size, SIGNIFICANT_DECIMALS as u32),
    }
}

/// The power of ten of the first significant digit, or 0 if there is none.
pub fn decimal_exponent(value: f64) -> i32 {
    if value.is_finite() { normalise(value.abs()).1 } else { 0 }
}

/// Everything about a number's text but its size.
struct Unsigned<'a> {
    out: StrRef<'a>,
    negative: bool,
    padding: Padding,
    trims: bool,
}

impl Unsigned<'_> {
    fn write_exponent(&self, size: f64, places: u32) -> Result<()> {
        let (mut mantissa, mut exponent) = normalise(size);
        if mantissa + half_unit(places) >= 10.0 {
            (mantissa, exponent) = (1.0, exponent + 1);
        }
        self.write_fixed(mantissa, places)?;
        self.out.push(b'e')?;
        let digits = Digits::unsigned(exponent.unsigned_abs().into(), 10);
        write_padded(self.out, exponent < 0, &digits, Padding { width: 3, fill: b'0', shows_plus: true })
    }

    fn write_fixed(&self, size: f64, places: u32) -> Result<()> {
        // Digits beyond the reach of a 64-bit integer are written as zeros.
        let zeros = if size < 1e19 { 0 } else { normalise(size).1 - 15 };
        let rounded = if zeros == 0 { size + half_unit(places) } else { shifted(size, zeros) + 0.5 };
        let whole = rounded as u64;
        let padding = Padding { width: self.padding.width.saturating_sub(zeros as usize), ..self.padding };
        write_padded(self.out, self.negative, &Digits::unsigned(whole, 10), padding)?;
        (0..zeros).try_for_each(|_| self.out.push(b'0'))?;

        let mut kept = self.out.get().len();
        let mut fraction = if zeros == 0 { rounded - whole as f64 } else { 0.0 };
        if places > 0 {
            self.out.push(b'.')?;
        }
        for _ in 0..places {
            fraction *= 10.0;
            let digit = fraction as u32;
            fraction -= f64::from(digit);
            self.out.push(b'0' + digit as u8)?;
            if digit != 0 || !self.trims {
                kept = self.out.get().len();
            }
        }
        self.out.replace_from(kept, text(b""))
    }
}

fn half_unit(places: u32) -> f64 {
    0.5 / power_of_ten(places)
}

fn power_of_ten(power: u32) -> f64 {
    (0..power / 22).fold(EXACT_POWERS[power as usize % 22], |product, _| product * 1e22)
}

/// `size` divided by ten to the `exponent`.
fn shifted(size: f64, exponent: i32) -> f64 {
    match exponent {
        ..-300 => shifted(size * 1e22, exponent + 22),
        -300..0 => size / (1.0 / power_of_ten(exponent.unsigned_abs())),
        _ => size / power_of_ten(exponent.unsigned_abs()),
    }
}

/// The mantissa, from 1 to 10, and the decimal exponent. Zero gives two zeros.
fn normalise(size: f64) -> (f64, i32) {
    if size == 0.0 {
        return (0.0, 0);
    }
    // 1233 / 4096 is log10(2), so the estimate is too high by at most two, denormals apart.
    let binary_exponent = (size.to_bits() >> 52) as i32 - 1023;
    let mut exponent = (((binary_exponent * 1233) >> 12) + 2).min(308);
    loop {
        match shifted(size, exponent) {
            mantissa if mantissa >= 1.0 => return (mantissa, exponent),
            _ => exponent -= 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use super::*;
    use crate::storage::Scratch;

    fn written(value: f64, decimals: Decimals) -> String {
        let scratch = Scratch::new();
        let out = scratch.empty();
        write_float(out, value, decimals, Padding::NONE).unwrap();
        String::from_utf8_lossy(out.get().bytes()).into()
    }

    #[test]
    fn automatic_form_has_ten_digits() {
        for (value, expected) in [
            (0.0001, "0.0001"),
            (0.00009, "9e-05"),
            (-0.0, "0"),
            (2.0 / 3.0, "0.6666666667"),
            (999999.5, "999999.5"),
            (1e6, "1e+06"),
            (f64::MAX, "1.797693135e+308"),
            (5e-324, "4.940656458e-324"),
        ] {
            assert_eq!(written(value, Decimals::Automatic), expected);
        }
    }

    #[test]
    fn rounding_follows_picomite() {
        assert_eq!(written(0.125, Decimals::Fixed(2)), "0.13");
        assert_eq!(written(-0.375, Decimals::Fixed(2)), "-0.37");
        assert_eq!(written(-0.001, Decimals::Fixed(2)), "-0.00");
    }

    #[test]
    fn picomite_bugs_are_not_copied() {
        assert_eq!(written(9999999.99999, Decimals::Automatic), "1e+07");
        assert_eq!(written(1e20, Decimals::Fixed(1)), "100000000000000000000.0");
        assert_eq!(written(f64::NEG_INFINITY, Decimals::Automatic), "-INF");
    }
}
