//! Structures: the table that describes each TYPE, and views of the memory that holds them.

#![allow(unsafe_code)]

use core::cell::Cell;

use mmbc_syntax::Type;

use super::{AnyArray, Place, StrRef, Text, Var};
use crate::{Error, Result, global::Global, operations::options};

/// A row of the table of members. A TYPE has a row of its own, and its members' rows follow.
///
/// The fields: the name; the kind; the offset, or for a TYPE its number of members; the size
/// of one item; the row of a nested TYPE; and the upper bounds, four little-endian bytes each.
#[repr(C)]
pub struct Member(pub Text<'static>, pub i64, pub i64, pub i64, pub i64, pub Text<'static>);

pub static MEMBERS: Global<Cell<&[Member]>> = Global::new(Cell::new(&[]));

pub fn member_row(row: usize) -> Result<&'static Member> {
    MEMBERS.get().get(row).ok_or(Error::NOT_A_STRUCTURE)
}

impl Member {
    /// The kinds, after those that are a [`Type`] as a number.
    pub const NESTED: i64 = 3;
    pub const TYPE: i64 = 4;

    #[doc(hidden)]
    pub fn kind(&self) -> i64 {
        let &Member(_, kind, ..) = self;
        kind
    }

    /// For a TYPE, its number of members.
    fn offset(&self) -> usize {
        let &Member(_, _, offset, ..) = self;
        offset as usize
    }

    fn nested_row(&self) -> Option<usize> {
        let &Member(.., row, _) = self;
        (self.kind() == Member::NESTED).then_some(row as usize)
    }

    #[doc(hidden)]
    pub fn ty(&self) -> Option<Type> {
        Type::ALL.get(self.kind() as usize).copied()
    }

    #[doc(hidden)]
    pub fn size(&self) -> usize {
        let &Member(_, _, _, size, ..) = self;
        size as usize
    }

    /// The number of subscript values in each dimension, under the present OPTION BASE.
    #[doc(hidden)]
    pub fn counts(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        let Member(.., bounds) = self;
        let bounds = bounds.bytes().as_chunks().0.iter();
        bounds.map(|&bound| (u32::from_le_bytes(bound) as usize + 1).saturating_sub(options::base()))
    }

    #[doc(hidden)]
    pub fn is_named(&self, name: &[u8]) -> bool {
        let Member(own_name, ..) = self;
        own_name.bytes().eq_ignore_ascii_case(name)
    }

    /// The rows of the members of the TYPE in row `structure`.
    #[doc(hidden)]
    pub fn rows_of(structure: usize) -> impl Iterator<Item = (usize, &'static Member)> {
        let count = member_row(structure).map_or(0, Member::offset);
        MEMBERS.get().iter().enumerate().skip(structure + 1).take(count)
    }
}

/// One item or a run of them, each a whole structure or the same member of one.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Record<'a> {
    /// All the structures that are covered. It starts on a multiple of eight.
    bytes: &'a [Cell<u8>],
    /// Where the first item starts, and how far apart the items are.
    offset: usize,
    stride: usize,
    /// The row that describes an item: that of a TYPE, or of a member that is a number or a string.
    row: usize,
    /// The number of items, and of dimensions: 0 for a single item.
    count: usize,
    rank: usize,
}

impl<'a> Record<'a> {
    /// Every structure of an array.
    #[inline]
    #[doc(hidden)]
    pub fn all(array: &'a AnyArray, structure: usize) -> Result<Record<'a>> {
        if array.ty() != Type::Int {
            return Err(Error::NOT_A_STRUCTURE);
        }
        let (count, rank) = (array.len(), array.counts().len());
        Ok(Record { bytes: array.bytes(), offset: 0, stride: array.stride(), row: structure, count, rank })
    }

    #[inline]
    #[doc(hidden)]
    pub fn item(self, position: usize) -> Record<'a> {
        let offset = self.offset.saturating_add(position.saturating_mul(self.stride));
        Record { offset, count: 1, rank: 0, ..self }
    }

