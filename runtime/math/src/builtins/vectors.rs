//! Vectors. The target may be one of the sources.

use mmbc_core::{
    Result,
    array_view::{ARRAY_SIZE_MISMATCH, Dimensions, same_size, store, wrong_array},
    elementary,
    numerals::Digits,
    storage::{AnyArray, Array, Var},
};
use mmbc_language::builtins::trigonometry::in_radians;

pub(super) fn dot(left: &[Var<f64>], right: &[Var<f64>]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left.get() * right.get()).sum()
}

/// The elements of an argument that must have exactly `N`.
pub(super) fn exactly<const N: usize>(array: &Array<f64>, argument: u8) -> Result<&[Var<f64>; N]> {
    Dimensions::One.floats(array, argument)?.try_into().map_err(|_| {
        let count = Digits::signed(N as i64);
        wrong_array(argument, &["a ", str::from_utf8(&count).unwrap_or_default(), " element floating point"])
    })
}

pub(super) fn read<const N: usize>(array: &Array<f64>, argument: u8) -> Result<[f64; N]> {
    Ok(exactly(array, argument)?.each_ref().map(Var::get))
}

pub(super) fn cross([a, b, c]: [f64; 3], [x, y, z]: [f64; 3]) -> [f64; 3] {
    [b * z - c * y, c * x - a * z, a * y - b * x]
}

/// `MATH(MAGNITUDE vector)`
pub fn vector_magnitude(vector: &Array<f64>) -> Result<f64> {
    Dimensions::Any.floats(vector, 1).map(|vector| elementary::sqrt(dot(vector, vector)))
}

/// `MATH(DOTPRODUCT left, right)`
pub fn vector_dot(left: &Array<f64>, right: &Array<f64>) -> Result<f64> {
    let (left, right) = (Dimensions::One.floats(left, 1)?, Dimensions::One.floats(right, 2)?);
    same_size(&[left.len(), right.len()], ARRAY_SIZE_MISMATCH).map(|_| dot(left, right))
}

/// `MATH V_NORMALISE source, target`
pub fn vector_normalise(source: &Array<f64>, target: &Array<f64>) -> Result<()> {
    let (source, target) = (Dimensions::One.floats(source, 1)?, Dimensions::One.floats(target, 2)?);
    same_size(&[source.len(), target.len()], ARRAY_SIZE_MISMATCH)?;
    let magnitude = elementary::sqrt(dot(source, source));
    store(target, source.iter().map(|element| element.get() / magnitude));
    Ok(())
}

/// `MATH V_CROSS left, right, target`
pub fn vector_cross(left: &Array<f64>, right: &Array<f64>, target: &Array<f64>) -> Result<()> {
    let product = cross(read(left, 1)?, read(right, 2)?);
    exactly::<3>(target, 3).map(|target| store(target, product))
}

/// `MATH V_ROTATE x, y, angle, xs, ys, new_xs, new_ys`
///
/// Turns points about the point (x, y).
pub fn vector_rotate(
    x: f64,
    y: f64,
    angle: f64,
    xs: &AnyArray,
    ys: &AnyArray,
    new_xs: &AnyArray,
    new_ys: &AnyArray,
) -> Result<()> {
    let numbers = |array, argument| Dimensions::One.numbers(array, argument);
    let all @ [xs, ys, new_xs, new_ys] =
        [numbers(xs, 4)?, numbers(ys, 5)?, numbers(new_xs, 6)?, numbers(new_ys, 7)?];
    let (sine, cosine) = libm::sincos(in_radians(angle));
    (0..same_size(&all.map(|it| it.len()), ARRAY_SIZE_MISMATCH)?).try_for_each(|point| {
        let (across, up) = (xs.get(point) - x, ys.get(point) - y);
        new_xs.set(point, across * cosine - up * sine + x)?;
        new_ys.set(point, up * cosine + across * sine + y)
    })
}
