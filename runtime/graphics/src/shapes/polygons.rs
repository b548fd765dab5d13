//! Triangles and polygons.

use alloc::vec::Vec;
use core::ops::Range;

use mmbc_core::{Result, buffer::with_room};

use super::{Paint, lines::Track};
use crate::{Area, Point, canvas::Canvas};

/// The rows of the canvas from the highest corner to just above the lowest.
pub(crate) fn rows_of(canvas: &Canvas, corners: &[Point]) -> Range<i32> {
    let rows = corners.iter().map(|corner| corner.1);
    rows.clone().min().unwrap_or(0).max(0)..rows.max().unwrap_or(0).min(canvas.area.bottom)
}

/// Where the sides cross a row, from the left. A side that only begins on the row does not count.
pub(crate) fn crossings(corners: &[Point], y: i32) -> Result<Vec<f32>> {
    let mut found = with_room(corners.len())?;
    for (this, before) in corners.iter().zip(corners.last().into_iter().chain(corners)) {
        if (this.1 < y) != (before.1 < y) {
            let share = (y - this.1) as f32 / (before.1 - this.1) as f32;
            let x = this.0 as f32 + share * (before.0 - this.0) as f32;
            found.insert(found.partition_point(|&other| other < x), x);
        }
    }
    Ok(found)
}

impl Canvas {
    pub fn open_path(&self, corners: &[Point], width: i32, colour: u32) {
        corners.windows(2).for_each(|side| self.line(side[0], side[1], width, colour));
    }

    pub fn closed_path(&self, corners: &[Point], width: i32, colour: u32) {
        self.open_path(corners, width, colour);
        if let [first, .., last] = *corners {
            self.line(last, first, width, colour);
        }
    }

    pub fn triangle(&self, mut corners: [Point; 3], paint: Paint) {
        let [a, b, c] = corners.map(|(x, y)| (i64::from(x), i64::from(y)));
        let is_flat = (b.0 - a.0) * (c.1 - a.1) == (c.0 - a.0) * (b.1 - a.1);
        if is_flat || paint.fill.is_some() {
            for (one, other) in [(0, 2), (0, 1), (1, 2)] {
                if corners[one].1 > corners[other].1 {
                    corners.swap(one, other);
                }
            }
        }
        let [top, middle, bottom] = corners;
        if is_flat {
            return self.thin_line(top, bottom, paint.border);
        }
        if let Some(fill) = paint.fill {
            let sides = [Track(top, middle), Track(middle, bottom), Track(top, bottom)];
            for y in top.1.max(0)..(bottom.1 + 1).min(self.area.bottom) {
                let crossed = sides.iter().filter(|side| (side.0.1..=side.1.1).contains(&y));
                let ends = crossed.map(|side| side.on_row(y));
                if let Some((left, right)) =
                    ends.reduce(|one, other| (one.0.min(other.0), one.1.max(other.1)))
                {
                    self.span(left, right, y, fill);
                }
            }
        }
        self.closed_path(&corners, 1, paint.border);
    }

    pub fn polygon(&self, corners: &[Point], paint: Paint) -> Result<()> {
        match (corners, paint.fill) {
            (_, None) => {}
            (&[a, b, c], Some(_)) => {
                self.triangle([a, b, c], paint);
                return Ok(());
            }
            (&[a, b, c, d], Some(fill)) => {
                self.triangle([a, b, c], Paint { border: fill, ..paint });
                self.triangle([a, c, d], Paint { border: fill, ..paint });
            }
            (_, Some(fill)) => {
                for y in rows_of(self, corners) {
                    for pair in crossings(corners, y)?.chunks_exact(2) {
                        let (left, right) = ((pair[0] + 1.0) as i32, pair[1] as i32);
                        self.fill(Area::new((left, y), right - left + 1, 1), fill);
                    }
                }
            }
        }
        self.closed_path(corners, 1, paint.border);
        Ok(())
    }
}
