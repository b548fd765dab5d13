//! What only some programs need. Each calls the functions here that its built-ins ask for.

use mmbc_core::hal;
use mmbc_core::hal::files::Volume;

pub use super::hardware::provide::*;
pub use super::services::*;

pub fn addresses() {
    hal::trust_addresses();
}

pub fn files() {
    super::files::install(Volume::A, &*super::files::DRIVE_A);
}

/// Only the virtual screen, in memory, can be drawn on. Sound keeps its time, but is not heard.
pub use self::{built_in as controls, built_in as display, built_in as sound};

pub fn built_in() {}

// A file that needs one of these decoders is a BASIC error.
pub fn flac() {}
pub fn jpeg() {}
pub fn mp3() {}
pub fn png() {}

pub fn ticker() {
    super::interrupts::start_ticker();
}
