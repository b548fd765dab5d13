//! TEXT, FONT and GUI BITMAP.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use mmbc_core::{
    Error, Result,
    buffer::collected,
    error::{count_within, within},
    global::Global,
    memory,
    storage::Text,
    value::Value,
};

use super::arguments::{ink, point, solid, solid_or_none};
use crate::{
    console,
    fonts::{self, Glyph},
    screen,
    text::{Alignment, Direction, Ink, PEN},
};

const MAX_SCALE: i32 = 15;

/// The fonts whose addresses have been given out. They are copies, so that a POKE does no harm.
static FONT_COPIES: Global<RefCell<[Vec<Cell<u8>>; fonts::COUNT]>> =
    Global::new(RefCell::new([const { Vec::new() }; fonts::COUNT]));

fn justification(mut letters: &[u8]) -> Result<(Alignment, Direction)> {
    let mut choice = |among: &[u8]| {
        letters = letters.trim_ascii_start();
        let found =
            letters.first().and_then(|letter| among.iter().position(|it| it.eq_ignore_ascii_case(letter)));
        letters = &letters[usize::from(found.is_some())..];
        found.unwrap_or(0)
    };
    let alignment = Alignment { across: choice(b"LCR") as i32, down: choice(b"TMB") as i32 };
    let directions =
        [Direction::Normal, Direction::Vertical, Direction::Inverted, Direction::Up, Direction::Down];
    let direction = directions[choice(b"NVIUD")];
    if letters.trim_ascii().is_empty() {
        Ok((alignment, direction))
    } else {
        Err(Error::Fixed("Justification"))
    }
}

fn paper(colour: Option<i64>) -> Result<Option<u32>> {
    colour.map_or(Ok(Some(PEN.background.get())), solid_or_none)
}

/// `TEXT x, y, text [, alignment=""] [, font] [, scale] [, foreground] [, background]`
///
/// Needs: display.
#[expect(clippy::too_many_arguments, reason = "they are the command's")]
pub fn draw_text(
    x: i64,
    y: i64,
    text: Text,
    alignment: Text,
    font: Option<i64>,
    scale: Option<i64>,
    foreground: Option<i64>,
    background: Option<i64>,
) -> Result<()> {
    let (canvas, (alignment, direction)) = (screen::canvas()?, justification(alignment.bytes())?);
    let font = fonts::find(font.unwrap_or(PEN.font.get().into()), "Invalid font #")?;
    let scale = within(scale.unwrap_or(PEN.scale.get().into()), 1, MAX_SCALE)?;
    let ink = Ink { scale, foreground: ink(foreground)?, background: paper(background)?, direction };
    PEN.position.set(canvas.text(point(x, y), text.bytes(), font, alignment, ink));
    Ok(())
}

/// `FONT font [, scale=1]`
///
/// Needs: display.
pub fn choose_font(font: i64, scale: i64) -> Result<()> {
    screen::canvas()?;
    fonts::find(font, "Invalid font number #")?;
    PEN.scale.set(within(scale, 1, MAX_SCALE)?);
    PEN.font.set(font as i32);
    Ok(())
}

/// `OPTION LCDPANEL CONSOLE [font] [, foreground] [, background] [, brightness]`
///
/// Needs: display.
pub fn print_on_panel(
    font: Option<i64>,
    foreground: Option<i64>,
    background: Option<i64>,
    _brightness: Option<i64>,
) -> Result<()> {
    choose_font(font.unwrap_or(PEN.font.get().into()), 1)?;
    PEN.foreground.set(ink(foreground)?);
    PEN.background.set(background.map_or(Ok(PEN.background.get()), solid)?);
    console::attach(true);
    Ok(())
}

/// `OPTION LCDPANEL NOCONSOLE`
///
/// Needs: display.
pub fn keep_print_off_panel() -> Result<()> {
    screen::canvas().map(|_| console::attach(false))
}

/// `DEFINEFONT font`
///
/// The compiler reads the block, and the font exists from the start.
pub fn font_block(_font: i64) {}

/// `MM.INFO(FONT)`
pub fn font_number() -> i64 {
    PEN.font.get().into()
}

/// `MM.INFO(FONT ADDRESS font)`
///
/// 0 if there is no such font.
/// Needs: display, addresses.
pub fn font_address(font: i64) -> Result<i64> {
    let copy = &mut FONT_COPIES.borrow_mut()[count_within(font, 1, fonts::COUNT)? - 1];
    let Ok(font) = fonts::find(font, "") else { return Ok(0) };
    if copy.is_empty() {
        *copy = collected(font.bytes().map(Cell::new))?;
    }
    Ok(memory::expose(copy))
}

/// `GUI BITMAP x, y, bits [, width=8] [, height=8] [, scale=1] [, foreground] [, background]`
///
/// The bits are a string, or an integer with its low byte first.
/// Needs: display.
#[expect(clippy::too_many_arguments, reason = "they are the command's")]
pub fn draw_bits(
    x: i64,
    y: i64,
    bits: Value,
    width: i64,
    height: i64,
    scale: i64,
    foreground: Option<i64>,
    background: Option<i64>,
) -> Result<()> {
    let canvas = screen::canvas()?;
    let bits: &[u8] = match bits {
        Value::Str(text) => text.bytes(),
        Value::Int(number) => &number.to_le_bytes(),
        Value::Float(_) => return Err(Error::Fixed("Invalid argument")),
    };
    let (width, height) = (within(width, 1, canvas.area.right)?, within(height, 1, canvas.area.bottom)?);
    let (scale, direction) = (within(scale, 1, MAX_SCALE)?, Direction::Normal);
    let ink = Ink { scale, foreground: ink(foreground)?, background: paper(background)?, direction };
    if (width * height) as usize > bits.len() * 8 {
        return Err(Error::Fixed("Not enough data"));
    }
    canvas.glyph(point(x, y), Glyph { width, height, bits }, ink);
    Ok(())
}
