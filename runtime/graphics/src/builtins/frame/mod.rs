//! FRAME: a screen of character cells with boxes, panels and overlays.

#![expect(clippy::too_many_arguments, reason = "they are the command's")]

mod grid;
pub mod input;
mod output;
pub mod overlays;
mod panels;
pub mod queries;

use alloc::{boxed::Box, vec::Vec};
use core::{
    cell::{RefCell, RefMut},
    ptr,
};

use mmbc_core::{Error, Result, error::within, global::Global, storage::Text};
use mmbc_language::console::{self, terminal};

use self::{
    grid::{Colours, DOUBLE, Grid, Rules, SINGLE, points, rule_at},
    panels::{Frame, Pane, Panel},
};
use super::arguments::{ink, solid};
use crate::{Area, Point, bitmap::Format, screen, text::PEN};

static FRAME: Global<RefCell<Option<Box<Frame>>>> = Global::new(RefCell::new(None));

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum FrameRule {
    Double,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum FrameFlow {
    Wrap,
}

fn frame() -> Result<RefMut<'static, Frame>> {
    RefMut::filter_map(FRAME.borrow_mut(), Option::as_deref_mut)
        .map_err(|_| Error::Fixed("Frame not created"))
}

fn index_of(colour: u32) -> u8 {
    Format::Rgb121.encode(colour) as u8
}

fn colour_or(colour: Option<i64>, usual: u8) -> Result<u8> {
    colour.map_or(Ok(usual), |colour| solid(colour).map(index_of))
}

fn pen_or(colour: Option<i64>) -> Result<u8> {
    ink(colour).map(index_of)
}

fn rules(double: Option<FrameRule>) -> &'static Rules {
    if double.is_some() { &DOUBLE } else { &SINGLE }
}

/// Counts from the area's corner.
fn place_in(area: Area, x: i64, y: i64) -> Result<Point> {
    Ok((within(x, 0, area.width() - 1)?, within(y, 0, area.height() - 1)?))
}

impl Frame {
    fn new_number(&self, number: i64) -> Result<i64> {
        within(number, 1, self.grid.area.width() * self.grid.area.height()).map(i64::from)
    }
}

impl Pane<'_> {
    /// The colours for text, of which the first may be given.
    fn inked(&self, colour: Option<i64>) -> Result<Colours> {
        Ok(Colours(colour_or(colour, self.panel.colours.0)?, self.panel.colours.1))
    }

    fn border(&mut self) -> &'static Rules {
        let corner = self.panel.area.inset(-1).corner();
        if self.backing().get(corner) as u8 == DOUBLE.joints[0][0] { &DOUBLE } else { &SINGLE }
    }
}

/// `FRAME CREATE`
///
/// It is as large as the screen or, without one, the terminal.
/// Needs: display, terminal.
pub fn create_frame() -> Result<()> {
    if frame().is_ok() {
        return Err(Error::Fixed("Frame already exists"));
    }
    let canvas = screen::canvas().ok();
    let [width, height] = match &canvas {
        Some(canvas) => {
            PEN.cell().map(|cell| [canvas.area.width() / cell.0, canvas.area.height() / cell.1])?
        }
        None => terminal::size(),
    };
    let is_on_terminal = canvas.is_none() || terminal::is_attached();
    let (grid, written) = (Grid::new(width, height, 0)?, Grid::new(width, height, 0)?);
    if let Some(screen) = console::screen::screen() {
        screen.clear(None);
    }
    if is_on_terminal {
        terminal::control(&[2], b'J');
        terminal::go_to([0, 0]);
    }
    let frame = Frame {
        grid,
        written,
        written_cursor: None,
        panels: Vec::new(),
        has_cursor: false,
        focus: 0,
        is_on_terminal,
    };
    FRAME.replace(Some(Box::new(frame)));
    Ok(())
}

/// `FRAME CLOSE`
pub fn close_frame() -> Result<()> {
    frame()?;
    FRAME.take();
    Ok(())
}

/// `FRAME WRITE`
pub fn write_frame() -> Result<()> {
    frame()?.write(true)
}

/// `FRAME x, y, text [, colour] [, background]`
pub fn frame_text(x: i64, y: i64, text: Text, colour: Option<i64>, background: Option<i64>) -> Result<()> {
    let grid = &mut frame()?.grid;
    let (start, colours) = (place_in(grid.area, x, y)?, Colours(pen_or(colour)?, colour_or(background, 0)?));
    let places = points(Area { top: start.1, ..grid.area }).skip(start.0 as usize);
    places.zip(text.bytes()).for_each(|(at, &character)| grid.set(at, colours.cell(character)));
    Ok(())
}

/// `FRAME BOX x, y, width, height [, columns=1] [, rows=1] [, colour] [, double]`
pub fn frame_box(
    x: i64,
    y: i64,
    width: i64,
    height: i64,
    columns: i64,
    rows: i64,
    colour: Option<i64>,
    double: Option<FrameRule>,
) -> Result<()> {
    let mut frame = frame()?;
    let whole = frame.grid.area;
    let (x, y) = place_in(whole, x, y)?;
    let size = (within(width, 2, whole.right - 1 - x)?, within(height, 2, whole.bottom - 1 - y)?);
    let parts = (within(columns, 1, whole.right)?, within(rows, 1, whole.bottom)?);
    if size.0 < 2 * parts.0 {
        return Err(Error::Fixed("Box too narrow"));
    } else if size.1 < 2 * parts.1 {
        return Err(Error::Fixed("Box too short"));
    }
    let ink = pen_or(colour)?;
    frame.grid.draw_box((x, y), size, parts, rules(double), Colours(ink, 0));
    let joint = |column, row| (x + rule_at(column, size.0, parts.0), y + rule_at(row, size.1, parts.1));
    let last = frame.panels.iter().map(|panel| panel.number).max().unwrap_or(0);
    (last + 1..).zip(points(Area::new((0, 0), parts.0, parts.1))).try_for_each(|(number, (column, row))| {
        let area = Area::between(joint(column, row), joint(column + 1, row + 1)).inset(1);
        frame.add(Panel::new(number, area, pen_or(None)?, None))
    })
}

