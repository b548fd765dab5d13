//! Copying one line of an array's elements to a one-dimensional array, and back.

#![allow(clippy::too_many_arguments, reason = "each subscript is a parameter")]

use mmbc_core::{
    Error, Result,
    array_view::{Dimensions, same_size, wrong_array},
    error::count_within,
    shape::MAX_RANK,
    storage::{AnyArray, Place},
};
use mmbc_syntax::Type;

/// Pairs the elements along the one dimension that has no subscript with those of `line`.
fn pairs<'a>(
    whole: &'a AnyArray,
    subscripts: [Option<i64>; MAX_RANK],
    line: &'a AnyArray,
) -> Result<impl Iterator<Item = (Place<'a>, Place<'a>)>> {
    const COUNT: Error = Error::Fixed("Argument count");
    let (rank, base) = (whole.counts().len(), whole.base());
    if rank < 2 {
        return Err(wrong_array(1, &["a 2D or more"]));
    }
    if subscripts.get(rank..).is_none_or(|spare| spare.iter().any(Option::is_some)) {
        return Err(COUNT);
    }
    let (mut start, mut stride, mut free) = (0, 1, None);
    for (subscript, count) in subscripts.into_iter().zip(whole.counts()) {
        match subscript {
            Some(subscript) => start += stride * (count_within(subscript, base, base + count - 1)? - base),
            None if free.is_none() => free = Some((stride, count)),
            None => return Err(Error::Fixed("Only one index can be omitted")),
        }
        stride *= count;
    }
    let (step, count) = free.ok_or(Error::Fixed("One index must be omitted"))?;
    let elements = if whole.ty() == Type::Str { "string" } else { "numerical" };
    Dimensions::One.check(line, rank as u8 + 2, elements)?;
    same_size(&[count, line.len()], Error::Fixed("Size mismatch between slice and target array"))?;
    Ok((0..count).filter_map(move |position| whole.place(start + position * step).zip(line.place(position))))
}

/// `ARRAY SLICE whole, [first], [second], line`,
/// `ARRAY SLICE whole, [first], [second], [third], line`,
/// `ARRAY SLICE whole, [first], [second], [third], [fourth], line`,
/// `ARRAY SLICE whole, [first], [second], [third], [fourth], [fifth], line`,
/// `ARRAY SLICE whole, [first], [second], [third], [fourth], [fifth], [sixth], line`,
/// `MATH SLICE whole, [first], [second], line`,
/// `MATH SLICE whole, [first], [second], [third], line`,
/// `MATH SLICE whole, [first], [second], [third], [fourth], line`,
/// `MATH SLICE whole, [first], [second], [third], [fourth], [fifth], line`,
/// `MATH SLICE whole, [first], [second], [third], [fourth], [fifth], [sixth], line`
///
/// One subscript is left empty.
pub fn array_slice(
    whole: &AnyArray,
    first: Option<i64>,
    second: Option<i64>,
    third: Option<i64>,
    fourth: Option<i64>,
    fifth: Option<i64>,
    sixth: Option<i64>,
    line: &AnyArray,
) -> Result<()> {
    pairs(whole, [first, second, third, fourth, fifth, sixth], line)?
        .try_for_each(|(from, to)| to.set(from.get()))
}

/// `ARRAY INSERT whole, [first], [second], line`,
/// `ARRAY INSERT whole, [first], [second], [third], line`,
/// `ARRAY INSERT whole, [first], [second], [third], [fourth], line`,
/// `ARRAY INSERT whole, [first], [second], [third], [fourth], [fifth], line`,
/// `ARRAY INSERT whole, [first], [second], [third], [fourth], [fifth], [sixth], line`,
/// `MATH INSERT whole, [first], [second], line`,
/// `MATH INSERT whole, [first], [second], [third], line`,
/// `MATH INSERT whole, [first], [second], [third], [fourth], line`,
/// `MATH INSERT whole, [first], [second], [third], [fourth], [fifth], line`,
/// `MATH INSERT whole, [first], [second], [third], [fourth], [fifth], [sixth], line`
///
/// One subscript is left empty.
pub fn array_insert(
    whole: &AnyArray,
    first: Option<i64>,
    second: Option<i64>,
    third: Option<i64>,
    fourth: Option<i64>,
    fifth: Option<i64>,
    sixth: Option<i64>,
    line: &AnyArray,
) -> Result<()> {
    pairs(whole, [first, second, third, fourth, fifth, sixth], line)?
        .try_for_each(|(to, from)| to.set(from.get()))
}
