//! The SPRITE commands that make, show and move sprites.

use mmbc_core::{
    Error, Result,
    array_view::{Dimensions, SIZE_MISMATCH},
    error::{count_within, within},
    numerals::Digits,
    storage::AnyArray,
};

use super::{
    arguments::{area, solid_or_none},
    blit::corner_in_sight,
    legacy::as_rgb_or_none,
    sprite_collisions::clear_objects,
};
use crate::{
    Area, Point,
    canvas::{Canvas, Style},
    screen,
    sprites::{COUNT, Stage, new_image, numbered, stage},
};

pub(super) const MAX_LAYER: i32 = 4;

const NOT_SHOWING: Error = Error::Fixed("Not Showing");

/// `SPRITE READ number, x, y, width, height`
///
/// Needs: display.
pub fn sprite_read(number: i64, x: i64, y: i64, width: i64, height: i64) -> Result<()> {
    let (canvas, number, part, mut stage) =
        (screen::canvas()?, numbered(number)?, area(x, y, width, height), stage());
    match stage.get(number) {
        _ if part.is_empty() => return Ok(()),
        None => stage.add(number, new_image(part.width(), part.height())?, None)?,
        Some(sprite) if sprite.original.is_some() => return Err(Error::Fixed("Can't read into a copy")),
        Some(_) if stage.has_copies(number) => return Err(Error::Fixed("Copies exist")),
        Some(sprite) if sprite.image.area == part.moved_to((0, 0)) => {}
        Some(_) => return Err(Error::Fixed("Existing buffer is incorrect size")),
    }
    stage.sprite(number)?.image.copy((0, 0), &canvas, part, Style::default())
}

/// `SPRITE LOADARRAY number, width, height, colours`
///
/// Needs: display.
pub fn sprite_from_array(number: i64, width: i64, height: i64, colours: &AnyArray) -> Result<()> {
    let (screen, number, mut stage) = (screen::canvas()?.area, numbered(number)?, stage());
    if stage.get(number).is_some() {
        return Err(Error::Fixed("Buffer already in use"));
    }
    let (width, height) = (within(width, 1, screen.right)?, within(height, 1, screen.bottom)?);
    let colours = Dimensions::One.numbers(colours, 4)?;
    if colours.len() < (width * height) as usize {
        return Err(Error::Fixed("Array Dimensions"));
    }
    let image = new_image(width, height)?;
    image.paint(image.area, |x, y| Some(colours.get((y * width + x) as usize) as i64 as u32));
    stage.add(number, image, None)
}

/// `SPRITE COPY number, first, count`
///
/// Needs: display.
pub fn sprite_copy(number: i64, first: i64, count: i64) -> Result<()> {
    let (number, mut stage) = (numbered(number)?, stage());
    let (image, is_copy) =
        stage.sprite(number).map(|sprite| (sprite.image.clone(), sprite.original.is_some()))?;
    let first = numbered(first)?;
    let mut copies = first..=numbered(i64::from(first) + count_within(count, 1, COUNT - 1)? as i64 - 1)?;
    if let Some(taken) = copies.clone().find(|&copy| stage.get(copy).is_some()) {
        return Err(Error::joined(&[b"Buffer already in use ", &Digits::signed(taken.into())]));
    }
    if is_copy {
        return Err(Error::Fixed("Can't copy a copy"));
    }
    copies.try_for_each(|copy| stage.add(copy, image.clone(), Some(number)))
}

/// `SPRITE WRITE number, x, y [, flags=4]`
///
/// Unlike for SHOW, flag 4 makes it transparent.
/// Needs: display.
pub fn sprite_write(number: i64, x: i64, y: i64, flags: i64) -> Result<()> {
    let mut stage = stage();
    let image = stage.sprite(numbered(number)?)?.image.clone();
    screen::canvas()?.draw(corner_in_sight(&image, x, y, 1)?, &image, stage.style(within(flags, 0, 7)? ^ 4))
}

