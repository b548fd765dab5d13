//! Text on the display if the program has one, and otherwise on the terminal.

use core::cell::Cell;

use mmbc_core::{
    Result,
    dialect::dialect,
    error::within,
    global::Global,
    storage::{Text, text},
};

use crate::console::{
    legacy_colours::as_rgb,
    screen::{Screen, screen},
    terminal::{self, Terminal},
    to_terminal,
};

/// The terminal's number for each colour of DOS, which has blue where it has red.
const DOS_COLOURS: [i32; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

static IS_REVERSED: Global<Cell<bool>> = Global::new(Cell::new(false));

fn surface() -> &'static dyn Screen {
    screen().unwrap_or(&Terminal)
}

fn rgb_within(colour: i64) -> Result<u32> {
    within(colour, 0, 0xff_ffff).map(i32::unsigned_abs)
}

fn coordinate(value: i64) -> i32 {
    value.clamp(i32::MIN.into(), i32::MAX.into()) as i32
}

/// `CLS [colour]`
///
/// Needs: terminal.
pub fn cls(colour: Option<i64>) -> Result<()> {
    surface().clear(colour.map(rgb_within).transpose()?);
    Ok(())
}

/// `COLOUR foreground [, background]`, `COLOR foreground [, background]`
///
/// Needs: terminal.
pub fn set_text_colours(foreground: i64, background: Option<i64>) -> Result<()> {
    if dialect().has_numbered_colours && screen().is_none() {
        return set_dos_colours(foreground, background);
    }
    let foreground = rgb_within(as_rgb(foreground)?)?;
    let background = background.map_or(Ok(surface().colours()[1]), |it| rgb_within(as_rgb(it)?))?;
    surface().set_colours([foreground, background]);
    Ok(())
}

fn set_dos_colours(foreground: i64, background: Option<i64>) -> Result<()> {
    let code = |colour: i64, first: i32| {
        within(colour, 0, 15).map(|colour| first + DOS_COLOURS[colour as usize % 8] + colour / 8 * 60)
    };
    let codes = [Some(code(foreground, 30)?), background.map(|colour| code(colour, 40)).transpose()?];
    if terminal::is_attached() {
        codes.into_iter().flatten().for_each(|code| terminal::control(&[code], b'm'));
    }
    Ok(())
}

/// `@(x [, y] [, mode=0])`
///
/// In pixels. The terminal's cursor goes to the character that holds that point.
/// Needs: terminal.
pub fn print_at(x: i64, y: Option<i64>, mode: i64) -> Result<Text<'static>> {
    let mode = u8::try_from(mode).ok().filter(|mode| *mode <= 7).ok_or(mmbc_core::Error::OUT_OF_BOUNDS)?;
    end_print_mode();
    let layout = surface().layout();
    let to = [coordinate(x), y.map_or(layout.cursor[1], coordinate)];
    surface().move_cursor(to);
    surface().set_print_mode(mode);
    terminal::go_to([0, 1].map(|axis| to[axis] / layout.cell[axis].max(1)));
    if matches!(mode, 2 | 5) {
        IS_REVERSED.set(true);
        terminal::control(&[7], b'm');
    }
    Ok(text(b""))
}

pub(crate) fn end_print_mode() {
    surface().set_print_mode(0);
    if IS_REVERSED.take() {
        terminal::control(&[27], b'm');
    }
}

/// `CURSOR x, y`
///
/// In characters. A place outside the window is ignored.
/// Needs: terminal.
pub fn move_text_cursor(x: i64, y: i64) {
    let (layout, place) = (surface().layout(), [x, y].map(coordinate));
    let to = [0, 1].map(|axis| place[axis].saturating_mul(layout.cell[axis]));
    if (0..layout.size[0]).contains(&to[0]) && (0..layout.size[1]).contains(&to[1]) {
        surface().move_cursor(to);
        if terminal::is_attached() {
            terminal::go_to(place);
        }
    }
}

/// `SETTITLE title`
///
/// Needs: terminal.
pub fn set_title(title: Text) {
    if terminal::is_attached() {
        to_terminal(b"\x1b]2;");
        title.bytes().split(u8::is_ascii_control).for_each(to_terminal);
        to_terminal(b"\x07");
    }
}

/// `MM.HRES`, `MM.INFO(HRES)`
///
/// Needs: terminal.
pub fn horizontal_resolution() -> i64 {
    surface().layout().size[0].into()
}

/// `MM.VRES`, `MM.INFO(VRES)`
///
/// Needs: terminal.
pub fn vertical_resolution() -> i64 {
    surface().layout().size[1].into()
}

/// `MM.WIDTH`, `MM.INFO(OPTION WIDTH)`
///
/// In characters.
/// Needs: terminal.
pub fn console_width() -> i64 {
    horizontal_resolution() / font_width().max(1)
}

/// `MM.HEIGHT`, `MM.INFO(OPTION HEIGHT)`
///
/// In characters.
/// Needs: terminal.
pub fn console_height() -> i64 {
    vertical_resolution() / font_height().max(1)
}

/// `MM.FONTWIDTH`, `MM.INFO(FONTWIDTH)`, `MM.INFO(FONT WIDTH)`
pub fn font_width() -> i64 {
    surface().layout().cell[0].into()
}

/// `MM.FONTHEIGHT`, `MM.INFO(FONTHEIGHT)`, `MM.INFO(FONT HEIGHT)`
pub fn font_height() -> i64 {
    surface().layout().cell[1].into()
}

/// `MM.HPOS`, `MM.INFO(HPOS)`
pub fn horizontal_position() -> i64 {
    surface().layout().cursor[0].into()
}

/// `MM.VPOS`, `MM.INFO(VPOS)`
///
/// Needs: terminal.
pub fn vertical_position() -> i64 {
    surface().layout().cursor[1].into()
}

/// `MM.INFO(FCOLOUR)`, `MM.INFO(FCOLOR)`
pub fn foreground_colour() -> i64 {
    surface().colours()[0].into()
}

/// `MM.INFO(BCOLOUR)`, `MM.INFO(BCOLOR)`
pub fn background_colour() -> i64 {
    surface().colours()[1].into()
}
