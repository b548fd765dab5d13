//! What any program may use: its statements, the console, the clock, interrupts, and the built-ins
//! for numbers, strings and arrays.
//!
//! A part of `mmbc-runtime`, and no stable interface of its own.

#![no_std]

extern crate alloc;

pub mod bindings;
pub mod builtins;
pub mod clock;
pub mod console;
pub mod csub;
mod dispatch;
pub mod handover;
pub mod interrupts;
pub mod keyboard;
pub mod operations;
pub mod random;
mod trap;
