//! COM1 and COM2 on the pins that SETPIN chose for them.

use alloc::boxed::Box;

use super::{
    pin::{Peripheral, Pin},
    state::carriers,
};
use crate::{
    Error, Result,
    hal::files::{Outcome, Port},
};

pub fn uart_number(name: &[u8]) -> Option<u8> {
    match name {
        b"COM1" => Some(0),
        b"COM2" => Some(1),
        _ => None,
    }
}

/// Holds a UART's pins for as long as the port is open. `open` is given them, the transmitter's first.
pub fn open_uart(unit: u8, open: impl FnOnce([u8; 2]) -> Result<Box<dyn Port>>) -> Result<Box<dyn Port>> {
    let pins = carriers(Peripheral::Uart, unit)
        .ok_or_else(|| Error::joined(&[b"Pins not set for COM", &[b'1' + unit]]))?;
    let port = open(pins.map(|pin| pin.0))?;
    pins.into_iter().for_each(Pin::hold);
    Ok(Box::new(WiredPort { port, _pins: HeldPins(pins) }))
}

/// The port is dropped first, and so sends its last bytes while it still has the pins.
struct WiredPort {
    port: Box<dyn Port>,
    _pins: HeldPins,
}

struct HeldPins([Pin; 2]);

impl Drop for HeldPins {
    fn drop(&mut self) {
        self.0.into_iter().for_each(Pin::release);
    }
}

impl Port for WiredPort {
    fn receive(&mut self, buffer: &mut [u8]) -> Outcome<usize> {
        self.port.receive(buffer)
    }

    fn send(&mut self, bytes: &[u8]) -> Outcome<()> {
        self.port.send(bytes)
    }

    fn room(&self) -> usize {
        self.port.room()
    }
}
