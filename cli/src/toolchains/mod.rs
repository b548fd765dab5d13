//! Finds the compilers and linkers that are installed, and runs Cargo.

pub mod advice;
pub mod cargo;
pub mod cross;
pub mod programs;
pub mod rustc;
pub mod toolchain;
