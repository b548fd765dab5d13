//! Polygons, graphs and curves: shapes that run through the points of two arrays.

use alloc::vec::Vec;
use core::ops::Range;

use mmbc_core::{
    Error, Result,
    array_view::{Dimensions, SIZE_MISMATCH},
    error::{count_within, within},
    numerals::Digits,
    passing::Either,
    storage::AnyArray,
};
use mmbc_language::console::legacy_colours::as_rgb;

use super::{
    arguments::{distance, ink, paint, point},
    columns::Table,
};
use crate::{Point, bitmap::filled, screen};

/// The corners in a part of two arrays, or in all of the first.
fn corners(xs: &AnyArray, ys: &AnyArray, part: Option<Range<usize>>) -> Result<Vec<Point>> {
    let part = part.unwrap_or(0..xs.len());
    for (array, complaint) in [(xs, "X Dimensions "), (ys, "Y Dimensions ")] {
        if array.len() < part.end {
            return Err(Error::joined(&[complaint.as_bytes(), &Digits::signed(array.len() as i64)]));
        }
    }
    let (place, mut corners) = (Table::new().coordinates([xs, ys])?, filled((0, 0), part.len())?);
    corners.iter_mut().zip(part.map(place)).for_each(|(corner, [x, y])| *corner = point(x, y));
    Ok(corners)
}

fn vertices(count: i64) -> Result<usize> {
    if (3..=9999).contains(&count) {
        Ok(count as usize)
    } else {
        Err(Error::Fixed("Invalid number of vertices"))
    }
}

/// `POLYGON count, xs, ys [, colour] [, fill=-1]`
///
/// A count of 0 takes the whole arrays.
/// Needs: display.
pub fn draw_polygon(count: i64, xs: &AnyArray, ys: &AnyArray, colour: Option<i64>, fill: i64) -> Result<()> {
    let (canvas, part) = (screen::canvas()?, if count == 0 { None } else { Some(0..vertices(count)?) });
    canvas.polygon(&corners(xs, ys, part)?, paint(colour, fill)?)
}

/// `POLYGON counts, xs, ys [, colour|colours] [, fill|fills]`
///
/// A count of 0 ends the list.
/// Needs: display.
pub fn draw_polygons(
    counts: &AnyArray,
    xs: &AnyArray,
    ys: &AnyArray,
    colour: Option<Either<i64, &AnyArray>>,
    fill: Option<Either<i64, &AnyArray>>,
) -> Result<()> {
    let (canvas, table) = (screen::canvas()?, Table::new());
    let counts = table.column(Some(Either::Other(counts)))?;
    table.arguments.set(3);
    let (colour, fill) = (table.column(colour)?, table.column(fill)?);
    let mut start = 0;
    for i in (0..table.rows.get()).take_while(|&i| counts.or(i, 0) != 0) {
        let part = start..start + vertices(counts.or(i, 0))?;
        start = part.end;
        canvas.polygon(&corners(xs, ys, Some(part))?, paint(colour.get(i), fill.or(i, -1))?)?;
    }
    Ok(())
}

/// `LINE GRAPH xs, ys [, colour]`
///
/// Needs: display.
pub fn draw_graph(xs: &AnyArray, ys: &AnyArray, colour: Option<i64>) -> Result<()> {
    screen::canvas()?.open_path(&corners(xs, ys, None)?, 1, ink(colour)?);
    Ok(())
}

/// `LINE PLOT ys [, count] [, x=0] [, x_step=1] [, first] [, step=1] [, colour]`
///
/// Samples beyond the screen are drawn at its edge.
/// Needs: display.
pub fn draw_plot(
    ys: &AnyArray,
    count: Option<i64>,
    x: i64,
    x_step: i64,
    first: Option<i64>,
    step: i64,
    colour: Option<i64>,
) -> Result<()> {
    let (canvas, samples, base) = (screen::canvas()?, Dimensions::Any.numbers(ys, 1)?, ys.base());
    let (last_x, last_y, length) = (canvas.area.right - 1, canvas.area.bottom - 1, samples.len());
    let count = count.map_or(Ok(length), |count| count_within(count, 1, last_x as usize))?.min(length);
    let (x, x_step) = (within(x, 0, last_x)?, within(x_step, 1, last_x)?);
    let first =
        first.map_or(Ok(base), |first| count_within(first, base, (length + base).saturating_sub(2)))?;
    let (step, colour) = (count_within(step, 1, length - 1)?, ink(colour)?);
    let mut last = None;
    for (x, index) in
        (x..last_x + x_step + 1).step_by(x_step as usize).zip((first - base..count).step_by(step))
    {
        let here = (x.min(last_x), distance(samples.get(index) as i64).clamp(0, last_y));
        last.replace(here).into_iter().for_each(|last| canvas.thin_line(last, here, colour));
    }
    Ok(())
}

/// `BEZIER xs, ys [, count] [, colour]`
///
/// Needs: display.
pub fn draw_bezier(xs: &AnyArray, ys: &AnyArray, count: Option<i64>, colour: Option<i64>) -> Result<()> {
    const MAX_POINTS: usize = 16;
    let canvas = screen::canvas()?;
    if xs.len() != ys.len() {
        return Err(SIZE_MISMATCH);
    }
    let count = count_within(count.unwrap_or(xs.len() as i64), 2, xs.len().min(MAX_POINTS))?;
    let (controls, colour) = (corners(xs, ys, Some(0..count))?, ink(colour.map(as_rgb).transpose()?)?);
    let sides = controls.windows(2).map(|side| side[0].0.abs_diff(side[1].0) + side[0].1.abs_diff(side[1].1));
    let steps = sides.fold(0, u32::saturating_add).clamp(10, 2000);
    let mut last = controls[0];
    for share in (0..=steps).map(|step| step as f32 / steps as f32) {
        let mut points = [(0.0, 0.0); MAX_POINTS];
        points.iter_mut().zip(&controls).for_each(|(point, &(x, y))| *point = (x as f32, y as f32));
        for at in (1..count).rev().flat_map(|left| 0..left) {
            let (from, to) = (points[at], points[at + 1]);
            points[at] = (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
        }
        let here = (libm::roundf(points[0].0) as i32, libm::roundf(points[0].1) as i32);
        canvas.thin_line(core::mem::replace(&mut last, here), here, colour);
    }
    Ok(())
}
