//! SPI and SPI2.

use mmbc_core::{
    Error, Result,
    error::count_within,
    hal::hardware::{
        SPI, driver,
        pin::{Peripheral, Pin},
        state::carriers,
    },
    storage::{AnyArray, Place, Text},
};

use super::{
    ALREADY_OPEN, NOT_OPEN,
    payload::{Incoming, Outgoing, zeros},
    small, unsigned,
};

const MOST_WORDS: usize = 9_999_999;

/// The bus is open while it holds these.
fn pins(unit: i64) -> Result<[Pin; 3]> {
    carriers(Peripheral::Spi, unit as u8)
        .ok_or_else(|| Error::joined(&[b"Not all pins set for SPI", &b"2"[..unit as usize]]))
}

fn exchange(unit: i64, words: &mut [u16]) -> Result<()> {
    if !pins(unit)?[0].is_held() {
        return Err(NOT_OPEN);
    }
    driver(&SPI).map(|spi| spi.exchange(unit as u8, words))
}

/// `SPI OPEN speed, mode [, bits=8]; unit=0`, `SPI2 OPEN speed, mode [, bits=8]; unit=1`
///
/// Needs: pins, spi.
pub fn open_spi(unit: i64, speed: i64, mode: i64, bits: i64) -> Result<()> {
    let pins = pins(unit)?;
    if pins[0].is_held() {
        return Err(ALREADY_OPEN);
    }
    let (hertz, bits) = (unsigned(speed, 1, i32::MAX as u32)?, unsigned(bits, 4, 16)? as u8);
    driver(&SPI)?.open(unit as u8, hertz, small(mode, 3)?, bits);
    pins.into_iter().for_each(Pin::hold);
    Ok(())
}

/// `SPI CLOSE; unit=0`, `SPI2 CLOSE; unit=1`
pub fn close_spi(unit: i64) -> Result<()> {
    let pins = pins(unit)?;
    if pins[0].is_held() {
        driver(&SPI)?.close(unit as u8);
        pins.into_iter().for_each(Pin::release);
    }
    Ok(())
}

/// `SPI(word); unit=0`, `SPI2(word); unit=1`
pub fn spi_exchange(unit: i64, word: i64) -> Result<i64> {
    let mut words = [word as u16];
    exchange(unit, &mut words).map(|()| words[0].into())
}

fn write(unit: i64, count: i64, data: Outgoing) -> Result<()> {
    exchange(unit, &mut data.items(count_within(count, 0, MOST_WORDS)?, |item| item as u16)?)
}

/// `SPI WRITE count, data...; unit=0`, `SPI2 WRITE count, data...; unit=1`
pub fn spi_write_list(unit: i64, count: i64, data: &[i64]) -> Result<()> {
    write(unit, count, Outgoing::List(data))
}

/// `SPI WRITE count, data; unit=0`, `SPI2 WRITE count, data; unit=1`
pub fn spi_write_text(unit: i64, count: i64, data: Text) -> Result<()> {
    write(unit, count, Outgoing::Text(data))
}

/// `SPI WRITE count, data; unit=0`, `SPI2 WRITE count, data; unit=1`
pub fn spi_write_array(unit: i64, count: i64, data: &AnyArray) -> Result<()> {
    write(unit, count, Outgoing::Array(data))
}

/// Sends zeros meanwhile.
fn read(unit: i64, count: i64, target: Incoming) -> Result<()> {
    let count = count_within(count, 1, MOST_WORDS).map_err(|_| Error::OUT_OF_BOUNDS)?;
    target.check(count)?;
    let mut words = zeros(count)?;
    exchange(unit, &mut words)?;
    target.store(&words)
}

/// `SPI READ count, target; unit=0`, `SPI2 READ count, target; unit=1`
pub fn spi_read(unit: i64, count: i64, target: Place) -> Result<()> {
    read(unit, count, Incoming::Variables(&[target]))
}

/// `SPI READ count, target; unit=0`, `SPI2 READ count, target; unit=1`
pub fn spi_read_array(unit: i64, count: i64, target: &AnyArray) -> Result<()> {
    read(unit, count, Incoming::Array(target))
}
