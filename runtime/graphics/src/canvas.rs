//! Anything that can be drawn on: the screen, a framebuffer, a sprite. It does all the clipping.

use alloc::rc::Rc;
use core::{cell::Cell, ptr};

use mmbc_core::Result;

use crate::{
    Area, Display, Point,
    bitmap::{Bitmap, Format, filled},
};

/// How many pixels of a row are gathered on the stack before they are written.
pub(crate) const RUN: usize = 64;

pub(crate) struct Canvas {
    pub area: Area,
    pub format: Format,
    store: Store,
    /// Told of each change, so that it can bring the screen up to date.
    pub watcher: Cell<Option<fn(Area)>>,
}

enum Store {
    Memory(Bitmap),
    Panel(&'static dyn Display),
}

/// How a picture is put on a canvas.
#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    pub mirrors_x: bool,
    pub mirrors_y: bool,
    pub transparent: Option<u32>,
}

impl Style {
    /// The two low bits of `flags` mirror the picture.
    pub fn new(flags: i32, transparent: Option<u32>) -> Style {
        Style { mirrors_x: flags & 1 != 0, mirrors_y: flags & 2 != 0, transparent }
    }
}

impl Canvas {
    pub fn in_memory(width: i32, height: i32, format: Format) -> Result<Rc<Canvas>> {
        Ok(Canvas::new(width, height, format, Store::Memory(Bitmap::new(width, height, format)?)))
    }

    pub fn on_panel(width: i32, height: i32, panel: &'static dyn Display) -> Rc<Canvas> {
        Canvas::new(width, height, Format::Rgb565, Store::Panel(panel))
    }

    fn new(width: i32, height: i32, format: Format, store: Store) -> Rc<Canvas> {
        Rc::new(Canvas { area: Area::new((0, 0), width, height), format, store, watcher: Cell::new(None) })
    }

    pub fn bitmap(&self) -> Option<&Bitmap> {
        if let Store::Memory(bitmap) = &self.store { Some(bitmap) } else { None }
    }

