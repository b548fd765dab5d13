//! Functions of strings. LEFT$, RIGHT$ and MID$ borrow their argument's bytes.

use core::iter::repeat_n;

use mmbc_core::{
    Error, Result,
    error::count_within,
    numerals::Digits,
    storage::{MAX_LENGTH, Place, Scratch, StrRef, Text},
};

use super::regex;

/// `LEN(text)`
#[inline(always)]
pub fn len(text: Text) -> i64 {
    text.len() as i64
}

/// `ASC(text)`
#[inline(always)]
pub fn asc(text: Text) -> i64 {
    text.bytes().first().map_or(0, |&byte| byte.into())
}

/// `CHR$(code)`
#[inline]
pub fn chr(out: &Scratch, code: i64) -> Result<Text<'_>> {
    out.collect([count_within(code, 0, 255)? as u8])
}

/// `LEFT$(text, count)`
#[inline]
pub fn left(text: Text, count: i64) -> Result<Text> {
    Ok(text.part(0, count_within(count, 0, MAX_LENGTH)?))
}

/// `RIGHT$(text, count)`
#[inline]
pub fn right(text: Text, count: i64) -> Result<Text> {
    let count = count_within(count, 0, MAX_LENGTH)?;
    Ok(text.part(text.len().saturating_sub(count), count))
}

/// `MID$(text, start [, count=255])`
#[inline]
pub fn mid(text: Text, start: i64, count: i64) -> Result<Text> {
    Ok(text.part(count_within(start, 1, MAX_LENGTH)? - 1, count_within(count, 0, MAX_LENGTH)?))
}

/// `MID$(target, start, count) = replacement`
///
/// The string grows or shrinks to take all of the replacement.
pub fn splice(target: StrRef, start: i64, count: i64, replacement: Text) -> Result<()> {
    let old = target.get();
    let (start, count) = (count_within(start, 1, old.len())? - 1, count_within(count, 0, old.len())?);
    if start + count > old.len() {
        return Err(Error::Fixed("Selection exceeds length of string"));
    }
    let scratch = Scratch::new();
    let tail = scratch.holding(replacement);
    tail.append(old.part(start + count, MAX_LENGTH))?;
    target.replace_from(start, tail.get())
}

/// `MID$(target, start) = replacement`
///
/// The string keeps its length.
pub fn overwrite(target: StrRef, start: i64, replacement: Text) -> Result<()> {
    let length = target.get().len();
    let replacement = replacement.part(0, length + 1 - count_within(start, 1, length)?);
    splice(target, start, replacement.len() as i64, replacement)
}

/// `INSTR(text, pattern)`
#[inline]
pub fn instr(text: Text, pattern: Text) -> i64 {
    let found = match pattern.bytes() {
        [] => None,
        [wanted] => text.bytes().iter().position(|byte| byte == wanted),
        [first, ..] => {
            (text.bytes().windows(pattern.len())).position(|it| it[0] == *first && it == pattern.bytes())
        }
    };
    found.map_or(0, |offset| offset as i64 + 1)
}

/// `INSTR(start, text, pattern)`
#[inline]
pub fn instr_from(start: i64, text: Text, pattern: Text) -> Result<i64> {
    let skipped = count_within(start, 0, MAX_LENGTH)?.saturating_sub(1);
    Ok(match instr(text.part(skipped, MAX_LENGTH), pattern) {
        0 => 0,
        position => position + skipped as i64,
    })
}

/// `INSTR(text, regex, size)`, `INSTR(start, text, regex, size)`
///
/// `size` gets the length of the match.
pub fn instr_regex(start: Option<i64>, text: Text, regex: Text, size: Place) -> Result<i64> {
    let skipped = count_within(start.unwrap_or(1), 0, MAX_LENGTH)?.saturating_sub(1);
    regex::search(regex, text.bytes().iter().copied(), skipped, size)
}

/// The part before any NUL byte, which is all that some of PicoMite's functions see.
pub(crate) fn before_nul(text: Text) -> Text {
    text.part(0, text.bytes().iter().take_while(|&&byte| byte != 0).count())
}

/// `UCASE$(text)`
#[inline]
pub fn ucase<'a>(out: &'a Scratch, text: Text) -> Result<Text<'a>> {
    out.collect(text.bytes().iter().map(u8::to_ascii_uppercase))
}

/// `LCASE$(text)`
#[inline]
pub fn lcase<'a>(out: &'a Scratch, text: Text) -> Result<Text<'a>> {
    out.collect(text.bytes().iter().map(u8::to_ascii_lowercase))
}

/// `SPACE$(count)`, `SPC(count)`
pub fn space(out: &Scratch, count: i64) -> Result<Text<'_>> {
    string(out, count, b' '.into())
}

/// `STRING$(count, code)`
pub fn string(out: &Scratch, count: i64, code: i64) -> Result<Text<'_>> {
    let count = count_within(count, 0, MAX_LENGTH)?;
    let byte =
        u8::try_from(code).map_err(|_| Error::joined(&[b"Argument value: ", &Digits::signed(code)]))?;
    out.collect(repeat_n(byte, count))
}

/// `STRING$(count, text)`
pub fn string_of_first<'a>(out: &'a Scratch, count: i64, text: Text) -> Result<Text<'a>> {
    let first = text.bytes().first().ok_or(Error::Fixed("Argument value: \"\""))?;
    string(out, count, (*first).into())
}
