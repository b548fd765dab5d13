//! Arrays as arguments: the checks of type and rank, and access to numbers of either type.

use core::cmp::Ordering;

use crate::{
    Error, Result,
    numerals::Digits,
    operations::{
        arithmetic::round,
        dynamic::{to_float, to_int},
    },
    storage::{AnyArray, Array, Var},
    value::Value,
};

pub const ARRAY_SIZE_MISMATCH: Error = Error::Fixed("Array size mismatch");
pub const SIZE_MISMATCH: Error = Error::Fixed("Size mismatch");

/// How many dimensions an argument must have.
#[derive(Clone, Copy)]
pub enum Dimensions {
    Any,
    One,
    Two,
}

/// `argument` counts from 1, and `what` begins with its article.
#[cold]
pub fn wrong_array(argument: u8, what: &[&str]) -> Error {
    let (argument, what) = (Digits::signed(argument.into()), what.concat());
    Error::joined(&[b"Argument ", &argument, b" must be ", what.as_bytes(), b" array"])
}

impl Dimensions {
    /// An array that passes has at least one element.
    pub fn check(self, array: &AnyArray, argument: u8, elements: &str) -> Result<()> {
        let article = match (self, array.counts().len()) {
            (Dimensions::Any, _) | (Dimensions::One, 1) | (Dimensions::Two, 2) if array.len() > 0 => {
                return Ok(());
            }
            (Dimensions::Any, _) if elements.starts_with('i') => "an ",
            (Dimensions::Any, _) => "a ",
            (Dimensions::One, _) => "a 1D ",
            (Dimensions::Two, _) => "a 2D ",
        };
        Err(wrong_array(argument, &[article, elements]))
    }

    pub fn floats(self, array: &Array<f64>, argument: u8) -> Result<&[Var<f64>]> {
        self.check(array, argument, "floating point").map(|()| array.elements())
    }

    pub fn integers(self, array: &Array<i64>, argument: u8) -> Result<&[Var<i64>]> {
        self.check(array, argument, "integer").map(|()| array.elements())
    }

    pub fn numbers(self, array: &AnyArray, argument: u8) -> Result<Numbers<'_>> {
        let numbers = match (array.typed::<f64>(), array.typed::<i64>()) {
            (Some(floats), _) => Numbers::Floats(floats.elements()),
            (_, Some(integers)) => Numbers::Integers(integers.elements()),
            _ => return Err(wrong_array(argument, &["a numerical"])),
        };
        self.check(array, argument, "numerical").map(|()| numbers)
    }
}

/// The number of columns of a matrix, which its first index runs over.
pub fn columns(matrix: &AnyArray) -> usize {
    matrix.counts().next().unwrap_or(1)
}

/// Gives the size that all of the arrays share.
pub fn same_size(sizes: &[usize], mismatch: Error) -> Result<usize> {
    sizes.first().copied().filter(|first| sizes.iter().all(|size| size == first)).ok_or(mismatch)
}

pub fn store(target: &[Var<f64>], values: impl IntoIterator<Item = f64>) {
    target.iter().zip(values).for_each(|(element, value)| element.set(value));
}

/// The elements of a numeric array, in storage order.
#[derive(Clone, Copy)]
pub enum Numbers<'a> {
    Floats(&'a [Var<f64>]),
    Integers(&'a [Var<i64>]),
}

impl Numbers<'_> {
    pub fn len(self) -> usize {
        match self {
            Numbers::Floats(floats) => floats.len(),
            Numbers::Integers(integers) => integers.len(),
        }
    }

    #[inline]
    pub fn get(self, position: usize) -> f64 {
        match self {
            Numbers::Floats(floats) => floats[position].get(),
            Numbers::Integers(integers) => integers[position].get() as f64,
        }
    }

    /// Rounds into an integer, as an assignment does.
    #[inline]
    pub fn set(self, position: usize, value: f64) -> Result<()> {
        match self {
            Numbers::Floats(floats) => floats[position].set(value),
            Numbers::Integers(integers) => integers[position].set(round(value)?),
        }
        Ok(())
    }

    #[inline]
    pub fn values(self) -> impl ExactSizeIterator<Item = f64> + Clone {
        (0..self.len()).map(move |position| self.get(position))
    }

    /// Sets each element in turn, so the value for a position may be read from that position.
    #[inline]
    pub fn fill(self, value_at: impl Fn(usize) -> f64) -> Result<()> {
        (0..self.len()).try_for_each(|position| self.set(position, value_at(position)))
    }
}

/// Combines each element with one number. Among integers, `exact` keeps all 64 bits.
#[inline]
pub fn apply(
    source: &AnyArray,
    operand: Value,
    target: &AnyArray,
    mismatch: Error,
    exact: impl Fn(i64, i64) -> i64,
    inexact: impl Fn(f64, f64) -> f64,
) -> Result<()> {
    let (source, float) = (Dimensions::Any.numbers(source, 1)?, to_float(operand)?);
    let target = Dimensions::Any.numbers(target, 3)?;
    same_size(&[source.len(), target.len()], mismatch)?;
    match (source, target, to_int(operand)) {
        (Numbers::Integers(source), Numbers::Integers(target), Ok(whole)) if whole as f64 == float => {
            source.iter().zip(target).for_each(|(from, to)| to.set(exact(from.get(), whole)));
            Ok(())
        }
        _ => target.fill(|position| inexact(source.get(position), float)),
    }
}

/// An order in which the two zeros are equal and even NaN has a place.
#[inline]
pub fn compare_floats(left: f64, right: f64) -> Ordering {
    left.partial_cmp(&right).unwrap_or_else(|| left.is_nan().cmp(&right.is_nan()))
}
