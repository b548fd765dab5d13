//! What only some programs need. Each calls the functions here that its built-ins ask for.

use mmbc_runtime::hal;

pub use super::services::*;

pub fn addresses() {
    hal::trust_addresses();
}

pub fn ticker() {
    super::interrupts::start_ticker();
}
