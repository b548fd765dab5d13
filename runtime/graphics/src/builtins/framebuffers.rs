//! FRAMEBUFFER.

use alloc::rc::Rc;
use core::cell::Cell;

use mmbc_core::{Error, Result, error::within, global::Global, hal, storage::Text};

use super::arguments::{area, indexed, surface};
use crate::{
    Area,
    bitmap::Format,
    canvas::{Canvas, RUN, Style},
    monitor,
    screen::{self, Surface, Watcher},
};

pub(super) const FRAME_MICROS: u64 = 16_667;

/// When a panel was last sent a whole frame.
static LAST_FRAME: Global<Cell<Option<u64>>> = Global::new(Cell::new(None));

/// The colour of the layer that MERGE looks through.
static MERGE_CLEAR: Global<Cell<u32>> = Global::new(Cell::new(0));

fn create(surface: Surface, complaint: &'static str) -> Result<Rc<Canvas>> {
    let screen = screen::visible()?;
    if surface.get().is_some() {
        return Err(Error::Fixed(complaint));
    }
    let format = if screen::is_video() { screen.format } else { Format::Rgb121 };
    let canvas = Canvas::in_memory(screen.area.width(), screen.area.height(), format)?;
    surface.set(Some(canvas.clone()));
    Ok(canvas)
}

/// `FRAMEBUFFER CREATE [number=1]`
///
/// Needs: display.
pub fn create_framebuffer(number: i64) -> Result<()> {
    let surface = if within(number, 1, 2)? == 1 { Surface::Frame } else { Surface::SecondFrame };
    create(surface, "Framebuffer already exists").map(drop)
}

/// A monitor shows a layer all the time.
fn overlay(surface: Surface, transparent: i64) -> Result<()> {
    let format = screen::visible()?.format;
    let clear = within(transparent, 0, if format == Format::Rgb332 { 255 } else { 15 })? as u32;
    let layer = create(surface, "Layer already exists")?;
    if screen::is_video() {
        let clear = if format == Format::Mono { 0 } else { clear };
        monitor::CLEAR[usize::from(surface == Surface::TopLayer)].set(clear);
        layer.fill(layer.area, format.decode(clear));
        layer.watcher.set(screen::SHOW.get());
    }
    Ok(())
}

/// `FRAMEBUFFER LAYER [transparent=0]`
///
/// Needs: display.
pub fn create_layer(transparent: i64) -> Result<()> {
    overlay(Surface::Layer, transparent)
}

/// `FRAMEBUFFER LAYER TOP [transparent=0]`
///
/// Needs: display.
pub fn create_top_layer(transparent: i64) -> Result<()> {
    overlay(Surface::TopLayer, transparent)
}

/// `FRAMEBUFFER WRITE name`
///
/// Needs: display.
pub fn write_to_framebuffer(name: Text) -> Result<()> {
    screen::visible()?;
    match surface(name)? {
        surface if surface.get().is_some() => screen::TARGET.set(surface),
        Surface::Layer | Surface::TopLayer => return Err(Error::Fixed("Layer buffer not created")),
        _ => return Err(Error::Fixed("Frame buffer not created")),
    }
    Ok(())
}

/// `FRAMEBUFFER CLOSE [name]`
///
/// Needs: display.
pub fn close_framebuffer(name: Option<Text>) -> Result<()> {
    let chosen = name.map(surface).transpose()?;
    if chosen == Some(Surface::Screen) {
        return Err(Error::INVALID_SYNTAX);
    }
    Surface::BUFFERS
        .iter()
        .filter(|&&it| chosen.is_none_or(|chosen| chosen == it))
        .for_each(|it| it.set(None));
    screen::refresh();
    Ok(())
}

pub(super) fn source_and_destination(from: Text, to: Text) -> Result<(Rc<Canvas>, Rc<Canvas>)> {
    screen::visible()?;
    let source = surface(from)?.get().ok_or(Error::Fixed("Source buffer not created"))?;
    Ok((source, surface(to)?.get().ok_or(Error::Fixed("Destination buffer not created"))?))
}

