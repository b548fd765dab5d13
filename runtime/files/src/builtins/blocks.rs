//! Long strings, memory and structures, to and from files.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    error::count_within,
    hal::files::Mode,
    long_string::LongString,
    memory::bytes_at,
    storage::{Array, Record, Text},
};
use mmbc_language::builtins::program::structures::whole;

use crate::{
    Stream,
    channel::{self, CONSOLE},
    location::Location,
};

const PIECE: usize = 256;

fn in_pieces(bytes: &[Cell<u8>], mut take: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
    let mut piece = [0; PIECE];
    bytes.chunks(PIECE).try_for_each(|cells| {
        piece.iter_mut().zip(cells).for_each(|(byte, cell)| *byte = cell.get());
        take(&piece[..cells.len()])
    })
}

fn write(number: i64, bytes: &[Cell<u8>]) -> Result<()> {
    // Even with nothing to write, the number must be a good one.
    channel::write(number, b"")?;
    in_pieces(bytes, |piece| channel::write(number, piece))
}

/// Says how many bytes the file had.
fn read_from(stream: &mut Stream, target: &[Cell<u8>]) -> Result<usize> {
    let mut cells = target.iter();
    stream.read(target.len(), |bytes| {
        bytes.iter().zip(&mut cells).for_each(|(&byte, cell)| cell.set(byte));
        Ok(())
    })
}

fn read(number: i64, target: &[Cell<u8>]) -> Result<usize> {
    channel::with_file(number, |stream| read_from(stream, target))
}

fn fill(number: i64, target: &[Cell<u8>]) -> Result<()> {
    if read(number, target)? == target.len() { Ok(()) } else { Err(Error::Fixed("End of file")) }
}

/// `LONGSTRING PRINT [#number=0], source [, ends_line=1]`
///
/// The parser supplies the last argument, which is 0 after a semicolon.
pub fn long_string_print(number: i64, source: &Array<i64>, ends_line: i64) -> Result<()> {
    write(number, LongString::of(source, 1)?.bytes())?;
    if ends_line == 0 { Ok(()) } else { channel::write(number, b"\r\n") }
}

/// `LINPUT(target, #number, count)`
pub fn long_string_input(target: &Array<i64>, number: i64, count: i64) -> Result<i64> {
    let target = LongString::of(target, 1)?;
    let room = &target.room[..count_within(count, 0, target.room.len())?];
    if number == CONSOLE {
        return Err(Error::Fixed("Input from file only"));
    }
    target.resize(read(number, room)?, Error::OUT_OF_BOUNDS).map(|bytes| bytes.len() as i64)
}

fn in_array(array: &Array<i64>, count: i64) -> Result<&[Cell<u8>]> {
    let count = usize::try_from(count).map_err(|_| Error::OUT_OF_BOUNDS)?;
    array.bytes().get(..count).ok_or(Error::Fixed("Source array too small"))
}

fn at_address<'a>(address: i64, count: i64) -> Result<&'a [Cell<u8>]> {
    bytes_at(address, usize::try_from(count).map_err(|_| Error::OUT_OF_BOUNDS)?, 1)
}

/// `MEMORY PRINT #number, count, address`
///
/// Effects: any.
/// Needs: addresses.
pub fn memory_print(number: i64, count: i64, address: i64) -> Result<()> {
    write(number, at_address(address, count)?)
}

/// `MEMORY PRINT #number, count, array`
pub fn memory_print_array(number: i64, count: i64, array: &Array<i64>) -> Result<()> {
    write(number, in_array(array, count)?)
}

/// `MEMORY INPUT #number, count, address`
///
/// Effects: any.
/// Needs: addresses.
pub fn memory_input(number: i64, count: i64, address: i64) -> Result<()> {
    fill(number, at_address(address, count)?)
}

/// `MEMORY INPUT #number, count, array`
pub fn memory_input_array(number: i64, count: i64, array: &Array<i64>) -> Result<()> {
    fill(number, in_array(array, count)?)
}

/// `SAVE DATA file, address, count`
///
/// Effects: any.
/// Needs: files, addresses.
pub fn save_data(file: Text, address: i64, count: i64) -> Result<()> {
    let bytes = bytes_at(address, count_within(count, 1, i32::MAX as usize)?, 1)?;
    Stream::replace(&Location::of(file.bytes())?, |stream| in_pieces(bytes, |piece| stream.write(piece)))
}

/// `LOAD DATA file, address`
///
/// Effects: any.
/// Needs: files, addresses.
pub fn load_data(file: Text, address: i64) -> Result<()> {
    let mut stream = Stream::open(file.bytes(), Mode::Read)?;
    let target = at_address(address, stream.size()? as i64)?;
    read_from(&mut stream, target).map(drop)
}

/// `STRUCT SAVE #number, records`
pub fn struct_save(number: i64, records: Record) -> Result<()> {
    whole(records)?.items().try_for_each(|item| write(number, item.memory()?))
}

/// `STRUCT LOAD #number, records`
pub fn struct_load(number: i64, records: Record) -> Result<()> {
    whole(records)?.items().try_for_each(|item| fill(number, item.memory()?))
}
