//! What the compiler tells the runtime about the console and the dialect.

use crate::{builtins::console::screen, dialect};

pub fn use_dos_dialect() {
    dialect::IS_DOS.set(true);
}

/// Follows a PRINT that has an `@`.
pub fn end_print_at() {
    screen::end_print_mode();
}
