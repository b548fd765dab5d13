//! The items of a log: a tag, and its data.

use mmbc_core::hal::files::Outcome;

use super::device::Device;

// The kinds of item. Those that share their top three bits, but for attributes, replace each other.
pub const NAME_OF_FILE: u32 = 0x001;
pub const NAME_OF_DIRECTORY: u32 = 0x002;
pub const NAME_OF_SUPERBLOCK: u32 = 0x0ff;
pub const DIRECTORY: u32 = 0x200;
pub const INLINE: u32 = 0x201;
pub const CHAIN: u32 = 0x202;
pub const ATTRIBUTE: u32 = 0x300;
pub const CREATE: u32 = 0x401;
pub const DELETE: u32 = 0x4ff;
pub const CHECKSUM: u32 = 0x500;
pub const SOFT_TAIL: u32 = 0x600;
pub const HARD_TAIL: u32 = 0x601;
pub const STATE: u32 = 0x7ff;

// What `Tag::role` gives for kinds that replace each other.
pub const NAME: u32 = 0x000;
pub const CONTENT: u32 = 0x200;
pub const TAIL: u32 = 0x600;

/// Of an item that belongs to the pair itself, and to no entry.
pub const NO_ID: u32 = 0x3ff;

/// The length of an item that cancels earlier ones.
const CANCELS: u32 = 0x3ff;

/// From the top: a bit that is clear, 11 bits of kind, 10 of the entry's id and 10 of length.
#[derive(Clone, Copy)]
pub struct Tag(pub u32);

impl Tag {
    pub const fn new(kind: u32, id: u32, length: u32) -> Tag {
        Tag(kind << 20 | id << 10 | length)
    }

    pub fn kind(self) -> u32 {
        self.0 >> 20 & 0x7ff
    }

    pub fn role(self) -> u32 {
        match self.kind() & 0x700 {
            class @ (NAME | CONTENT | TAIL) => class,
            _ => self.kind(),
        }
    }

    pub fn id(self) -> u32 {
        self.0 >> 10 & 0x3ff
    }

    pub fn cancels(self) -> bool {
        self.0 & 0x3ff == CANCELS
    }

    pub fn length(self) -> u32 {
        if self.cancels() { 0 } else { self.0 & 0x3ff }
    }

    /// Of the whole item.
    pub fn size(self) -> u32 {
        4 + self.length()
    }

    /// How many entries a pair has after this item.
    pub fn counted(self, count: u32) -> u32 {
        match self.role() {
            NAME => count.max(self.id() + 1),
            CREATE => count + 1,
            DELETE => count.saturating_sub(1),
            _ => count,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Data<'a> {
    At(u32),
    New(&'a [u8]),
}

#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub tag: Tag,
    pub data: Data<'a>,
}

impl<'a> Item<'a> {
    pub const fn new(kind: u32, id: u32, data: &'a [u8]) -> Self {
        Self { tag: Tag::new(kind, id, data.len() as u32), data: Data::New(data) }
    }

    pub fn with_id(self, id: u32) -> Self {
        Self { tag: Tag::new(self.tag.kind(), id, self.tag.0 & 0x3ff), ..self }
    }

    pub fn read_pieces(self, device: Device, take: &mut dyn FnMut(&[u8]) -> Outcome<()>) -> Outcome<()> {
        match self.data {
            Data::At(address) => device.read_pieces(address, self.tag.length(), take),
            Data::New(bytes) => take(bytes),
        }
    }

    /// Gives as much of the data as fits in the buffer.
    #[inline(never)]
    pub fn read(self, device: Device, buffer: &mut [u8]) -> &[u8] {
        let length = buffer.len().min(self.tag.length() as usize);
        let part = &mut buffer[..length];
        match self.data {
            Data::At(address) => device.flash.read(address, part),
            Data::New(bytes) => part.copy_from_slice(&bytes[..length]),
        }
        part
    }

    /// Words that the data lacks are 0.
    pub fn words<const N: usize>(self, device: Device) -> [u32; N] {
        let mut bytes = [[0; 4]; N];
        self.read(device, bytes.as_flattened_mut());
        bytes.map(u32::from_le_bytes)
    }
}

pub fn bytes_of<const N: usize>(words: [u32; N]) -> [[u8; 4]; N] {
    words.map(u32::to_le_bytes)
}
