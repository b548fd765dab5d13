//! The screen. Everything is drawn on a `Canvas` as rectangles and rows, so the same code
//! serves a bitmap in memory and a panel that keeps its own pixels.
//!
//! Colours are 24-bit RRGGBB throughout.
//!
//! A part of `mmbc-runtime`, and no stable interface of its own.

#![no_std]

extern crate alloc;

mod area;
mod bitmap;
pub mod builtins;
mod canvas;
mod console;
mod flash_slots;
mod fonts;
pub mod images;
mod models;
mod monitor;
pub mod operations;
mod screen;
mod shapes;
mod sprites;
mod text;

pub use area::Area;
pub(crate) use area::Point;
pub use images::Picture;
pub use models::{MODELS, Model, Technology};

/// What shows the picture. It is never given a pixel that lies off the screen.
pub trait Display {
    /// Comes before any drawing, and again for MODE and GUI RESET LCDPANEL. The screen is then black.
    fn open(&self, model: &Model, width: i32, height: i32);

    fn fill(&self, area: Area, colour: u32);

    fn write_row(&self, x: i32, y: i32, colours: &[u32]);

    /// Asked only of a [`Technology::Panel`].
    fn read_row(&self, x: i32, y: i32, colours: &mut [u32]);

    /// Moves a panel's picture up, if it can do so by itself. The rows that come in may hold anything.
    fn scroll(&self, _rows: i32) -> bool {
        false
    }
}

/// For a board, whose panel takes the place of the model that the program names.
pub fn attach_panel(panel: &'static dyn Display, model: &'static Model) {
    screen::DISPLAY.set(Some(panel));
    screen::MODEL.set(Some(model));
    mmbc_core::hal::services::ERROR_SCREEN.provide(console::show_error);
}

pub fn attach_display(display: &'static dyn Display) {
    screen::DISPLAY.set(Some(display));
    screen::SHOW.set(Some(monitor::show));
}

/// What a [`Technology::Panel`] keeps of a colour.
#[inline]
pub fn panel_colour(colour: u32) -> u32 {
    let format = bitmap::Format::Rgb565;
    format.decode(format.encode(colour))
}
