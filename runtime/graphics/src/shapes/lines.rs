//! Straight lines.

use crate::{Area, Point, canvas::Canvas};

/// The pixels of a thin line. Each axis moves in proportion, and halves round towards the second end.
#[derive(Clone, Copy)]
pub(super) struct Track(pub Point, pub Point);

impl Track {
    /// The least and greatest x on a row that the line crosses.
    pub fn on_row(self, y: i32) -> (i32, i32) {
        let Track(from, to) = self;
        let distance = |one: i32, other: i32| u64::from(one.abs_diff(other));
        let (across, down, row) = (distance(from.0, to.0), distance(from.1, to.1), distance(from.1, y));
        let (first, last) = if down == 0 {
            (0, across)
        } else if down >= across {
            let step = (2 * row * across + down) / (2 * down);
            (step, step)
        } else {
            let first_on = |row: u64| ((2 * row).saturating_sub(1) * across).div_ceil(2 * down);
            (first_on(row), across.min(first_on(row + 1) - 1))
        };
        let (first, last) = (first as i32, last as i32);
        if from.0 <= to.0 { (from.0 + first, from.0 + last) } else { (from.0 - last, from.0 - first) }
    }
}

impl Canvas {
    pub fn thin_line(&self, from: Point, to: Point, colour: u32) {
        let rows = Area::between(from, to).overlap(self.area).rows();
        let mut pending = Area::new((0, 0), 0, 0);
        for y in rows {
            let (left, right) = Track(from, to).on_row(y);
            if (left, right + 1) != (pending.left, pending.right) {
                self.fill(pending, colour);
                pending = Area::between((left, y), (right, y));
            }
            pending.bottom = y + 1;
        }
        self.fill(pending, colour);
    }

    /// A negative width spreads to both sides.
    pub fn line(&self, from: Point, to: Point, width: i32, colour: u32) {
        match width {
            0 => {}
            1.. if from.1 == to.1 => self.fill(Area::between(from, (to.0, to.1 + width - 1)), colour),
            1.. if from.0 == to.0 => self.fill(Area::between(from, (to.0 + width - 1, to.1)), colour),
            1 | -1 => self.thin_line(from, to, colour),
            _ => self.thick_line(from, to, width, colour),
        }
    }

    fn thick_line(&self, from: Point, to: Point, width: i32, colour: u32) {
        let (start, length, along) = direction((from.0 as f32, from.1 as f32), (to.0 as f32, to.1 as f32));
        let quarters = if width < 0 { 2 * width..=-2 * width } else { 0..=4 * width };
        for step in self.steps_in_sight(start, along, length) {
            let centre = (start.0 + step as f32 * along.0, start.1 + step as f32 * along.1);
            let mut last = None;
            for aside in quarters.clone().map(|quarter| quarter as f32 / 4.0) {
                let round = |value: f32| libm::roundf(value) as i32;
                let point = (round(centre.0 - aside * along.1), round(centre.1 + aside * along.0));
                if last.replace(point) != Some(point) {
                    self.plot(point, colour);
                }
            }
        }
    }

    /// The whole distances along a line at which it can touch the canvas.
    fn steps_in_sight(&self, start: (f32, f32), along: (f32, f32), length: f32) -> impl Iterator<Item = i32> {
        const WIDEST: i32 = 100;
        let (x, y) = self.area.centre();
        let nearest = ((x as f32 - start.0) * along.0 + (y as f32 - start.1) * along.1) as i32;
        let reach = x + y + WIDEST;
        nearest.saturating_sub(reach).max(0)..=nearest.saturating_add(reach).min(length as i32)
    }

    /// Blends each pixel with what is there, by how much of it the line covers.
    pub fn smooth_line(&self, from: (f32, f32), to: (f32, f32), width: i32, colour: u32) {
        let (start, length, along) = direction(from, to);
        let corner = |(x, y): (f32, f32)| (x as i32, y as i32);
        let bounds = Area::between(corner(from), corner(to)).inset(-width - 1);
        self.paint(bounds, |x, y| {
            let point = (bounds.left + x, bounds.top + y);
            let (x, y) = (point.0 as f32 - start.0, point.1 as f32 - start.1);
            let (ahead, aside) = (x * along.0 + y * along.1, (y * along.0 - x * along.1).abs());
            let cover = ((width + 1) as f32 / 2.0 - aside).min(ahead + 1.0).min(length + 1.0 - ahead);
            (cover > 0.0).then(|| blend(self.pixel(point), colour, (cover.min(1.0) * 256.0) as u32))
        });
    }
}

/// The start, the length and the unit vector of a line.
fn direction(from: (f32, f32), to: (f32, f32)) -> ((f32, f32), f32, (f32, f32)) {
    let (across, down) = (to.0 - from.0, to.1 - from.1);
    let length = libm::sqrtf(across * across + down * down);
    (from, length, if length > 0.0 { (across / length, down / length) } else { (1.0, 0.0) })
}

/// `share` is out of 256.
fn blend(under: u32, over: u32, share: u32) -> u32 {
    let mix = |mask: u32| ((under & mask) * (256 - share) + (over & mask) * share) >> 8 & mask;
    mix(0xff00ff) | mix(0x00ff00)
}
