//! The built-in commands and functions.
//!
//! Each `pub fn` in this folder is one entry of the table. Its doc comment begins with the
//! BASIC forms that call it, and its signature gives their types. `docs/architecture.md`
//! describes the notation.

pub mod arrays;
pub mod binary;
pub mod bits;
pub mod console;
pub mod conversion;
pub mod fields;
pub mod format;
pub mod long_strings;
pub mod numbers;
pub mod program;
pub mod random;
mod regex;
pub mod rgb;
pub mod strings;
pub mod system;
pub mod time;
pub mod trigonometry;
