//! The blocks of a file that is too long for its directory. They are linked backwards: a block whose index is
//! a multiple of 2 to the n starts with links to the blocks 1, 2, 4 ... 2 to the n before it.

use mmbc_core::hal::files::Outcome;

use super::device::{BLOCK, CORRUPT, Device};

#[derive(Clone, Copy)]
pub struct Chain {
    /// The last block, and its index.
    pub head: u32,
    pub last: u32,
}

/// The index of the block that holds a byte, and the byte's offset in it.
pub fn place_of(position: u32) -> (u32, u32) {
    // A block has two links on average.
    const USUAL: u32 = BLOCK - 8;
    let Some(before) = (position / USUAL).checked_sub(1) else { return (0, position) };
    let index = (position - 4 * (before.count_ones() + 2)) / USUAL;
    (index, position - USUAL * index - 4 * index.count_ones())
}

/// How many links the block with this index has.
pub fn links_of(index: u32) -> u32 {
    if index == 0 { 0 } else { index.trailing_zeros() + 1 }
}

impl Chain {
    /// There is none for an empty file.
    pub fn of_file([head, size]: [u32; 2]) -> Option<Chain> {
        Some(Chain { head, last: place_of(size.checked_sub(1)?).0 })
    }

    /// The part that ends at this index.
    pub fn up_to(mut self, device: Device, index: u32) -> Outcome<Chain> {
        if self.last >= device.blocks {
            return Err(CORRUPT);
        }
        while self.last > index {
            let link = (self.last - index).ilog2().min(self.last.trailing_zeros());
            self = Chain {
                head: device.word(device.start_of(self.head)? + 4 * link),
                last: self.last - (1 << link),
            };
        }
        device.start_of(self.head).map(|_| self)
    }
}
