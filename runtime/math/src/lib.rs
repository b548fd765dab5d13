//! The MATH command and function.
//!
//! A part of `mmbc-runtime`, and no stable interface of its own.

#![no_std]

extern crate alloc;

pub mod builtins;
