//! BMP files. They are streamed, since a Pico has no room for a whole one.

use alloc::vec::Vec;

use mmbc_core::{Error, Result};
use mmbc_files::{Stream, media::little_endian};

use super::{EachRow, Image, OPAQUE};
use crate::{
    Area,
    bitmap::{Format, SIXTEEN, filled},
    canvas::Canvas,
};

const DAMAGED: Error = Error::Fixed("Invalid BMP file");

const FILE_HEADER: usize = 14;
const INFO_HEADER: usize = 40;

/// The kinds of compression.
const PLAIN: u32 = 0;
const RUNS_OF_8: u32 = 1;
const RUNS_OF_4: u32 = 2;
const MASKED: u32 = 3;

pub(crate) struct Bmp {
    stream: Stream,
    width: i32,
    /// Negative if the top row comes first.
    height: i32,
    bits: usize,
    has_runs: bool,
    /// Which bits of a pixel are red, green and blue, unless there is a palette.
    masks: [u32; 3],
    palette: Vec<u32>,
}

fn read_exactly(stream: &mut Stream, mut bytes: &mut [u8]) -> Result<()> {
    stream.read(bytes.len(), |piece| {
        bytes.split_off_mut(..piece.len()).ok_or(DAMAGED).map(|part| part.copy_from_slice(piece))
    })?;
    if bytes.is_empty() { Ok(()) } else { Err(DAMAGED) }
}

fn read<const N: usize>(stream: &mut Stream) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    read_exactly(stream, &mut bytes).map(|()| bytes)
}

/// Rows are padded to four bytes.
fn row_bytes(width: i32, bits: usize) -> usize {
    (width as usize * bits).div_ceil(32) * 4
}

impl Bmp {
    pub fn open(mut stream: Stream) -> Result<Bmp> {
        let header: [u8; FILE_HEADER + INFO_HEADER] = read(&mut stream)?;
        let field = |at: usize| little_endian(&header[at..at + 4]);
        let (width, height, bits) = (field(18) as i32, field(22) as i32, usize::from(header[28]));
        let masks = match (field(30), bits) {
            (MASKED, 16 | 32) => {
                read::<12>(&mut stream).map(|it| [0, 4, 8].map(|at| little_endian(&it[at..at + 4])))?
            }
            (PLAIN, 16) => [0x7c00, 0x3e0, 0x1f],
            (PLAIN, 1 | 2 | 4 | 8 | 24 | 32) | (RUNS_OF_8, 8) | (RUNS_OF_4, 4) => [0xff0000, 0xff00, 0xff],
            _ => return Err(DAMAGED),
        };
        let is_sized =
            [width, height.saturating_abs()].iter().all(|size| (1..=i16::MAX.into()).contains(size));
        if !header.starts_with(b"BM") || field(14) < INFO_HEADER as u32 || !is_sized || masks.contains(&0) {
            return Err(DAMAGED);
        }
        let mut palette = filled(0, if bits <= 8 { 1 << bits } else { 0 })?;
        stream.seek(FILE_HEADER as u64 + u64::from(field(14)));
        for colour in palette.iter_mut().take(if field(46) == 0 { usize::MAX } else { field(46) as usize }) {
            *colour = little_endian(&read::<4>(&mut stream)?);
        }
        stream.seek(field(10).into());
        Ok(Bmp {
            stream,
            width,
            height,
            bits,
            has_runs: matches!(field(30), RUNS_OF_8 | RUNS_OF_4),
            masks,
            palette,
        })
    }

    /// The pixel at `x` in packed bytes.
    fn pixel(&self, bytes: &[u8], x: usize) -> u32 {
        let (at, bits) = (x * self.bits, self.bits);
        if bits <= 8 {
            return OPAQUE
                | self.palette[usize::from(bytes[at / 8]) >> (8 - bits - at % 8) & ((1 << bits) - 1)];
        }
        let code = little_endian(&bytes[at / 8..][..bits / 8]);
        if bits == 24 {
            return OPAQUE | code;
        }
        let level = |mask: u32| {
            let top = ((code & mask) << mask.leading_zeros()) >> 24;
            top | top >> mask.count_ones().min(8)
        };
        self.masks.iter().fold(OPAQUE >> 24, |pixel, &mask| pixel << 8 | level(mask))
    }

