//! LONGSTRING and its functions.

pub mod json;

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    error::count_within,
    long_string::{LongString, copy, values},
    storage::{Array, MAX_LENGTH, Place, Scratch, Text},
};

use super::regex;

const TOO_SMALL: Error = Error::Fixed("Integer array too small");

/// A count that may be more than there is.
fn at_most(count: i64, limit: usize) -> Result<usize> {
    if count < 0 { Err(Error::OUT_OF_BOUNDS) } else { Ok(count.min(limit as i64) as usize) }
}

fn change_bytes(target: &Array<i64>, change: fn(&u8) -> u8) -> Result<()> {
    LongString::of(target, 1)?.bytes().iter().for_each(|byte| byte.set(change(&byte.get())));
    Ok(())
}

/// Makes the target a part of the source.
fn take_part(
    target: &Array<i64>,
    source: &Array<i64>,
    part: impl Fn(&[Cell<u8>]) -> Result<&[Cell<u8>]>,
) -> Result<()> {
    LongString::of(target, 1)?.copy_in(0, part(LongString::of(source, 2)?.bytes())?)
}

/// `LONGSTRING APPEND target, tail`
pub fn long_append(target: &Array<i64>, tail: Text) -> Result<()> {
    let target = LongString::of(target, 1)?;
    target.write(target.len(), tail.bytes(), TOO_SMALL)
}

/// `LONGSTRING CLEAR target`
pub fn long_clear(target: &Array<i64>) -> Result<()> {
    long_resize(target, 0)
}

/// `LONGSTRING RESIZE target, length`
pub fn long_resize(target: &Array<i64>, length: i64) -> Result<()> {
    let target = LongString::of(target, 1)?;
    target.resize(count_within(length, 0, target.room.len())?, TOO_SMALL).map(drop)
}

/// `LONGSTRING LOAD target, count, text`
pub fn long_load(target: &Array<i64>, count: i64, text: Text) -> Result<()> {
    LongString::of(target, 1)?.write(0, &text.bytes()[..at_most(count, text.len())?], TOO_SMALL)
}

/// `LONGSTRING COPY target, source`
pub fn long_copy(target: &Array<i64>, source: &Array<i64>) -> Result<()> {
    take_part(target, source, |bytes| Ok(bytes))
}

/// `LONGSTRING CONCAT target, source`
pub fn long_concat(target: &Array<i64>, source: &Array<i64>) -> Result<()> {
    let target = LongString::of(target, 1)?;
    target.copy_in(target.len(), LongString::of(source, 2)?.bytes())
}

/// `LONGSTRING LEFT target, source, count`
pub fn long_left(target: &Array<i64>, source: &Array<i64>, count: i64) -> Result<()> {
    take_part(target, source, |bytes| Ok(&bytes[..at_most(count, bytes.len())?]))
}

/// `LONGSTRING RIGHT target, source, count`
pub fn long_right(target: &Array<i64>, source: &Array<i64>, count: i64) -> Result<()> {
    take_part(target, source, |bytes| Ok(&bytes[bytes.len() - at_most(count, bytes.len())?..]))
}

/// `LONGSTRING MID target, source, start [, count]`
pub fn long_mid(target: &Array<i64>, source: &Array<i64>, start: i64, count: Option<i64>) -> Result<()> {
    take_part(target, source, |bytes| {
        let rest = &bytes[count_within(start, 1, bytes.len())? - 1..];
        Ok(&rest[..at_most(count.unwrap_or(i64::MAX), rest.len())?])
    })
}

/// `LONGSTRING TRIM target, count`
///
/// Drops bytes from the front.
pub fn long_trim(target: &Array<i64>, count: i64) -> Result<()> {
    take_part(target, target, |bytes| Ok(&bytes[count_within(count, 1, bytes.len())?..]))
}

