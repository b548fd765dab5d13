//! The computer's serial ports.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::Duration;

use mmbc_core::hal::files::{Fault, FlowControl, Outcome, Parity, Port, PortSettings};
use mmbc_core::{Error, Result};
use serial2::{CharSize, SerialPort, Settings, StopBits};

use super::{fault, system};

/// What LOF gives: PicoMite's buffer when it is empty, since the system takes the bytes at once.
const SEND_BUFFER: usize = 256;

struct HostPort(SerialPort);

pub fn open_port(name: &[u8], settings: &PortSettings) -> Result<Box<dyn Port>> {
    if settings.is_inverted {
        return Err(Error::Fixed("This computer's serial ports cannot do INV"));
    }
    let device = device(name);
    let port = open(&device, settings)
        .map_err(|error| Error::joined(&[format!("Cannot open {}: {error}", device.display()).as_bytes()]))?;
    Ok(Box::new(HostPort(port)))
}

fn device(name: &[u8]) -> PathBuf {
    let number =
        name.strip_prefix(b"COM").and_then(|digits| str::from_utf8(digits).ok()?.parse::<u32>().ok());
    match number {
        Some(number) => std::env::var_os(format!("MMBC_COM{number}"))
            .map_or_else(|| system::serial_device(number), PathBuf::from),
        None => system::host_path(name),
    }
}

fn open(device: &Path, wanted: &PortSettings) -> io::Result<SerialPort> {
    let mut port = SerialPort::open(device, |mut settings: Settings| {
        settings.set_raw();
        settings.set_baud_rate(wanted.baud)?;
        settings.set_char_size(match wanted.data_bits {
            5 => CharSize::Bits5,
            6 => CharSize::Bits6,
            7 => CharSize::Bits7,
            _ => CharSize::Bits8,
        });
        settings.set_stop_bits(if wanted.stop_bits == 2 { StopBits::Two } else { StopBits::One });
        settings.set_parity(match wanted.parity {
            Parity::None => serial2::Parity::None,
            Parity::Even => serial2::Parity::Even,
            Parity::Odd => serial2::Parity::Odd,
        });
        settings.set_flow_control(match wanted.flow_control {
            FlowControl::None => serial2::FlowControl::None,
            FlowControl::XonXoff => serial2::FlowControl::XonXoff,
            FlowControl::RtsCts => serial2::FlowControl::RtsCts,
        });
        Ok(settings)
    })?;
    // To Windows, no time at all means for ever.
    port.set_read_timeout(Duration::from_millis(cfg!(windows).into()))?;
    wanted.dtr.map_or(Ok(()), |level| port.set_dtr(level))?;
    wanted.rts.map_or(Ok(()), |level| port.set_rts(level))?;
    Ok(port)
}

fn is_not_ready(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

impl Port for HostPort {
    fn receive(&mut self, buffer: &mut [u8]) -> Outcome<usize> {
        match self.0.read(buffer) {
            // The device is gone.
            Ok(0) => Err(Fault::DEVICE),
            Err(error) if is_not_ready(&error) => Ok(0),
            outcome => outcome.map_err(fault),
        }
    }

    fn send(&mut self, mut bytes: &[u8]) -> Outcome<()> {
        while !bytes.is_empty() {
            match self.0.write(bytes) {
                Ok(0) => return Err(Fault::DEVICE),
                Ok(count) => bytes = &bytes[count..],
                Err(error) if is_not_ready(&error) => {}
                Err(error) => return Err(fault(error)),
            }
        }
        Ok(())
    }

    fn room(&self) -> usize {
        SEND_BUFFER
    }
}
