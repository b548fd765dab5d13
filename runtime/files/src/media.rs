//! Files of pictures and sound.

use alloc::vec::Vec;

use mmbc_core::{Error, Result, buffer::with_room, hal::files::Mode};

use crate::{Stream, location::is_separator};

/// Adds the usual extension to a name that has none.
pub fn with_extension(name: &[u8], extension: &str) -> Vec<u8> {
    let has_one = name.rsplit(is_separator).next().is_some_and(|last| last.contains(&b'.'));
    if has_one { name.to_vec() } else { [name, b".", extension.as_bytes()].concat() }
}

pub fn open(name: &[u8], extension: &str) -> Result<Stream> {
    Stream::open(&with_extension(name, extension), Mode::Read)
}

pub fn read_whole(name: &[u8], extension: &str) -> Result<Vec<u8>> {
    let mut stream = open(name, extension)?;
    let size = usize::try_from(stream.size()?).map_err(|_| Error::NO_MEMORY)?;
    let mut bytes = with_room(size)?;
    stream.read(size, |piece| {
        bytes.extend_from_slice(piece);
        Ok(())
    })?;
    Ok(bytes)
}

/// The little-endian number in up to four bytes.
pub fn little_endian(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte))
}
