//! The sequences that terminals send for special keys, and MMBasic's codes for those keys.

pub(crate) const DELETE: u8 = 0x7f;
const UP: u8 = 0x80;
const DOWN: u8 = 0x81;
pub(crate) const LEFT: u8 = 0x82;
pub(crate) const RIGHT: u8 = 0x83;
const INSERT: u8 = 0x84;
pub(crate) const HOME: u8 = 0x86;
pub(crate) const END: u8 = 0x87;
const PAGE_UP: u8 = 0x88;
const PAGE_DOWN: u8 = 0x89;
const F1: u8 = 0x91;
const SHIFT_TAB: u8 = 0x9f;
const SHIFT_DELETE: u8 = 0xa0;

/// Added to a function key, and to the down and right arrows.
const SHIFT: u8 = 0x20;

/// The number before `~` for F1 to F12, and then for F3 to F10 with Shift.
const FUNCTION_NUMBERS: [u8; 20] =
    [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];

/// Whether more must follow these bytes, which came after an ESC.
pub(super) fn is_incomplete(sequence: &[u8]) -> bool {
    match sequence {
        [] | [b'[', b'['] => true,
        [b'[' | b'O', numbers @ ..] => numbers.iter().all(|byte| matches!(byte, b'0'..=b'9' | b';')),
        _ => false,
    }
}

/// The key that an ESC and these bytes stand for.
pub(super) fn decode(sequence: &[u8]) -> Option<u8> {
    let (&kind, numbers, &last) = match sequence {
        [b'[', b'[', letter @ b'A'..=b'E'] => return Some(F1 + (letter - b'A')),
        [kind @ (b'[' | b'O'), numbers @ .., last] if !numbers.contains(&b'[') => (kind, numbers, last),
        _ => return None,
    };
    let mut numbers = numbers.split(|&byte| byte == b';').map(|digits| {
        digits.iter().fold(0_u8, |number, digit| number.saturating_mul(10).saturating_add(digit & 0xf))
    });
    let (number, modifier) = (numbers.next()?, numbers.next());
    let key = match (last, number) {
        (b'A', _) => UP,
        (b'B', _) => DOWN,
        (b'C', _) => RIGHT,
        (b'D', _) => LEFT,
        (b'H', _) | (b'~', 1 | 7) => HOME,
        (b'F', _) | (b'~', 4 | 8) => END,
        (b'Z', _) => SHIFT_TAB,
        // That is the terminal's report of where its cursor is, which a program may have asked for.
        (b'R', _) if kind == b'[' => return None,
        (b'P'..=b'T', _) => F1 + (last - b'P'),
        (b'~', 2) => INSERT,
        (b'~', 3) => DELETE,
        (b'~', 5) => PAGE_UP,
        (b'~', 6) => PAGE_DOWN,
        (b'~', _) => match FUNCTION_NUMBERS.iter().position(|&known| known == number)? as u8 {
            plain @ ..12 => F1 + plain,
            shifted => F1 + SHIFT + shifted - 10,
        },
        _ => return None,
    };
    let is_shifted = if kind == b'O' { number == 2 } else { modifier == Some(2) };
    Some(match key {
        DELETE if is_shifted => SHIFT_DELETE,
        DOWN | RIGHT | F1..SHIFT_TAB if is_shifted => key + SHIFT,
        _ => key,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sequences_give_the_codes_of_the_manual() {
        let known = [
            ("[A", 128),
            ("OB", 129),
            ("[1;5D", 130),
            ("[1;2C", 163),
            ("[2~", 132),
            ("[3~", 127),
            ("[H", 134),
            ("[4~", 135),
            ("[5~", 136),
            ("[6~", 137),
            ("OP", 145),
            ("[[E", 149),
            ("[17~", 150),
            ("[24~", 156),
            ("O2R", 179),
            ("[25~", 179),
            ("[34~", 186),
            ("[15;2~", 181),
        ];
        for (sequence, code) in known.map(|(sequence, code)| (sequence.as_bytes(), code)) {
            assert!((0..sequence.len()).all(|length| is_incomplete(&sequence[..length])));
            assert_eq!((is_incomplete(sequence), decode(sequence)), (false, Some(code)));
        }
        for other in ["", "x", "[", "[12;40R", "[999~", "[[~"] {
            assert_eq!(decode(other.as_bytes()), None);
        }
    }
}
