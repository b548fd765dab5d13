//! The values of numeric literals.

use crate::lexer::Kind;

/// Reads `&H`, `&O` or `&B` and its digits; excess digits fall off the top.
/// Gives the value and the number of bytes read.
pub fn radix_prefix(text: &[u8]) -> Option<(i64, usize)> {
    let [b'&', letter, digits @ ..] = text else { return None };
    let radix = match letter.to_ascii_uppercase() {
        b'H' => 16,
        b'O' => 8,
        b'B' => 2,
        _ => return None,
    };
    let values = digits.iter().map_while(|&digit| char::from(digit).to_digit(radix));
    Some(values.fold((0_i64, 2), |(sum, length), value| {
        (sum.wrapping_mul(radix.into()).wrapping_add(value.into()), length + 1)
    }))
}

/// Reads a decimal literal, giving its token and length.
///
/// Floats are built with PicoMite's arithmetic, which is not always correctly rounded.
pub(crate) fn decimal(text: &[u8]) -> (Kind, usize) {
    let whole = digits(text, 0);
    let has_point = text.get(whole.len()) == Some(&b'.');
    let fraction = if has_point { digits(text, whole.len() + 1) } else { &[] };
    let length = text.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.')).count();
    let joined = (text[..length].iter().filter(|byte| byte.is_ascii_digit()))
        .fold(0_i64, |sum, digit| sum.wrapping_mul(10).wrapping_add((digit - b'0').into()));
    // Of several points, the last counts in a short number, and the second ends the value of any other.
    let places = text[..length].iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    let has_more_points = length > whole.len() + 1 + fraction.len();

    match exponent(&text[length..]) {
        Some((power, more)) => {
            (Kind::Float(by_digits(whole, fraction, if has_more_points { 0 } else { power })), length + more)
        }
        None if !has_point => (Kind::Int(joined), length),
        None if length < 18 => (Kind::Float(joined as f64 / power_of_ten(places as u32)), length),
        None => (Kind::Float(by_digits(whole, fraction, 0)), length),
    }
}

fn digits(text: &[u8], from: usize) -> &[u8] {
    let rest = &text[from..];
    &rest[..rest.iter().take_while(|byte| byte.is_ascii_digit()).count()]
}

fn exponent(text: &[u8]) -> Option<(i32, usize)> {
    let (sign, start) = match text {
        [b'e' | b'E', next, ..] if next.is_ascii_alphabetic() => return None,
        [b'e' | b'E', b'-', ..] => (-1, 2),
        [b'e' | b'E', b'+', ..] => (1, 2),
        [b'e' | b'E', ..] => (1, 1),
        _ => return None,
    };
    let digits = digits(text, start);
    let power = digits.iter().fold(0, |sum, digit| (sum * 10 + i32::from(digit - b'0')).min(999));
    Some((sign * power, start + digits.len()))
}

fn power_of_ten(power: u32) -> f64 {
    (0..power).fold(1.0, |product, _| product * 10.0)
}

fn by_digits(whole: &[u8], fraction: &[u8], power: i32) -> f64 {
    let value = |digit: &u8| f64::from(digit - b'0');
    let whole = whole.iter().fold(0.0, |sum, digit| sum * 10.0 + value(digit));
    let (fraction, _) =
        (fraction.iter()).fold((0.0, 10.0), |(sum, place), digit| (sum + value(digit) / place, place * 10.0));
    let scale = power_of_ten(power.unsigned_abs());
    if power < 0 { (whole + fraction) / scale } else { (whole + fraction) * scale }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_alone_wrap() {
        assert_eq!(decimal(b"18446744073709551617,"), (Kind::Int(1), 20));
    }

    #[test]
    fn a_point_or_exponent_makes_a_float() {
        assert_eq!(decimal(b"5."), (Kind::Float(5.0), 2));
        assert_eq!(decimal(b".1"), (Kind::Float(0.1), 2));
        assert_eq!(decimal(b"25e-2+1"), (Kind::Float(0.25), 5));
        assert_eq!(decimal(b"1Else"), (Kind::Int(1), 1));
    }

    #[test]
    fn several_points_make_one_number() {
        assert_eq!(decimal(b"0.0536.0+1"), (Kind::Float(536.0), 8));
        assert_eq!(decimal(b"1.5.25e3"), (Kind::Float(1.5), 8));
        assert_eq!(decimal(b"1.5.00000000000001"), (Kind::Float(1.5), 18));
    }

    #[test]
    fn large_exponents_are_rounded_as_picomite_does() {
        let (Kind::Float(value), _) = decimal(b"1e-300") else { panic!() };
        assert_eq!(1e-300_f64.to_bits() - value.to_bits(), 1);
    }

    #[test]
    fn excess_radix_digits_fall_off_the_top() {
        assert_eq!(radix_prefix(b"&h1FFFFFFFFFFFFFFFFg"), Some((-1, 19)));
        assert_eq!(radix_prefix(b"&B102"), Some((2, 4)));
        assert_eq!(radix_prefix(b"&X1"), None);
    }
}
