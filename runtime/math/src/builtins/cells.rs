//! Arithmetic on each cell of an array. The target may be one of the sources.

use core::cmp::Ordering;

use mmbc_core::{
    Error, Result,
    array_view::{ARRAY_SIZE_MISMATCH, Dimensions, Numbers, SIZE_MISMATCH, same_size},
    elementary,
    error::within,
    operations::arithmetic::quotient,
    storage::{AnyArray, Array, Place},
    value::{Number, Value},
};
use mmbc_language::builtins::arrays::apply;

use super::statistics::extreme;

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum ShiftKind {
    /// `U`
    Unsigned,
}

/// `MATH SCALE source, factor, target`
pub fn math_scale(source: &AnyArray, factor: Number, target: &AnyArray) -> Result<()> {
    apply(source, factor, target, SIZE_MISMATCH, i64::wrapping_mul, |a, b| a * b)
}

/// `MATH POWER source, exponent, target`
pub fn math_power(source: &AnyArray, exponent: f64, target: &AnyArray) -> Result<()> {
    let (source, target) = (Dimensions::Any.numbers(source, 1)?, Dimensions::Any.numbers(target, 3)?);
    same_size(&[source.len(), target.len()], ARRAY_SIZE_MISMATCH)?;
    target.fill(|position| elementary::pow(source.get(position), exponent))
}

/// `MATH SHIFT source, places, target [, kind]`
///
/// Negative places shift right, keeping the sign unless the kind is U.
pub fn math_shift(
    source: &Array<i64>,
    places: i64,
    target: &Array<i64>,
    kind: Option<ShiftKind>,
) -> Result<()> {
    let (source, places) = (Dimensions::Any.integers(source, 1)?, within(places, -63, 63)?);
    let target = Dimensions::Any.integers(target, 3)?;
    same_size(&[source.len(), target.len()], SIZE_MISMATCH)?;
    for (from, to) in source.iter().zip(target) {
        to.set(match (places, kind) {
            (0.., _) => from.get() << places,
            (_, None) => from.get() >> -places,
            (_, Some(ShiftKind::Unsigned)) => (from.get() as u64 >> -places) as i64,
        });
    }
    Ok(())
}

/// The target is argument number `last`.
fn three_of_a_size<'a>([left, right, target]: [&'a AnyArray; 3], last: u8) -> Result<[Numbers<'a>; 3]> {
    let numbers = |array, argument| Dimensions::Any.numbers(array, argument);
    let all = [numbers(left, 1)?, numbers(right, 2)?, numbers(target, last)?];
    same_size(&all.map(Numbers::len), SIZE_MISMATCH).map(|_| all)
}

/// `MATH INTERPOLATE from, to, ratio, target`
pub fn math_interpolate(from: &AnyArray, to: &AnyArray, ratio: f64, target: &AnyArray) -> Result<()> {
    let [from, to, target] = three_of_a_size([from, to, target], 4)?;
    target.fill(|position| (to.get(position) - from.get(position)) * ratio + from.get(position))
}

/// `MATH WINDOW source, low, high, target`, `MATH WINDOW source, low, high, target, least, greatest`
///
/// Stretches the values to run from `low` to `high`, and can report how far they ran before.
/// Integers are truncated.
pub fn math_window(
    source: &AnyArray,
    low: f64,
    high: f64,
    target: &AnyArray,
    least: Option<Place>,
    greatest: Option<Place>,
) -> Result<()> {
    let (source, target) = (Dimensions::Any.numbers(source, 1)?, Dimensions::Any.numbers(target, 4)?);
    same_size(&[source.len(), target.len()], SIZE_MISMATCH)?;
    let (from, to) = (extreme(source, Ordering::Less).1, extreme(source, Ordering::Greater).1);
    for (variable, limit) in [(least, from), (greatest, to)] {
        match variable {
            Some(Place::Str(_)) => return Err(Error::INVALID_VARIABLE),
            Some(variable @ Place::Int(_)) => variable.set(Value::Int(limit as i64))?,
            Some(Place::Float(variable)) => variable.set(limit),
            None => {}
        }
    }
    target.fill(|position| {
        let share = if from == to { 0.0 } else { (source.get(position) - from) / (to - from) };
        let value = share * (high - low) + low;
        if matches!(target, Numbers::Integers(_)) { libm::trunc(value) } else { value }
    })
}

#[inline]
fn combine(
    arrays: [&AnyArray; 3],
    of_integers: impl Fn(i64, i64) -> Result<i64>,
    of_floats: impl Fn(f64, f64) -> f64,
) -> Result<()> {
    match three_of_a_size(arrays, 3)? {
        [Numbers::Integers(left), Numbers::Integers(right), Numbers::Integers(target)] => {
            for ((left, right), target) in left.iter().zip(right).zip(target) {
                target.set(of_integers(left.get(), right.get())?);
            }
            Ok(())
        }
        [left @ Numbers::Floats(_), right @ Numbers::Floats(_), target @ Numbers::Floats(_)] => {
            target.fill(|position| of_floats(left.get(position), right.get(position)))
        }
        _ => Err(Error::Fixed("Arrays must be all integer or all floating point")),
    }
}

/// Floats are truncated first.
fn combine_bits(arrays: [&AnyArray; 3], operation: fn(i64, i64) -> i64) -> Result<()> {
    combine(arrays, |a, b| Ok(operation(a, b)), |a, b| operation(a as i64, b as i64) as f64)
}

/// `MATH C_ADD left, right, target`
pub fn cells_add(left: &AnyArray, right: &AnyArray, target: &AnyArray) -> Result<()> {
    combine([left, right, target], |a, b| Ok(a.wrapping_add(b)), |a, b| a + b)
}

/// `MATH C_SUB left, right, target`
pub fn cells_sub(left: &AnyArray, right: &AnyArray, target: &AnyArray) -> Result<()> {
    combine([left, right, target], |a, b| Ok(a.wrapping_sub(b)), |a, b| a - b)
}

/// `MATH C_MUL left, right, target`, `MATH C_MULT left, right, target`
pub fn cells_mul(left: &AnyArray, right: &AnyArray, target: &AnyArray) -> Result<()> {
    combine([left, right, target], |a, b| Ok(a.wrapping_mul(b)), |a, b| a * b)
}

/// `MATH C_DIV left, right, target`
pub fn cells_div(left: &AnyArray, right: &AnyArray, target: &AnyArray) -> Result<()> {
    combine([left, right, target], quotient, |a, b| a / b)
}

/// `MATH C_AND left, right, target`
pub fn cells_and(left: &AnyArray, right: &AnyArray, target: &AnyArray) -> Result<()> {
    combine_bits([left, right, target], |a, b| a & b)
}

/// `MATH C_OR left, right, target`
pub fn cells_or(left: &AnyArray, right: &AnyArray, target: &AnyArray) -> Result<()> {
    combine_bits([left, right, target], |a, b| a | b)
}

/// `MATH C_XOR left, right, target`
pub fn cells_xor(left: &AnyArray, right: &AnyArray, target: &AnyArray) -> Result<()> {
    combine_bits([left, right, target], |a, b| a ^ b)
}
