//! DIM, REDIM, ERASE, and arrays taken as a whole.

use super::options;
use crate::{
    Error, Result,
    dialect::dialect,
    error::count_within,
    memory,
    shape::MAX_DOS_RANK,
    storage::{AnyArray, Array, MAX_LENGTH, Place, Str, StrRef, Var, are_arrays_tracked},
};

pub const WRONG_NUMBER_OF_VALUES: Error = Error::Fixed("Number of initialising values");

/// Calls `then` with the number of subscript values in each dimension.
pub(crate) fn with_counts(bounds: &[i64], then: impl FnOnce(&[usize]) -> Result<()>) -> Result<()> {
    let base = options::base() as i64;
    if bounds.len() > dialect().max_rank || bounds.iter().any(|&bound| bound <= base) {
        return Err(Error::DIMENSIONS);
    }
    let mut counts = [0; MAX_DOS_RANK];
    for (count, bound) in counts.iter_mut().zip(bounds) {
        *count = usize::try_from((bound - base) as u64 + 1).map_err(|_| Error::NO_MEMORY)?;
    }
    then(&counts[..bounds.len()])
}

pub fn dim(array: &AnyArray, bounds: &[i64]) -> Result<()> {
    dim_with_length(array, bounds, MAX_LENGTH as i64)
}

pub fn dim_with_length(array: &AnyArray, bounds: &[i64], length: i64) -> Result<()> {
    let length = count_within(length, 1, MAX_LENGTH)?;
    with_counts(bounds, |counts| array.allocate(options::base(), counts, length))?;
    options::fix_base();
    Ok(())
}

pub fn dim_fixed_ints(array: &AnyArray, bounds: &[i64], first: &Var<i64>, cells: i64) -> Result<()> {
    dim_fixed(array, bounds, first, cells)
}

pub fn dim_fixed_floats(array: &AnyArray, bounds: &[i64], first: &Var<f64>, cells: i64) -> Result<()> {
    dim_fixed(array, bounds, first, cells)
}

fn dim_fixed<T>(array: &AnyArray, bounds: &[i64], first: &Var<T>, cells: i64) -> Result<()> {
    with_counts(bounds, |counts| {
        assert!(counts.iter().product::<usize>() == cells as usize, "an array does not fit its cells");
        array.use_cells(first, options::base(), counts);
        if are_arrays_tracked() {
            memory::expose(array.bytes());
        }
        options::fix_base();
        Ok(())
    })
}

/// What an array parameter becomes if it is given an element.
pub fn view_from(view: &AnyArray, whole: &AnyArray, first: Place) {
    view.view(whole, first);
}

/// Where an element lies in an array of a fixed size.
///
/// Effects: none.
#[inline(always)]
pub fn position_1d(x: i64, base: i64, x_bound: i64) -> Result<i64> {
    position([x], base, [x_bound])
}

/// Effects: none.
#[inline(always)]
pub fn position_2d(x: i64, y: i64, base: i64, x_bound: i64, y_bound: i64) -> Result<i64> {
    position([x, y], base, [x_bound, y_bound])
}

/// Effects: none.
#[inline(always)]
pub fn position_3d(
    x: i64,
    y: i64,
    z: i64,
    base: i64,
    x_bound: i64,
    y_bound: i64,
    z_bound: i64,
) -> Result<i64> {
    position([x, y, z], base, [x_bound, y_bound, z_bound])
}

#[inline(always)]
fn position<const RANK: usize>(subscripts: [i64; RANK], base: i64, bounds: [i64; RANK]) -> Result<i64> {
    let mut position = 0;
    for dimension in (0..RANK).rev() {
        let (offset, last) =
            (subscripts[dimension].wrapping_sub(base) as u64, (bounds[dimension] - base) as u64);
        if offset > last {
            return Err(why_outside(subscripts, base));
        }
        position = position * (last as usize + 1) + offset as usize;
    }
    Ok(position as i64)
}

#[cold]
#[inline(never)]
fn why_outside<const RANK: usize>(subscripts: [i64; RANK], base: i64) -> Error {
    if subscripts.iter().any(|&subscript| subscript < base) { Error::DIMENSIONS } else { Error::BEYOND_BOUND }
}

pub fn redim(array: &AnyArray, bounds: &[i64]) -> Result<()> {
    with_counts(bounds, |counts| {
        // The old elements go first, as a Pico may not have room for both.
        array.erase();
        array.allocate_with_stride(array.base(), counts, array.stride())
    })
}

pub fn redim_preserve(array: &AnyArray, bounds: &[i64]) -> Result<()> {
    with_counts(bounds, |counts| {
        let leading = counts.len().saturating_sub(1);
        if array.counts().len() != counts.len()
            || !array.counts().take(leading).eq(counts[..leading].iter().copied())
        {
            return Err(Error::Fixed("Only the last array index can be changed"));
        }
        array.resize(counts)
    })
}

pub fn erase(array: &AnyArray) {
    array.erase();
}

/// Keeps the elements of `array` in memory, whatever becomes of it, until `keeper` is erased.
pub fn pin(keeper: &AnyArray, array: &AnyArray) {
    keeper.pin(array);
}

pub fn element_count(array: &AnyArray) -> i64 {
    array.len() as i64
}

/// Ends an initialiser list of `count` values.
pub fn expect_count(array: &AnyArray, count: i64) -> Result<()> {
    if element_count(array) == count { Ok(()) } else { Err(WRONG_NUMBER_OF_VALUES) }
}

pub fn nth_int(array: &Array<i64>, position: i64) -> Result<&Var<i64>> {
    array.get(position as usize).ok_or(WRONG_NUMBER_OF_VALUES)
}

pub fn nth_float(array: &Array<f64>, position: i64) -> Result<&Var<f64>> {
    array.get(position as usize).ok_or(WRONG_NUMBER_OF_VALUES)
}

pub fn nth_string(array: &Array<Str>, position: i64) -> Result<StrRef<'_>> {
    array.get(position as usize).ok_or(WRONG_NUMBER_OF_VALUES)
}

/// A whole initialiser list of constants.
pub fn fill_ints(array: &Array<i64>, values: &[i64]) -> Result<()> {
    (0..).zip(values).try_for_each(|(position, &value)| nth_int(array, position).map(|it| it.set(value)))?;
    expect_count(array, values.len() as i64)
}

pub fn fill_floats(array: &Array<f64>, values: &[f64]) -> Result<()> {
    (0..)
        .zip(values)
        .try_for_each(|(position, &value)| nth_float(array, position).map(|it| it.set(value)))?;
    expect_count(array, values.len() as i64)
}
