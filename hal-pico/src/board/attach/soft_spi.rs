//! SPI in mode 0, made by software. It works on any pins, and leaves both SPI blocks to others.
//! A device may share its wires with the panel, from which they are borrowed while it is selected.

use core::cell::Cell;

use mmbc_core::hal::{
    Global,
    hardware::{Function, Gpio},
};

use super::wires::{self, Wire};
use crate::board::hardware::{Chip, gpio};

/// Has the panel finish what it is sending, and let go of the wires.
pub static RELEASE_PANEL: Global<Cell<Release>> = Global::new(Cell::new(None));
type Release = Option<fn()>;

/// Turns of a delay loop in each half of a clock pulse.
#[derive(Clone, Copy, PartialEq)]
pub enum Speed {
    /// Under 400 kHz.
    Slow = 300,
    /// Under 15 MHz.
    Fast = 0,
}

pub struct SoftSpi {
    pub sck: Wire,
    pub mosi: Wire,
    pub miso: Wire,
    pub cs: Wire,
}

pub struct Selected<'a> {
    bus: &'a SoftSpi,
    speed: Speed,
    former_functions: [u32; 3],
}

impl SoftSpi {
    pub fn on([sck, mosi, miso, cs]: [u8; 4]) -> Self {
        Self { sck: Wire(sck), mosi: Wire(mosi), miso: Wire(miso), cs: Wire(cs) }
    }

    fn shared(&self) -> [Wire; 3] {
        [self.sck, self.mosi, self.miso]
    }

    #[inline(never)]
    pub fn select(&self, speed: Speed) -> Selected<'_> {
        if let Some(release) = RELEASE_PANEL.get() {
            release();
        }
        let former_functions = self.shared().map(|wire| gpio::control(wire.0).read());
        self.sck.drive(false);
        self.mosi.drive(true);
        self.miso.connect(Function::Input);
        self.cs.set(false);
        Selected { bus: self, speed, former_functions }
    }
}

impl Selected<'_> {
    #[inline(never)]
    pub fn exchange(&self, sent: u8) -> u8 {
        let (sck, mosi, miso) = (self.bus.sck.mask(), self.bus.mosi.mask(), self.bus.miso.mask());
        // Even the shortest wait lets an input through the chip's synchroniser.
        let wait = || cortex_m::asm::delay(self.speed as u32);
        (0..8).fold(sent, |bits, _| {
            wires::set_all(mosi, bits & 0x80 != 0);
            wait();
            wires::set_all(sck, true);
            wait();
            let received = Chip.levels() & miso != 0;
            wires::set_all(sck, false);
            bits << 1 | u8::from(received)
        })
    }

    pub fn receive(&self) -> u8 {
        self.exchange(0xff)
    }

    pub fn send(&self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| _ = self.exchange(byte));
    }

    pub fn clock_unselected(&self, bytes: usize) {
        self.bus.cs.set(true);
        (0..bytes).for_each(|_| _ = self.receive());
        self.bus.cs.set(false);
    }
}

impl Drop for Selected<'_> {
    fn drop(&mut self) {
        self.bus.cs.set(true);
        // An SD card lets go of its output only when it is clocked once more.
        self.receive();
        let wires = self.bus.shared().into_iter().zip(self.former_functions);
        wires.for_each(|(wire, function)| gpio::control(wire.0).write(function));
    }
}
