//! The backslash sequences of OPTION ESCAPE.

use alloc::vec::Vec;

/// Replaces each escape sequence by its byte.
pub fn unescape(mut text: &[u8]) -> Result<Vec<u8>, &'static str> {
    let mut bytes = Vec::with_capacity(text.len());
    while let Some(&first) = text.first() {
        let (byte, length) = match text {
            [b'\\', rest @ ..] if !rest.is_empty() => match sequence(rest) {
                (0, _) => return Err("Illegal escape sequence, use CHR$(0) for the Null character"),
                (byte, length) => (byte, length + 1),
            },
            _ => (first, 1),
        };
        bytes.push(byte);
        text = &text[length..];
    }
    Ok(bytes)
}

/// The byte that the text after a backslash stands for, and how long that text is.
fn sequence(text: &[u8]) -> (u8, usize) {
    let number = |digits: Option<&[u8]>, radix: u32| {
        digits?.iter().try_fold(0, |sum, &digit| Some(sum * radix + char::from(digit).to_digit(radix)?))
    };
    let code = match text[0] {
        b'&' => number(text.get(1..3), 16),
        _ => number(text.get(..3), 10),
    };
    if let Some(code) = code {
        return (code as u8, 3);
    }
    let byte = match text[0] {
        b'a' => 7,
        b'b' => 8,
        b'e' => 27,
        b'f' => 12,
        b'n' => b'\n',
        b'q' => b'"',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 11,
        other => other,
    };
    (byte, 1)
}

#[cfg(test)]
mod tests {
    use super::unescape;

    #[test]
    fn sequences_become_bytes() {
        assert_eq!(unescape(br"\q\065\&4a\\\z\06\").unwrap(), b"\"AJ\\z06\\");
    }

    #[test]
    fn code_zero_is_refused() {
        assert!(unescape(br"\000").is_err());
        assert!(unescape(br"\&00").is_err());
    }
}
