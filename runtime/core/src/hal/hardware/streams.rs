//! What the runtime needs of the PIO, of the free-running ADC, and of the DMA that serves them.

use core::cell::Cell;

/// A register of a PIO block, as in section 3.7 of the RP2040 datasheet. Most are of one state machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PioRegister {
    Control,
    FifoStatus,
    FifoDebug,
    FifoLevels,
    Flags,
    Memory(u8),
    Transmit(u8),
    Receive(u8),
    ClockDivider(u8),
    ExecControl(u8),
    ShiftControl(u8),
    Instruction(u8),
    PinControl(u8),
    /// One of the four entries of a receive queue. Only the RP2350 has these.
    Entry(u8, u8),
}

pub trait Pio {
    /// The RP2040 has two blocks. The RP2350 has three, with more features.
    fn blocks(&self) -> u8;

    fn read(&self, block: u8, register: PioRegister) -> u32;

    fn write(&self, block: u8, register: PioRegister, value: u32);
}

pub trait Sampler {
    /// Samples the first `inputs` inputs in turn, `hertz` samples a second in all, for a transfer
    /// from [`Device::Adc`]. A sample has 12 bits, or its top 8 if it is to be a byte.
    fn start(&self, inputs: u8, hertz: f64, as_bytes: bool);

    fn stop(&self);
}

/// Each runs one transfer at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    FromPio,
    ToPio,
    Adc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Device {
    FromPio { block: u8, machine: u8 },
    ToPio { block: u8, machine: u8 },
    Adc,
}

impl Device {
    pub fn channel(self) -> Channel {
        match self {
            Device::FromPio { .. } => Channel::FromPio,
            Device::ToPio { .. } => Channel::ToPio,
            Device::Adc => Channel::Adc,
        }
    }
}

/// Moves items between a device and memory, in laps that go through the two buffers in turn.
#[derive(Clone, Copy)]
pub struct Transfer {
    pub device: Device,
    /// Of one size, which is a whole number of items and not 0. They last until the channel is stopped.
    pub buffers: [&'static [Cell<u8>]; 2],
    /// 1, 2 or 4.
    pub item_bytes: usize,
    /// How many items, and never 0. With none, the transfer has no end.
    pub count: Option<u32>,
}

pub trait Dma {
    /// The device's channel must be stopped.
    fn start(&self, transfer: Transfer);

    fn stop(&self, channel: Channel);

    fn is_busy(&self, channel: Channel) -> bool;

    /// Of the next item in memory.
    fn address(&self, channel: Channel) -> usize;

    /// Whether a transfer without an end has finished a lap since this was last asked.
    fn has_lapped(&self, channel: Channel) -> bool;
}