/// Checks the arguments of SHOW.
fn placement(stage: &mut Stage, [number, x, y, layer, flags]: [i64; 5]) -> Result<(u8, Point, i32, i32)> {
    stage.check_not_hidden()?;
    let number = numbered(number)?;
    let corner = corner_in_sight(&stage.sprite(number)?.image, x, y, 0)?;
    Ok((number, corner, within(layer, 0, MAX_LAYER)?, within(flags, 0, 7)?))
}

/// `SPRITE SHOW number, x, y, layer [, flags=0]`
///
/// Needs: display.
pub fn sprite_show(number: i64, x: i64, y: i64, layer: i64, flags: i64) -> Result<()> {
    let mut stage = stage();
    let (number, corner, layer, flags) = placement(&mut stage, [number, x, y, layer, flags])?;
    stage.lift(number)?;
    stage.place(number, corner, layer, flags)?;
    stage.lay(number)?;
    stage.test(number)
}

/// `SPRITE SHOW SAFE number, x, y, layer [, flags=0] [, on_top=0]`
///
/// Needs: display.
pub fn sprite_show_safe(number: i64, x: i64, y: i64, layer: i64, flags: i64, on_top: i64) -> Result<()> {
    let mut stage = stage();
    let (number, corner, layer, flags) = placement(&mut stage, [number, x, y, layer, flags])?;
    let (on_top, above) = (within(on_top, 0, 1)? == 1, stage.above(number));
    stage.lift_each(&above)?;
    stage.lift(number)?;
    match &mut stage.sprite(number)?.shown {
        Some(shown) if !on_top => {
            (shown.area, shown.flags) = (shown.area.moved_to(corner), flags);
            stage.lay(number)?;
            stage.lay_each(&above)?;
        }
        _ => {
            stage.lay_each(&above)?;
            stage.place(number, corner, layer, flags)?;
            stage.lay(number)?;
        }
    }
    stage.test(number)
}

/// `SPRITE HIDE number`
///
/// Needs: display.
pub fn sprite_hide(number: i64) -> Result<()> {
    let (number, mut stage) = (numbered(number)?, stage());
    if stage.sprite(number)?.shown.is_none() || stage.is_hidden {
        return Err(NOT_SHOWING);
    }
    stage.hide(number)
}

/// `SPRITE HIDE SAFE number`
///
/// Needs: display.
pub fn sprite_hide_safe(number: i64) -> Result<()> {
    let (number, mut stage) = (numbered(number)?, stage());
    stage.check_not_hidden()?;
    stage.sprite(number)?.shown.as_ref().ok_or(NOT_SHOWING)?;
    let above = stage.above(number);
    stage.lift_each(&above)?;
    stage.hide(number)?;
    stage.lay_each(&above)
}

/// `SPRITE HIDE ALL`
///
/// Needs: display.
pub fn sprite_hide_all() -> Result<()> {
    let mut stage = stage();
    stage.check_not_hidden()?;
    stage.is_hidden = true;
    stage.lift_each(&stage.order)
}

/// `SPRITE RESTORE`
///
/// Needs: display.
pub fn sprite_restore() -> Result<()> {
    let mut stage = stage();
    if !core::mem::take(&mut stage.is_hidden) {
        return Err(Error::Fixed("Sprites are not hidden"));
    }
    stage.lay_all()
}

/// `SPRITE NEXT number, x, y`
///
/// Needs: display.
pub fn sprite_next(number: i64, x: i64, y: i64) -> Result<()> {
    let mut stage = stage();
    let sprite = stage.sprite(numbered(number)?)?;
    sprite.next = Some(corner_in_sight(&sprite.image, x, y, 0)?);
    Ok(())
}

/// `SPRITE MOVE`
///
/// Needs: display.
pub fn sprite_move() -> Result<()> {
    sprite_hide_all().and_then(|()| sprite_restore())
}

