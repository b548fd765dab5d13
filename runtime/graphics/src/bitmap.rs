//! Pixels in memory, packed as PicoMite packs them: the first in the low bits, and no padding.

use alloc::vec::Vec;
use core::cell::Cell;

use mmbc_core::{Error, Result, buffer::with_room, memory};

pub(crate) const WHITE: u32 = 0xffffff;

/// The colour of each RGB121 index.
pub(crate) static SIXTEEN: [u32; 16] = [
    0x000000, 0x0000ff, 0x004000, 0x0040ff, 0x008000, 0x0080ff, 0x00ff00, 0x00ffff, //
    0xff0000, 0xff00ff, 0xff4000, 0xff40ff, 0xff8000, 0xff80ff, 0xffff00, 0xffffff,
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Mono,
    Rgb121,
    Rgb332,
    Rgb565,
}

impl Format {
    fn bits(self) -> usize {
        match self {
            Format::Mono => 1,
            Format::Rgb121 => 4,
            Format::Rgb332 => 8,
            Format::Rgb565 => 16,
        }
    }

    #[inline]
    pub fn encode(self, colour: u32) -> u32 {
        match self {
            Format::Mono => u32::from(colour != 0),
            Format::Rgb121 => colour >> 20 & 8 | colour >> 13 & 6 | colour >> 7 & 1,
            Format::Rgb332 => colour >> 16 & 0xe0 | colour >> 11 & 0x1c | colour >> 6 & 3,
            Format::Rgb565 => colour >> 8 & 0xf800 | colour >> 5 & 0x7e0 | colour >> 3 & 0x1f,
        }
    }

    #[inline]
    pub fn decode(self, code: u32) -> u32 {
        match self {
            Format::Mono => code * WHITE,
            Format::Rgb121 => SIXTEEN[code as usize & 15],
            Format::Rgb332 => {
                let widen = |three_bits: u32| (three_bits & 7) * 0x49 / 2;
                widen(code >> 5) << 16 | widen(code >> 2) << 8 | ((code & 3) * 0x55)
            }
            Format::Rgb565 => {
                let top = (code & 0xf800) << 8 | (code & 0x7e0) << 5 | (code & 0x1f) << 3;
                top | top >> 5 & 0x070007 | top >> 6 & 0x000300
            }
        }
    }
}

/// A vector that a program's numbers have sized.
pub(crate) fn filled<T: Clone>(value: T, count: usize) -> Result<Vec<T>> {
    let mut vector = with_room(count)?;
    vector.resize(count, value);
    Ok(vector)
}

pub(crate) struct Bitmap {
    format: Format,
    width: usize,
    pub bytes: Vec<Cell<u8>>,
}

impl Bitmap {
    /// More than any screen or sheet of sprites needs.
    const MAX_PIXELS: usize = 1 << 26;

    pub fn new(width: i32, height: i32, format: Format) -> Result<Bitmap> {
        let pixels = (width as usize).checked_mul(height as usize).filter(|&it| it <= Self::MAX_PIXELS);
        let bytes = filled(Cell::new(0), (pixels.ok_or(Error::NO_MEMORY)? * format.bits()).div_ceil(8))?;
        Ok(Bitmap { format, width: width as usize, bytes })
    }

    /// The position of a pixel, as the other methods take it.
    #[inline]
    pub fn at(&self, x: i32, y: i32) -> usize {
        y as usize * self.width + x as usize
    }

    #[inline]
    pub fn get(&self, at: usize) -> u32 {
        let byte = |at: usize| u32::from(self.bytes[at].get());
        match self.format {
            Format::Mono => byte(at / 8) >> (at % 8) & 1,
            Format::Rgb121 => byte(at / 2) >> (at % 2 * 4) & 15,
            Format::Rgb332 => byte(at),
            Format::Rgb565 => byte(at * 2) | byte(at * 2 + 1) << 8,
        }
    }

    #[inline]
    pub fn set(&self, at: usize, code: u32) {
        let insert = |at: usize, mask: u8, shift: usize| {
            self.bytes[at].update(|byte| byte & !(mask << shift) | (code as u8) << shift);
        };
        match self.format {
            Format::Mono => insert(at / 8, 1, at % 8),
            Format::Rgb121 => insert(at / 2, 15, at % 2 * 4),
            Format::Rgb332 => self.bytes[at].set(code as u8),
            Format::Rgb565 => {
                self.bytes[at * 2].set(code as u8);
                self.bytes[at * 2 + 1].set((code >> 8) as u8);
            }
        }
    }

    pub fn fill(&self, start: usize, count: usize, code: u32) {
        let end = start + count;
        // Eight pixels are whole bytes in any format.
        let (first, last) = (start.next_multiple_of(8), end / 8 * 8);
        let byte = match self.format {
            Format::Mono if first < last => code * 0xff,
            Format::Rgb121 if first < last => code * 0x11,
            _ => return (start..end).for_each(|at| self.set(at, code)),
        };
        (start..first).chain(last..end).for_each(|at| self.set(at, code));
        self.bytes_of(first, last - first).iter().for_each(|cell| cell.set(byte as u8));
    }

    /// Copies pixels that do not overlap, if they are whole bytes of one format. Says whether it did.
    pub fn copy_bytes(&self, start: usize, source: &Bitmap, source_start: usize, count: usize) -> bool {
        let is_whole =
            [start, source_start, count].iter().all(|it| (it * self.format.bits()).is_multiple_of(8));
        let can = is_whole && self.format == source.format;
        if can {
            let pairs = self.bytes_of(start, count).iter().zip(source.bytes_of(source_start, count));
            pairs.for_each(|(to, from)| to.set(from.get()));
        }
        can
    }

    fn bytes_of(&self, start: usize, count: usize) -> &[Cell<u8>] {
        &self.bytes[start * self.format.bits() / 8..][..count * self.format.bits() / 8]
    }
}

impl Drop for Bitmap {
    /// The program may have asked for its address.
    fn drop(&mut self) {
        memory::forget(self.bytes.as_ptr().addr());
    }
}
