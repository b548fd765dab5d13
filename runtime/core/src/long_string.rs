//! A long string is an integer array: the first element is its length, and the rest hold its bytes.

use alloc::vec::Vec;
use core::cell::Cell;

use crate::{
    Error, Result,
    array_view::Dimensions,
    buffer::collected,
    error::count_within,
    storage::{Array, Var},
};

pub const DESTINATION_TOO_SMALL: Error = Error::Fixed("Destination array too small");

#[derive(Clone, Copy)]
pub struct LongString<'a> {
    length: &'a Var<i64>,
    /// As many bytes as it can hold.
    pub room: &'a [Cell<u8>],
}

pub fn values(bytes: &[Cell<u8>]) -> impl ExactSizeIterator<Item = u8> + Clone {
    bytes.iter().map(Cell::get)
}

/// Copies between slices of one length, which may overlap.
pub fn copy(from: &[Cell<u8>], to: &[Cell<u8>]) {
    let (pairs, move_byte) = (from.iter().zip(to), |(from, to): (&Cell<u8>, &Cell<u8>)| to.set(from.get()));
    if to.as_ptr() <= from.as_ptr() { pairs.for_each(move_byte) } else { pairs.rev().for_each(move_byte) }
}

impl<'a> LongString<'a> {
    pub fn of(array: &'a Array<i64>, argument: u8) -> Result<Self> {
        let length = &Dimensions::One.integers(array, argument)?[0];
        Ok(Self { length, room: &array.bytes()[size_of::<i64>()..] })
    }

    /// The length is clamped because a program can put anything there.
    pub fn bytes(self) -> &'a [Cell<u8>] {
        &self.room[..self.length.get().clamp(0, self.room.len() as i64) as usize]
    }

    pub fn len(self) -> usize {
        self.bytes().len()
    }

    pub fn to_vec(self) -> Result<Vec<u8>> {
        collected(values(self.bytes()))
    }

    /// The byte at a position that counts from `base`, be it past the length or not.
    pub fn byte(self, position: i64, base: usize) -> Result<&'a Cell<u8>> {
        let last = (base + self.room.len()).checked_sub(1).ok_or(Error::OUT_OF_BOUNDS)?;
        Ok(&self.room[count_within(position, base, last)? - base])
    }

    /// Gives the bytes that the new length covers. On failure nothing changes.
    pub fn resize(self, length: usize, too_small: Error) -> Result<&'a [Cell<u8>]> {
        let bytes = self.room.get(..length).ok_or(too_small)?;
        self.length.set(length as i64);
        Ok(bytes)
    }

    /// Keeps the first `kept` bytes and puts `tail` after them.
    pub fn write(self, kept: usize, tail: &[u8], too_small: Error) -> Result<()> {
        let bytes = self.resize(kept + tail.len(), too_small)?;
        bytes[kept..].iter().zip(tail).for_each(|(to, &byte)| to.set(byte));
        Ok(())
    }

    /// [`Self::write`], from a long string that may be this one.
    pub fn copy_in(self, kept: usize, tail: &[Cell<u8>]) -> Result<()> {
        copy(tail, &self.resize(kept + tail.len(), DESTINATION_TOO_SMALL)?[kept..]);
        Ok(())
    }
}
