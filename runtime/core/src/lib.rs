//! Values, variables, errors and numerals, and what the runtime needs of a machine.
//! Nothing here prints, reads or knows of a statement.
//!
//! A part of `mmbc-runtime`, and no stable interface of its own.

#![no_std]

extern crate alloc;

pub mod array_view;
pub mod buffer;
pub mod dialect;
pub mod elementary;
pub mod error;
pub mod global;
pub mod hal;
pub mod handler;
pub mod long_string;
pub mod memory;
pub mod numerals;
pub mod operations;
pub mod passing;
pub mod shape;
pub mod storage;
pub mod value;

pub use error::{Error, Result};
