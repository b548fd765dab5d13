//! The commands for pins, buses, the devices on them, and the PIO.
//!
//! A part of `mmbc-runtime`, and no stable interface of its own.

#![no_std]

extern crate alloc;

pub mod builtins;
pub mod operations;
