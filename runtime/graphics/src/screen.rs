//! The screen, its framebuffers, and which of them is drawn on.

use alloc::rc::Rc;
use core::cell::{Cell, RefCell};

use mmbc_core::{Error, Result, global::Global};

use crate::{
    Area, Display, Model, Technology,
    bitmap::{Format, WHITE},
    canvas::Canvas,
    console, monitor,
    text::PEN,
};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Surface {
    Screen,
    Frame,
    Layer,
    SecondFrame,
    TopLayer,
}

pub(crate) type Watcher = fn(Area);

pub(crate) const NO_DISPLAY: Error = Error::Fixed("Display not configured");

pub(crate) static MODEL: Global<Cell<Option<&'static Model>>> = Global::new(Cell::new(None));
pub(super) static DISPLAY: Global<Cell<Option<&'static dyn Display>>> = Global::new(Cell::new(None));

/// Set along with the display, so that a machine without one does not link it.
pub(crate) static SHOW: Global<Cell<Option<Watcher>>> = Global::new(Cell::new(None));

pub(crate) static TARGET: Global<Cell<Surface>> = Global::new(Cell::new(Surface::Screen));
static SURFACES: Global<RefCell<[Option<Rc<Canvas>>; 5]>> = Global::new(RefCell::new([const { None }; 5]));

impl Surface {
    pub const BUFFERS: [Surface; 4] =
        [Surface::Frame, Surface::Layer, Surface::SecondFrame, Surface::TopLayer];

    pub fn get(self) -> Option<Rc<Canvas>> {
        SURFACES.borrow()[self as usize].clone()
    }

    pub fn set(self, canvas: Option<Rc<Canvas>>) {
        if canvas.is_none() && TARGET.get() == self {
            TARGET.set(Surface::Screen);
        }
        SURFACES.borrow_mut()[self as usize] = canvas;
    }
}

/// What drawing goes to.
#[inline]
pub(crate) fn canvas() -> Result<Rc<Canvas>> {
    TARGET.get().get().map_or_else(start, Ok)
}

/// The screen itself.
pub(crate) fn visible() -> Result<Rc<Canvas>> {
    Surface::Screen.get().map_or_else(start, Ok)
}

pub(crate) fn is_video() -> bool {
    MODEL.get().is_some_and(|model| model.technology == Technology::Video)
}

#[cold]
fn start() -> Result<Rc<Canvas>> {
    let model = MODEL.get().ok_or(NO_DISPLAY)?;
    PEN.foreground.set(model.console.unwrap_or(WHITE));
    let canvas = open(model.width, model.height, if is_video() { Format::Mono } else { Format::Rgb121 })?;
    console::attach(model.console.is_some());
    Ok(canvas)
}

/// Replaces the screen with a black one, and closes the framebuffers. A panel has its own format.
pub(crate) fn open(width: i32, height: i32, format: Format) -> Result<Rc<Canvas>> {
    let model = MODEL.get().ok_or(NO_DISPLAY)?;
    Surface::BUFFERS.iter().for_each(|buffer| buffer.set(None));
    let canvas = if model.technology == Technology::Panel {
        Canvas::on_panel(width, height, DISPLAY.get().ok_or(NO_DISPLAY)?)
    } else {
        let canvas = Canvas::in_memory(width, height, format)?;
        canvas.watcher.set(SHOW.get());
        canvas
    };
    monitor::reset(&canvas)?;
    if let Some(display) = DISPLAY.get() {
        display.open(model, width, height);
    }
    Surface::Screen.set(Some(canvas.clone()));
    Ok(canvas)
}

/// Shows all of a screen that is in memory again, after a change to how its pixels look.
pub(crate) fn refresh() {
    if let Some(screen) = Surface::Screen.get()
        && let Some(show) = screen.watcher.get()
    {
        show(screen.area);
    }
}
