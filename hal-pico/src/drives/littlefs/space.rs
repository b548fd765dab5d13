//! Finds free blocks. The drive keeps no record of them: a block is free if nothing leads to it.

use alloc::rc::Weak;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use mmbc_core::hal::files::{Fault, Outcome};

use super::ROOT;
use super::chain::Chain;
use super::device::Device;
use super::item::{CHAIN, CONTENT};
use super::pair::pairs;

/// What the drive must know of an open file.
pub struct Claim {
    /// Empty once the file has been removed.
    pub path: RefCell<Vec<u8>>,
    /// The blocks that it uses, to which its directory may not lead yet, or any more.
    pub chains: Cell<[Option<Chain>; 3]>,
}

#[derive(Clone)]
struct BlockSet(Vec<u8>);

impl BlockSet {
    /// Gives false if it was there already.
    fn insert(&mut self, block: u32) -> bool {
        let (byte, bit) = (&mut self.0[block as usize / 8], 1 << (block % 8));
        core::mem::replace(byte, *byte | bit) & bit == 0
    }
}

pub struct Space {
    device: Device,
    pub claims: Vec<Weak<Claim>>,
    /// Those that were in use at the last survey, or have been taken since.
    used: BlockSet,
    /// Those taken in this operation, to which nothing may lead yet.
    fresh: BlockSet,
    /// Blocks are taken in turn, so that they wear evenly.
    latest: u32,
}

impl Space {
    /// The `seed` chooses the first block to try.
    pub fn new(device: Device, seed: u32) -> Self {
        let [used, fresh] = [0xff, 0].map(|bits| BlockSet(vec![bits; device.blocks.div_ceil(8) as usize]));
        Self { device, claims: Vec::new(), used, fresh, latest: seed % device.blocks }
    }

    pub fn begin_operation(&mut self) {
        self.fresh.0.fill(0);
    }

    pub fn take(&mut self) -> Outcome<u32> {
        if !self.advance() {
            self.survey()?;
            self.advance().then_some(()).ok_or(Fault::FULL)?;
        }
        self.fresh.insert(self.latest);
        Ok(self.latest)
    }

    fn advance(&mut self) -> bool {
        (0..self.device.blocks).any(|_| {
            self.latest = (self.latest + 1) % self.device.blocks;
            self.used.insert(self.latest)
        })
    }

    /// Gives the number of blocks in use.
    pub fn survey(&mut self) -> Outcome<u32> {
        let (device, mut used) = (self.device, self.fresh.clone());
        let mut mark = |chain: Option<Chain>| {
            let Some(mut chain) = chain else { return Ok(()) };
            (0..=chain.last).rev().try_for_each(|index| {
                chain = chain.up_to(device, index)?;
                used.insert(chain.head);
                Ok(())
            })
        };
        for pair in pairs(device, ROOT, false) {
            let pair = pair?;
            pair.blocks.into_iter().try_for_each(|head| mark(Some(Chain { head, last: 0 })))?;
            for id in 0..pair.count {
                let content = pair.get(id, CONTENT).filter(|content| content.tag.kind() == CHAIN);
                mark(content.and_then(|content| Chain::of_file(content.words(device))))?;
            }
        }
        for claim in self.claims.iter().filter_map(Weak::upgrade) {
            claim.chains.get().into_iter().try_for_each(&mut mark)?;
        }
        self.used = used;
        Ok(self.used.0.iter().map(|bits| bits.count_ones()).sum())
    }
}
