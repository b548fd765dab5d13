//! The parts of a pattern that stand for one byte.

#[derive(Clone, Copy)]
pub(super) enum Item {
    Byte(u8),
    /// The letter of `\d`, `\w` or `\s`. A capital means the opposite.
    Class(u8),
}

pub(super) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl Item {
    /// Takes a byte or an escape off the front.
    pub fn read(rest: &mut &[u8]) -> Option<Item> {
        let digit = |byte: u8| char::from(byte).to_digit(16).map(|digit| digit as u8);
        let (item, length) = match **rest {
            [b'\\', letter @ (b'd' | b'D' | b'w' | b'W' | b's' | b'S'), ..] => (Item::Class(letter), 2),
            [b'\\', b'x', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
                (Item::Byte(digit(high)? << 4 | digit(low)?), 4)
            }
            [b'\\', byte, ..] => (Item::Byte(byte), 2),
            [] | [b'\\'] => return None,
            [byte, ..] => (Item::Byte(byte), 1),
        };
        *rest = &rest[length..];
        Some(item)
    }

    pub fn admits(self, byte: u8) -> bool {
        match self {
            Item::Byte(wanted) => byte == wanted,
            Item::Class(letter) => {
                let is_member = match letter.to_ascii_lowercase() {
                    b'd' => byte.is_ascii_digit(),
                    b'w' => is_word(byte),
                    _ => matches!(byte, b' ' | b'\t'..=b'\r'),
                };
                is_member == letter.is_ascii_lowercase()
            }
        }
    }
}

/// Whether the text between a set's brackets names the byte.
pub(super) fn contains(mut members: &[u8], byte: u8) -> bool {
    while let Some(item) = Item::read(&mut members) {
        let mut is_member = item.admits(byte);
        if let (Item::Byte(low), Some(mut after)) = (item, members.strip_prefix(b"-"))
            && let Some(Item::Byte(high)) = Item::read(&mut after)
        {
            (is_member, members) = ((low..=high).contains(&byte), after);
        }
        if is_member {
            return true;
        }
    }
    false
}
