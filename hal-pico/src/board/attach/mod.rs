//! The drivers of a board's devices. A program calls those that its board and its needs call for,
//! before any `provide` function. The mmbc command's `board` module writes their settings.

mod inputs;
mod keyboard;
#[cfg(feature = "graphics")]
mod lcd;
#[cfg(feature = "graphics")]
mod oled;
#[cfg(feature = "graphics")]
mod panel_bus;
#[cfg(feature = "graphics")]
mod screens;
mod sd_card;
mod settings;
mod soft_spi;
#[cfg(feature = "sound")]
mod speakers;
mod touch;
mod wires;

use alloc::boxed::Box;
use core::sync::atomic::Ordering;

use mmbc_core::hal::{files::Volume, hardware, machine, services};

pub use self::inputs::{picocalc_keyboard, touch};
#[cfg(feature = "graphics")]
pub use self::screens::{i2c_oled, lcd, spi_oled};
use self::sd_card::SdCard;
use self::settings::take;
use self::soft_spi::SoftSpi;
use self::wires::Wire;
use super::{files, flash};
use crate::drives::{embedded, fat};

pub fn reserved_pins(pins: &'static [u8]) {
    pins.iter().copied().for_each(hardware::reserve_pin);
}

/// The pins that select devices, which all start unselected.
pub fn chip_selects(pins: &'static [u8]) {
    pins.iter().for_each(|&pin| Wire(pin).drive(true));
}

pub fn platform(name: &'static [u8]) {
    services::PLATFORM.provide(str::from_utf8(name).unwrap_or_default());
}

pub fn flash_size(mut settings: &'static [u8]) {
    let [megabytes] = take(&mut settings);
    flash::SIZE.store(u32::from(megabytes) << 20, Ordering::Relaxed);
}

/// The program still runs if this fails, since it may be the only way to make room.
pub fn embedded_files(archive: &'static [u8]) {
    if let Err(fault) = embedded::unpack(archive, &files::DRIVE_A) {
        let parts = ["Warning: cannot copy the embedded files to A: ", fault.1, "\r\n"];
        parts.iter().for_each(|part| machine().write(part.as_bytes()));
    }
}

#[cfg(feature = "sound")]
pub fn speakers(mut settings: &'static [u8]) {
    speakers::start(take(&mut settings));
}

pub fn sd_card(mut settings: &'static [u8]) {
    let card = Box::leak(Box::new(SdCard::new(SoftSpi::on(take(&mut settings)))));
    files::install(Volume::B, fat::Volume::new(card));
}
