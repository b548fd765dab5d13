//! TRIANGLE SAVE and RESTORE, which use BLIT's buffers.

use mmbc_core::{Error, Result};

use super::{
    arguments::point,
    blit::{BUFFERS, Buffer, IN_USE, blit_close, find},
};
use crate::{
    Area, Point,
    bitmap::{Format, WHITE},
    canvas::Canvas,
    screen,
    shapes::Paint,
    sprites::{NOT_IN_USE, numbered},
};

/// The part of the canvas round the corners. If there is none, one pixel outside the triangle serves.
fn bounds(canvas: &Canvas, [a, b, c]: [Point; 3]) -> Area {
    let corner = |pick: fn(i32, i32) -> i32| (pick(a.0, pick(b.0, c.0)), pick(a.1, pick(b.1, c.1)));
    let area = Area::between(corner(i32::min), corner(i32::max)).overlap(canvas.area);
    if area.is_empty() { Area::new((0, 0), 1, 1) } else { area }
}

/// `TRIANGLE SAVE #number, x1, y1, x2, y2, x3, y3`
///
/// Needs: display.
pub fn save_triangle(number: i64, x1: i64, y1: i64, x2: i64, y2: i64, x3: i64, y3: i64) -> Result<()> {
    let (canvas, number) = (screen::canvas()?, numbered(number)?);
    if find(number).is_some() {
        return Err(IN_USE);
    }
    let corners = [point(x1, y1), point(x2, y2), point(x3, y3)];
    let picture = canvas.cut(bounds(&canvas, corners))?;
    BUFFERS.borrow_mut().push(Buffer { number, picture, triangle: Some(corners) });
    Ok(())
}

/// `TRIANGLE RESTORE #number`
///
/// Puts back each pixel that TRIANGLE could have drawn, and closes the buffer.
/// Needs: display.
pub fn restore_triangle(number: i64) -> Result<()> {
    let (canvas, saved) = (screen::canvas()?, find(numbered(number)?).ok_or(NOT_IN_USE)?);
    let corners = saved.triangle.ok_or(Error::Fixed("Invalid buffer for restore"))?;
    let area = bounds(&canvas, corners);
    let mask = Canvas::in_memory(area.width(), area.height(), Format::Mono)?;
    // An outline alone has its sides drawn in other directions.
    for fill in [Some(WHITE), None] {
        mask.triangle(corners.map(|(x, y)| (x - area.left, y - area.top)), Paint { border: WHITE, fill });
    }
    canvas.paint(area, |x, y| (mask.pixel((x, y)) != 0).then(|| saved.picture.pixel((x, y))));
    blit_close(number)
}