/// `SPRITE SWAP number, other [, flags=0]`
///
/// Needs: display.
pub fn sprite_swap(number: i64, other: i64, flags: i64) -> Result<()> {
    let mut stage = stage();
    stage.check_not_hidden()?;
    let (number, other, flags) = (numbered(number)?, numbered(other)?, within(flags, 0, 7)?);
    let area = stage.shown(number).ok_or(Error::Fixed("Original buffer not displayed"))?.area;
    match stage.get(other) {
        None => return Err(Error::Fixed("New buffer not defined")),
        Some(sprite) if sprite.shown.is_some() => return Err(Error::Fixed("New buffer already displayed")),
        Some(sprite) if sprite.image.area != area.moved_to((0, 0)) => return Err(SIZE_MISMATCH),
        Some(_) => stage.lift(number)?,
    }
    let mut shown = stage.sprite(number)?.shown.take();
    shown.iter_mut().for_each(|shown| shown.flags = flags);
    stage.sprite(other)?.shown = shown;
    stage.order.iter_mut().filter(|it| **it == number).for_each(|it| *it = other);
    stage.lay(other)
}

/// `SPRITE CLOSE number`
///
/// Needs: display.
pub fn sprite_close(number: i64) -> Result<()> {
    let mut stage = stage();
    stage.check_not_hidden()?;
    let number = numbered(number)?;
    if stage.has_copies(number) {
        return Err(Error::Fixed("Copies still open"));
    }
    stage.hide(number).map(|()| stage.remove(number))
}

/// `SPRITE CLOSE ALL`
///
/// Their pixels stay on the screen.
/// Needs: display.
pub fn sprite_close_all() {
    let transparent = core::mem::replace(&mut *stage(), Stage::EMPTY).transparent;
    stage().transparent = transparent;
    clear_objects();
}

/// `SPRITE SET TRANSPARENT index`
///
/// Needs: display.
pub fn set_transparent(index: i64) -> Result<()> {
    count_within(index, 0, 15).map(|index| stage().transparent = index)
}

/// `SPRITE SCROLL right, up [, fill]`
///
/// What leaves at one edge comes back at the other, unless there is a fill.
/// Needs: display.
pub fn sprite_scroll(right: i64, up: i64, fill: Option<i64>) -> Result<()> {
    let (canvas, mut stage) = (screen::canvas()?, stage());
    stage.check_not_hidden()?;
    let (width, height) = (canvas.area.width(), canvas.area.height());
    let by = (within(right, -width / 2 - 1, width)?, -within(up, -height / 2 - 1, height)?);
    let fill = fill.map(|fill| solid_or_none(as_rgb_or_none(fill)?)).transpose()?;
    if by == (0, 0) {
        return Ok(());
    }
    stage.lift_each(&stage.order)?;
    let carry = |area: &mut Area| {
        let (x, y) = area.centre();
        let (to_x, to_y) = ((x + by.0).rem_euclid(width), (y + by.1).rem_euclid(height));
        *area = area.moved_to((area.left + to_x - x, area.top + to_y - y));
    };
    stage.all_shown().filter(|(_, shown)| shown.layer == 0).for_each(|(_, shown)| carry(&mut shown.area));
    stage.objects.iter_mut().for_each(|(_, area)| carry(area));
    let scrolled = scroll(&canvas, (by.0, 0), fill).and_then(|()| scroll(&canvas, (0, by.1), fill));
    stage.lay_all().and(scrolled)
}

/// Moves along one axis.
fn scroll(canvas: &Canvas, by: Point, fill: Option<Option<u32>>) -> Result<()> {
    let whole = canvas.area;
    let beside =
        |side: i32| whole.moved_to((side * whole.right * by.0.signum(), side * whole.bottom * by.1.signum()));
    let moved = |area: Area, sign: i32| area.moved_to((area.left + sign * by.0, area.top + sign * by.1));
    let (leaving, gap) = (moved(beside(1), -1).overlap(whole), moved(beside(-1), 1).overlap(whole));
    match fill {
        _ if by == (0, 0) => Ok(()),
        Some(fill) => canvas.shift(by).map(|()| fill.into_iter().for_each(|fill| canvas.fill(gap, fill))),
        None => {
            let strip = canvas.cut(leaving)?;
            canvas.shift(by)?;
            canvas.draw(gap.corner(), &strip, Style::default())
        }
    }
}
