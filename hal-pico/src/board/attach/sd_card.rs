//! An SD card in SPI mode (SD Physical Layer Simplified Specification, chapter 7).

use core::cell::Cell;

use super::soft_spi::{Selected, SoftSpi, Speed};
use crate::board::timer;
use crate::drives::{Card, Sector};

// Commands.
const RESET: u8 = 0;
const CHECK_VOLTAGE: u8 = 8;
const SEND_STATUS: u8 = 13;
const SET_BLOCK_LENGTH: u8 = 16;
const READ_BLOCK: u8 = 17;
const WRITE_BLOCK: u8 = 24;
const INITIALISE: u8 = 41;
const APPLICATION_COMMAND: u8 = 55;
const READ_CONDITIONS: u8 = 58;

// Answers.
const READY: u8 = 0;
const IDLE: u8 = 1;
const DATA_START: u8 = 0xfe;
const DATA_ACCEPTED: u8 = 0x05;

/// 2.7 to 3.6 V, and a pattern for the card to echo.
const VOLTAGE_AND_PATTERN: u32 = 0x1aa;
const HIGH_CAPACITY: u32 = 1 << 30;

const PATIENCE_MICROS: u64 = 1_000_000;

pub struct SdCard {
    bus: SoftSpi,
    /// What a sector's number is multiplied by to give its address. `None` until a card has started.
    address_step: Cell<Option<u32>>,
}

fn patiently<T>(mut look: impl FnMut() -> Option<T>) -> Option<T> {
    let deadline = timer::micros() + PATIENCE_MICROS;
    loop {
        let found = look();
        if found.is_some() || timer::micros() > deadline {
            return found;
        }
    }
}

#[inline(never)]
fn await_idle_line(card: &Selected) -> Option<()> {
    patiently(|| (card.receive() == 0xff).then_some(()))
}

#[inline(never)]
fn command(card: &Selected, index: u8, argument: u32) -> Option<u8> {
    if index != RESET {
        await_idle_line(card)?;
    }
    // A card looks at the checksums of these two commands only.
    let checksum = if index == RESET { 0x95 } else { 0x87 };
    let [a, b, c, d] = argument.to_be_bytes();
    card.send(&[0x40 | index, a, b, c, d, checksum]);
    (0..10).map(|_| card.receive()).find(|answer| answer & 0x80 == 0)
}

fn expect(wanted: u8, answer: Option<u8>) -> Option<()> {
    (answer? == wanted).then_some(())
}

fn word(card: &Selected) -> u32 {
    u32::from_be_bytes([(); 4].map(|()| card.receive()))
}

impl SdCard {
    pub fn new(bus: SoftSpi) -> Self {
        Self { bus, address_step: Cell::new(None) }
    }

    /// Gives the address step.
    fn initialise(&self) -> Option<u32> {
        let card = self.bus.select(Speed::Slow);
        card.clock_unselected(10);
        (0..4).find_map(|_| expect(IDLE, command(&card, RESET, 0)))?;
        let is_recent = command(&card, CHECK_VOLTAGE, VOLTAGE_AND_PATTERN)? == IDLE;
        if is_recent && word(&card) & 0xfff != VOLTAGE_AND_PATTERN {
            return None;
        }
        patiently(|| {
            command(&card, APPLICATION_COMMAND, 0)?;
            expect(READY, command(&card, INITIALISE, if is_recent { HIGH_CAPACITY } else { 0 }))
        })?;
        command(&card, READ_CONDITIONS, 0)?;
        if is_recent & (word(&card) & HIGH_CAPACITY != 0) {
            return Some(1);
        }
        let length = size_of::<Sector>() as u32;
        expect(READY, command(&card, SET_BLOCK_LENGTH, length)).map(|()| length)
    }

    fn begin(&self, index: u8, number: u32) -> Option<Selected<'_>> {
        let (card, address) = (self.bus.select(Speed::Fast), number.checked_mul(self.address_step.get()?)?);
        expect(READY, command(&card, index, address)).map(|()| card)
    }
}

impl Card for SdCard {
    fn start(&self) -> Option<()> {
        // A card that has been out of its slot does not answer until it is reset.
        if self.begin(SEND_STATUS, 0).is_none_or(|card| card.receive() != READY) {
            self.address_step.set(self.initialise());
        }
        self.address_step.get().map(drop)
    }

    fn read(&self, number: u32, sector: &mut Sector) -> Option<()> {
        let card = self.begin(READ_BLOCK, number)?;
        expect(DATA_START, patiently(|| Some(card.receive()).filter(|&byte| byte != 0xff)))?;
        sector.fill_with(|| card.receive());
        // Passes over the checksum.
        card.send(&[0xff; 2]);
        Some(())
    }

    fn write(&self, number: u32, sector: &Sector) -> Option<()> {
        let card = self.begin(WRITE_BLOCK, number)?;
        card.send(&[0xff, DATA_START]);
        card.send(sector);
        card.send(&[0xff; 2]);
        expect(DATA_ACCEPTED, Some(card.receive() & 0x1f))?;
        await_idle_line(&card)
    }
}
