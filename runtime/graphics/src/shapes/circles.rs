//! Circles, ellipses and arcs.

use alloc::vec::Vec;
use core::{iter, ops::Range};

use mmbc_core::Result;

use super::Paint;
use crate::{Area, Point, bitmap::filled, canvas::Canvas};

/// It bounds the time that a shape far larger than any screen takes.
const MAX_RADIUS: i32 = i16::MAX as i32;

/// The points of a quarter of an ellipse, from its centre.
fn quarter(radius: i32, aspect: f64) -> impl Iterator<Item = Point> {
    let stretch = ((aspect * 1024.0) as i64).clamp(-1 << 22, 1 << 22);
    let (mut a, mut b, mut error) = (0, radius, 1 - radius);
    let eighth = iter::from_fn(move || {
        let point = (radius > 0 && a <= b).then_some((a, b))?;
        if error < 0 {
            error += 2 * a + 3;
        } else {
            error += 2 * (a - b) + 5;
            b -= 1;
        }
        a += 1;
        Some(point)
    });
    eighth
        .flat_map(|(a, b)| [(a, b), (b, a)])
        .map(move |(x, y)| ((((i64::from(x) * stretch) >> 10) as i32).abs(), y))
}

/// How far a disc reaches sideways on each of the rows, which count from its centre; -1 where it is not.
fn disc(radius: i32, aspect: f64, rows: &Range<i32>) -> Result<Vec<i32>> {
    let mut reaches = filled(-1, rows.len())?;
    for (x, y) in quarter(radius, aspect) {
        for row in [-y, y].into_iter().filter(|row| rows.contains(row)) {
            let reach = &mut reaches[(row - rows.start) as usize];
            *reach = x.max(*reach);
        }
    }
    Ok(reaches)
}

impl Canvas {
    /// The rows within the radius that are on the canvas, counted from the centre.
    fn rows_around(&self, y: i32, radius: i32) -> Range<i32> {
        (-radius).max(-y)..(radius + 1).min(self.area.bottom - y)
    }

    pub fn circle(&self, (x, y): Point, radius: i32, border: i32, aspect: f64, paint: Paint) -> Result<()> {
        let radius = radius.min(MAX_RADIUS);
        let rows = self.rows_around(y, radius);
        let (inner_radius, inner_aspect) = match border {
            ..=1 => (radius, aspect),
            _ => (
                radius - border,
                (aspect * f64::from(radius) - f64::from(border)) / f64::from(radius - border),
            ),
        };
        if border > 1 || paint.fill.is_some() {
            let inner = disc(inner_radius, inner_aspect, &rows)?;
            let outer = if border > 1 { disc(radius, aspect, &rows)? } else { Vec::new() };
            for (index, (row, inner)) in rows.zip(inner).enumerate() {
                if let Some(&outer) = outer.get(index).filter(|&&outer| outer > inner) {
                    self.span(x - outer, x - inner - 1, y + row, paint.border);
                    self.span(x + inner + 1, x + outer, y + row, paint.border);
                }
                if let Some(fill) = paint.fill.filter(|_| inner >= 0) {
                    self.span(x - inner, x + inner, y + row, fill);
                }
            }
        }
        if border == 1 {
            for (a, b) in quarter(radius, aspect) {
                for point in [(x + a, y + b), (x - a, y + b), (x + a, y - b), (x - a, y - b)] {
                    self.plot(point, paint.border);
                }
            }
        }
        Ok(())
    }

    /// The angles are whole degrees, clockwise from up, and differ.
    pub fn arc(&self, (x, y): Point, inner: i32, outer: i32, (from, to): (i32, i32), colour: u32) {
        let [inner, outer] = [inner, outer].map(|radius| radius.clamp(-MAX_RADIUS, MAX_RADIUS));
        let to = if to < from { to + 360 } else { to };
        for down in self.rows_around(y, outer) {
            let reach = |radius: i32| (radius * radius - down * down).max(0).isqrt();
            let (near, far) = (reach(inner), reach(outer));
            for (left, right) in [(-far, -near), (near, far)] {
                self.paint(Area::new((x + left, y + down), right - left + 1, 1), |across, _| {
                    let bearing = bearing(left + across, down);
                    let is_inside = (if bearing < from { bearing + 360 } else { bearing }) <= to;
                    (is_inside || (left + across, down) == (0, 0)).then_some(colour)
                });
            }
        }
    }
}

fn bearing(across: i32, down: i32) -> i32 {
    let degrees = libm::atan2f(across as f32, -down as f32) * 180.0 / core::f32::consts::PI;
    (if degrees < 0.0 { degrees + 360.0 } else { degrees }) as i32
}
