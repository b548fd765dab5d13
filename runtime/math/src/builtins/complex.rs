//! Complex numbers, each packed into an integer as two 32-bit floats with the real part low.

use mmbc_core::elementary;
use mmbc_language::builtins::trigonometry::{in_current_unit, in_radians};
use num_complex::{Complex32, Complex64};

/// Beyond this TANH is 1 to the last bit, and its formula would overflow.
const SATURATED: f64 = 100.0;

fn single(packed: i64) -> Complex32 {
    Complex32::new(f32::from_bits(packed as u32), f32::from_bits((packed >> 32) as u32))
}

/// Longer formulas are worked in double precision, so that their result is right in single.
fn double(packed: i64) -> Complex64 {
    Complex64::new(single(packed).re.into(), single(packed).im.into())
}

fn packed(number: Complex32) -> i64 {
    i64::from(number.im.to_bits()) << 32 | i64::from(number.re.to_bits())
}

fn narrowed(number: Complex64) -> i64 {
    complex_new(number.re, number.im)
}

/// `MATH(C_CPLX real, imaginary)`
pub fn complex_new(real: f64, imaginary: f64) -> i64 {
    packed(Complex32::new(real as f32, imaginary as f32))
}

/// `MATH(C_POLAR radius, angle)`
pub fn complex_polar(radius: f64, angle: f64) -> i64 {
    narrowed(Complex64::from_polar(radius, in_radians(angle)))
}

/// `MATH(C_REAL z)`
pub fn complex_real(z: i64) -> f64 {
    double(z).re
}

/// `MATH(C_IMAG z)`
pub fn complex_imaginary(z: i64) -> f64 {
    double(z).im
}

/// `MATH(C_MOD z)`
pub fn complex_modulus(z: i64) -> f64 {
    elementary::sqrt(double(z).norm_sqr())
}

/// `MATH(C_PHASE z)`
pub fn complex_phase(z: i64) -> f64 {
    in_current_unit(double(z).arg())
}

/// `MATH(C_ARG z)`, `MATH(C_CARG z)`
///
/// The phase in single precision, and always in radians.
pub fn complex_argument(z: i64) -> f64 {
    (double(z).arg() as f32).into()
}

/// `MATH(C_ABS z)`
///
/// The modulus, as a complex number.
pub fn complex_abs(z: i64) -> i64 {
    complex_new(complex_modulus(z), 0.0)
}

/// `MATH(C_PROJ z)`
///
/// Maps all infinities to one.
pub fn complex_proj(z: i64) -> i64 {
    let Complex64 { re, im } = double(z);
    if re.is_infinite() || im.is_infinite() { complex_new(f64::INFINITY, 0.0_f64.copysign(im)) } else { z }
}

/// `MATH(C_TAN z)`
pub fn complex_tan(z: i64) -> i64 {
    narrowed(Complex64 { im: double(z).im.clamp(-SATURATED, SATURATED), ..double(z) }.tan())
}

/// `MATH(C_TANH z)`
pub fn complex_tanh(z: i64) -> i64 {
    narrowed(Complex64 { re: double(z).re.clamp(-SATURATED, SATURATED), ..double(z) }.tanh())
}

/// `MATH(C_CONJ z)`
pub fn complex_conj(z: i64) -> i64 {
    narrowed(double(z).conj())
}

/// `MATH(C_SIN z)`
pub fn complex_sin(z: i64) -> i64 {
    narrowed(double(z).sin())
}

/// `MATH(C_COS z)`
pub fn complex_cos(z: i64) -> i64 {
    narrowed(double(z).cos())
}

/// `MATH(C_ASIN z)`
pub fn complex_asin(z: i64) -> i64 {
    narrowed(double(z).asin())
}

/// `MATH(C_ACOS z)`
pub fn complex_acos(z: i64) -> i64 {
    narrowed(double(z).acos())
}

/// `MATH(C_ATAN z)`
pub fn complex_atan(z: i64) -> i64 {
    narrowed(double(z).atan())
}

/// `MATH(C_SINH z)`
pub fn complex_sinh(z: i64) -> i64 {
    narrowed(double(z).sinh())
}

/// `MATH(C_COSH z)`
pub fn complex_cosh(z: i64) -> i64 {
    narrowed(double(z).cosh())
}

/// `MATH(C_ASINH z)`
pub fn complex_asinh(z: i64) -> i64 {
    narrowed(double(z).asinh())
}

/// `MATH(C_ACOSH z)`
pub fn complex_acosh(z: i64) -> i64 {
    narrowed(double(z).acosh())
}

/// `MATH(C_ATANH z)`
pub fn complex_atanh(z: i64) -> i64 {
    narrowed(double(z).atanh())
}

/// `MATH(C_EXP z)`
pub fn complex_exp(z: i64) -> i64 {
    narrowed(double(z).exp())
}

/// `MATH(C_LOG z)`
pub fn complex_log(z: i64) -> i64 {
    narrowed(double(z).ln())
}

/// `MATH(C_SQRT z)`
pub fn complex_sqrt(z: i64) -> i64 {
    narrowed(double(z).sqrt())
}

/// `MATH(C_ADD left, right)`
pub fn complex_add(left: i64, right: i64) -> i64 {
    packed(single(left) + single(right))
}

/// `MATH(C_SUB left, right)`
pub fn complex_sub(left: i64, right: i64) -> i64 {
    packed(single(left) - single(right))
}

/// `MATH(C_MUL left, right)`
pub fn complex_mul(left: i64, right: i64) -> i64 {
    packed(single(left) * single(right))
}

/// `MATH(C_DIV left, right)`
pub fn complex_div(left: i64, right: i64) -> i64 {
    narrowed(double(left) / double(right))
}

/// `MATH(C_POW left, right)`
pub fn complex_pow(left: i64, right: i64) -> i64 {
    narrowed(double(left).powc(double(right)))
}

/// `MATH(C_AND left, right)`
pub fn complex_and(left: i64, right: i64) -> i64 {
    left & right
}

/// `MATH(C_OR left, right)`
pub fn complex_or(left: i64, right: i64) -> i64 {
    left | right
}

/// `MATH(C_XOR left, right)`
pub fn complex_xor(left: i64, right: i64) -> i64 {
    left ^ right
}