    fn row_number(&self, index: i32) -> i32 {
        if self.height < 0 { index } else { self.height - 1 - index }
    }

    /// What the runs skip is transparent.
    fn unpack_runs(&mut self, row: &mut [u32], each: EachRow) -> Result<()> {
        let (mut x, mut index, mut bytes) = (0, 0, [0; 256]);
        while index < self.height.abs() {
            let (count, right, down) = match read(&mut self.stream)? {
                [0, 0] => (0, -x, 1),
                [0, 1] => (0, 0, self.height.abs()),
                [0, 2] => read(&mut self.stream).map(|[right, down]| (0, right.into(), down.into()))?,
                [0, count] => {
                    let length = (usize::from(count) * self.bits).div_ceil(16) * 2;
                    read_exactly(&mut self.stream, &mut bytes[..length]).map(|()| (count, count.into(), 0))?
                }
                [count, byte] => {
                    bytes.fill(byte);
                    (count, count.into(), 0)
                }
            };
            let pixels = row.iter_mut().skip(x as usize).take(count.into()).enumerate();
            pixels.for_each(|(at, pixel)| *pixel = self.pixel(&bytes, at));
            x = self.width.min(x + right);
            if down > 0 {
                each(self.row_number(index), row);
                row.fill(0);
                index += down;
            }
        }
        Ok(())
    }
}

impl Image for Bmp {
    fn area(&self) -> Area {
        Area::new((0, 0), self.width, self.height.abs())
    }

    fn rows(&mut self, each: EachRow) -> Result<()> {
        let mut row = filled(0, self.width as usize)?;
        if self.has_runs {
            return self.unpack_runs(&mut row, each);
        }
        let mut bytes = filled(0, row_bytes(self.width, self.bits))?;
        for index in 0..self.height.abs() {
            read_exactly(&mut self.stream, &mut bytes)?;
            row.iter_mut().enumerate().for_each(|(x, pixel)| *pixel = self.pixel(&bytes, x));
            each(self.row_number(index), &mut row);
        }
        Ok(())
    }
}

/// Sixteen colours are saved with a palette, and others in 24 bits.
pub(crate) fn save(canvas: &Canvas, area: Area, stream: &mut Stream) -> Result<()> {
    let (bits, palette): (usize, &[u32]) =
        if canvas.format == Format::Rgb121 { (4, &SIXTEEN) } else { (24, &[]) };
    let (mut row, mut bytes) = (filled(0, area.width() as usize)?, filled(0, row_bytes(area.width(), bits))?);
    let (width, height) = (area.width() as usize, area.height() as usize);
    let (start, size) = (FILE_HEADER + INFO_HEADER + 4 * palette.len(), bytes.len() * height);
    let header =
        [start + size, 0, start, INFO_HEADER, width, height, bits << 16 | 1, 0, size, 0, 0, palette.len(), 0];
    let words = header.iter().map(|&field| field as u32).chain(palette.iter().copied());
    stream.write(&b"BM".iter().copied().chain(words.flat_map(u32::to_le_bytes)).collect::<Vec<_>>())?;
    for y in area.rows().rev() {
        canvas.read_row(area.left, y, &mut row);
        bytes.fill(0);
        for (x, &colour) in row.iter().enumerate() {
            match bits {
                4 => bytes[x / 2] |= (Format::Rgb121.encode(colour) as u8) << (4 - x % 2 * 4),
                _ => bytes[3 * x..][..3].copy_from_slice(&colour.to_le_bytes()[..3]),
            }
        }
        stream.write(&bytes)?;
    }
    Ok(())
}
