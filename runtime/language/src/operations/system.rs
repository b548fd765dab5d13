//! What the compiler tells the runtime about the console and the dialect.

use mmbc_core::dialect::{self, Dialect};

use crate::builtins::console::screen;

/// Takes a place in [`Dialect::ALL`].
pub fn use_dialect(number: i64) {
    dialect::set(&Dialect::ALL[number as usize]);
}

/// Follows a PRINT that has an `@`.
pub fn end_print_at() {
    screen::end_print_mode();
}
