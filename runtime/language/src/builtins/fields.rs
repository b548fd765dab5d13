//! Cutting fields out of a string, and padding off it.

use mmbc_core::{
    Error, Result,
    error::count_within,
    storage::{MAX_LENGTH, Scratch, Text, text},
};

use super::strings::before_nul;

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum TrimSide {
    /// `L`
    Left,
    /// `R`
    Right,
    /// `B`
    Both,
}

fn trimmed<'a>(mut text: Text<'a>, unwanted: Text, side: TrimSide) -> Text<'a> {
    let is_unwanted = |byte: &&u8| unwanted.bytes().contains(byte);
    if side != TrimSide::Right {
        text = text.part(text.bytes().iter().take_while(is_unwanted).count(), MAX_LENGTH);
    }
    if side != TrimSide::Left {
        text = text.part(0, text.len() - text.bytes().iter().rev().take_while(is_unwanted).count());
    }
    text
}

/// `TRIM$(text [, unwanted=" " [, side]])`
///
/// Without a side, only the left is trimmed.
pub fn trim<'a>(out: &'a Scratch, text: Text, unwanted: Text, side: Option<TrimSide>) -> Text<'a> {
    out.holding(trimmed(before_nul(text), before_nul(unwanted), side.unwrap_or(TrimSide::Left))).get()
}

/// `TRIM$(text, [unwanted=" "], side)`
pub fn trim_by_letter<'a>(out: &'a Scratch, text: Text, unwanted: Text, side: Text) -> Result<Text<'a>> {
    let side = match side.bytes().first() {
        Some(b'L') => TrimSide::Left,
        Some(b'R') => TrimSide::Right,
        Some(b'B') => TrimSide::Both,
        _ => return Err(Error::INVALID_SYNTAX),
    };
    Ok(trim(out, text, unwanted, Some(side)))
}

/// How many bytes come before the first delimiter that is outside quotes.
fn field_length(line: Text, delimiters: Text, quotes: Text) -> usize {
    let mut open_quote = None;
    let belongs = |byte: &&u8| {
        match open_quote {
            Some(quote) if quote == **byte => open_quote = None,
            None if delimiters.bytes().contains(byte) => return false,
            None if quotes.bytes().contains(byte) => open_quote = Some(**byte),
            _ => {}
        }
        true
    };
    line.bytes().iter().take_while(belongs).count()
}

/// `FIELD$(line, number [, delimiters="," [, quotes=""]])`
///
/// Spaces round the field go, and quotes stay.
pub fn field<'a>(
    out: &'a Scratch,
    mut line: Text,
    number: i64,
    delimiters: Text,
    quotes: Text,
) -> Result<Text<'a>> {
    for _ in 1..count_within(number, 1, MAX_LENGTH)? {
        line = line.part(field_length(line, delimiters, quotes) + 1, MAX_LENGTH);
    }
    line = trimmed(line, text(b" "), TrimSide::Left);
    line = line.part(0, field_length(line, delimiters, quotes));
    Ok(out.holding(trimmed(line, text(b" "), TrimSide::Right)).get())
}