/// `FRAME PANEL number, x, y, width, height`
pub fn define_panel(number: i64, x: i64, y: i64, width: i64, height: i64) -> Result<()> {
    let mut frame = frame()?;
    let (number, whole) = (frame.new_number(number)?, frame.grid.area);
    let (x, y) = place_in(whole, x, y)?;
    let area = Area::new((x, y), within(width, 1, whole.right - x)?, within(height, 1, whole.bottom - y)?);
    frame.add(Panel::new(number, area, pen_or(None)?, None))
}

/// `FRAME TITLE number, text [, colour]`
pub fn panel_title(number: i64, text: Text, colour: Option<i64>) -> Result<()> {
    let mut frame = frame()?;
    let mut pane = frame.pane(number)?;
    let (area, colours) = (pane.panel.area, pane.inked(colour)?);
    let [after, before] = if ptr::eq(pane.border(), &DOUBLE) {
        SINGLE.mixed
    } else {
        [SINGLE.joints[1][0], SINGLE.joints[1][2]]
    };
    let text = text.part(0, (area.width() - 2).max(0) as usize).bytes();
    let start = area.left + (area.width() - text.len() as i32) / 2 - 1;
    for (x, &character) in (start..area.right).zip([before].iter().chain(text).chain(&[after])) {
        pane.backing().set((x, area.top - 1), colours.cell(character));
    }
    Ok(())
}

/// `FRAME HLINE number, row [, colour] [, double]`
pub fn panel_rule(number: i64, row: i64, colour: Option<i64>, double: Option<FrameRule>) -> Result<()> {
    let mut frame = frame()?;
    let mut pane = frame.pane(number)?;
    let (area, border, rule) = (pane.panel.area, pane.border(), rules(double));
    let (y, colours) = (area.top + place_in(area, 0, row)?.1, Colours(pen_or(colour)?, pane.panel.colours.1));
    let [left, right] =
        if ptr::eq(border, rule) { [rule.joints[1][0], rule.joints[1][2]] } else { border.mixed };
    let grid = pane.backing();
    grid.fill(Area::new((area.left, y), area.width(), 1), colours.cell(rule.across));
    grid.set((area.left - 1, y), colours.cell(left));
    grid.set((area.right, y), colours.cell(right));
    Ok(())
}

/// `FRAME COLOUR number, colour [, background]`, `FRAME COLOR number, colour [, background]`
pub fn panel_colours(number: i64, colour: i64, background: Option<i64>) -> Result<()> {
    let mut frame = frame()?;
    let panel = frame.pane(number)?.panel;
    panel.colours = Colours(pen_or(Some(colour))?, colour_or(background, panel.colours.1)?);
    Ok(())
}

/// `FRAME PRINT number, text [, colour] [, wrap]`
pub fn panel_print(number: i64, text: Text, colour: Option<i64>, wrap: Option<FrameFlow>) -> Result<()> {
    let mut frame = frame()?;
    let mut pane = frame.pane(number)?;
    pane.print(text.bytes(), pane.inked(colour)?, wrap.is_some());
    frame.focus = number;
    Ok(())
}

/// `FRAME CLS [number]`
pub fn wipe_frame(number: Option<i64>) -> Result<()> {
    let frame = &mut *frame()?;
    if let Some(number) = number {
        return frame.pane(number).map(|mut pane| pane.clear());
    }
    frame.grid.fill(frame.grid.area, 0);
    for panel in &mut frame.panels {
        panel.cursor = (0, 0);
        panel.page.iter_mut().for_each(|page| page.fill(page.area, panel.colours.cell(b' ')));
    }
    Ok(())
}

/// `FRAME CLEAR`
pub fn clear_frame() -> Result<()> {
    frame()?.panels.clear();
    wipe_frame(None)
}

/// `FRAME CURSOR number, x, y`
pub fn move_panel_cursor(number: i64, x: i64, y: i64) -> Result<()> {
    let mut frame = frame()?;
    let mut pane = frame.pane(number)?;
    place_in(pane.paper().0, x, y).map(|at| pane.panel.cursor = at)
}

/// `FRAME CURSOR ON; shows=1`, `FRAME CURSOR OFF; shows=0`
pub fn show_frame_cursor(shows: i64) -> Result<()> {
    frame().map(|mut frame| frame.has_cursor = shows == 1)
}

/// `FRAME VBUF number, width, height`
pub fn create_panel_page(number: i64, width: i64, height: i64) -> Result<()> {
    let mut frame = frame()?;
    let panel = frame.pane(number)?.panel;
    let page = Grid::new(within(width, 1, 10_000)?, within(height, 1, 10_000)?, panel.colours.cell(b' '))?;
    (panel.page, panel.scroll, panel.cursor) = (Some(page), (0, 0), (0, 0));
    Ok(())
}

/// `FRAME SCROLL number, x, y`
pub fn scroll_panel(number: i64, x: i64, y: i64) -> Result<()> {
    let mut frame = frame()?;
    let panel = frame.pane(number)?.panel;
    let page = panel.page.as_ref().ok_or(Error::Fixed("Panel has no virtual buffer"))?.area;
    panel.scroll = (
        within(x, 0, page.width() - panel.area.width())?,
        within(y, 0, page.height() - panel.area.height())?,
    );
    Ok(())
}
