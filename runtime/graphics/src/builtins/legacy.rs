//! OPTION LEGACY: the Colour Maximite's shapes and its numbers for colours.

use core::cell::Cell;

use mmbc_core::{Error, Result, global::Global};
use mmbc_language::console::legacy_colours::{IS_LEGACY, as_rgb};

use super::arguments::{distance, ink, point};
use crate::{Area, Point, screen, shapes::Paint};

/// Where the last shape ended.
static LAST: Global<Cell<Point>> = Global::new(Cell::new((0, 0)));

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Legacy {
    On,
    Off,
}

/// `OPTION LEGACY setting`
pub fn option_legacy(setting: Legacy) {
    IS_LEGACY.set(setting == Legacy::On);
}

/// [`as_rgb`], where -1 is no colour.
pub(super) fn as_rgb_or_none(colour: i64) -> Result<i64> {
    if colour == -1 { Ok(colour) } else { as_rgb(colour) }
}

fn legacy_ink(colour: Option<i64>) -> Result<u32> {
    if !IS_LEGACY.get() {
        return Err(Error::INVALID_SYNTAX);
    }
    ink(colour.map(as_rgb).transpose()?)
}

/// `LEGACY-PIXEL x, y, colour`
///
/// Needs: display.
pub fn draw_legacy_pixel(x: i64, y: i64, colour: i64) -> Result<()> {
    screen::canvas()?.plot(point(x, y), legacy_ink(Some(colour))?);
    LAST.set(point(x, y));
    Ok(())
}

/// `LEGACY-LINE [x], [y], to_x, to_y, [colour], is_box, is_filled`
///
/// Needs: display.
pub fn draw_legacy_line(
    x: Option<i64>,
    y: Option<i64>,
    to_x: i64,
    to_y: i64,
    colour: Option<i64>,
    is_box: i64,
    is_filled: i64,
) -> Result<()> {
    let (canvas, colour, to) = (screen::canvas()?, legacy_ink(colour)?, point(to_x, to_y));
    let from = x.zip(y).map_or(LAST.get(), |(x, y)| point(x, y));
    match is_box {
        0 => canvas.line(from, to, 1, colour),
        _ => canvas.square_box(Area::between(from, to), 1, paint(colour, is_filled)),
    }
    LAST.set(to);
    Ok(())
}

/// `LEGACY-CIRCLE is_filled, x, y, radius [, colour] [, aspect=1]`
///
/// Needs: display.
pub fn draw_legacy_circle(
    is_filled: i64,
    x: i64,
    y: i64,
    radius: i64,
    colour: Option<i64>,
    aspect: f64,
) -> Result<()> {
    let (canvas, paint) = (screen::canvas()?, paint(legacy_ink(colour)?, is_filled));
    match radius {
        ..0 => Err(Error::INVALID_SYNTAX),
        0 => Ok(()),
        _ => {
            LAST.set(point(x, y));
            canvas.circle(point(x, y), distance(radius), (is_filled == 0).into(), aspect, paint)
        }
    }
}

fn paint(colour: u32, is_filled: i64) -> Paint {
    Paint { border: colour, fill: (is_filled != 0).then_some(colour) }
}
