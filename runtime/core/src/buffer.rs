//! Working memory whose size a program controls, so that running out is an ordinary error.

use alloc::vec::Vec;

use crate::{Error, Result};

pub fn with_room<T>(count: usize) -> Result<Vec<T>> {
    let mut buffer = Vec::new();
    buffer.try_reserve_exact(count).map_err(|_| Error::NO_MEMORY)?;
    Ok(buffer)
}

pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut buffer = with_room(items.len())?;
    buffer.extend(items);
    Ok(buffer)
}
