//! The flash, as numbered blocks.

use mmbc_core::hal::files::{Fault, Outcome};

pub const BLOCK: u32 = 4096;
pub const PAGE: usize = 256;

pub const CORRUPT: Fault = Fault(-84, "Corrupted");

const ERASED: [u8; PAGE] = [0xff; PAGE];

/// NOR flash. Addresses count from the start of the drive.
pub trait Flash {
    fn size(&self) -> u32;

    fn read(&self, address: u32, bytes: &mut [u8]);

    /// Takes the start of a page. The bytes are in RAM.
    fn program(&self, address: u32, page: &[u8; PAGE]);

    /// Takes the start of a block.
    fn erase(&self, address: u32);
}

#[derive(Clone, Copy)]
pub struct Device {
    pub flash: &'static dyn Flash,
    pub blocks: u32,
}

impl Device {
    /// Every block number that was read from the flash comes through here.
    pub fn start_of(self, block: u32) -> Outcome<u32> {
        if block < self.blocks { Ok(block * BLOCK) } else { Err(CORRUPT) }
    }

    #[inline(never)]
    pub fn word(self, address: u32) -> u32 {
        let mut bytes = [0; 4];
        self.flash.read(address, &mut bytes);
        u32::from_le_bytes(bytes)
    }

    pub fn read_pieces(
        self,
        address: u32,
        length: u32,
        take: &mut dyn FnMut(&[u8]) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut buffer = [0; 64];
        for done in (0..length).step_by(buffer.len()) {
            let piece = &mut buffer[..(length - done).min(64) as usize];
            self.flash.read(address + done, piece);
            take(piece)?;
        }
        Ok(())
    }

    pub fn is_erased(self, address: u32, length: u32) -> bool {
        let mut check = |piece: &[u8]| ERASED.starts_with(piece).then_some(()).ok_or(Fault::DEVICE);
        self.read_pieces(address, length, &mut check).is_ok()
    }
}

/// Gathers bytes, and programs each page as it fills.
pub struct Pages {
    pub device: Device,
    /// Of the next byte.
    pub address: u32,
    page: [u8; PAGE],
}

impl Pages {
    /// Takes the start of a page that is erased.
    pub fn at(device: Device, address: u32) -> Self {
        Self { device, address, page: ERASED }
    }

    pub fn erase_block(&mut self, block: u32) -> Outcome<()> {
        self.address = self.device.start_of(block)?;
        self.device.flash.erase(self.address);
        Ok(())
    }

    pub fn push(&mut self, bytes: &[u8]) -> Outcome<()> {
        for &byte in bytes {
            self.page[self.address as usize % PAGE] = byte;
            self.address += 1;
            if self.address.is_multiple_of(PAGE as u32) {
                self.program()?;
            }
        }
        Ok(())
    }

    /// How far it is from so many bytes ahead to the end of their page.
    pub fn padding_after(&self, bytes: u32) -> u32 {
        (self.address + bytes).wrapping_neg() % PAGE as u32
    }

    pub fn finish(&mut self) -> Outcome<()> {
        self.push(&ERASED[..self.padding_after(0) as usize])
    }

    /// A page that is worn out reads back wrong.
    #[inline(never)]
    fn program(&self) -> Outcome<()> {
        let (start, mut stored) = (self.address - PAGE as u32, [0; PAGE]);
        self.device.flash.program(start, &self.page);
        self.device.flash.read(start, &mut stored);
        if stored == self.page { Ok(()) } else { Err(Fault::DEVICE) }
    }
}
