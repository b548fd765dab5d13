//! What a monitor has and a panel lacks: MODE, the palette and tiles.

use alloc::vec::Vec;
use core::cell::RefCell;

use mmbc_core::{
    Error, Result,
    array_view::Dimensions,
    error::{count_within, within},
    global::Global,
    hal,
    numerals::Digits,
    storage::AnyArray,
};
use mmbc_language::console::legacy_colours::{MAXIMITE, as_rgb};

use super::{arguments::solid, framebuffers::FRAME_MICROS};
use crate::{
    Area,
    bitmap::{Format, SIXTEEN, WHITE},
    monitor::{self, LEAST_TILE_HEIGHT, PALETTE, TILE_HEIGHT, TILE_WIDTH},
    screen, sprites,
    text::PEN,
};

/// The format of each mode, and by how much it divides the width and the height.
const MODES: [(Format, i32); 5] =
    [(Format::Mono, 1), (Format::Rgb121, 2), (Format::Rgb121, 1), (Format::Rgb565, 2), (Format::Rgb332, 2)];

/// The palette that MAP SET will apply.
static STAGED: Global<RefCell<Vec<u32>>> = Global::new(RefCell::new(Vec::new()));

/// `MODE mode`
///
/// Needs: display.
pub fn set_mode(mode: i64) -> Result<()> {
    screen::visible()?;
    let model = screen::MODEL.get().filter(|_| screen::is_video()).ok_or(Error::Fixed("Unknown command"))?;
    let (format, divisor) = MODES[count_within(mode, 1, MODES.len())? - 1];
    *sprites::stage() = sprites::Stage::EMPTY;
    STAGED.borrow_mut().clear();
    screen::open(model.width / divisor, model.height / divisor, format)?;
    PEN.font.set(if divisor == 1 { 1 } else { 7 });
    PEN.scale.set(1);
    PEN.position.set((0, 0));
    Ok(())
}

/// The screen's format and its number of colours, if it has a palette.
fn mapped() -> Result<(Format, usize)> {
    match screen::visible()?.format {
        Format::Rgb332 => Ok((Format::Rgb332, 256)),
        Format::Mono | Format::Rgb565 if screen::is_video() => Err(Error::Fixed("Invalid for Mode")),
        _ => Ok((Format::Rgb121, 16)),
    }
}

/// `MAP(index)`
///
/// A colour that is stored as that index, whatever the palette makes of it.
/// Needs: display.
pub fn colour_of_index(index: i64) -> Result<i64> {
    match (within(index, 0, 255)?, mapped()?.0) {
        (index, Format::Rgb332) => {
            Ok(((index & 0xe0) << 16 | (index & 0x1c) << 11 | (index & 3) << 6).into())
        }
        (16.., _) => Err(Error::Fixed("Mode has 16 colours - 0 to 15")),
        (index, _) => Ok(((index & 8) << 20 | (index & 6) << 13 | (index & 1) << 7).into()),
    }
}

