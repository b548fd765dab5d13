//! BLIT: copying rectangles within the screen, between framebuffers, and through buffers of its own.

#![expect(clippy::too_many_arguments, reason = "they are the commands'")]

use alloc::{rc::Rc, vec::Vec};
use core::{cell::RefCell, iter};

use mmbc_core::{Error, Result, error::within, global::Global, memory, storage::Text};

use super::{
    arguments::{area, indexed_or_none, point},
    framebuffers::source_and_destination,
};
use crate::{
    Area, Point,
    bitmap::{SIXTEEN, filled},
    canvas::{Canvas, Style},
    screen,
    sprites::{NOT_IN_USE, numbered},
};

/// Of BLIT WRITE's flags, the one that leaves black out.
const SKIPS_BLACK: i32 = 4;

#[derive(Clone)]
pub(super) struct Buffer {
    pub number: u8,
    pub picture: Rc<Canvas>,
    /// The corners, if TRIANGLE SAVE made it.
    pub triangle: Option<[Point; 3]>,
}

pub(super) const IN_USE: Error = Error::Fixed("Buffer in use");

pub(super) static BUFFERS: Global<RefCell<Vec<Buffer>>> = Global::new(RefCell::new(Vec::new()));

pub(super) fn find(number: u8) -> Option<Buffer> {
    BUFFERS.borrow().iter().find(|buffer| buffer.number == number).cloned()
}

pub(super) fn buffer(number: u8) -> Option<Rc<Canvas>> {
    find(number).map(|buffer| buffer.picture)
}

pub(super) fn keep(number: u8, picture: Rc<Canvas>) {
    BUFFERS.borrow_mut().push(Buffer { number, picture, triangle: None });
}

/// Copies only what is on the source.
fn copy(
    source: &Canvas,
    part: Area,
    destination: &Canvas,
    to: Point,
    transparent: Option<u32>,
) -> Result<()> {
    let there = part.overlap(source.area);
    let corner = (to.0 + there.left - part.left, to.1 + there.top - part.top);
    destination.copy(corner, source, there, Style::new(0, transparent))
}

/// `BLIT x, y, to_x, to_y, width, height`, `SPRITE x, y, to_x, to_y, width, height`
///
/// Needs: display.
pub fn blit(x: i64, y: i64, to_x: i64, to_y: i64, width: i64, height: i64) -> Result<()> {
    let canvas = screen::canvas()?;
    copy(&canvas, area(x, y, width, height), &canvas, point(to_x, to_y), None)
}

/// `BLIT READ number, x, y, width, height`
///
/// Needs: display.
pub fn blit_read(number: i64, x: i64, y: i64, width: i64, height: i64) -> Result<()> {
    let (canvas, number, part) = (screen::canvas()?, numbered(number)?, area(x, y, width, height));
    let part = part.overlap(canvas.area);
    match buffer(number) {
        _ if part.is_empty() => Ok(()),
        Some(_) => Err(IN_USE),
        None => canvas.cut(part).map(|picture| keep(number, picture)),
    }
}

/// The corner of a picture that is to be on the screen, or at most `beyond` pixels past its far edges.
pub(super) fn corner_in_sight(picture: &Canvas, x: i64, y: i64, beyond: i32) -> Result<Point> {
    let (size, screen) = (picture.area, screen::canvas()?.area);
    Ok((
        within(x, 1 - size.right, screen.right - 1 + beyond)?,
        within(y, 1 - size.bottom, screen.bottom - 1 + beyond)?,
    ))
}

/// `BLIT WRITE number, x, y [, flags=0]`
///
/// Needs: display.
pub fn blit_write(number: i64, x: i64, y: i64, flags: i64) -> Result<()> {
    let picture = buffer(numbered(number)?).ok_or(NOT_IN_USE)?;
    let (corner, flags) = (corner_in_sight(&picture, x, y, 1)?, within(flags, 0, 7)?);
    screen::canvas()?.draw(corner, &picture, Style::new(flags, (flags & SKIPS_BLACK != 0).then_some(0)))
}

/// `BLIT CLOSE number`
///
/// Needs: display.
pub fn blit_close(number: i64) -> Result<()> {
    let number = numbered(number)?;
    buffer(number).ok_or(NOT_IN_USE)?;
    BUFFERS.borrow_mut().retain(|buffer| buffer.number != number);
    Ok(())
}

