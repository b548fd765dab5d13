//! Run-time errors, as values.

use alloc::{boxed::Box, vec::Vec};

use mmbc_syntax::SyntaxError;

use crate::numerals::Digits;

pub type Result<T> = core::result::Result<T, Error>;

#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    Fixed(&'static str),
    Composed(Box<Composed>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Composed {
    number: i64,
    message: Vec<u8>,
}

/// MM.ERRNO for everything but the file system.
const LANGUAGE_ERROR: i64 = 16;

impl Error {
    pub const ARGUMENT_LIST: Error = Error::Fixed("Argument list");
    pub const BEYOND_BOUND: Error = Error::Fixed("Index out of bounds");
    pub const CONSTANT: Error = Error::Fixed("Cannot change a constant");
    pub const DIMENSIONS: Error = Error::Fixed("Dimensions");
    pub const DIVIDE_BY_ZERO: Error = Error::Fixed("Divide by zero");
    pub const EXPECTED_NUMBER: Error = Error::Fixed("Expected a number");
    pub const EXPECTED_STRING: Error = Error::Fixed("Expected a string");
    pub const INVALID_SYNTAX: Error = Error::Fixed("Invalid syntax");
    pub const INVALID_VARIABLE: Error = Error::Fixed("Invalid variable");
    /// For a statement that changes the compiled routine that runs it.
    pub const NEEDS_CONSTANT_TEXT: Error = Error::Fixed("EXECUTE needs constant text for this statement");
    pub const NOT_A_STRUCTURE: Error = Error::Fixed("Expected a structure variable");
    pub const NO_MEMORY: Error = Error::Fixed("Not enough memory");
    pub const OUT_OF_BOUNDS: Error = Error::Fixed("Number out of bounds");
    pub const OVERFLOW: Error = Error::Fixed("Overflow");
    pub const TOO_LONG: Error = Error::Fixed("String too long");
    pub const WRONG_RANK: Error = Error::Fixed("Array dimensions");

    #[cold]
    pub fn joined(parts: &[&[u8]]) -> Error {
        Error::Composed(Box::new(Composed { number: LANGUAGE_ERROR, message: parts.concat() }))
    }

    /// An error of the file system, which has its own MM.ERRNO.
    #[cold]
    pub fn numbered(number: i64, message: &str) -> Error {
        Error::Composed(Box::new(Composed { number, message: message.into() }))
    }

    pub fn message(&self) -> &[u8] {
        match self {
            Error::Fixed(message) => message.as_bytes(),
            Error::Composed(composed) => &composed.message,
        }
    }

    pub fn number(&self) -> i64 {
        match self {
            Error::Fixed(_) => LANGUAGE_ERROR,
            Error::Composed(composed) => composed.number,
        }
    }
}

impl From<&SyntaxError> for Error {
    fn from(error: &SyntaxError) -> Error {
        match error {
            SyntaxError::Malformed { message, .. } => Error::Fixed(message),
            SyntaxError::Unsupported(_) => Error::Fixed("Not supported by mmbc"),
        }
    }
}

/// Checks an argument's range, both ends included.
#[inline]
pub fn within(value: i64, low: i32, high: i32) -> Result<i32> {
    if (low.into()..=high.into()).contains(&value) {
        Ok(value as i32)
    } else {
        Err(out_of_range(value, low, high))
    }
}

/// [`within`], for a count or position.
#[inline]
pub fn count_within(value: i64, low: usize, high: usize) -> Result<usize> {
    within(value, low as i32, high as i32).map(|count| count as usize)
}

#[cold]
fn out_of_range(value: i64, low: i32, high: i32) -> Error {
    let [value, low, high] = [value, low.into(), high.into()].map(Digits::signed);
    Error::joined(&[&value, b" is invalid (valid is ", &low, b" to ", &high, b")"])
}