    pub fn panel(&self) -> Option<&'static dyn Display> {
        if let Store::Panel(panel) = self.store { Some(panel) } else { None }
    }

    fn changed(&self, area: Area) {
        if let Some(watcher) = self.watcher.get() {
            watcher(area);
        }
    }

    pub fn fill(&self, area: Area, colour: u32) {
        let area = area.overlap(self.area);
        if area.is_empty() {
            return;
        }
        match &self.store {
            Store::Panel(panel) => panel.fill(area, colour),
            Store::Memory(bitmap) => {
                let code = self.format.encode(colour);
                area.rows().for_each(|y| bitmap.fill(bitmap.at(area.left, y), area.width() as usize, code));
            }
        }
        self.changed(area);
    }

    pub fn plot(&self, point: Point, colour: u32) {
        self.fill(Area::new(point, 1, 1), colour);
    }

    /// Both ends are included.
    pub fn span(&self, from: i32, to: i32, y: i32, colour: u32) {
        self.fill(Area::between((from, y), (to, y)), colour);
    }

    /// Off the canvas, this is the nearest pixel on it.
    pub fn pixel(&self, (x, y): Point) -> u32 {
        let mut colour = [0];
        self.read_row(x.min(self.area.right - 1).max(0), y.min(self.area.bottom - 1).max(0), &mut colour);
        colour[0]
    }

    /// What lies off the canvas is black.
    pub fn read_row(&self, x: i32, y: i32, colours: &mut [u32]) {
        let wanted = Area::new((x, y), colours.len() as i32, 1);
        let area = wanted.overlap(self.area);
        if area != wanted {
            colours.fill(0);
        }
        if area.is_empty() {
            return;
        }
        let colours = &mut colours[(area.left - x) as usize..][..area.width() as usize];
        match &self.store {
            Store::Panel(panel) => panel.read_row(area.left, y, colours),
            Store::Memory(bitmap) => {
                let pixels = (bitmap.at(area.left, y)..).zip(colours);
                pixels.for_each(|(at, colour)| *colour = self.format.decode(bitmap.get(at)));
            }
        }
    }

    pub fn write_row(&self, x: i32, y: i32, colours: &[u32]) {
        let area = Area::new((x, y), colours.len() as i32, 1).overlap(self.area);
        if area.is_empty() {
            return;
        }
        let colours = &colours[(area.left - x) as usize..][..area.width() as usize];
        match &self.store {
            Store::Panel(panel) => panel.write_row(area.left, y, colours),
            Store::Memory(bitmap) => {
                let pixels = (bitmap.at(area.left, y)..).zip(colours);
                pixels.for_each(|(at, &colour)| bitmap.set(at, self.format.encode(colour)));
            }
        }
        self.changed(area);
    }

    /// Gives each visible pixel of the area its colour, if it has one. Pixels count from the area's corner.
    pub fn paint(&self, area: Area, mut colour_at: impl FnMut(i32, i32) -> Option<u32>) {
        let visible = area.overlap(self.area);
        let mut run = [0; RUN];
        for y in visible.rows() {
            let mut length = 0;
            for x in visible.columns() {
                let colour = colour_at(x - area.left, y - area.top);
                if length == RUN || colour.is_none() && length > 0 {
                    self.write_row(x - length as i32, y, &run[..length]);
                    length = 0;
                }
                if let Some(colour) = colour {
                    run[length] = colour;
                    length += 1;
                }
            }
            self.write_row(visible.right - length as i32, y, &run[..length]);
        }
    }

    /// Puts all of another canvas on this one.
    pub fn draw(&self, corner: Point, picture: &Canvas, style: Style) -> Result<()> {
        self.copy(corner, picture, picture.area, style)
    }

    /// The source may be this canvas, if the picture is not mirrored.
    pub fn copy(&self, corner: Point, source: &Canvas, part: Area, style: Style) -> Result<()> {
        let whole = part.moved_to(corner);
        let visible = whole.overlap(self.area);
        if visible.is_empty() {
            return Ok(());
        }
        let skipped = if style.mirrors_x { whole.right - visible.right } else { visible.left - whole.left };
        let mut row = filled(0, visible.width() as usize)?;
        let is_plain = !style.mirrors_x && style.transparent.is_none() && source.area.contains(part);
        for step in 0..visible.height() {
            // No row may be overwritten before it is read.
            let y = if whole.top > part.top { visible.bottom - 1 - step } else { visible.top + step };
            let down = if style.mirrors_y { whole.bottom - 1 - y } else { y - whole.top };
            let (from_x, from_y) = (part.left + skipped, part.top + down);
            if let Some((to, from)) = self.bitmap().zip(source.bitmap())
                && is_plain
                && !(ptr::eq(to, from) && y == from_y)
                && to.copy_bytes(to.at(visible.left, y), from, from.at(from_x, from_y), row.len())
            {
                self.changed(Area::new((visible.left, y), visible.width(), 1));
                continue;
            }
            source.read_row(from_x, from_y, &mut row);
            if style.mirrors_x {
                row.reverse();
            }
            let mut x = visible.left;
            for run in row.split(|&colour| Some(colour) == style.transparent) {
                if !run.is_empty() {
                    self.write_row(x, y, run);
                }
                x += run.len() as i32 + 1;
            }
        }
        Ok(())
    }

    /// A copy of a part, which must not be empty.
    pub fn cut(&self, part: Area) -> Result<Rc<Canvas>> {
        let piece = Canvas::in_memory(part.width(), part.height(), self.format)?;
        piece.copy((0, 0), self, part, Style::default()).map(|()| piece)
    }

    /// Moves everything, and leaves the gap as it was.
    pub fn shift(&self, by: Point) -> Result<()> {
        self.draw(by, self, Style::default())
    }
}
