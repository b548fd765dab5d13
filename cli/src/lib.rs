//! The `mmbc` command, and everything between emitted code and a program that runs.
//!
//! `commands` → `building` → `toolchains`, and `commands` → `devices`. All of them use the three files here.

mod building;
pub mod cache;
mod commands;
mod devices;
mod interface;
pub mod output;
pub mod target;
mod toolchains;

#[doc(hidden)]
pub use commands::main;
pub use interface::*;

/// Follows the report of any failure that no BASIC program should be able to cause.
pub const OUR_BUG: &str = "This is a bug in mmbc, not in your program. Please report it.";
