//! Characters on a canvas.

use core::cell::Cell;

use mmbc_core::{Result, global::Global};

use crate::{
    Area, Point,
    bitmap::WHITE,
    canvas::Canvas,
    fonts::{self, Font, Glyph},
    monitor::{self, TILE_HEIGHT, TILE_WIDTH},
};

/// The defaults for drawing, and where the next character goes.
pub(crate) struct Pen {
    pub foreground: Cell<u32>,
    pub background: Cell<u32>,
    pub font: Cell<i32>,
    pub scale: Cell<i32>,
    pub position: Cell<Point>,
}

pub(crate) static PEN: Global<Pen> = Global::new(Pen {
    foreground: Cell::new(WHITE),
    background: Cell::new(0),
    font: Cell::new(1),
    scale: Cell::new(1),
    position: Cell::new((0, 0)),
});

impl Pen {
    pub fn font(&self) -> Result<Font> {
        fonts::find(self.font.get().into(), "Invalid font #")
    }

    /// The width and height of a character.
    pub fn cell(&self) -> Result<Point> {
        self.font().map(|font| (font.width * self.scale.get(), font.height * self.scale.get()))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Normal,
    /// Upright characters, one below the other.
    Vertical,
    Inverted,
    Up,
    Down,
}

/// How a glyph is drawn.
#[derive(Clone, Copy)]
pub(crate) struct Ink {
    pub scale: i32,
    pub foreground: u32,
    pub background: Option<u32>,
    pub direction: Direction,
}

/// How many halves of the text lie before the anchor.
#[derive(Clone, Copy)]
pub(crate) struct Alignment {
    pub across: i32,
    pub down: i32,
}

impl Canvas {
    /// The corner is the top left one on the canvas, however the glyph is turned.
    pub fn glyph(&self, corner: Point, glyph: Glyph, mut ink: Ink) {
        let (width, height, scale) = (glyph.width, glyph.height, ink.scale);
        let area = match ink.direction {
            Direction::Up | Direction::Down => Area::new(corner, height * scale, width * scale),
            _ => Area::new(corner, width * scale, height * scale),
        };
        // On a two-colour screen, text that fits the tiles gives them its colours.
        if monitor::has_tiles()
            && (area.left | area.right) % TILE_WIDTH == 0
            && area.top % TILE_HEIGHT.get() == 0
        {
            monitor::colour_tiles(area, Some(ink.foreground), ink.background);
            (ink.foreground, ink.background) = (WHITE, ink.background.and(Some(0)));
        }
        self.paint(area, |x, y| {
            let (x, y) = if scale == 1 { (x, y) } else { (x / scale, y / scale) };
            let is_set = match ink.direction {
                Direction::Normal | Direction::Vertical => glyph.is_set(x, y),
                Direction::Inverted => glyph.is_set(width - 1 - x, height - 1 - y),
                Direction::Up => glyph.is_set(width - 1 - y, x),
                Direction::Down => glyph.is_set(y, height - 1 - x),
            };
            if is_set { Some(ink.foreground) } else { ink.background }
        });
    }

    /// Gives the position after the last character.
    pub fn text(&self, (x, y): Point, text: &[u8], font: Font, alignment: Alignment, ink: Ink) -> Point {
        let (width, height, count) = (font.width * ink.scale, font.height * ink.scale, text.len() as i32);
        let across = |size: i32| size * alignment.across / 2;
        let down = |size: i32| size * alignment.down / 2;
        // The pen's start, its step, and the way from it to a character's top left corner.
        let (mut pen, step, back) = match ink.direction {
            Direction::Normal => ((x - across(count * width), y - down(height)), (width, 0), (0, 0)),
            Direction::Vertical => ((x - across(width), y - down(count * height)), (0, height), (0, 0)),
            Direction::Inverted => {
                ((x + across(count * width), y + down(height)), (-width, 0), (width - 1, height - 1))
            }
            Direction::Up => ((x - across(height), y + down(count * width)), (0, -width), (0, width)),
            Direction::Down => ((x + across(height), y - down(count * width)), (0, width), (height - 1, 0)),
        };
        for &character in text {
            self.glyph((pen.0 - back.0, pen.1 - back.1), font.glyph(character), ink);
            pen = (pen.0 + step.0, pen.1 + step.1);
        }
        pen
    }
}
