//! FLASH and BLIT FLASH: files and pictures in the flash slots.

use mmbc_core::{Error, Result, hal::files::Mode, numerals::Digits, storage::Text};
use mmbc_files::{Stream, media};

use super::arguments::{area, indexed_or_none, point, surface};
use crate::{
    bitmap::Format,
    flash_slots::{self, CAPACITY, COUNT, IMAGE_HEADER, Slot},
    images::{Image, bmp::Bmp},
    screen,
};

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Overwriting {
    /// `O`, `OVERWRITE`
    Overwrite,
}

fn writable(number: i64, overwrite: Option<Overwriting>) -> Result<Slot> {
    let slot = Slot::numbered(number)?;
    if slot.is_erased() || overwrite.is_some() { Ok(slot) } else { Err(Error::Fixed("Already programmed")) }
}

/// `FLASH ERASE slot`
pub fn erase_slot(slot: i64) -> Result<()> {
    Slot::numbered(slot).map(Slot::erase)
}

/// `FLASH ERASE ALL`
pub fn erase_all_slots() -> Result<()> {
    (1..=COUNT as i64).try_for_each(erase_slot)
}

/// `MM.INFO(FLASH ADDRESS slot)`
pub fn slot_address(slot: i64) -> Result<i64> {
    Slot::numbered(slot).map(Slot::address)
}

/// `MM.INFO(FLASH)`
///
/// The slot that the program came from, which is none.
pub fn slot_of_program() -> i64 {
    0
}

/// `FLASH DISK LOAD slot, file [, overwrite]`
///
/// Needs: files.
pub fn load_file_into_slot(slot: i64, file: Text, overwrite: Option<Overwriting>) -> Result<()> {
    let (slot, mut stream) = (writable(slot, overwrite)?, Stream::open(file.bytes(), Mode::Read)?);
    let size = stream.size()?;
    if size > CAPACITY as u64 {
        let [size, most] = [size as i64, CAPACITY as i64].map(Digits::signed);
        return Err(Error::joined(&[b"File size ", &size, b" cannot exceed ", &most]));
    }
    slot.fill(size as usize, |bytes| {
        let mut bytes = bytes.iter();
        let store = |piece: &[u8]| {
            piece.iter().zip(&mut bytes).for_each(|(&byte, cell)| cell.set(byte));
            Ok(())
        };
        stream.read(size as usize, store).map(drop)
    })
}

/// `FLASH LOAD IMAGE slot, file [, overwrite]`
///
/// Needs: files.
pub fn load_image_into_slot(slot: i64, file: Text, overwrite: Option<Overwriting>) -> Result<()> {
    let (slot, mut image) = (writable(slot, overwrite)?, Bmp::open(media::open(file.bytes(), "bmp")?)?);
    let (width, height) = (image.area().width(), image.area().height());
    let size = IMAGE_HEADER + (width as usize).saturating_mul(height as usize).div_ceil(2);
    if size > CAPACITY {
        return Err(Error::Fixed("Image too large for flash region"));
    }
    slot.fill(size, |bytes| {
        let (header, pairs) = bytes.split_at(IMAGE_HEADER);
        let sizes = [width, height].into_iter().flat_map(i32::to_le_bytes);
        header.iter().zip(sizes).for_each(|(cell, byte)| cell.set(byte));
        image.rows(&mut |y, row| {
            for (at, &colour) in ((y * width) as usize..).zip(&*row) {
                let (index, shift) = (Format::Rgb121.encode(colour) as u8, at % 2 * 4);
                if let Some(pair) = pairs.get(at / 2) {
                    pair.update(|pair| pair & !(15 << shift) | index << shift);
                }
            }
        })
    })
}

/// `BLIT FLASH slot, to, x, y, to_x, to_y, width, height [, transparent=-1]`
///
/// Needs: display.
#[expect(clippy::too_many_arguments, reason = "they are the command's")]
pub fn blit_from_slot(
    slot: i64,
    to: Text,
    x: i64,
    y: i64,
    to_x: i64,
    to_y: i64,
    width: i64,
    height: i64,
    transparent: i64,
) -> Result<()> {
    let (image, part) = (flash_slots::image(slot)?, area(x, y, width, height));
    screen::visible()?;
    let destination = surface(to)?.get().ok_or(Error::Fixed("Destination buffer not created"))?;
    if !part.is_empty() && !image.area.contains(part) {
        return Err(Error::OUT_OF_BOUNDS);
    }
    image.draw(part, &destination, point(to_x, to_y), indexed_or_none(transparent)?);
    Ok(())
}
