//! Faster versions of the routines that the compiler calls for arithmetic that the Cortex-M0+
//! lacks. They have the names of the Arm run-time ABI or of C, and displace Rust's weak definitions.

#![allow(unsafe_code)]

mod division;
mod doubles;
mod elementary;

pub use division::preserving_divider;
pub use doubles::use_rom;