/// `MAP(index) = colour`
///
/// Needs: display.
pub fn stage_colour(index: i64, colour: i64) -> Result<()> {
    let ((format, count), mut staged) = (mapped()?, STAGED.borrow_mut());
    let (index, colour) = (count_within(index, 0, count - 1)?, solid(as_rgb(colour)?)?);
    let missing = staged.len()..count;
    staged.extend(missing.map(|code| format.decode(code as u32)));
    staged[index] = if format == Format::Rgb121 { monitor::reduced(colour) } else { colour };
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Palette {
    Set,
    Reset,
    Maximite,
    /// `GRAYSCALE`, `GREYSCALE`
    Greys,
}

/// `MAP palette`
///
/// Needs: display.
pub fn apply_palette(palette: Palette) -> Result<()> {
    let count = mapped()?.1 as u32;
    match palette {
        Palette::Set => {}
        Palette::Reset => STAGED.borrow_mut().clear(),
        Palette::Maximite => *STAGED.borrow_mut() = MAXIMITE.to_vec(),
        Palette::Greys => {
            *STAGED.borrow_mut() = (0..count).map(|it| it * 255 / (count - 1) * 0x010101).collect()
        }
    }
    PALETTE.borrow_mut().clone_from(&STAGED.borrow());
    screen::refresh();
    Ok(())
}

/// `COLOUR MAP indexes, colours [, palette]`
pub fn map_colours(indexes: &AnyArray, colours: &AnyArray, palette: Option<&AnyArray>) -> Result<()> {
    let (indexes, colours) = (Dimensions::One.numbers(indexes, 1)?, Dimensions::One.numbers(colours, 2)?);
    let mut table = SIXTEEN;
    if let Some(palette) = palette.map(|palette| Dimensions::One.numbers(palette, 3)).transpose()? {
        if palette.len() != table.len() {
            return Err(Error::Fixed("Array size not 16 elements"));
        }
        for (entry, colour) in table.iter_mut().zip(palette.values()) {
            let colour = u32::try_from(colour as i64).ok().filter(|&colour| colour <= WHITE);
            *entry = colour.ok_or(Error::Fixed("Invalid colour"))?;
        }
    }
    let digits = |number: usize| Digits::signed(number as i64);
    if indexes.len() != colours.len() {
        return Err(Error::joined(&[
            b"Array size mismatch ",
            &digits(indexes.len()),
            b", ",
            &digits(colours.len()),
        ]));
    }
    indexes.values().enumerate().try_for_each(|(at, index)| {
        match usize::try_from(index as i64).ok().and_then(|index| table.get(index)) {
            Some(&colour) => colours.set(at, colour.into()),
            None => Err(Error::joined(&[b"Input range error on element ", &digits(at)])),
        }
    })
}

fn tiled() -> Result<Area> {
    let screen = screen::visible()?;
    if screen.format == Format::Mono {
        Ok(screen.area)
    } else {
        Err(Error::Fixed("Invalid for this screen mode"))
    }
}

/// `TILE x, y [, foreground] [, background] [, across=1] [, down=1]`
///
/// Needs: display.
pub fn colour_tile(
    x: i64,
    y: i64,
    foreground: Option<i64>,
    background: Option<i64>,
    across: i64,
    down: i64,
) -> Result<()> {
    let (screen, height) = (tiled()?, TILE_HEIGHT.get());
    let (columns, rows) = (screen.width() / TILE_WIDTH, (screen.height() + height - 1) / height);
    let (x, y) = (within(x, 0, columns - 1)?, within(y, 0, rows - 1)?);
    let colour = |colour: Option<i64>| colour.filter(|&it| it != -1).map(|it| solid(as_rgb(it)?)).transpose();
    let (across, down) = (within(across, 1, columns - x)?, within(down, 1, rows - y)?);
    let area = Area::new((x * TILE_WIDTH, y * height), across * TILE_WIDTH, down * height);
    monitor::colour_tiles(area, colour(foreground)?, colour(background)?);
    monitor::show(area);
    Ok(())
}

/// `TILE HEIGHT height`
///
/// Needs: display.
pub fn set_tile_height(height: i64) -> Result<()> {
    TILE_HEIGHT.set(within(height, LEAST_TILE_HEIGHT, tiled()?.height())?);
    reset_tiles()
}

/// `MM.INFO(TILE HEIGHT)`
pub fn tile_height() -> i64 {
    TILE_HEIGHT.get().into()
}

/// `TILE RESET`
///
/// Needs: display.
pub fn reset_tiles() -> Result<()> {
    monitor::colour_tiles(tiled()?, Some(PEN.foreground.get()), Some(PEN.background.get()));
    screen::refresh();
    Ok(())
}

/// `GETSCANLINE`
///
/// Needs: display.
pub fn scan_line() -> Result<i64> {
    const VGA_LINES: i32 = 525;
    let height = screen::visible()?.area.height();
    let lines = if screen::is_video() { VGA_LINES } else { height };
    Ok((hal::machine().micros() % FRAME_MICROS * lines as u64 / FRAME_MICROS) as i64)
}
