//! The runtime that compiled MMBasic programs link.

#![no_std]

extern crate alloc;

mod global;
pub mod hal;
