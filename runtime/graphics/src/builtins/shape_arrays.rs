//! Many points, lines or shapes at once, with their coordinates in arrays.

use mmbc_core::{Result, passing::Either, storage::AnyArray};

use super::{
    columns::Table,
    shapes::{draw_box, draw_circle, draw_line, draw_pixel, draw_rounded_box, draw_triangle},
};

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
