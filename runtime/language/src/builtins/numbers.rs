//! Everyday functions of numbers.

use mmbc_core::{
    Error, Result, elementary,
    operations::arithmetic::{floor, may_have_fraction, truncate},
};

const NEGATIVE_ARGUMENT: Error = Error::Fixed("Negative argument");

/// `ABS(number)`
#[inline(always)]
pub fn abs(number: f64) -> f64 {
    number.abs()
}

/// `ABS(number)`
#[inline(always)]
pub fn abs_int(number: i64) -> i64 {
    number.wrapping_abs()
}

/// `SGN(number)`
#[inline(always)]
pub fn sgn(number: f64) -> i64 {
    i64::from(number > 0.0) - i64::from(number < 0.0)
}

/// `SGN(number)`
#[inline(always)]
pub fn sgn_int(number: i64) -> i64 {
    number.signum()
}

/// `INT(number)`
///
/// Rounds down, and saturates.
#[inline(always)]
pub fn int(number: f64) -> i64 {
    floor(number)
}

/// `FIX(number)`
#[inline(always)]
pub fn fix(number: f64) -> i64 {
    if may_have_fraction(number) { truncate(number) } else { number as i64 }
}

/// `CINT(number)`
///
/// Passing the argument as an integer has already rounded it.
#[inline(always)]
pub fn cint(number: i64) -> i64 {
    number
}

/// `MAX(first, second, ...)`
#[inline(always)]
pub fn max(first: f64, second: f64) -> f64 {
    if second > first { second } else { first }
}

/// `MIN(first, second, ...)`
#[inline(always)]
pub fn min(first: f64, second: f64) -> f64 {
    if second < first { second } else { first }
}

/// `SQR(number)`
#[inline]
pub fn sqr(number: f64) -> Result<f64> {
    if number.is_sign_negative() && number < 0.0 {
        Err(NEGATIVE_ARGUMENT)
    } else {
        Ok(elementary::sqrt(number))
    }
}

/// `LOG(number)`
#[inline]
pub fn log(number: f64) -> Result<f64> {
    with_logarithm(number).map(|number| elementary::log(number))
}

/// Lets through the numbers that have a logarithm.
#[inline]
#[doc(hidden)]
pub fn with_logarithm(number: f64) -> Result<f64> {
    match number {
        _ if number > 0.0 => Ok(number),
        0.0 => Err(Error::DIVIDE_BY_ZERO),
        ..0.0 => Err(NEGATIVE_ARGUMENT),
        _ => Ok(number),
    }
}

/// `EXP(number)`
#[inline]
pub fn exp(number: f64) -> f64 {
    elementary::exp(number)
}
