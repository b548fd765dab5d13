//! Shapes whose coordinates are in arrays. The shortest array says how many there are.

use alloc::vec::Vec;
use core::{cell::Cell, ops::Range};

use super::{
    arguments::{distance, ink, paint, point},
    shapes::{draw_box, draw_circle, draw_line, draw_pixel, draw_rounded_box, draw_triangle},
};
use crate::{
    Error, Result,
    builtins::arrays::view::{Dimensions, Numbers, SIZE_MISMATCH},
    error::{count_within, within},
    graphics::{Point, bitmap::filled, screen},
    numerals::Digits,
    passing::Either,
    storage::AnyArray,
};

/// An argument with a value for each shape, or one for all.
#[derive(Clone, Copy)]
enum Column<'a> {
    Each(Numbers<'a>),
    All(Option<f64>),
}

impl Column<'_> {
    fn float(self, index: usize) -> Option<f64> {
        match self {
            Column::Each(numbers) => Some(numbers.get(index)),
            Column::All(value) => value,
        }
    }

    /// Floats are truncated.
    fn get(self, index: usize) -> Option<i64> {
        self.float(index).map(|value| value as i64)
    }

    fn or(self, index: usize, default: i64) -> i64 {
        self.get(index).unwrap_or(default)
    }
}

/// Reads a command's arguments in order, and counts the shapes.
struct Table {
    arguments: Cell<u8>,
    rows: Cell<usize>,
}

impl Table {
    fn new() -> Table {
        Table { arguments: Cell::new(0), rows: Cell::new(usize::MAX) }
    }

    fn column<'a>(&self, given: Option<Either<i64, &'a AnyArray>>) -> Result<Column<'a>> {
        self.float_column(given.map(|given| match given {
            Either::One(all) => Either::One(all as f64),
            Either::Other(each) => Either::Other(each),
        }))
    }

    fn float_column<'a>(&self, given: Option<Either<f64, &'a AnyArray>>) -> Result<Column<'a>> {
        self.arguments.update(|count| count + 1);
        match given {
            None => Ok(Column::All(None)),
            Some(Either::One(all)) => Ok(Column::All(Some(all))),
            Some(Either::Other(each)) => {
                let numbers = Dimensions::Any.numbers(each, self.arguments.get())?;
                self.rows.update(|rows| rows.min(numbers.len()));
                Ok(Column::Each(numbers))
            }
        }
    }

    /// Gives a function from a shape's index to its coordinates.
    fn coordinates<'a, const N: usize>(
        &self,
        arrays: [&'a AnyArray; N],
    ) -> Result<impl Fn(usize) -> [i64; N] + use<'a, N>> {
        let mut columns = [Column::All(None); N];
        for (column, array) in columns.iter_mut().zip(arrays) {
            *column = self.column(Some(Either::Other(array)))?;
        }
        Ok(move |index| columns.map(|column| column.or(index, 0)))
    }

    fn for_each(&self, draw: impl FnMut(usize) -> Result<()>) -> Result<()> {
        (0..self.rows.get()).try_for_each(draw)
    }
}

/// `PIXEL xs, ys [, colour|colours]`
///
/// Needs: display.
pub fn draw_pixels(xs: &AnyArray, ys: &AnyArray, colour: Option<Either<i64, &AnyArray>>) -> Result<()> {
    let table = Table::new();
    let (place, colour) = (table.coordinates([xs, ys])?, table.column(colour)?);
    table.for_each(|i| {
        let [x, y] = place(i);
        draw_pixel(x, y, colour.get(i))
    })
}

/// `LINE xs, ys, to_xs, to_ys [, width|widths] [, colour|colours]`
///
/// Needs: display.
pub fn draw_lines(
    xs: &AnyArray,
    ys: &AnyArray,
    to_xs: &AnyArray,
    to_ys: &AnyArray,
    width: Option<Either<i64, &AnyArray>>,
    colour: Option<Either<i64, &AnyArray>>,
) -> Result<()> {
    let table = Table::new();
    let place = table.coordinates([xs, ys, to_xs, to_ys])?;
    let (width, colour) = (table.column(width)?, table.column(colour)?);
    table.for_each(|i| {
        let [x, y, to_x, to_y] = place(i);
        draw_line(x, y, Some(to_x), Some(to_y), width.or(i, 1), colour.get(i))
    })
}

