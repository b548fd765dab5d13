//! Overlays: panels with cells of their own, which are shown above the rest.

use mmbc_core::{Error, Result, error::within};

use super::{
    FrameRule, frame,
    grid::{Colours, Grid},
    panels::{Frame, Overlay, Panel},
    pen_or, place_in, rules,
};

impl Frame {
    pub(super) fn overlay(&mut self, number: i64) -> Result<&mut Overlay> {
        let panel = self.panels.iter_mut().find(|panel| panel.number == number);
        panel.and_then(|panel| panel.overlay.as_mut()).ok_or(Error::Fixed("Not an overlay panel"))
    }
}

/// `FRAME OVERLAY number, width, height [, colour] [, double]`
pub fn create_overlay(
    number: i64,
    width: i64,
    height: i64,
    colour: Option<i64>,
    double: Option<FrameRule>,
) -> Result<()> {
    let mut frame = frame()?;
    let (number, whole) = (frame.new_number(number)?, frame.grid.area);
    let (width, height) = (within(width, 3, whole.right)?, within(height, 3, whole.bottom)?);
    if frame.panel(number).is_some() {
        return Err(Error::Fixed("Panel ID already in use"));
    }
    let mut grid = Grid::new(width, height, b' '.into())?;
    grid.draw_box((0, 0), (width - 1, height - 1), (1, 1), rules(double), Colours(pen_or(colour)?, 0));
    frame.add(Panel::new(number, grid.area.inset(1), pen_or(None)?, Some(Overlay { grid, shown_at: None })))
}

/// `FRAME SHOW number, x, y`
pub fn show_overlay(number: i64, x: i64, y: i64) -> Result<()> {
    let mut frame = frame()?;
    frame.overlay(number)?.shown_at = Some(place_in(frame.grid.area, x, y)?);
    let below = frame.panels.iter().take_while(|panel| panel.number != number).count();
    frame.panels[below..].rotate_left(1);
    frame.focus = number;
    Ok(())
}

/// `FRAME HIDE number`
pub fn hide_overlay(number: i64) -> Result<()> {
    frame()?.overlay(number).map(|overlay| overlay.shown_at = None)
}

/// `FRAME DESTROY number`
pub fn destroy_overlay(number: i64) -> Result<()> {
    hide_overlay(number)?;
    frame().map(|mut frame| frame.panels.retain(|panel| panel.number != number))
}
