//! Numbers that sum up an array.

use core::cmp::Ordering;

use mmbc_core::{
    Error, Result,
    array_view::{ARRAY_SIZE_MISMATCH, Dimensions, Numbers, same_size},
    buffer::collected,
    elementary,
    error::{count_within, within},
    storage::{AnyArray, Var},
};
use mmbc_language::builtins::arrays::sort::compare_floats;

fn mean(numbers: Numbers) -> f64 {
    numbers.values().sum::<f64>() / numbers.len() as f64
}

/// The sum of the products of the deviations from the means.
fn covariation(left: Numbers, right: Numbers) -> f64 {
    let (left_mean, right_mean) = (mean(left), mean(right));
    left.values().zip(right.values()).map(|(left, right)| (left - left_mean) * (right - right_mean)).sum()
}

/// The position and value of the first element that none lies beyond in this direction.
#[inline]
pub(super) fn extreme(numbers: Numbers, direction: Ordering) -> (usize, f64) {
    numbers.values().enumerate().fold((0, f64::NAN), |best, next| {
        if best.1.is_nan() || next.1.partial_cmp(&best.1) == Some(direction) { next } else { best }
    })
}

#[inline]
fn indexed_extreme(array: &AnyArray, index: Option<&Var<i64>>, direction: Ordering) -> Result<f64> {
    let dimensions = if index.is_some() { Dimensions::One } else { Dimensions::Any };
    let (position, value) = extreme(dimensions.numbers(array, 1)?, direction);
    if let Some(index) = index {
        index.set((array.base() + position) as i64);
    }
    Ok(value)
}

/// `MATH(MAX array [, index])`
pub fn math_max(array: &AnyArray, index: Option<&Var<i64>>) -> Result<f64> {
    indexed_extreme(array, index, Ordering::Greater)
}

/// `MATH(MIN array [, index])`
pub fn math_min(array: &AnyArray, index: Option<&Var<i64>>) -> Result<f64> {
    indexed_extreme(array, index, Ordering::Less)
}

/// `MATH(SUM array)`
pub fn math_sum(array: &AnyArray) -> Result<f64> {
    Ok(Dimensions::Any.numbers(array, 1)?.values().sum())
}

/// `MATH(MEAN array)`
pub fn math_mean(array: &AnyArray) -> Result<f64> {
    Dimensions::Any.numbers(array, 1).map(mean)
}

/// `MATH(MEDIAN array)`
pub fn math_median(array: &AnyArray) -> Result<f64> {
    let mut values = collected(Dimensions::Any.numbers(array, 1)?.values())?;
    values.sort_unstable_by(|&left, &right| compare_floats(left, right));
    let middle = values.len() / 2;
    Ok(if values.len() % 2 == 1 { values[middle] } else { (values[middle - 1] + values[middle]) / 2.0 })
}

/// `MATH(SD array)`
///
/// The standard deviation of a sample.
pub fn math_sd(array: &AnyArray) -> Result<f64> {
    let numbers = Dimensions::Any.numbers(array, 1)?;
    Ok(elementary::sqrt(covariation(numbers, numbers) / (numbers.len() - 1) as f64))
}

/// `MATH(CORREL left, right)`
pub fn math_correl(left: &AnyArray, right: &AnyArray) -> Result<f64> {
    let (left, right) = (Dimensions::Any.numbers(left, 1)?, Dimensions::Any.numbers(right, 2)?);
    same_size(&[left.len(), right.len()], ARRAY_SIZE_MISMATCH)?;
    Ok(covariation(left, right) / elementary::sqrt(covariation(left, left) * covariation(right, right)))
}

/// `MATH(CROSSING array [, level=0 [, direction=1 [, confirm=1]]])`
///
/// The offset of the first of `confirm` elements in a row that have crossed the level, or -1.
pub fn math_crossing(array: &AnyArray, level: f64, direction: i64, confirm: i64) -> Result<i64> {
    let near_side = match within(direction, -1, 1)? {
        0 => return Err(Error::Fixed("Valid are -1 and 1")),
        1 => Ordering::Less,
        _ => Ordering::Greater,
    };
    let numbers = Dimensions::One.numbers(array, 1)?;
    let confirm = count_within(confirm, 1, numbers.len())?;
    let is_near = |position: usize| numbers.get(position).partial_cmp(&level) == Some(near_side);
    let crosses = |&position: &usize| is_near(position - 1) && !(position..position + confirm).any(is_near);
    Ok((1..=numbers.len() - confirm).find(crosses).map_or(-1, |position| position as i64))
}
