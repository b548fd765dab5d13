//! The memory that a CSUB can reach.

use alloc::{boxed::Box, vec::Vec};
use core::{
    cell::{Cell, RefCell},
    ptr, slice,
};

use mmbc_core::{Error, Result, buffer::with_room, global::Global, memory};

use super::CRASHED;

/// The unit in which PicoMite gives out memory.
const PAGE: u32 = 256;

struct Block {
    words: Box<[Cell<u64>]>,
    /// It is freed when the CSUB returns.
    is_temporary: bool,
}

/// The high halves that addresses are known to have, the last used first.
static REGIONS: Global<RefCell<Vec<u32>>> = Global::new(RefCell::new(Vec::new()));
static BLOCKS: Global<RefCell<Vec<Block>>> = Global::new(RefCell::new(Vec::new()));

impl Block {
    fn address(&self) -> usize {
        self.words.as_ptr().addr()
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        memory::forget(self.address());
    }
}

pub fn narrowed(address: i64) -> u32 {
    if usize::BITS > 32 {
        let (mut regions, high) = (REGIONS.borrow_mut(), (address >> 32) as u32);
        // What starts in one region may end in the next.
        for region in [high, high.wrapping_add(1)] {
            if !regions.contains(&region) {
                regions.push(region);
            }
        }
    }
    address as u32
}

fn access<T>(address: u32, mut attempt: impl FnMut(i64) -> Result<T>) -> Result<T> {
    if usize::BITS <= 32 {
        return attempt(address.into());
    }
    let mut regions = REGIONS.borrow_mut();
    let whole = |high: &u32| i64::from(*high) << 32 | i64::from(address);
    let found =
        regions.iter().enumerate().find_map(|(index, high)| Some((index, attempt(whole(high)).ok()?)));
    let (index, result) = found.ok_or(CRASHED)?;
    regions.swap(0, index);
    Ok(result)
}

/// Takes 1, 2 or 4 bytes, which must be aligned.
pub fn load(address: u32, size: usize) -> Result<u32> {
    let read = |address: u32, size| access(address, |address| memory::read(address, size));
    // PicoMite gives an array whole pages, and some CSUBs read the zeros after its end without knowing.
    let follows_data = || (1..PAGE).any(|distance| read(address.wrapping_sub(distance), 1).is_ok());
    read(address, size).map(|value| value as u32).or_else(|error| {
        if address.is_multiple_of(size as u32) && follows_data() { Ok(0) } else { Err(error) }
    })
}

pub fn store(address: u32, size: usize, value: u32) -> Result<()> {
    access(address, |address| memory::write(address, size, value.into()))
}

/// Gives the whole address of new memory, which holds zeros.
pub(crate) fn reserve(bytes: usize, is_temporary: bool) -> Result<i64> {
    let count = bytes.div_ceil(8).max(1);
    let mut words = with_room(count)?;
    words.resize(count, Cell::new(0));
    let (block, mut blocks) = (Block { words: words.into_boxed_slice(), is_temporary }, BLOCKS.borrow_mut());
    blocks.try_reserve(1).map_err(|_| Error::NO_MEMORY)?;
    let start = ptr::from_ref(&*block.words).cast();
    // SAFETY: cells of words are also cells of bytes.
    #[allow(unsafe_code)]
    let address = memory::expose(unsafe { slice::from_raw_parts(start, 8 * count) });
    blocks.push(block);
    Ok(address)
}

/// Memory that lasts, and holds zeros.
pub fn allocate(bytes: usize) -> Result<u32> {
    reserve(bytes, false).map(narrowed)
}

pub(super) fn free(address: u32) {
    BLOCKS.borrow_mut().retain(|block| block.address() as u32 != address);
}

pub(crate) fn free_temporaries() {
    BLOCKS.borrow_mut().retain(|block| !block.is_temporary);
}
