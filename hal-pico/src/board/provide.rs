//! What only some programs need. Each calls the functions here that its built-ins ask for.

use mmbc_runtime::hal;

pub use super::services::*;

pub fn addresses() {
    hal::trust_addresses();
}

/// With no drive installed, a file operation is a BASIC error.
pub fn files() {}

/// With no port installed, opening one is a BASIC error.
pub fn serial() {}

pub fn ticker() {
    super::interrupts::start_ticker();
}
