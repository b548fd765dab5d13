//! The FRAME function.

use mmbc_core::Result;

use super::{frame, place_in};

/// `FRAME(WIDTH); axis=0`, `FRAME(HEIGHT); axis=1`
pub fn frame_size(axis: i64) -> i64 {
    frame().map_or(0, |frame| [frame.grid.area.width(), frame.grid.area.height()][axis as usize].into())
}

/// `FRAME(PANELS)`
pub fn panel_count() -> i64 {
    frame().map_or(0, |frame| frame.panels.len() as i64)
}

/// `FRAME(OVERLAYS)`
pub fn overlay_count() -> i64 {
    frame().map_or(0, |frame| frame.panels.iter().filter(|panel| panel.overlay.is_some()).count() as i64)
}

/// `FRAME(PW number); fact=0`, `FRAME(PH number); fact=1`, `FRAME(PX number); fact=2`, `FRAME(PY number); fact=3`,
/// `FRAME(FC number); fact=4`, `FRAME(BC number); fact=5`, `FRAME(VW number); fact=6`, `FRAME(VH number); fact=7`,
/// `FRAME(SX number); fact=8`, `FRAME(SY number); fact=9`
pub fn panel_fact(number: i64, fact: i64) -> Result<i64> {
    let mut frame = frame()?;
    let panel = frame.pane(number)?.panel;
    let pairs = [
        [panel.area.width(), panel.area.height()],
        panel.cursor.into(),
        [panel.colours.0.into(), panel.colours.1.into()],
        panel.page.as_ref().map_or([0; 2], |page| [page.area.width(), page.area.height()]),
        panel.scroll.into(),
    ];
    Ok(pairs.as_flattened()[fact as usize].into())
}

/// `FRAME(ACTIVE number)`
pub fn panel_is_active(number: i64) -> Result<i64> {
    frame().map(|frame| frame.panel(number).is_some().into())
}

/// `FRAME(VISIBLE number)`
pub fn overlay_is_visible(number: i64) -> Result<i64> {
    frame()?.overlay(number).map(|overlay| overlay.shown_at.is_some().into())
}

/// `FRAME(CELL x, y)`
pub fn frame_cell(x: i64, y: i64) -> Result<i64> {
    let grid = &frame()?.grid;
    place_in(grid.area, x, y).map(|at| grid.get(at).into())
}

/// `FRAME(PCELL number, x, y)`
pub fn panel_cell(number: i64, x: i64, y: i64) -> Result<i64> {
    let mut frame = frame()?;
    let mut pane = frame.pane(number)?;
    let (area, grid) = pane.paper();
    place_in(area, x, y).map(|(x, y)| grid.get((area.left + x, area.top + y)).into())
}
