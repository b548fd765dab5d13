//! The formats that a HAL decodes, since the crates for them want a desktop's memory.

use alloc::vec::Vec;

use mmbc_core::{Error, Result, hal::services::Service, storage::Text};

use crate::media;

/// Takes a whole file, and gives `None` if it is damaged.
pub type Decoder<T> = Service<fn(Vec<u8>) -> Option<T>>;

pub fn decode<T>(decoder: &Decoder<T>, file: Text, extension: &str) -> Result<T> {
    let lacking = || Error::joined(&[&upper(extension), b" files are not supported on this target"]);
    let decode = decoder.get().ok_or_else(lacking)?;
    decode(media::read_whole(file.bytes(), extension)?).ok_or_else(|| damaged(extension))
}

fn upper(extension: &str) -> Vec<u8> {
    extension.as_bytes().to_ascii_uppercase()
}

pub fn damaged(extension: &str) -> Error {
    Error::joined(&[b"Invalid ", &upper(extension), b" file"])
}
