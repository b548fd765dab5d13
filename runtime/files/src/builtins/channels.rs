//! What is done through a file number.

use alloc::vec::Vec;
use core::iter::from_fn;

use mmbc_core::{
    Result,
    dialect::dialect,
    error::count_within,
    hal::files::Mode,
    storage::{MAX_LENGTH, Scratch, Text, text},
};
use mmbc_language::{
    console,
    keyboard::{self, Key},
};

use crate::{
    Stream,
    channel::{self, CONSOLE, Device},
    serial::Serial,
};

#[derive(Clone, Copy)]
pub enum OpenMode {
    Input,
    Output,
    Append,
    Random,
}

/// `OPEN name FOR mode AS #number`
///
/// Needs: files.
pub fn open_file(name: Text, mode: OpenMode, number: i64) -> Result<()> {
    let mode = match mode {
        OpenMode::Input => Mode::Read,
        OpenMode::Output => Mode::Write,
        OpenMode::Append => Mode::Append,
        OpenMode::Random => Mode::Update,
    };
    channel::attach(number, || Stream::open(name.bytes(), mode).map(Device::File))
}

/// `OPEN specification AS #number`
///
/// Needs: serial.
pub fn open_serial(specification: Text, number: i64) -> Result<()> {
    channel::attach(number, || Serial::open(specification.bytes()).map(Device::Serial))
}

/// `CLOSE #number`
///
/// The parser makes one of these for each number of a list.
pub fn close_file(number: i64) -> Result<()> {
    channel::close(number)
}

/// `FLUSH #number`
pub fn flush_file(number: i64) -> Result<()> {
    if number == CONSOLE {
        return Ok(());
    }
    channel::with(number, |channel| match &mut channel.device {
        Device::File(stream) => stream.flush(),
        Device::Serial(_) => Ok(()),
    })
}

/// `SEEK #number, position`
pub fn seek_file(number: i64, position: i64) -> Result<()> {
    channel::with_file(number, |stream| {
        if position < 1 {
            count_within(position, 1, i32::MAX as usize)?;
        }
        stream.seek(position as u64 - 1);
        Ok(())
    })
}

/// Takes the keys that are waiting, and gives each with its code.
fn typed_keys() -> impl Iterator<Item = (Key, u8)> {
    from_fn(|| match keyboard::read_key(0) {
        key @ (Key::Byte(code) | Key::Special(code)) => Some((key, code)),
        Key::Idle => None,
        Key::Ended => {
            console::stall::note_fruitless_look();
            None
        }
    })
}

fn count_typed_keys(most: usize) -> i64 {
    let keys: Vec<_> = typed_keys().take(most).collect();
    keys.iter().rev().for_each(|&(key, _)| keyboard::put_back(key));
    keys.len() as i64
}

/// `INPUT$(count, #number)`
pub fn input_bytes(out: &Scratch, count: i64, number: i64) -> Result<Text<'_>> {
    let count = count_within(count, 1, MAX_LENGTH)?;
    if number == CONSOLE {
        return out.collect(typed_keys().map(|(_, code)| code).take(count));
    }
    let string = out.empty();
    channel::with(number, |channel| match &mut channel.device {
        Device::File(stream) => stream.read(count, |bytes| string.append(text(bytes))).map(drop),
        Device::Serial(serial) => {
            string.set(text(serial.peek()?).part(0, count))?;
            serial.consume(string.get().len());
            Ok(())
        }
    })?;
    Ok(string.get())
}

/// `EOF(#number)`
pub fn end_of_file(number: i64) -> Result<i64> {
    if number == CONSOLE {
        return Ok((count_typed_keys(1) == 0).into());
    }
    channel::with(number, |channel| match &mut channel.device {
        Device::File(stream) => Ok(!stream.is_readable() || stream.peek()?.is_empty()),
        Device::Serial(serial) => Ok(serial.peek()?.is_empty()),
    })
    .map(i64::from)
}

/// `LOC(#number)`
///
/// For a port or the console, the number of bytes that are waiting.
pub fn file_position(number: i64) -> Result<i64> {
    if number == CONSOLE {
        return Ok(count_typed_keys(MAX_LENGTH));
    }
    channel::with(number, |channel| match &mut channel.device {
        Device::File(stream) => Ok((stream.position() as i64).saturating_add(1)),
        Device::Serial(serial) => Ok(serial.peek()?.len() as i64),
    })
}

/// `LOF(#number)`
///
/// For a port, the room for bytes to be sent. DOS gives the number that wait, which is none.
pub fn file_length(number: i64) -> Result<i64> {
    if number == CONSOLE {
        return Ok(0);
    }
    channel::with(number, |channel| match &mut channel.device {
        Device::File(stream) => Ok(stream.size()? as i64),
        Device::Serial(_) if dialect().lof_counts_unsent_bytes => Ok(0),
        Device::Serial(serial) => Ok(serial.room() as i64),
    })
}
