//! Points, lines and shapes, one at a time.

use mmbc_core::{Error, Result, error::within};
use mmbc_language::console::legacy_colours::as_rgb;

use super::{
    arguments::{FAR, distance, ink, paint, point, solid, solid_or_none},
    legacy::as_rgb_or_none,
};
use crate::{Area, screen, text::PEN};

/// `PIXEL x, y [, colour]`
///
/// A colour of -1 only moves the text position.
/// Needs: display.
pub fn draw_pixel(x: i64, y: i64, colour: Option<i64>) -> Result<()> {
    let canvas = screen::canvas()?;
    match colour.map_or(Ok(Some(PEN.foreground.get())), solid_or_none)? {
        Some(colour) => canvas.plot(point(x, y), colour),
        None => PEN.position.set(point(x, y)),
    }
    Ok(())
}

/// `PIXEL(x, y)`
///
/// Needs: display.
pub fn read_pixel(x: i64, y: i64) -> Result<i64> {
    Ok(screen::canvas()?.pixel(point(x, y)).into())
}

/// `LINE x, y [, to_x] [, to_y] [, width=1] [, colour]`
///
/// Without a second end it joins the text position, and moves that.
/// Needs: display.
pub fn draw_line(
    x: i64,
    y: i64,
    to_x: Option<i64>,
    to_y: Option<i64>,
    width: i64,
    colour: Option<i64>,
) -> Result<()> {
    let (canvas, from, pen) = (screen::canvas()?, point(x, y), PEN.position.get());
    let to = (to_x.map_or(pen.0, distance), to_y.map_or(pen.1, distance));
    PEN.position.set((to_x.map_or(from.0, |_| pen.0), to_y.map_or(from.1, |_| pen.1)));
    canvas.line(from, to, within(width, -100, 100)?, ink(colour)?);
    Ok(())
}

/// `LINE AA x, y, to_x, to_y [, width=1] [, colour]`
///
/// Needs: display.
pub fn draw_smooth_line(x: f64, y: f64, to_x: f64, to_y: f64, width: i64, colour: Option<i64>) -> Result<()> {
    let (canvas, width, colour) = (screen::canvas()?, within(width, 1, 100)?, ink(colour)?);
    let [x, y, to_x, to_y] = [x, y, to_x, to_y].map(|value| value.clamp(-FAR as f64, FAR as f64) as f32);
    if x == to_x || y == to_y {
        canvas.line((x as i32, y as i32), (to_x as i32, to_y as i32), width, colour);
    } else {
        canvas.smooth_line((x, y), (to_x, to_y), width, colour);
    }
    Ok(())
}

/// A negative size reaches left or up, and a size of 0 gives nothing.
fn box_area(x: i64, y: i64, width: i64, height: i64) -> Option<Area> {
    let far = |near: i32, size: i64| near + distance(size) - distance(size).signum();
    let near = point(x, y);
    (width != 0 && height != 0).then(|| Area::between(near, (far(near.0, width), far(near.1, height))))
}

/// `BOX x, y, width, height [, border=1] [, colour] [, fill=-1]`
///
/// Needs: display.
pub fn draw_box(
    x: i64,
    y: i64,
    width: i64,
    height: i64,
    border: i64,
    colour: Option<i64>,
    fill: i64,
) -> Result<()> {
    let (canvas, border, paint) = (screen::canvas()?, within(border, 0, 100)?, paint(colour, fill)?);
    box_area(x, y, width, height).into_iter().for_each(|area| canvas.square_box(area, border, paint));
    Ok(())
}

/// `RBOX x, y, width, height [, radius=10] [, colour] [, fill=-1]`
///
/// Needs: display.
pub fn draw_rounded_box(
    x: i64,
    y: i64,
    width: i64,
    height: i64,
    radius: i64,
    colour: Option<i64>,
    fill: i64,
) -> Result<()> {
    let (canvas, radius, paint) = (screen::canvas()?, within(radius, 0, 100)?, paint(colour, fill)?);
    box_area(x, y, width, height).into_iter().for_each(|area| canvas.rounded_box(area, radius, paint));
    Ok(())
}

/// `CIRCLE x, y, radius [, border=1] [, aspect=1] [, colour] [, fill=-1]`
///
/// Needs: display.
pub fn draw_circle(
    x: i64,
    y: i64,
    radius: i64,
    border: i64,
    aspect: f64,
    colour: Option<i64>,
    fill: i64,
) -> Result<()> {
    screen::canvas()?.circle(
        point(x, y),
        distance(radius),
        within(border, 0, 100)?,
        aspect,
        paint(colour, fill)?,
    )
}

/// `ARC x, y, inner [, outer], from, to [, colour]`
///
/// Needs: display.
pub fn draw_arc(
    x: i64,
    y: i64,
    inner: i64,
    outer: Option<i64>,
    from: f64,
    to: f64,
    colour: Option<i64>,
) -> Result<()> {
    let (canvas, inner) = (screen::canvas()?, distance(inner));
    let (inner, outer) = outer.map_or((inner - 1, inner), |outer| (inner, distance(outer)));
    let [from, to] = [from, to].map(|angle| (angle as i32).rem_euclid(360));
    if outer < inner {
        return Err(Error::Fixed("Inner radius < outer"));
    }
    if from == to {
        return Err(Error::Fixed("Radials"));
    }
    canvas.arc(point(x, y), inner, outer, (from, to), ink(colour)?);
    Ok(())
}

/// `TRIANGLE x1, y1, x2, y2, x3, y3 [, colour] [, fill=-1]`
///
/// Needs: display.
#[expect(clippy::too_many_arguments, reason = "they are the command's")]
pub fn draw_triangle(
    x1: i64,
    y1: i64,
    x2: i64,
    y2: i64,
    x3: i64,
    y3: i64,
    colour: Option<i64>,
    fill: i64,
) -> Result<()> {
    screen::canvas()?.triangle([point(x1, y1), point(x2, y2), point(x3, y3)], paint(colour, fill)?);
    Ok(())
}

/// `FILL x, y, colour [, boundary=-1]`
///
/// Needs: display.
pub fn flood_fill(x: i64, y: i64, colour: i64, boundary: i64) -> Result<()> {
    screen::canvas()?.flood(point(x, y), solid(as_rgb(colour)?)?, solid_or_none(as_rgb_or_none(boundary)?)?)
}