/// Sending a frame to a real panel takes longer than a frame, and many games have no other pace.
fn keep_pace(destination: &Canvas) {
    if destination.bitmap().is_none() {
        let machine = hal::machine();
        let now = machine.micros();
        let due = LAST_FRAME.get().map_or(now, |last| now.max(last + FRAME_MICROS));
        LAST_FRAME.set(Some(due));
        machine.sleep(due - now);
    }
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum InBackground {
    B,
}

/// `FRAMEBUFFER COPY from, to [, when]`
///
/// A monitor waits for the next frame if B is given.
/// Needs: display.
pub fn copy_framebuffer(from: Text, to: Text, when: Option<InBackground>) -> Result<()> {
    let (source, destination) = source_and_destination(from, to)?;
    if when.is_some() && screen::is_video() {
        wait_for_frame()?;
    }
    keep_pace(&destination);
    destination.draw((0, 0), &source, Style::default())
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Merging {
    /// `B`
    Background,
    /// `R`
    Repeatedly,
    /// `A`
    Abort,
}

fn merge(area: Area) {
    let [Some(screen), Some(frame), Some(layer)] =
        [Surface::Screen, Surface::Frame, Surface::Layer].map(Surface::get)
    else {
        return;
    };
    let (area, mut under, mut over) = (area.overlap(screen.area), [0; RUN], [0; RUN]);
    for y in area.rows() {
        for x in area.columns().step_by(RUN) {
            let length = RUN.min((area.right - x) as usize);
            frame.read_row(x, y, &mut under[..length]);
            layer.read_row(x, y, &mut over[..length]);
            let covered = under.iter_mut().zip(over).filter(|(_, over)| *over != MERGE_CLEAR.get());
            covered.for_each(|(under, over)| *under = over);
            screen.write_row(x, y, &under[..length]);
        }
    }
}

fn merge_part(part: Option<Area>, transparent: i64, how: Option<Merging>, period: i64) -> Result<()> {
    let screen = screen::visible()?;
    let layer = Surface::Layer.get().ok_or(Error::Fixed("Layer not created"))?;
    let frame = Surface::Frame.get().ok_or(Error::Fixed("Framebuffer not created"))?;
    let clear = indexed(transparent)?;
    within(period, 0, 600_000)?;
    if !screen::is_video() && matches!(how, Some(Merging::Repeatedly | Merging::Abort)) {
        // Instead of merging everything again and again, each change is merged as it is made.
        let watcher = (how == Some(Merging::Repeatedly)).then_some(merge as Watcher);
        [frame, layer].iter().for_each(|canvas| canvas.watcher.set(watcher));
    }
    if how != Some(Merging::Abort) {
        MERGE_CLEAR.set(clear);
        if part.is_none() {
            keep_pace(&screen);
        }
        merge(part.unwrap_or(screen.area));
    }
    Ok(())
}

/// `FRAMEBUFFER MERGE [transparent=0] [, how] [, period=0]`
///
/// Needs: display.
pub fn merge_framebuffers(transparent: i64, how: Option<Merging>, period: i64) -> Result<()> {
    merge_part(None, transparent, how, period)
}

/// `BLIT MERGE [transparent=0], x, y, width, height [, how] [, period=0]`
///
/// Needs: display.
pub fn blit_merge(
    transparent: i64,
    x: i64,
    y: i64,
    width: i64,
    height: i64,
    how: Option<Merging>,
    period: i64,
) -> Result<()> {
    merge_part(Some(area(x, y, width, height)), transparent, how, period)
}

/// `FRAMEBUFFER WAIT`
///
/// Needs: display.
pub fn wait_for_frame() -> Result<()> {
    screen::visible()?;
    let machine = hal::machine();
    machine.sleep(FRAME_MICROS - machine.micros() % FRAME_MICROS);
    Ok(())
}

/// `GUI RESET LCDPANEL`
///
/// Sets a panel's controller up again, which leaves it black. Other screens have none.
/// Needs: display.
pub fn reset_panel() -> Result<()> {
    let screen = screen::visible()?;
    if let Some((panel, model)) = screen.panel().zip(screen::MODEL.get()) {
        panel.open(model, screen.area.width(), screen.area.height());
    }
    Ok(())
}

/// `FRAMEBUFFER SYNC`, `REFRESH`
///
/// Nothing is drawn in the background, so there is nothing to wait for.
/// Needs: display.
pub fn finish_drawing() -> Result<()> {
    screen::visible().map(drop)
}
