//! Bytes that a program keeps in a string, or one to an element in a numeric array.

use alloc::vec::Vec;

use mmbc_core::{
    Error, Result,
    array_view::{Dimensions, Numbers},
    buffer::with_room,
    passing::Either,
    storage::{AnyArray, StrRef, Text, text},
};

pub(super) const OUTPUT_TOO_SMALL: Error = Error::Fixed("Output array too small");

#[derive(Clone, Copy)]
pub(super) enum Input<'a> {
    Numbers(Numbers<'a>),
    Text(Text<'a>),
}

impl<'a> Input<'a> {
    /// `argument` is its position, for errors.
    pub fn of(given: Either<&'a AnyArray, Text<'a>>, argument: u8) -> Result<Self> {
        match given {
            Either::One(array) => Dimensions::One.numbers(array, argument).map(Input::Numbers),
            Either::Other(text) => Ok(Input::Text(text)),
        }
    }

    /// For the functions that take a string only in a variable.
    pub fn of_variable(given: Either<&'a AnyArray, StrRef<'a>>, argument: u8) -> Result<Self> {
        Ok(match Output::of(given, argument)? {
            Output::Numbers(numbers) => Input::Numbers(numbers),
            Output::String(string) => Input::Text(string.get()),
        })
    }

    pub fn len(self) -> usize {
        match self {
            Input::Numbers(numbers) => numbers.len(),
            Input::Text(text) => text.len(),
        }
    }

    /// An element may well be outside a byte's range.
    #[inline]
    pub fn get(self, position: usize) -> i64 {
        match self {
            Input::Numbers(Numbers::Integers(integers)) => integers[position].get(),
            Input::Numbers(Numbers::Floats(floats)) => floats[position].get() as i64,
            Input::Text(text) => text.bytes()[position].into(),
        }
    }

    /// `name` is for the error.
    pub fn to_vec(self, name: &str) -> Result<Vec<u8>> {
        let mut bytes = with_room(self.len())?;
        for position in 0..self.len() {
            let byte = u8::try_from(self.get(position));
            bytes.push(byte.map_err(|_| Error::joined(&[name.as_bytes(), b" number out of bounds 0-255"]))?);
        }
        Ok(bytes)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Output<'a> {
    Numbers(Numbers<'a>),
    String(StrRef<'a>),
}

impl<'a> Output<'a> {
    pub fn of(given: Either<&'a AnyArray, StrRef<'a>>, argument: u8) -> Result<Self> {
        match given {
            Either::One(array) => Dimensions::One.numbers(array, argument).map(Output::Numbers),
            Either::Other(string) => Ok(Output::String(string)),
        }
    }

    pub fn write(self, bytes: &[u8]) -> Result<()> {
        match self {
            Output::Numbers(numbers) if numbers.len() < bytes.len() => Err(OUTPUT_TOO_SMALL),
            Output::Numbers(numbers) => {
                bytes.iter().enumerate().try_for_each(|(position, &byte)| numbers.set(position, byte.into()))
            }
            Output::String(string) => {
                string.set(text(bytes)).map_err(|_| Error::Fixed("Output exceeds string size"))
            }
        }
    }
}
