//! The data of the commands that write to a bus or read from one.

use alloc::vec::Vec;

use mmbc_core::{
    Error, Result,
    buffer::with_room,
    operations::dynamic::to_int,
    storage::{AnyArray, MAX_LENGTH, Place, Text, text},
    value::Value,
};
use mmbc_syntax::Type;

use super::ARGUMENT_COUNT;

const INSUFFICIENT_DATA: Error = Error::Fixed("Insufficient data");

#[derive(Clone, Copy)]
pub(super) enum Outgoing<'a> {
    List(&'a [i64]),
    Text(Text<'a>),
    Array(&'a AnyArray),
}

#[derive(Clone, Copy)]
pub(super) enum Incoming<'a> {
    /// A string for all the items, or a numeric variable for each.
    Variables(&'a [Place<'a>]),
    Array(&'a AnyArray),
}

fn check_row_of_numbers(array: &AnyArray) -> Result<()> {
    if array.ty() == Type::Str || array.counts().len() != 1 { Err(Error::INVALID_VARIABLE) } else { Ok(()) }
}

/// Room for `count` items.
pub(super) fn zeros<T: Clone + Default>(count: usize) -> Result<Vec<T>> {
    let mut items = with_room(count)?;
    items.resize(count, T::default());
    Ok(items)
}

impl Outgoing<'_> {
    /// The first `count` items, each cut down by `narrow`.
    pub fn items<T>(self, count: usize, narrow: fn(i64) -> T) -> Result<Vec<T>> {
        match self {
            Outgoing::List(list) if list.len() != count => return Err(ARGUMENT_COUNT),
            Outgoing::Text(text) if text.len() < count => return Err(INSUFFICIENT_DATA),
            Outgoing::Array(array) if array.len() < count => return Err(INSUFFICIENT_DATA),
            Outgoing::Array(array) => check_row_of_numbers(array)?,
            _ => {}
        }
        let mut items = with_room(count)?;
        for index in 0..count {
            items.push(narrow(match self {
                Outgoing::List(list) => list[index],
                Outgoing::Text(text) => text.bytes()[index].into(),
                Outgoing::Array(array) => to_int(array.place(index).ok_or(INSUFFICIENT_DATA)?.get())?,
            }));
        }
        Ok(items)
    }

    pub fn bytes(self, count: usize) -> Result<Vec<u8>> {
        self.items(count, |item| item as u8)
    }
}

impl Incoming<'_> {
    /// Comes before the transfer, so that a refused command leaves the bus alone.
    pub fn check(self, count: usize) -> Result<()> {
        match self {
            Incoming::Variables([Place::Str(_)]) if count > MAX_LENGTH => Err(Error::OUT_OF_BOUNDS),
            Incoming::Variables([Place::Str(_)]) => Ok(()),
            Incoming::Variables(places) if places.len() != count => Err(ARGUMENT_COUNT),
            Incoming::Variables(places) if places.iter().any(|place| place.ty() == Type::Str) => {
                Err(Error::INVALID_VARIABLE)
            }
            Incoming::Variables(_) => Ok(()),
            Incoming::Array(array) if array.len() < count => Err(Error::Fixed("Insufficient space in array")),
            Incoming::Array(array) => check_row_of_numbers(array),
        }
    }

    pub fn store<T: Copy + Into<i64>>(self, items: &[T]) -> Result<()> {
        let mut values = items.iter().map(|&item| item.into());
        match self {
            Incoming::Variables([Place::Str(string)]) => {
                string.set(text(b""))?;
                values.try_for_each(|value| string.push(value as u8))
            }
            Incoming::Variables(places) => {
                places.iter().zip(values).try_for_each(|(place, value)| place.set(Value::Int(value)))
            }
            Incoming::Array(array) => (0..)
                .map_while(|index| array.place(index))
                .zip(values)
                .try_for_each(|(place, value)| place.set(Value::Int(value))),
        }
    }
}
