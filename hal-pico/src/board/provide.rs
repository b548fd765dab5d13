//! What only some programs need. Each calls the functions here that its built-ins ask for.

use mmbc_runtime::files::Volume;
use mmbc_runtime::hal;

pub use super::services::*;

pub fn addresses() {
    hal::trust_addresses();
}

pub fn files() {
    super::files::install(Volume::A, &*super::files::DRIVE_A);
}

/// With no port installed, opening one is a BASIC error.
pub fn serial() {}

pub fn ticker() {
    super::interrupts::start_ticker();
}
