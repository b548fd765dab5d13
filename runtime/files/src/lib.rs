//! Files and serial ports: BASIC's rules for them, over the traits that a HAL implements.
//!
//! A built-in that wants a named file uses `Stream::open` to read it and `Stream::replace` to
//! write it, and lists `files` under "Needs".
//!
//! A part of `mmbc-runtime`, and no stable interface of its own.

#![no_std]

extern crate alloc;

pub mod builtins;
pub mod channel;
pub mod decoders;
mod line;
pub mod location;
pub mod media;
pub mod operations;
mod saved;
pub mod serial;
mod stream;
pub mod wildcard;

pub use stream::Stream;
