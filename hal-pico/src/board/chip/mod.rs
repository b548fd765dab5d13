//! What differs between the two chips. Each file gives the same names.

#![allow(unsafe_code)]

#[cfg_attr(rp2040, path = "rp2040.rs")]
#[cfg_attr(rp2350, path = "rp2350.rs")]
mod this;

pub use this::*;
