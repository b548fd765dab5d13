//! Flood fill, a span at a time.

use alloc::vec;

use mmbc_core::{Error, Result};

use crate::{
    Area, Point,
    bitmap::{Bitmap, Format, filled},
    canvas::Canvas,
};

impl Canvas {
    /// Fills up to the boundary colour or, without one, as far as the colour at the start goes.
    pub fn flood(&self, start: Point, colour: u32, boundary: Option<u32>) -> Result<()> {
        if !self.area.contains(Area::new(start, 1, 1)) {
            return Ok(());
        }
        let (width, height) = (self.area.width(), self.area.height());
        let telling = self.format.encode(boundary.unwrap_or_else(|| self.pixel(start)));
        let done = Bitmap::new(width, height, Format::Mono)?;
        let mut row = filled(0, width as usize)?;
        // Stretches of rows that border on what is filled.
        let mut waiting = vec![(start.0, start.0, start.1)];
        while let Some((mut x, last, y)) = waiting.pop() {
            self.read_row(0, y, &mut row);
            let is_open = |x: i32| {
                row.get(x as usize).is_some_and(|&found| {
                    (self.format.encode(found) == telling) == boundary.is_none()
                        && done.get(done.at(x, y)) == 0
                })
            };
            while let Some(seed) = (x..=last).find(|&x| is_open(x)) {
                let left = (0..seed).rev().take_while(|&x| is_open(x)).last().unwrap_or(seed);
                let right = (seed..width).take_while(|&x| is_open(x)).last().unwrap_or(seed);
                self.span(left, right, y, colour);
                done.fill(done.at(left, y), (right - left + 1) as usize, 1);
                waiting.try_reserve(2).map_err(|_| Error::NO_MEMORY)?;
                let beside = [y - 1, y + 1].into_iter().filter(|y| (0..height).contains(y));
                waiting.extend(beside.map(|y| (left, right, y)));
                x = right + 1;
            }
        }
        Ok(())
    }
}
