//! I2C, SPI and the UARTs, word by word. The script says what the devices on them answer.

use std::cell::Cell;
use std::env;

use mmbc_core::hal::{
    files::{Outcome, Port, PortSettings},
    hardware::{self, I2c, I2cFault, I2cRequest, Spi},
};

use super::board::Board;
use super::replies::{Bus, I2cDevice};
use super::units::SECOND;
use super::{Simulator, timed, with_board};

/// What LOF gives for an idle port.
const SEND_BUFFER: usize = 256;

thread_local! {
    /// Whether the program gives a serial port pins anywhere, and so is written for a Pico.
    pub static HAS_UART_PINS: Cell<bool> = const { Cell::new(false) };
}

/// A word takes `clocks` cycles, of which `bits` carry it.
fn open(bus: Bus, hertz: u32, clocks: u8, bits: u8) {
    let format = (SECOND * u64::from(clocks) / u64::from(hertz), u16::MAX >> (16 - bits));
    with_board(|board| board.replies.formats.insert(bus, format));
}

impl Board {
    fn format(&self, bus: Bus) -> (u64, u16) {
        self.replies.formats.get(&bus).copied().unwrap_or_default()
    }

    /// Records a word, and spends its time. A gap at its end tells it from a next that is the same.
    fn carry(&mut self, bus: Bus, word: u16) {
        let (nanos, mask) = self.format(bus);
        for (word, nanos) in [(Some(word & mask), nanos - nanos / 8), (None, nanos / 8)] {
            self.recording.iter_mut().for_each(|recording| recording.word(self.now, bus, word));
            self.advance(self.now + nanos);
        }
    }

    fn next_word(&mut self, bus: Bus) -> Option<u16> {
        Some(self.replies.streams.get_mut(&bus)?.pop_front()? & self.format(bus).1)
    }

    /// Sends an address and its direction bit.
    fn call(&mut self, unit: u8, address: u8, is_reading: bool) -> Result<&mut I2cDevice, I2cFault> {
        self.carry(Bus::I2c(unit), u16::from(address) << 1 | u16::from(is_reading));
        self.replies.devices.get_mut(&(Bus::I2c(unit), address.into())).ok_or(I2cFault::NoAcknowledge)
    }
}

fn transact<T>(act: impl FnOnce(&mut Board) -> T) -> T {
    timed(|| with_board(act))
}

/// No other master is simulated, so a slave is never addressed.
impl I2c for Simulator {
    fn open(&self, unit: u8, hertz: u32) {
        open(Bus::I2c(unit), hertz, 9, 8);
    }

    fn close(&self, unit: u8) {
        with_board(|board| board.replies.formats.remove(&Bus::I2c(unit)));
    }

    fn write(
        &self,
        unit: u8,
        address: u8,
        bytes: &[u8],
        _holds: bool,
        _deadline: u64,
    ) -> Result<(), I2cFault> {
        transact(|board| {
            board.call(unit, address, false)?;
            bytes.iter().for_each(|&byte| board.carry(Bus::I2c(unit), byte.into()));
            Ok(())
        })
    }

    fn read(
        &self,
        unit: u8,
        address: u8,
        bytes: &mut [u8],
        _holds: bool,
        _deadline: u64,
    ) -> Result<(), I2cFault> {
        transact(|board| {
            let device = board.call(unit, address, true)?;
            device.last = device.waiting.pop_front().unwrap_or_else(|| device.last.clone());
            // Beyond its answer, the device leaves the line high.
            bytes.fill(0xff);
            bytes.iter_mut().zip(&device.last).for_each(|(byte, &word)| *byte = word as u8);
            bytes.iter().for_each(|&byte| board.carry(Bus::I2c(unit), byte.into()));
            Ok(())
        })
    }

    fn listen(&self, _unit: u8, _address: u8) {}

    fn request(&self, _unit: u8) -> Option<I2cRequest> {
        None
    }

    fn reply(&self, _unit: u8, _byte: u8) -> bool {
        false
    }

    fn take(&self, _unit: u8) -> Option<u8> {
        None
    }
}

impl Spi for Simulator {
    fn open(&self, unit: u8, hertz: u32, _mode: u8, bits: u8) {
        open(Bus::Spi(unit), hertz, bits, bits);
    }

    fn close(&self, unit: u8) {
        with_board(|board| board.replies.formats.remove(&Bus::Spi(unit)));
    }

    fn exchange(&self, unit: u8, words: &mut [u16]) {
        transact(|board| {
            for word in words {
                board.carry(Bus::Spi(unit), *word);
                *word = board.next_word(Bus::Spi(unit)).unwrap_or(0);
            }
        });
    }
}

struct Uart(Bus);

/// In a program for a Pico, COM1 and COM2 need their pins, and are simulated unless the user names a real port.
pub fn open_port(name: &[u8], settings: &PortSettings) -> mmbc_core::Result<Box<dyn Port>> {
    let real = || crate::files::open_port(name, settings);
    let Some(unit) = hardware::uart_number(name).filter(|_| HAS_UART_PINS.get()) else { return real() };
    hardware::open_uart(unit, |_| {
        if env::var_os(format!("MMBC_COM{}", unit + 1)).is_some() {
            return real();
        }
        open(Bus::Uart(unit), settings.baud, 1 + settings.data_bits + settings.stop_bits, settings.data_bits);
        Ok(Box::new(Uart(Bus::Uart(unit))))
    })
}

impl Port for Uart {
    fn receive(&mut self, buffer: &mut [u8]) -> Outcome<usize> {
        with_board(|board| {
            Ok(buffer
                .iter_mut()
                .map_while(|byte| board.next_word(self.0).map(|word| *byte = word as u8))
                .count())
        })
    }

    fn send(&mut self, bytes: &[u8]) -> Outcome<()> {
        transact(|board| bytes.iter().for_each(|&byte| board.carry(self.0, byte.into())));
        Ok(())
    }

    fn room(&self) -> usize {
        SEND_BUFFER
    }
}
