//! What a monitor makes of a screen in memory: layers over it, a palette, and the colours of tiles.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use mmbc_core::{Result, global::Global};

use crate::{
    Area,
    bitmap::{Format, filled},
    canvas::{Canvas, RUN},
    screen::{self, DISPLAY, Surface},
    text::PEN,
};

pub(crate) const TILE_WIDTH: i32 = 8;
pub(crate) const USUAL_TILE_HEIGHT: i32 = 12;
pub(crate) const LEAST_TILE_HEIGHT: i32 = 8;

/// What each pixel value looks like. It is empty while they look as they are.
pub(crate) static PALETTE: Global<RefCell<Vec<u32>>> = Global::new(RefCell::new(Vec::new()));

/// The pixel value that lets the screen show through the layer, and through the top layer.
pub(crate) static CLEAR: Global<[Cell<u32>; 2]> = Global::new([Cell::new(0), Cell::new(0)]);

pub(crate) static TILE_HEIGHT: Global<Cell<i32>> = Global::new(Cell::new(USUAL_TILE_HEIGHT));

/// The background and foreground of each tile, row by row. Only a two-colour screen has them.
static TILES: Global<RefCell<Vec<[u32; 2]>>> = Global::new(RefCell::new(Vec::new()));
static TILES_ACROSS: Global<Cell<i32>> = Global::new(Cell::new(0));

pub(super) fn reset(screen: &Canvas) -> Result<()> {
    let across = if screen.format == Format::Mono { screen.area.width() / TILE_WIDTH } else { 0 };
    let count = across * screen.area.height() / LEAST_TILE_HEIGHT;
    *TILES.borrow_mut() = filled([0, reduced(PEN.foreground.get())], count as usize)?;
    TILES_ACROSS.set(across);
    TILE_HEIGHT.set(USUAL_TILE_HEIGHT);
    PALETTE.borrow_mut().clear();
    Ok(())
}

/// The nearest colour that VGA's four wires can carry.
pub(crate) fn reduced(colour: u32) -> u32 {
    Format::Rgb121.decode(Format::Rgb121.encode(colour))
}

/// Whether what is being drawn on has tiles.
pub(crate) fn has_tiles() -> bool {
    TILES_ACROSS.get() > 0 && screen::TARGET.get() == Surface::Screen
}

/// Colours every tile that has a pixel in the area.
pub(crate) fn colour_tiles(area: Area, foreground: Option<u32>, background: Option<u32>) {
    let Some(screen) = Surface::Screen.get() else { return };
    let (area, height) = (area.overlap(screen.area), TILE_HEIGHT.get());
    if area.is_empty() {
        return;
    }
    for row in area.top / height..=(area.bottom - 1) / height {
        for column in area.left / TILE_WIDTH..=(area.right - 1) / TILE_WIDTH {
            if let Some(tile) = TILES.borrow_mut().get_mut((row * TILES_ACROSS.get() + column) as usize) {
                *tile = [background.map_or(tile[0], reduced), foreground.map_or(tile[1], reduced)];
            }
        }
    }
}

/// Moves the tiles up along with this many rows of pixels.
pub(super) fn scroll_tiles(rows: i32) {
    let mut tiles = TILES.borrow_mut();
    let start = (rows / TILE_HEIGHT.get() * TILES_ACROSS.get()) as usize;
    if start < tiles.len() {
        tiles.copy_within(start.., 0);
    }
}

/// Sends a part of the screen to the display.
pub(crate) fn show(area: Area) {
    let (Some(display), Some(screen)) = (DISPLAY.get(), Surface::Screen.get()) else { return };
    let Some(bitmap) = screen.bitmap() else { return };
    // The turtle may still tidy up a screen of another size, from before a MODE.
    let area = area.overlap(screen.area);
    let layers = [Surface::Layer, Surface::TopLayer].map(|layer| layer.get().filter(|_| screen::is_video()));
    let (palette, tiles) = (PALETTE.borrow(), TILES.borrow());
    let mut run = [0; RUN];
    for y in area.rows() {
        let first_tile = y / TILE_HEIGHT.get() * TILES_ACROSS.get();
        for left in area.columns().step_by(RUN) {
            let (run, start) = (&mut run[..RUN.min((area.right - left) as usize)], bitmap.at(left, y));
            (start..).zip(&mut *run).for_each(|(at, code)| *code = bitmap.get(at));
            for (layer, clear) in layers.iter().zip(&*CLEAR) {
                let Some(layer) = layer.as_ref().and_then(|layer| layer.bitmap()) else { continue };
                let over = (start..).map(|at| layer.get(at)).zip(&mut *run);
                over.filter(|(over, _)| *over != clear.get()).for_each(|(over, code)| *code = over);
            }
            for (x, pixel) in (left..).zip(&mut *run) {
                let colours = tiles.get((first_tile + x / TILE_WIDTH) as usize).map_or(&palette[..], |it| it);
                *pixel =
                    colours.get(*pixel as usize).copied().unwrap_or_else(|| screen.format.decode(*pixel));
            }
            display.write_row(left, y, run);
        }
    }
}