/// `LONGSTRING REPLACE target, replacement, start`
pub fn long_replace(target: &Array<i64>, replacement: Text, start: i64) -> Result<()> {
    let bytes = LongString::of(target, 1)?.bytes();
    let start = count_within(start, 1, (bytes.len() + 1).saturating_sub(replacement.len()))? - 1;
    bytes[start..].iter().zip(replacement.bytes()).for_each(|(to, &byte)| to.set(byte));
    Ok(())
}

/// `LMID(target, start, count) = replacement`, `LMID(target, start) = replacement`
///
/// With a count, the long string grows or shrinks to take all of the replacement.
pub fn long_splice(target: &Array<i64>, start: i64, count: Option<i64>, replacement: Text) -> Result<()> {
    let long = LongString::of(target, 1)?;
    let old = long.bytes();
    let offset = count_within(start, 1, old.len())? - 1;
    let Some(count) = count else {
        return long_replace(target, replacement.part(0, old.len() - offset), start);
    };
    let tail = old.get(offset + count_within(count, 0, old.len())?..);
    let tail = tail.ok_or(Error::Fixed("Selection exceeds length of string"))?;
    let end = offset + replacement.len();
    copy(tail, &long.resize(end + tail.len(), Error::TOO_LONG)?[end..]);
    long_replace(target, replacement, start)
}

/// `LONGSTRING SETBYTE target, position, value`
///
/// The position counts from OPTION BASE.
pub fn long_set_byte(target: &Array<i64>, position: i64, value: i64) -> Result<()> {
    LongString::of(target, 1)?.byte(position, target.base())?.set(count_within(value, 0, 255)? as u8);
    Ok(())
}

/// `LONGSTRING UCASE target`
pub fn long_ucase(target: &Array<i64>) -> Result<()> {
    change_bytes(target, u8::to_ascii_uppercase)
}

/// `LONGSTRING LCASE target`
pub fn long_lcase(target: &Array<i64>) -> Result<()> {
    change_bytes(target, u8::to_ascii_lowercase)
}

/// `LLEN(source)`
pub fn long_length(source: &Array<i64>) -> Result<i64> {
    Ok(LongString::of(source, 1)?.len() as i64)
}

/// `LGETBYTE(source, position)`
///
/// The position counts from OPTION BASE.
pub fn long_get_byte(source: &Array<i64>, position: i64) -> Result<i64> {
    Ok(LongString::of(source, 1)?.byte(position, source.base())?.get().into())
}

/// `LGETSTR$(source, start, count)`
pub fn long_get_string<'a>(
    out: &'a Scratch,
    source: &Array<i64>,
    start: i64,
    count: i64,
) -> Result<Text<'a>> {
    let source = LongString::of(source, 1)?;
    let skipped = count_within(start, 1, source.room.len())? - 1;
    let count = count_within(count, 1, MAX_LENGTH).map_err(|_| Error::OUT_OF_BOUNDS)?;
    out.collect(values(source.bytes().get(skipped..).unwrap_or_default()).take(count))
}

/// `LCOMPARE(left, right)`
pub fn long_compare(left: &Array<i64>, right: &Array<i64>) -> Result<i64> {
    Ok(LongString::of(left, 1)?.bytes().cmp(LongString::of(right, 2)?.bytes()) as i64)
}

/// `LINSTR(source, pattern [, start=1])`
pub fn long_instr(source: &Array<i64>, pattern: Text, start: i64) -> Result<i64> {
    let bytes = LongString::of(source, 1)?.bytes();
    if pattern.len() == 0 || !(1..=bytes.len() as i64).contains(&start) {
        return Ok(0);
    }
    let mut windows = bytes[start as usize - 1..].windows(pattern.len());
    let found = windows.position(|window| values(window).eq(pattern.bytes().iter().copied()));
    Ok(found.map_or(0, |offset| start + offset as i64))
}

/// `LINSTR(source, regex, [start=1], size)`
///
/// `size` gets the length of the match.
pub fn long_instr_regex(source: &Array<i64>, regex: Text, start: i64, size: Place) -> Result<i64> {
    let bytes = LongString::of(source, 1)?.bytes();
    regex::search(regex, values(bytes), at_most(start.max(1) - 1, bytes.len())?, size)
}
