//! Memory by its address. On a Pico every address is real. Elsewhere an address must lie in an
//! array, in a flash slot, or in a variable whose address the program has taken and that still exists.

#![allow(unsafe_code)]

use alloc::vec::Vec;
use core::{
    cell::{Cell, RefCell},
    ops::Range,
    ptr, slice,
};

use crate::{Error, Result, global::Global, numerals::Digits, storage::is_in_array};

pub static ALL_ARE_REAL: Global<Cell<bool>> = Global::new(Cell::new(false));

/// Gives the bytes behind an address and a length, if the address is one that stands for others.
type Translation = fn(usize, usize) -> Option<Result<&'static [Cell<u8>]>>;

/// Set only by a program that asks for a flash slot's address, so that it costs the others nothing.
pub static TRANSLATION: Global<Cell<Option<Translation>>> = Global::new(Cell::new(None));
static EXPOSED: Global<RefCell<Vec<Range<usize>>>> = Global::new(RefCell::new(Vec::new()));

/// The address of a variable's bytes, which the program may use from now on.
pub fn expose(bytes: &[Cell<u8>]) -> i64 {
    let start = bytes.as_ptr().expose_provenance();
    let range = start..start + bytes.len();
    if !ALL_ARE_REAL.get() && !is_in_array(&range) && !EXPOSED.borrow().contains(&range) {
        EXPOSED.borrow_mut().push(range);
    }
    start as i64
}

pub fn exposed_count() -> usize {
    EXPOSED.borrow().len()
}

/// The variable at this address is about to go.
pub fn forget(address: usize) {
    EXPOSED.borrow_mut().retain(|range| range.start != address);
}

/// The start of `length` bytes that may be used, on a multiple of `alignment`.
fn checked(address: i64, length: usize, alignment: usize) -> Result<*mut u8> {
    let start = address as usize;
    if !start.is_multiple_of(alignment) {
        return Err(Error::joined(&[b"Address not divisible by ", &Digits::signed(alignment as i64)]));
    }
    if let Some(bytes) = TRANSLATION.get().and_then(|translate| translate(start, length)) {
        return bytes.map(|bytes| bytes.as_ptr().cast_mut().cast());
    }
    let is_owned = |wanted: Range<usize>| {
        EXPOSED.borrow().iter().any(|range| range.start <= wanted.start && wanted.end <= range.end)
            || is_in_array(&wanted)
    };
    match start.checked_add(length) {
        Some(end) if ALL_ARE_REAL.get() || is_owned(start..end) => {
            Ok(ptr::with_exposed_provenance_mut(start))
        }
        _ => Err(Error::Fixed("Address is outside the program's variables")),
    }
}

/// The caller must be done with the slice before any statement of the program runs.
pub fn bytes_at<'a>(address: i64, length: usize, alignment: usize) -> Result<&'a [Cell<u8>]> {
    if length == 0 {
        return Ok(&[]);
    }
    let start = checked(address, length, alignment)?;
    if start.is_null() {
        return Err(Error::OUT_OF_BOUNDS);
    }
    // SAFETY: the bytes belong to a live variable, or the machine has no protected memory.
    Ok(unsafe { slice::from_raw_parts(start.cast(), length) })
}

/// Reads 1, 2, 4 or 8 bytes in one access, as a hardware register needs.
#[inline]
pub fn read(address: i64, size: usize) -> Result<i64> {
    let at = checked(address, size, size)?;
    // SAFETY: the address is aligned, and belongs to a live variable or to a machine with no protected memory.
    Ok(unsafe {
        match size {
            1 => at.read_volatile().into(),
            2 => at.cast::<u16>().read_volatile().into(),
            4 => at.cast::<u32>().read_volatile().into(),
            _ => at.cast::<i64>().read_volatile(),
        }
    })
}

#[inline]
pub fn write(address: i64, size: usize, value: i64) -> Result<()> {
    let at = checked(address, size, size)?;
    // SAFETY: as for `read`; any bytes make a valid variable.
    unsafe {
        match size {
            1 => at.write_volatile(value as u8),
            2 => at.cast::<u16>().write_volatile(value as u16),
            4 => at.cast::<u32>().write_volatile(value as u32),
            _ => at.cast::<i64>().write_volatile(value),
        }
    }
    Ok(())
}
