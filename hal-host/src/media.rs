//! The screen, sound and decoders. They need crates that take a while to compile, so the feature
//! `media` is on only for a program that asks for one of them.

use mmbc_runtime::services;

use crate::controls::Desk;

pub fn controls() {
    services::CONTROLS.provide(&Desk);
}

#[cfg(feature = "media")]
pub use self::present::*;

#[cfg(feature = "media")]
mod present {
    use mmbc_runtime::services;

    use crate::{decoders, screen};

    pub fn display() {
        super::controls();
        screen::attach();
    }

    pub fn sound() {
        crate::sound::attach();
    }

    pub fn png() {
        services::PNG.provide(decoders::png);
    }

    pub fn jpeg() {
        services::JPEG.provide(decoders::jpeg);
    }

    pub fn mp3() {
        services::MP3.provide(decoders::mp3);
    }

    pub fn flac() {
        services::FLAC.provide(decoders::flac);
    }
}

/// The library for C names every provider, whether or not its programs can call them.
#[cfg(not(feature = "media"))]
pub use self::{
    absent as display, absent as flac, absent as jpeg, absent as mp3, absent as png, absent as sound,
};

#[cfg(not(feature = "media"))]
pub fn absent() {}
