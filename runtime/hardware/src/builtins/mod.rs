//! Pins, buses, the devices on them, and the PIO. The rules are here, and so are the same on every machine.

pub mod adc;
pub mod bitstream;
pub mod character_lcd;
pub mod gps;
pub mod humidity;
pub mod i2c;
pub mod i2c_slave;
pub mod infrared;
mod kept;
pub mod keypad;
pub mod leds;
pub mod one_wire;
mod payload;
pub mod pins;
pub mod pio;
pub mod pulses;
pub mod pwm;
mod report;
pub mod rtc;
pub mod setpin;
pub mod spi;
pub mod watchdog;
pub mod wii;

use mmbc_core::{Error, Result, error::within, hal};

const ALREADY_OPEN: Error = Error::Fixed("Already open");
const NOT_OPEN: Error = Error::Fixed("Not open");
const ARGUMENT_COUNT: Error = Error::Fixed("Argument count");
const INVALID_FREQUENCY: Error = Error::Fixed("Invalid frequency");

/// An argument that is at least `low` and at most `high`.
fn unsigned(value: i64, low: u32, high: u32) -> Result<u32> {
    match u32::try_from(value) {
        Ok(value) if (low..=high).contains(&value) => Ok(value),
        _ if high > i32::MAX as u32 => Err(Error::OUT_OF_BOUNDS),
        _ => within(value, low as i32, high as i32).map(i32::unsigned_abs),
    }
}

/// An argument from 0 to `high`.
fn small(value: i64, high: u8) -> Result<u8> {
    within(value, 0, high.into()).map(|value| value as u8)
}

/// An argument that is 0 or 1.
fn switch(value: i64) -> Result<bool> {
    small(value, 1).map(|value| value == 1)
}

fn micros() -> u64 {
    hal::machine().micros()
}
