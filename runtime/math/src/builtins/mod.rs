//! MATH. The functions of plain numbers are here, and each other family has a file.

pub mod base64;
mod bytes;
pub mod cells;
pub mod chi_squared;
pub mod cipher;
pub mod complex;
pub mod crc;
pub mod fourier;
pub mod fusion;
pub mod matrices;
pub mod pid;
pub mod printing;
pub mod quaternions;
pub mod sinc;
pub mod statistics;
pub mod twister;
pub mod vectors;

use core::f64::consts::TAU;

use mmbc_core::{Result, elementary};
use mmbc_language::builtins::{numbers::with_logarithm, trigonometry::in_current_unit};

/// `MATH(ATAN3 y, x)`
///
/// ATAN2, but from zero to a full turn.
pub fn math_atan3(y: f64, x: f64) -> f64 {
    let angle = elementary::atan2(y, x);
    in_current_unit(if angle < 0.0 { angle + TAU } else { angle })
}

/// `MATH(SINH number)`
pub fn math_sinh(number: f64) -> f64 {
    libm::sinh(number)
}

/// `MATH(COSH number)`
pub fn math_cosh(number: f64) -> f64 {
    libm::cosh(number)
}

/// `MATH(TANH number)`
pub fn math_tanh(number: f64) -> f64 {
    libm::tanh(number)
}

/// `MATH(LOG10 number)`
pub fn math_log10(number: f64) -> Result<f64> {
    with_logarithm(number).map(libm::log10)
}
