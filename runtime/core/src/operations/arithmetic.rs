//! The operators that machines do not carry out as MMBasic does.

use crate::{Error, Result, elementary, value::Number};

/// Floats from here up have no fraction.
const ALWAYS_WHOLE: f64 = (1_u64 << 52) as f64;
const INTEGER_LIMIT: f64 = (1_u64 << 63) as f64;

/// Tests the exponent's bits, which without an FPU saves a call. So do the other tests of bits here.
#[inline(always)]
#[doc(hidden)]
pub fn may_have_fraction(value: f64) -> bool {
    let exponent = |value: f64| ((value.to_bits() >> 32) as u32) << 1;
    exponent(value) < exponent(ALWAYS_WHOLE)
}

/// Rounds half away from zero.
#[inline(always)]
pub fn round(value: f64) -> Result<i64> {
    if may_have_fraction(value) { Ok(truncate(value + 0.5_f64.copysign(value))) } else { round_large(value) }
}

#[cold]
fn round_large(value: f64) -> Result<i64> {
    if value.abs() <= INTEGER_LIMIT { Ok(value as i64) } else { Err(Error::Fixed("Number too large")) }
}

/// Only plus infinity counts as overflow.
#[inline(always)]
pub fn no_overflow(value: f64) -> Result<f64> {
    // A test of all the bits would be turned back into a comparison of floats. No NaN that arithmetic makes
    // has infinity's upper half.
    let ignored = u64::BITS - usize::BITS;
    let is_infinite = value.to_bits() >> ignored == f64::INFINITY.to_bits() >> ignored;
    if is_infinite { Err(Error::OVERFLOW) } else { Ok(value) }
}

/// The quotient still needs [`no_overflow`].
#[inline(always)]
pub fn divide(dividend: f64, divisor: f64) -> Result<f64> {
    let (high, low) = ((divisor.to_bits() >> 32) as u32, divisor.to_bits() as u32);
    let is_zero = if usize::BITS == 32 { high << 1 | low == 0 } else { divisor == 0.0 };
    if is_zero { Err(Error::DIVIDE_BY_ZERO) } else { Ok(dividend / divisor) }
}

#[inline(always)]
pub fn quotient(dividend: i64, divisor: i64) -> Result<i64> {
    if divisor == 0 { Err(Error::DIVIDE_BY_ZERO) } else { Ok(dividend.wrapping_div(divisor)) }
}

#[inline(always)]
pub fn remainder(dividend: i64, divisor: i64) -> Result<i64> {
    if divisor == 0 { Err(Error::DIVIDE_BY_ZERO) } else { Ok(dividend.wrapping_rem(divisor)) }
}

/// As on the RP2040, only the count's low byte matters.
#[inline(always)]
pub fn shift_left(value: i64, count: i64) -> i64 {
    value.checked_shl((count as u8).into()).unwrap_or(0)
}

#[inline(always)]
pub fn shift_right(value: i64, count: i64) -> i64 {
    (value as u64).checked_shr((count as u8).into()).unwrap_or(0) as i64
}

#[inline]
pub fn power(base: f64, exponent: f64) -> Result<f64> {
    let result = if exponent == 2.0 { base * base } else { elementary::pow(base, exponent) };
    if result.is_finite() || result < 0.0 { Ok(result) } else { Err(Error::OVERFLOW) }
}

/// An integer power, which wraps. The exponent is not negative.
#[inline]
pub fn whole_power(mut base: i64, mut exponent: i64) -> i64 {
    let mut result = 1_i64;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result.wrapping_mul(base);
        }
        (base, exponent) = (base.wrapping_mul(base), exponent >> 1);
    }
    result
}

/// An integer, unless the exponent is negative.
#[inline]
pub fn integer_power(base: i64, exponent: i64) -> Number<'static> {
    match exponent {
        0.. => Number::Int(whole_power(base, exponent)),
        _ => Number::Float(elementary::pow(base as f64, exponent as f64)),
    }
}

/// For a value that is known to be within the integers.
///
/// Effects: none.
#[inline(always)]
pub fn truncate(value: f64) -> i64 {
    // SAFETY: the caller has tested the range, or the compiler has proved it.
    #[allow(unsafe_code)]
    unsafe {
        value.to_int_unchecked()
    }
}

/// Effects: none.
#[inline(always)]
pub fn greater_int(first: i64, second: i64) -> i64 {
    first.max(second)
}

/// Effects: none.
#[inline(always)]
pub fn lesser_int(first: i64, second: i64) -> i64 {
    first.min(second)
}

/// The dividend is not negative, and the divisor is positive.
///
/// Effects: none.
#[inline(always)]
pub fn positive_quotient(dividend: i64, divisor: i64) -> i64 {
    (dividend as u64 / (divisor as u64).max(1)) as i64
}

/// The same for what is left over.
///
/// Effects: none.
#[inline(always)]
pub fn positive_remainder(dividend: i64, divisor: i64) -> i64 {
    (dividend as u64 % (divisor as u64).max(1)) as i64
}

/// Rounds down, and saturates.
#[inline(always)]
#[doc(hidden)]
pub fn floor(number: f64) -> i64 {
    if !may_have_fraction(number) {
        return number as i64;
    }
    let truncated = truncate(number);
    if number.is_sign_negative() { truncated - i64::from(truncated as f64 > number) } else { truncated }
}

/// An integer that whole numbers below 2^53 in size are at most just when they are at most `limit`.
///
/// Effects: none.
#[inline(always)]
pub fn upper_limit(limit: f64) -> i64 {
    if limit.is_nan() { i64::MIN } else { floor(limit) }
}

/// The same for "at least".
///
/// Effects: none.
#[inline(always)]
pub fn lower_limit(limit: f64) -> i64 {
    upper_limit(-limit).saturating_neg()
}
