//! Reads the number at the start of some text, as C's `strtoll` and `strtod` do.
//! Each function gives the value and how many bytes it took, or two zeros.

pub fn read_integer(text: &[u8]) -> (i64, usize) {
    let (negative, start) = sign(text);
    let digits = leading_digits(&text[start..]);
    let value = digits.iter().fold(0_i64, |sum, digit| {
        let digit = i64::from(digit - b'0');
        sum.saturating_mul(10).saturating_add(if negative { -digit } else { digit })
    });
    (value, if digits.is_empty() { 0 } else { start + digits.len() })
}

pub fn read_float(text: &[u8]) -> (f64, usize) {
    let (negative, start) = sign(text);
    let rest = &text[start..];
    let begins = |word: &[u8]| rest.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    let (size, length) = match rest {
        _ if begins(b"inf") => (f64::INFINITY, 3),
        _ if begins(b"nan") => (f64::NAN, 3),
        [b'0', b'x' | b'X', digits @ ..] if digits.first().is_some_and(u8::is_ascii_hexdigit) => {
            let values = digits.iter().map_while(|&digit| char::from(digit).to_digit(16));
            values.fold((0.0, 2), |(sum, length), value| (sum * 16.0 + f64::from(value), length + 1))
        }
        _ => {
            let number = &rest[..decimal_length(rest)];
            match core::str::from_utf8(number).map(str::parse) {
                Ok(Ok(size)) => (size, number.len()),
                _ => return (0.0, 0),
            }
        }
    };
    (if negative { -size } else { size }, start + length)
}

/// Whether there is a minus, and where the digits start.
fn sign(text: &[u8]) -> (bool, usize) {
    let spaces = text.len() - text.trim_ascii_start().len();
    let first = text.get(spaces);
    (first == Some(&b'-'), spaces + usize::from(matches!(first, Some(b'-' | b'+'))))
}

fn leading_digits(text: &[u8]) -> &[u8] {
    &text[..text.iter().take_while(|byte| byte.is_ascii_digit()).count()]
}

fn decimal_length(text: &[u8]) -> usize {
    let mut length = leading_digits(text).len();
    if text.get(length) == Some(&b'.') {
        length += 1 + leading_digits(&text[length + 1..]).len();
    }
    let (marks, digits) = match &text[length..] {
        [b'e' | b'E', b'+' | b'-', rest @ ..] => (2, leading_digits(rest).len()),
        [b'e' | b'E', rest @ ..] => (1, leading_digits(rest).len()),
        _ => (0, 0),
    };
    if digits == 0 { length } else { length + marks + digits }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_saturate() {
        assert_eq!(read_integer(b" -99999999999999999999x"), (i64::MIN, 22));
        assert_eq!(read_integer(b"+"), (0, 0));
    }

    #[test]
    fn floats_take_the_longest_prefix() {
        assert_eq!(read_float(b"-1.5e2e"), (-150.0, 6));
        assert_eq!(read_float(b"2e+"), (2.0, 1));
        assert_eq!(read_float(b".e1"), (0.0, 0));
        assert_eq!(read_float(b"0x10"), (16.0, 4));
    }
}
