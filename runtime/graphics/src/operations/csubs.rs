//! The call table's entries for the screen. They draw where BASIC's commands would.

use mmbc_core::{Result, buffer::with_room, error::within, memory};
use mmbc_language::csub::{
    call_table::{GRAPHICS, Words, set_variable},
    space::{load, narrowed, store},
};

use crate::{
    Area, Point,
    bitmap::WHITE,
    builtins::shapes::{draw_circle, draw_line, draw_pixel, draw_triangle},
    canvas::Canvas,
    fonts::Glyph,
    screen::{self, Surface},
    text::{Direction, Ink, PEN},
};

/// Beyond any screen, and small enough that no sum or product of two overflows.
const FAR: i32 = 1 << 14;

/// Brings the variables that describe the screen up to date.
fn describe() -> Result<()> {
    let Ok(canvas) = screen::canvas() else { return Ok(()) };
    set_variable(0x4c, canvas.area.right as u32)?;
    set_variable(0x50, canvas.area.bottom as u32)?;
    let surfaces = [screen::TARGET.get(), Surface::Frame, Surface::Layer, Surface::Screen];
    (0xdc..).step_by(4).zip(surfaces).try_for_each(|(offset, surface)| {
        let address = surface.get().and_then(|canvas| Some(memory::expose(&canvas.bitmap()?.bytes)));
        set_variable(offset, address.map_or(0, narrowed))
    })
}

fn serve(offset: usize, words: &Words) -> Result<()> {
    let canvas = screen::canvas()?;
    let number = |index: usize| i64::from(words[index] as i32);
    let near = |index: usize| (words[index] as i32).clamp(-FAR, FAR);
    let colour = |index: usize| words[index] & WHITE;
    let filling = |index: usize| (number(index) >= 0).then(|| colour(index));
    let (ink, fill) = (|index| Some(colour(index).into()), |index| filling(index).map_or(-1, i64::from));
    let (x, y, area) = (number(0), number(1), Area::between((near(0), near(1)), (near(2), near(3))));
    match offset {
        0x38 => canvas.fill(area, colour(4)),
        0x3c => {
            let size = |index| within(number(index), 0, FAR);
            let (foreground, background, direction) = (colour(5), filling(6), Direction::Normal);
            let ink = Ink { scale: size(4)?, foreground, background, direction };
            draw_bitmap(&canvas, (near(0), near(1)), [size(2)?, size(3)?], words[7], ink)?;
        }
        0x40 => draw_line(x, y, Some(number(2)), Some(number(3)), number(4), ink(5))?,
        0x68 | 0x6c => copy_pixels(&canvas, area, words[4], offset == 0x68)?,
        0x80 => scroll(&canvas, near(0))?,
        0x94 => {
            let aspect = f64::from_bits(u64::from(words[6]) | u64::from(words[7]) << 32);
            draw_circle(x, y, number(2), number(3), aspect, ink(4), fill(5))?;
        }
        0x98 => draw_triangle(x, y, number(2), number(3), number(4), number(5), ink(6), fill(7))?,
        0xec => draw_pixel(x, y, ink(2))?,
        _ => screen::refresh(),
    }
    Ok(())
}

fn draw_bitmap(canvas: &Canvas, corner: Point, [width, height]: [i32; 2], from: u32, ink: Ink) -> Result<()> {
    let pixels = (width * height) as u32;
    let mut bits = with_room(pixels.div_ceil(8) as usize)?;
    for index in 0..pixels.div_ceil(8) {
        // PicoMite counts the bits from the end, so that the last pixel is a byte's lowest.
        bits.push((load(from.wrapping_add(index), 1)? as u8).rotate_right(pixels % 8));
    }
    canvas.glyph(corner, Glyph { width, height, bits: &bits }, ink);
    Ok(())
}

/// In memory a pixel is three bytes, blue first, and only those that lie on the screen are there.
fn copy_pixels(canvas: &Canvas, area: Area, mut address: u32, draws: bool) -> Result<()> {
    let area = area.overlap(canvas.area);
    if area.is_empty() {
        return Ok(());
    }
    let mut row = with_room(area.width() as usize)?;
    row.resize(area.width() as usize, 0);
    for y in area.rows() {
        if draws {
            row.fill(0)
        } else {
            canvas.read_row(area.left, y, &mut row)
        }
        for colour in &mut row {
            for shift in [0, 8, 16] {
                if draws {
                    *colour |= load(address, 1)? << shift
                } else {
                    store(address, 1, *colour >> shift)?
                }
                address = address.wrapping_add(1);
            }
        }
        if draws {
            canvas.write_row(area.left, y, &row);
        }
    }
    Ok(())
}

/// Up, or down if `rows` is negative.
fn scroll(canvas: &Canvas, rows: i32) -> Result<()> {
    canvas.shift((0, -rows))?;
    let top = if rows < 0 { 0 } else { canvas.area.bottom - rows };
    canvas.fill(Area::new((0, top), canvas.area.right, rows.abs()), PEN.background.get());
    Ok(())
}

pub fn lend_screen_to_csubs() {
    GRAPHICS.provide((serve, describe));
}
