//! MEMORY SET and MEMORY COPY.

use core::cell::Cell;

use mmbc_core::{Error, Result, error::within, memory::bytes_at};

pub(super) fn count_of(count: i64) -> Result<usize> {
    usize::try_from(count).map_err(|_| Error::OUT_OF_BOUNDS)
}

/// `count` items of `size` bytes, `step` items apart.
fn items<'a>(
    address: i64,
    size: usize,
    count: i64,
    step: i64,
) -> Result<impl DoubleEndedIterator<Item = &'a [Cell<u8>]> + ExactSizeIterator> {
    let (count, step) = (count_of(count)?, count_of(step)?);
    let last = count
        .saturating_sub(1)
        .checked_mul(step)
        .and_then(|last| last.checked_add(count.min(1))?.checked_mul(size));
    let bytes = bytes_at(address, last.ok_or(Error::OUT_OF_BOUNDS)?, size)?;
    Ok((0..count).map(move |index| &bytes[index * step * size..][..size]))
}

fn set(address: i64, size: usize, value: i64, count: i64, step: i64) -> Result<()> {
    let count = if step == 0 { count.min(1) } else { count };
    let bytes = items(address, size, count, step)?.flat_map(|item| item.iter().zip(value.to_le_bytes()));
    bytes.for_each(|(byte, value)| byte.set(value));
    Ok(())
}

/// `MEMORY SET address, value, count`, `MEMORY SET BYTE address, value, count`
///
/// Effects: any.
/// Needs: addresses.
pub fn memory_set_bytes(address: i64, value: i64, count: i64) -> Result<()> {
    let value = within(value, 0, 255)? as u8;
    bytes_at(address, count_of(count)?, 1).map(|bytes| bytes.iter().for_each(|byte| byte.set(value)))
}

/// `MEMORY SET SHORT address, value, count`
///
/// Effects: any.
/// Needs: addresses.
pub fn memory_set_shorts(address: i64, value: i64, count: i64) -> Result<()> {
    set(address, 2, value, count, 1)
}

/// `MEMORY SET WORD address, value, count`
///
/// Effects: any.
/// Needs: addresses.
pub fn memory_set_words(address: i64, value: i64, count: i64) -> Result<()> {
    set(address, 4, value, count, 1)
}

/// `MEMORY SET INTEGER address, value, count [, step=1]`
///
/// Effects: any.
/// Needs: addresses.
pub fn memory_set_integers(address: i64, value: i64, count: i64, step: i64) -> Result<()> {
    set(address, 8, value, count, step)
}

/// `MEMORY SET FLOAT address, value, count [, step=1]`
///
/// Effects: any.
/// Needs: addresses.
pub fn memory_set_floats(address: i64, value: f64, count: i64, step: i64) -> Result<()> {
    set(address, 8, value.to_bits() as i64, count, step)
}

/// The two ranges may overlap.
fn copy(size: usize, [from, to]: [i64; 2], count: i64, [from_step, to_step]: [i64; 2]) -> Result<()> {
    let count = if from_step == 0 && to_step == 0 { count.min(1) } else { count };
    let pairs = items(to, size, count, to_step)?.zip(items(from, size, count, from_step)?);
    let copy_item = |(to, from): (&[Cell<u8>], &[Cell<u8>])| {
        to.iter().zip(from).for_each(|(to, from)| to.set(from.get()))
    };
    if to > from {
        pairs.rev().for_each(copy_item)
    } else {
        pairs.for_each(copy_item)
    }
    Ok(())
}

/// `MEMORY COPY from, to, count [, from_step=1 [, to_step=1]]`
///
/// Effects: any.
/// Needs: addresses.
pub fn memory_copy_bytes(from: i64, to: i64, count: i64, from_step: i64, to_step: i64) -> Result<()> {
    copy(1, [from, to], count, [from_step, to_step])
}

/// `MEMORY COPY INTEGER from, to, count [, from_step=1 [, to_step=1]]`,
/// `MEMORY COPY FLOAT from, to, count [, from_step=1 [, to_step=1]]`
///
/// Effects: any.
/// Needs: addresses.
pub fn memory_copy_numbers(from: i64, to: i64, count: i64, from_step: i64, to_step: i64) -> Result<()> {
    copy(8, [from, to], count, [from_step, to_step])
}
