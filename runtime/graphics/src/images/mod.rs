//! Pictures from files, a row at a time. A pixel is AARRGGBB.

pub(crate) mod bmp;
pub(crate) mod dither;

use alloc::vec::Vec;

use mmbc_core::{Result, hal::services::Service};
use mmbc_files::decoders::Decoder;

use crate::Area;

pub static PNG: Decoder<Picture> = Service::missing();
pub static JPEG: Decoder<Picture> = Service::missing();

pub(crate) const OPAQUE: u32 = 0xff00_0000;

/// Takes a row's number and its pixels. Rows may come in any order.
pub(crate) type EachRow<'a> = &'a mut dyn FnMut(i32, &mut [u32]);

pub(crate) trait Image {
    fn area(&self) -> Area;

    fn rows(&mut self, each: EachRow) -> Result<()>;
}

/// What a decoder makes of a whole file.
pub struct Picture {
    pub width: u16,
    pub pixels: Vec<u32>,
}

impl Picture {
    /// Keeps one pixel of each square with this side.
    pub(crate) fn shrink(&mut self, side: usize) {
        let (width, mut at) = (usize::from(self.width), 0..);
        self.pixels.retain(|_| at.next().is_some_and(|at| at % width % side == 0 && at / width % side == 0));
        self.width = width.div_ceil(side) as u16;
    }
}

impl Image for Picture {
    fn area(&self) -> Area {
        Area::new((0, 0), self.width.into(), (self.pixels.len() / usize::from(self.width.max(1))) as i32)
    }

    fn rows(&mut self, each: EachRow) -> Result<()> {
        (0..).zip(self.pixels.chunks_exact_mut(self.width.max(1).into())).for_each(|(y, row)| each(y, row));
        Ok(())
    }
}
