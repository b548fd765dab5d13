//! The file numbers, and what is open under each.

use alloc::boxed::Box;
use core::cell::RefCell;

use mmbc_core::{Error, Result, global::Global, hal, storage::StrRef};
use mmbc_language::{console, handover};

use crate::{Stream, line, serial::Serial};

/// The number that stands for the console.
pub const CONSOLE: i64 = 0;

const CHANNELS: usize = 10;
const BAD_NUMBER: Error = Error::Fixed("File number");
const NOT_OPEN: Error = Error::Fixed("File number is not open");

/// How long LINE INPUT # sleeps at a stretch while a port has nothing.
const NAP_MICROS: u64 = 500;

pub(crate) enum Device {
    File(Stream),
    Serial(Serial),
}

pub(crate) struct Channel {
    pub device: Device,
    /// How many columns have been written since the last line ended, for TAB.
    pub column: usize,
}

type Slot = RefCell<Option<Box<Channel>>>;

static SLOTS: Global<[Slot; CHANNELS]> = Global::new([const { RefCell::new(None) }; CHANNELS]);

#[inline]
fn slot(number: i64) -> Result<&'static Slot> {
    usize::try_from(number).ok().and_then(|number| SLOTS.get(number.checked_sub(1)?)).ok_or(BAD_NUMBER)
}

/// The number is checked first, so that a refused OPEN empties no file.
pub(crate) fn attach(number: i64, open: impl FnOnce() -> Result<Device>) -> Result<()> {
    let slot = slot(number)?;
    if slot.borrow().is_some() {
        return Err(Error::Fixed("File number already open"));
    }
    slot.replace(Some(Box::new(Channel { device: open()?, column: 0 })));
    handover::CLOSE_FILES.provide(close_all);
    Ok(())
}

/// The number is free afterwards, even if the last bytes could not be written.
pub(crate) fn close(number: i64) -> Result<()> {
    match slot(number)?.take().ok_or(NOT_OPEN)?.device {
        Device::File(stream) => stream.close(),
        Device::Serial(_) => Ok(()),
    }
}

fn close_all() -> Result<()> {
    (1..)
        .zip(SLOTS.iter())
        .filter(|(_, slot)| slot.borrow().is_some())
        .try_for_each(|(number, _)| close(number))
}

/// `act` must run no BASIC statement.
#[inline]
pub(crate) fn with<T>(number: i64, act: impl FnOnce(&mut Channel) -> Result<T>) -> Result<T> {
    act(slot(number)?.borrow_mut().as_mut().ok_or(NOT_OPEN)?)
}

/// [`with`], for what a serial port cannot do.
pub(crate) fn with_file<T>(number: i64, act: impl FnOnce(&mut Stream) -> Result<T>) -> Result<T> {
    with(number, |channel| match &mut channel.device {
        Device::File(stream) => act(stream),
        Device::Serial(_) => Err(Error::Fixed("Invalid for a serial port")),
    })
}

/// The first answer that any open port gives.
pub(crate) fn ask_ports<T>(mut ask: impl FnMut(&mut Serial) -> Option<T>) -> Option<T> {
    SLOTS.iter().find_map(|slot| match &mut slot.borrow_mut().as_mut()?.device {
        Device::Serial(serial) => ask(serial),
        Device::File(_) => None,
    })
}

pub(crate) fn write(number: i64, bytes: &[u8]) -> Result<()> {
    if number == CONSOLE {
        console::write(bytes);
        return Ok(());
    }
    with(number, |channel| {
        match &mut channel.device {
            Device::File(stream) => stream.write(bytes),
            Device::Serial(serial) => serial.send(bytes),
        }?;
        channel.column = column_after(channel.column, bytes);
        Ok(())
    })
}

/// Borrows the console's way of counting.
fn column_after(column: usize, bytes: &[u8]) -> usize {
    let of_console = console::COLUMN.replace(column);
    console::advance(bytes);
    console::COLUMN.replace(of_console)
}

/// Reads a line into an empty string. A file's end ends the line; a port is waited for.
pub(crate) fn read_line(number: i64, line: StrRef) -> Result<()> {
    if number == CONSOLE {
        return console::read_line(line);
    }
    with(number, |channel| {
        loop {
            let is_complete = match &mut channel.device {
                Device::File(stream) => {
                    let (used, is_complete) = line::extend(line, stream.peek()?);
                    stream.consume(used);
                    is_complete? || used == 0
                }
                Device::Serial(serial) => {
                    let (used, is_complete) = line::extend(line, serial.peek()?);
                    serial.consume(used);
                    if used == 0 {
                        hal::machine().sleep(NAP_MICROS);
                    }
                    is_complete?
                }
            };
            if is_complete {
                return Ok(());
            }
        }
    })
}