    #[doc(hidden)]
    pub fn items(self) -> impl Iterator<Item = Record<'a>> {
        (0..self.count).map(move |position| self.item(position))
    }

    #[doc(hidden)]
    pub fn count(self) -> usize {
        self.count
    }

    #[doc(hidden)]
    pub fn rank(self) -> usize {
        self.rank
    }

    #[doc(hidden)]
    pub fn structure(self) -> usize {
        self.row
    }

    #[doc(hidden)]
    pub fn described(self) -> Result<&'static Member> {
        member_row(self.row)
    }

    /// The whole structures that the items are members of.
    #[doc(hidden)]
    pub fn owners(self) -> impl Iterator<Item = &'a [Cell<u8>]> {
        self.bytes.chunks(self.stride.max(1)).skip(self.offset / self.stride.max(1)).take(self.count)
    }

    /// Goes from each item to its member in `row`. With no subscripts, a member array of a single item is taken whole.
    #[inline]
    #[doc(hidden)]
    pub fn member(self, row: usize, subscripts: Option<&[i64]>) -> Result<Record<'a>> {
        let member = member_row(row)?;
        let row = member.nested_row().unwrap_or(row);
        let first = Record { offset: self.offset + member.offset(), row, ..self };
        match (subscripts, member.counts().len()) {
            (None, 0) => Ok(first),
            (Some([]), rank @ 1..) if self.rank == 0 => {
                Ok(Record { stride: member.size(), count: member.counts().product(), rank, ..first })
            }
            (Some(subscripts), rank @ 1..) if subscripts.len() == rank => {
                let mut dimensions = subscripts.iter().zip(member.counts()).rev();
                let position =
                    dimensions.try_fold(0, |position, (&subscript, count)| {
                        match usize::try_from(subscript.saturating_sub(options::base() as i64)) {
                            Ok(offset) if offset < count => Ok(position * count + offset),
                            _ => Err(Error::BEYOND_BOUND),
                        }
                    })?;
                Ok(Record { offset: first.offset + position * member.size(), ..first })
            }
            _ => Err(Error::WRONG_RANK),
        }
    }

    /// The memory from the start of the first item to the end of the last.
    #[doc(hidden)]
    pub fn memory(self) -> Result<&'a [Cell<u8>]> {
        let size = self.described()?.size();
        self.bytes_at(0, self.count.checked_sub(1).map_or(0, |gaps| gaps * self.stride + size))
    }

    #[inline]
    fn bytes_at(self, offset: usize, length: usize) -> Result<&'a [Cell<u8>]> {
        let rest = self.bytes.get(self.offset.saturating_add(offset)..);
        rest.and_then(|rest| rest.get(..length)).ok_or(Error::NOT_A_STRUCTURE)
    }

    /// The number that lies `offset` bytes into the first item.
    #[inline]
    pub(crate) fn number_at<T: Number>(self, offset: usize) -> Result<&'a Var<T>> {
        let number = self.bytes_at(offset, 8)?.as_ptr().cast::<Var<T>>();
        // SAFETY: the eight bytes are in bounds, aligned and in cells, and any eight make a number.
        number.is_aligned().then(|| unsafe { &*number }).ok_or(Error::NOT_A_STRUCTURE)
    }

    #[inline]
    pub(crate) fn string_at(self, offset: usize, size: usize) -> Result<StrRef<'a>> {
        let bytes = self.bytes_at(offset, size.clamp(1, 256))?;
        // SAFETY: these are 1 to 256 initialised bytes in cells, which live for 'a.
        Ok(unsafe { StrRef::new(bytes.as_ptr().cast_mut().cast(), bytes.len() - 1) })
    }

    /// The first item, if it is a number or a string.
    #[doc(hidden)]
    pub fn place(self) -> Result<Place<'a>> {
        let member = self.described()?;
        match member.ty().ok_or(Error::INVALID_VARIABLE)? {
            Type::Float => self.number_at(0).map(Place::Float),
            Type::Int => self.number_at(0).map(Place::Int),
            Type::Str => self.string_at(0, member.size()).map(Place::Str),
        }
    }
}

/// A type of which any eight bytes are a value.
pub(crate) trait Number {}
impl Number for i64 {}
impl Number for f64 {}
