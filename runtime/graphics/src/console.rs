//! The screen as a console: where PRINT writes, and what CLS and COLOUR act on.

use core::cell::Cell;

use mmbc_core::{Result, global::Global};
use mmbc_language::console::{
    COLUMN,
    screen::{Layout, Screen, install_screen},
};

use crate::{
    Area,
    canvas::Canvas,
    monitor,
    screen::{self, Surface},
    text::{Direction, Ink, PEN},
};

const BACKSPACE: u8 = 8;
const TAB_WIDTH: i32 = 4;

static SHOWS_PRINT: Global<Cell<bool>> = Global::new(Cell::new(false));
static PRINT_MODE: Global<Cell<u8>> = Global::new(Cell::new(0));

struct Console;

pub(crate) fn attach(shows_print: bool) {
    SHOWS_PRINT.set(shows_print);
    install_screen(&Console);
}

fn print(bytes: &[u8]) -> Result<()> {
    let (canvas, font, (width, height)) = (screen::canvas()?, PEN.font()?, PEN.cell()?);
    let (foreground, background) = match (PRINT_MODE.get(), PEN.foreground.get(), PEN.background.get()) {
        (1, foreground, _) => (foreground, None),
        (2, foreground, background) => (background, Some(foreground)),
        (5, _, background) => (background, None),
        (_, foreground, background) => (foreground, Some(background)),
    };
    let ink = Ink { scale: PEN.scale.get(), foreground, background, direction: Direction::Normal };
    let (mut x, mut y) = PEN.position.get();
    for &byte in bytes {
        let is_visible = !byte.is_ascii_control() || font.has(byte);
        if byte == b'\n' || is_visible && x > 0 && x + width > canvas.area.right {
            (x, y) = (0, y + height);
            if y + height > canvas.area.bottom {
                scroll(&canvas, (y + height - canvas.area.bottom).min(canvas.area.bottom))?;
                y = canvas.area.bottom - height;
            }
        }
        match byte {
            b'\n' => {}
            b'\r' => x = 0,
            b'\t' => x = (x / width / TAB_WIDTH + 1) * TAB_WIDTH * width,
            BACKSPACE if x >= width || y < height => x = (x - width).max(0),
            BACKSPACE => (x, y) = ((canvas.area.right / width - 1) * width, y - height),
            _ if is_visible => {
                canvas.glyph((x, y), font.glyph(byte), ink);
                x += width;
            }
            _ => {}
        }
    }
    PEN.position.set((x, y));
    Ok(())
}

/// Writes where it can be read, whatever the program was drawing on and with.
pub(super) fn show_error(bytes: &[u8]) {
    screen::TARGET.set(Surface::Screen);
    PRINT_MODE.set(0);
    Console.set_colours([super::bitmap::WHITE, 0]);
    Console.write(bytes);
}

fn scroll(canvas: &Canvas, rows: i32) -> Result<()> {
    if monitor::has_tiles() {
        monitor::scroll_tiles(rows);
    }
    if !canvas.panel().is_some_and(|panel| panel.scroll(rows)) {
        canvas.shift((0, -rows))?;
    }
    erase(canvas, Area { top: canvas.area.bottom - rows, ..canvas.area }, PEN.background.get());
    Ok(())
}

fn erase(canvas: &Canvas, area: Area, colour: u32) {
    if monitor::has_tiles() {
        monitor::colour_tiles(area, Some(PEN.foreground.get()), Some(colour));
    }
    canvas.fill(area, if monitor::has_tiles() { 0 } else { colour });
}

impl Screen for Console {
    fn write(&self, bytes: &[u8]) {
        if SHOWS_PRINT.get() {
            // Without the memory to scroll, the terminal still has the text.
            let _ = print(bytes);
        }
    }

    fn clear(&self, colour: Option<u32>) {
        let Ok(canvas) = screen::canvas() else { return };
        let usual = match screen::TARGET.get() {
            Surface::Layer if screen::is_video() => canvas.format.decode(monitor::CLEAR[0].get()),
            Surface::TopLayer if screen::is_video() => canvas.format.decode(monitor::CLEAR[1].get()),
            _ => PEN.background.get(),
        };
        erase(&canvas, canvas.area, colour.unwrap_or(usual));
        PEN.position.set((0, 0));
        if SHOWS_PRINT.get() {
            COLUMN.set(0);
        }
    }

    fn colours(&self) -> [u32; 2] {
        [PEN.foreground.get(), PEN.background.get()]
    }

    fn set_colours(&self, [foreground, background]: [u32; 2]) {
        PEN.foreground.set(foreground);
        PEN.background.set(background);
    }

    fn layout(&self) -> Layout {
        let size = Surface::Screen.get().map_or([0; 2], |screen| [screen.area.width(), screen.area.height()]);
        Layout { size, cell: PEN.cell().unwrap_or_default().into(), cursor: PEN.position.get().into() }
    }

    fn move_cursor(&self, to: [i32; 2]) {
        PEN.position.set(to.map(|at| at.clamp(i16::MIN.into(), i16::MAX.into())).into());
    }

    fn is_monitor(&self) -> bool {
        screen::is_video()
    }

    fn set_print_mode(&self, mode: u8) {
        PRINT_MODE.set(mode);
    }
}
