//! Assignment and the operators, for strings.
//!
//! Only the work on a single character is inlined. The rest ends in a call anyway, and would slow every build.

use crate::{
    Result,
    error::count_within,
    storage::{MAX_LENGTH, Scratch, StrRef, StrVar, Text},
};

#[inline(always)]
pub fn assign(target: StrRef, value: Text) -> Result<()> {
    if value.len() == 1 { target.set(value) } else { replace_from(target, 0, value) }
}

#[inline(always)]
pub fn append(target: StrRef, tail: Text) -> Result<()> {
    if tail.len() == 1 { target.append(tail) } else { replace_from(target, MAX_LENGTH, tail) }
}

#[inline(never)]
fn replace_from(target: StrRef, kept: usize, tail: Text) -> Result<()> {
    target.replace_from(kept, tail)
}

/// `left` is not copied if it already lies in `out`. `right` must not lie there.
#[inline(never)]
pub fn join<'a>(out: &'a Scratch, left: Text, right: Text) -> Result<Text<'a>> {
    let joined = out.holding(left);
    joined.append(right)?;
    Ok(joined.get())
}

/// A copy that later changes to a variable cannot reach.
#[inline(never)]
pub fn snapshot<'a>(out: &'a Scratch, value: Text) -> Text<'a> {
    out.holding(value).get()
}

/// A nameless variable, for an argument or for a FUNCTION's result.
pub fn temporary<'a>(out: &'a Scratch, value: Text) -> StrRef<'a> {
    out.variable(value)
}

/// Negative, zero or positive. Bytes compare unsigned, and a prefix sorts first.
#[inline]
pub fn compare(left: Text, right: Text) -> i64 {
    let mut pairs = left.bytes().iter().zip(right.bytes());
    match pairs.find(|(left, right)| left != right) {
        Some((&left, &right)) => i64::from(left) - i64::from(right),
        None => left.len() as i64 - right.len() as i64,
    }
}

#[inline(always)]
pub fn are_equal(left: Text, right: Text) -> bool {
    left.len() == right.len()
        && if left.len() == 1 { left.bytes()[0] == right.bytes()[0] } else { compare(left, right) == 0 }
}

/// Empties a scalar string and gives it a LENGTH.
pub fn reset_string(variable: &StrVar, length: i64) -> Result<()> {
    variable.reset(count_within(length, 1, MAX_LENGTH)?);
    Ok(())
}
