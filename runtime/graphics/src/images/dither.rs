//! Floyd and Steinberg's error diffusion.

use alloc::vec::Vec;
use core::mem;

use mmbc_core::Result;

use crate::bitmap::{Format, filled};

pub(crate) struct Dither {
    format: Format,
    /// What each column of the next row is owed, in sixteenths, from one column left of the first.
    owed: Vec<[i16; 4]>,
}

impl Dither {
    pub fn new(format: Format, width: i32) -> Result<Dither> {
        Ok(Dither { format, owed: filled([0; 4], width as usize + 1)? })
    }

    pub fn apply(&mut self, row: &mut [u32]) {
        let mut last_error = [0; 4];
        for (x, pixel) in row.iter_mut().enumerate() {
            let (owed, mut wanted) = (mem::take(&mut self.owed[x + 1]), pixel.to_le_bytes());
            for channel in 0..3 {
                let level = i16::from(wanted[channel]) + (owed[channel] + 7 * last_error[channel]) / 16;
                wanted[channel] = level.clamp(0, 255) as u8;
            }
            let shown = self.format.decode(self.format.encode(u32::from_le_bytes(wanted)));
            for (channel, level) in shown.to_le_bytes().into_iter().enumerate().take(3) {
                let error = i16::from(wanted[channel]) - i16::from(level);
                self.owed[x][channel] += 3 * error;
                self.owed[x + 1][channel] = 5 * error + mem::replace(&mut last_error[channel], error);
            }
            *pixel = *pixel & super::OPAQUE | shown;
        }
        self.owed[0] = [0; 4];
    }
}
