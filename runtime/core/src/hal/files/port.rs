//! What the runtime needs of a serial port.

use alloc::boxed::Box;
use core::cell::Cell;

use super::Outcome;
use crate::{Result, global::Global};

/// Opens a port by its name: `COM` and a number, in upper case, or else the path of a device.
pub type OpenPort = fn(name: &[u8], settings: &PortSettings) -> Result<Box<dyn Port>>;

/// Dropping a port closes it, once all that was written is sent.
pub trait Port {
    /// Takes what has arrived, without waiting.
    fn receive(&mut self, buffer: &mut [u8]) -> Outcome<usize>;

    /// Waits until there is room for all the bytes.
    fn send(&mut self, bytes: &[u8]) -> Outcome<()>;

    /// How many bytes could be sent without waiting.
    fn room(&self) -> usize;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    None,
    Even,
    Odd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FlowControl {
    None,
    XonXoff,
    RtsCts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PortSettings {
    pub baud: u32,
    /// How many received bytes the port must be able to hold.
    pub buffer_size: usize,
    pub data_bits: u8,
    pub parity: Parity,
    pub stop_bits: u8,
    pub is_inverted: bool,
    pub flow_control: FlowControl,
    /// The levels of the two lines, where the program chose them.
    pub dtr: Option<bool>,
    pub rts: Option<bool>,
}

pub static OPEN_PORT: Global<Cell<Option<OpenPort>>> = Global::new(Cell::new(None));

pub fn install_ports(open: OpenPort) {
    OPEN_PORT.set(Some(open));
}