/// `BLIT FRAMEBUFFER from, to, x, y, to_x, to_y, width, height [, transparent=-1]`
///
/// Needs: display.
pub fn blit_between(
    from: Text,
    to: Text,
    x: i64,
    y: i64,
    to_x: i64,
    to_y: i64,
    width: i64,
    height: i64,
    transparent: i64,
) -> Result<()> {
    let (source, destination) = source_and_destination(from, to)?;
    if Rc::ptr_eq(&source, &destination) {
        return Err(Error::Fixed("Same framebuffer"));
    }
    copy(&source, area(x, y, width, height), &destination, point(to_x, to_y), indexed_or_none(transparent)?)
}

/// `BLIT RESIZE from, to, x, y, width, height, to_x, to_y, to_width, to_height [, transparent=-1]`
///
/// Needs: display.
pub fn blit_resize(
    from: Text,
    to: Text,
    x: i64,
    y: i64,
    width: i64,
    height: i64,
    to_x: i64,
    to_y: i64,
    to_width: i64,
    to_height: i64,
    transparent: i64,
) -> Result<()> {
    let ((mut source, destination), transparent) =
        (source_and_destination(from, to)?, indexed_or_none(transparent)?);
    let (mut part, goal) = (area(x, y, width, height), area(to_x, to_y, to_width, to_height));
    if part.is_empty() || goal.is_empty() {
        return Ok(());
    }
    if !source.area.contains(part) {
        return Err(Error::OUT_OF_BOUNDS);
    }
    if Rc::ptr_eq(&source, &destination) {
        source = source.cut(part)?;
        part = source.area;
    }
    // In 16.16 fixed point.
    let step = ((part.width() << 16) / goal.width(), (part.height() << 16) / goal.height());
    destination.paint(goal, |x, y| {
        let colour = source.pixel((part.left + ((x * step.0) >> 16), part.top + ((y * step.1) >> 16)));
        (Some(colour) != transparent).then_some(colour)
    });
    Ok(())
}

/// `BLIT MEMORY address, x, y [, transparent=-1]`, `SPRITE MEMORY address, x, y [, transparent=-1]`
///
/// Needs: display, addresses.
pub fn blit_memory(address: i64, x: i64, y: i64, transparent: i64) -> Result<()> {
    draw_from_memory(address, point(x, y), transparent, false)
}

/// `BLIT COMPRESSED address, x, y [, transparent=-1]`, `SPRITE COMPRESSED address, x, y [, transparent=-1]`
///
/// Needs: display, addresses.
pub fn blit_compressed(address: i64, x: i64, y: i64, transparent: i64) -> Result<()> {
    draw_from_memory(address, point(x, y), transparent, true)
}

/// A 16-bit width and height come first, and the top bit of either marks compression. Each further
/// byte is two RGB121 pixels, or if compressed a pixel over a count.
fn draw_from_memory(address: i64, (x, y): Point, transparent: i64, is_compressed: bool) -> Result<()> {
    const COMPRESSED: i32 = 0x8000;
    let (canvas, transparent) = (screen::canvas()?, indexed_or_none(transparent)?);
    let mut bytes = (0..).map(|offset| memory::read(address.wrapping_add(offset), 1).map(|byte| byte as u8));
    let mut next = || bytes.next().unwrap_or(Err(Error::OUT_OF_BOUNDS));
    let mut size = || Ok::<_, Error>(i32::from(u16::from_le_bytes([next()?, next()?])));
    let (width, height) = (size()?, size()?);
    let is_compressed = is_compressed || (width | height) & COMPRESSED != 0;
    let mut row = filled(0, (width & !COMPRESSED) as usize)?;
    let mut pixels = iter::repeat_n(0, 0).chain(None);
    for down in 0..height & !COMPRESSED {
        for colour in &mut row {
            *colour = loop {
                if let Some(index) = pixels.next() {
                    break SIXTEEN[usize::from(index)];
                }
                let (low, high) = next().map(|byte| (byte & 15, byte >> 4))?;
                pixels = if is_compressed {
                    iter::repeat_n(high, usize::from(low)).chain(None)
                } else {
                    iter::repeat_n(low, 1).chain(Some(high))
                };
            };
        }
        let colour_at = |x: i32, _| Some(row[x as usize]).filter(|&colour| Some(colour) != transparent);
        canvas.paint(Area::new((x, y + down), row.len() as i32, 1), colour_at);
    }
    Ok(())
}
