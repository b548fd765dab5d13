//! Boxes, square and rounded.

use core::iter;

use super::Paint;
use crate::{Area, canvas::Canvas};

impl Canvas {
    /// The border grows inwards.
    pub fn square_box(&self, area: Area, border: i32, paint: Paint) {
        let inner = area.inset(border);
        if inner.is_empty() {
            return self.fill(area, paint.border);
        }
        self.fill(Area { bottom: inner.top, ..area }, paint.border);
        self.fill(Area { top: inner.bottom, ..area }, paint.border);
        self.fill(Area { left: area.left, right: inner.left, ..inner }, paint.border);
        self.fill(Area { left: inner.right, right: area.right, ..inner }, paint.border);
        if let Some(fill) = paint.fill {
            self.fill(inner, fill);
        }
    }

    pub fn rounded_box(&self, area: Area, radius: i32, paint: Paint) {
        let radius = radius.min((area.width().min(area.height()) - 1) / 2);
        if radius == 0 {
            return self.square_box(area, 1, paint);
        }
        // The centres of the corners.
        let (left, top) = (area.left + radius, area.top + radius);
        let (right, bottom) = (area.right - 1 - radius, area.bottom - 1 - radius);
        let rows = || {
            corner(radius).flat_map(|(a, b)| [(a, top - b), (a, bottom + b), (b, top - a), (b, bottom + a)])
        };
        if let Some(fill) = paint.fill {
            rows()
                .filter(|&(out, _)| out > 0)
                .for_each(|(out, y)| self.span(left - out + 1, right + out - 1, y, fill));
            self.fill(Area::between((area.left + 1, top), (area.right - 2, bottom)), fill);
        }
        for (out, y) in rows() {
            self.plot((left - out, y), paint.border);
            self.plot((right + out, y), paint.border);
        }
        for y in [area.top, area.bottom - 1] {
            self.span(left - 1, right + 1, y, paint.border);
        }
        for x in [area.left, area.right - 1] {
            self.fill(Area::between((x, top), (x, bottom)), paint.border);
        }
    }
}

/// An eighth of a corner. It steps a little differently from a circle's.
fn corner(radius: i32) -> impl Iterator<Item = (i32, i32)> {
    let (mut a, mut b, mut error) = (0, radius, 1 - radius);
    iter::from_fn(move || {
        (a < b).then(|| {
            if error >= 0 {
                b -= 1;
                error -= 2 * b;
            }
            a += 1;
            error += 2 * a + 1;
            (a, b)
        })
    })
}