type DrawBox = fn(i64, i64, i64, i64, i64, Option<i64>, i64) -> Result<()>;

/// `usual` is the default of the argument that follows the size.
fn boxes(
    draw: DrawBox,
    usual: i64,
    arrays: [&AnyArray; 4],
    [fifth, colour, fill]: [Option<Either<i64, &AnyArray>>; 3],
) -> Result<()> {
    let table = Table::new();
    let (place, fifth) = (table.coordinates(arrays)?, table.column(fifth)?);
    let (colour, fill) = (table.column(colour)?, table.column(fill)?);
    table.for_each(|i| {
        let [x, y, width, height] = place(i);
        draw(x, y, width, height, fifth.or(i, usual), colour.get(i), fill.or(i, -1))
    })
}

/// `BOX xs, ys, widths, heights [, border|borders] [, colour|colours] [, fill|fills]`
///
/// Needs: display.
pub fn draw_boxes(
    xs: &AnyArray,
    ys: &AnyArray,
    widths: &AnyArray,
    heights: &AnyArray,
    border: Option<Either<i64, &AnyArray>>,
    colour: Option<Either<i64, &AnyArray>>,
    fill: Option<Either<i64, &AnyArray>>,
) -> Result<()> {
    boxes(draw_box, 1, [xs, ys, widths, heights], [border, colour, fill])
}

/// `RBOX xs, ys, widths, heights [, radius|radii] [, colour|colours] [, fill|fills]`
///
/// Needs: display.
pub fn draw_rounded_boxes(
    xs: &AnyArray,
    ys: &AnyArray,
    widths: &AnyArray,
    heights: &AnyArray,
    radius: Option<Either<i64, &AnyArray>>,
    colour: Option<Either<i64, &AnyArray>>,
    fill: Option<Either<i64, &AnyArray>>,
) -> Result<()> {
    boxes(draw_rounded_box, 10, [xs, ys, widths, heights], [radius, colour, fill])
}

/// `CIRCLE xs, ys, radii [, border|borders] [, aspect|aspects] [, colour|colours] [, fill|fills]`
///
/// Needs: display.
pub fn draw_circles(
    xs: &AnyArray,
    ys: &AnyArray,
    radii: &AnyArray,
    border: Option<Either<i64, &AnyArray>>,
    aspect: Option<Either<f64, &AnyArray>>,
    colour: Option<Either<i64, &AnyArray>>,
    fill: Option<Either<i64, &AnyArray>>,
) -> Result<()> {
    let table = Table::new();
    let (place, border) = (table.coordinates([xs, ys, radii])?, table.column(border)?);
    let aspect = table.float_column(aspect)?;
    let (colour, fill) = (table.column(colour)?, table.column(fill)?);
    table.for_each(|i| {
        let ([x, y, radius], aspect) = (place(i), aspect.float(i).unwrap_or(1.0));
        draw_circle(x, y, radius, border.or(i, 1), aspect, colour.get(i), fill.or(i, -1))
    })
}

/// `TRIANGLE x1s, y1s, x2s, y2s, x3s, y3s [, colour|colours] [, fill|fills]`
///
/// Needs: display.
#[expect(clippy::too_many_arguments, reason = "they are the command's")]
pub fn draw_triangles(
    x1s: &AnyArray,
    y1s: &AnyArray,
    x2s: &AnyArray,
    y2s: &AnyArray,
    x3s: &AnyArray,
    y3s: &AnyArray,
    colour: Option<Either<i64, &AnyArray>>,
    fill: Option<Either<i64, &AnyArray>>,
) -> Result<()> {
    let table = Table::new();
    let place = table.coordinates([x1s, y1s, x2s, y2s, x3s, y3s])?;
    let (colour, fill) = (table.column(colour)?, table.column(fill)?);
    table.for_each(|i| {
        let [x1, y1, x2, y2, x3, y3] = place(i);
        draw_triangle(x1, y1, x2, y2, x3, y3, colour.get(i), fill.or(i, -1))
    })
}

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
    let (controls, colour) = (corners(xs, ys, Some(0..count))?, ink(colour)?);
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
