//! Flash whose power can fail part of the way through a write.

use std::cell::{Cell, RefCell};
use std::sync::Once;

use mmbc_core::hal::services;

use crate::drives::littlefs::{BLOCK, Flash, PAGE, Volume};

pub const MAINS: usize = 1 << 30;

/// Erasing this many bytes takes the power that programming one does.
const ERASED_PER_UNIT: usize = 16;

pub struct Chip {
    pub bytes: RefCell<Vec<u8>>,
    /// How many more bytes can be programmed.
    pub power: Cell<usize>,
    /// How often each block has been erased.
    pub wear: RefCell<Vec<u32>>,
}

impl Chip {
    /// It is neither erased nor formatted.
    pub fn new(blocks: usize) -> &'static Chip {
        static CLOCK: Once = Once::new();
        CLOCK.call_once(|| services::LOCAL_TIME.provide(|| 0));
        let bytes = vec![0x5a; blocks * BLOCK as usize].into();
        Box::leak(Box::new(Chip { bytes, power: MAINS.into(), wear: vec![0; blocks].into() }))
    }

    pub fn boot(&'static self, power: usize) -> &'static Volume {
        self.power.set(power);
        Box::leak(Box::new(Volume::new(self)))
    }

    fn spend(&self, wanted: usize) -> usize {
        let spent = wanted.min(self.power.get());
        self.power.set(self.power.get() - spent);
        spent
    }
}

impl Flash for Chip {
    fn size(&self) -> u32 {
        self.bytes.borrow().len() as u32
    }

    fn read(&self, address: u32, bytes: &mut [u8]) {
        bytes.copy_from_slice(&self.bytes.borrow()[address as usize..][..bytes.len()]);
    }

    fn program(&self, address: u32, page: &[u8; PAGE]) {
        let (count, mut bytes) = (self.spend(PAGE), self.bytes.borrow_mut());
        let old = &mut bytes[address as usize..][..count];
        assert!(
            address.is_multiple_of(PAGE as u32) && old == &[0xff; PAGE][..count],
            "{address} is no erased page"
        );
        old.copy_from_slice(&page[..count]);
    }

    fn erase(&self, address: u32) {
        let count = self.spend(BLOCK as usize / ERASED_PER_UNIT) * ERASED_PER_UNIT;
        self.bytes.borrow_mut()[address as usize..][..count].fill(0xff);
        self.wear.borrow_mut()[(address / BLOCK) as usize] += 1;
    }
}
