//! Angles.

use core::{
    cell::Cell,
    f64::consts::{FRAC_PI_2, PI},
};

use mmbc_core::{Error, Result, elementary, global::Global};

const DEGREES_PER_RADIAN: f64 = 180.0 / PI;

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum AngleUnit {
    Radians,
    Degrees,
}

static UNIT: Global<Cell<AngleUnit>> = Global::new(Cell::new(AngleUnit::Radians));

/// `OPTION ANGLE unit`
pub fn option_angle(unit: AngleUnit) {
    UNIT.set(unit);
}

#[inline]
pub(crate) fn uses_degrees() -> bool {
    UNIT.get() == AngleUnit::Degrees
}

#[inline]
#[doc(hidden)]
pub fn in_current_unit(radians: f64) -> f64 {
    if uses_degrees() { deg(radians) } else { radians }
}

#[inline]
#[doc(hidden)]
pub fn in_radians(angle: f64) -> f64 {
    if uses_degrees() { rad(angle) } else { angle }
}

/// PicoMite looks whole degrees up in a table of 15 decimals, so SIN(180) is exactly 0.
#[inline(never)]
fn of_degrees(angle: f64, function: extern "C" fn(f64) -> f64) -> f64 {
    let whole = angle as i32;
    if f64::from(whole) != angle {
        return function(rad(angle));
    }
    // Within one quadrant the conversion to radians is accurate enough for those decimals.
    let turned = f64::from(whole.rem_euclid(360));
    let from_axis = 90.0 - (turned % 180.0 - 90.0).abs();
    (libm::round(function(rad(from_axis)) * 1e15) / 1e15).copysign(function(rad(turned))) + 0.0
}

/// `PI`
#[inline(always)]
pub fn pi() -> f64 {
    PI
}

/// `DEG(radians)`
#[inline(always)]
pub fn deg(radians: f64) -> f64 {
    radians * DEGREES_PER_RADIAN
}

/// `RAD(degrees)`
#[inline(always)]
pub fn rad(degrees: f64) -> f64 {
    degrees / DEGREES_PER_RADIAN
}

/// `SIN(angle)`
pub fn sin(angle: f64) -> f64 {
    if uses_degrees() { of_degrees(angle, elementary::sin) } else { elementary::sin(angle) }
}

/// `COS(angle)`
pub fn cos(angle: f64) -> f64 {
    if uses_degrees() { of_degrees(angle, elementary::cos) } else { elementary::cos(angle) }
}

/// `TAN(angle)`
pub fn tan(angle: f64) -> Result<f64> {
    if !uses_degrees() {
        return Ok(elementary::tan(angle));
    }
    match cos(angle) {
        0.0 => Err(Error::OVERFLOW),
        cosine => Ok(sin(angle) / cosine),
    }
}

/// `ATN(ratio)`
pub fn atn(ratio: f64) -> f64 {
    in_current_unit(elementary::atan(ratio))
}

/// `ATAN2(y, x)`
pub fn atan2(y: f64, x: f64) -> f64 {
    in_current_unit(elementary::atan2(y, x))
}

/// The formula is PicoMite's, so that the last digits agree.
fn arcsine(sine: f64) -> Result<f64> {
    if sine.abs() > 1.0 {
        return Err(Error::OUT_OF_BOUNDS);
    }
    Ok(2.0 * elementary::atan(sine / (1.0 + elementary::sqrt(1.0 - sine * sine))))
}

/// `ASIN(sine)`
pub fn asin(sine: f64) -> Result<f64> {
    arcsine(sine).map(in_current_unit)
}

/// `ACOS(cosine)`
pub fn acos(cosine: f64) -> Result<f64> {
    Ok(in_current_unit(FRAC_PI_2 - arcsine(cosine)?))
}
