//! The functions that set the pace of numeric programs. They are C's, so that each platform links its
//! fastest: the system's library on a host, the boot ROM's routines on an RP2040, and else Rust's own.

#![allow(unsafe_code)]

// SAFETY: these are the signatures of the C standard, and each function takes any double.
unsafe extern "C" {
    pub safe fn sqrt(value: f64) -> f64;
    pub safe fn sin(radians: f64) -> f64;
    pub safe fn cos(radians: f64) -> f64;
    pub safe fn tan(radians: f64) -> f64;
    pub safe fn atan(ratio: f64) -> f64;
    pub safe fn atan2(y: f64, x: f64) -> f64;
    pub safe fn exp(value: f64) -> f64;
    pub safe fn log(value: f64) -> f64;
    pub safe fn pow(base: f64, exponent: f64) -> f64;
}
