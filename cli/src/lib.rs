//! Everything between emitted code and a program that runs: toolchains, the cache and file formats.

pub mod backend;
pub mod board;
pub mod c;
pub mod cache;
mod cargo;
pub mod cross;
pub mod device;
pub mod firmware;
pub mod libraries;
pub mod link;
pub mod output;
mod oversize;
pub mod project;
mod rustc;
pub mod setup;
pub mod target;
pub mod toolchain;

/// Follows the report of any failure that no BASIC program should be able to cause.
pub const OUR_BUG: &str = "This is a bug in mmbc, not in your program. Please report it.";
