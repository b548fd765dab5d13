//! The frame, and the panels and overlays in which text flows.

use alloc::vec::Vec;

use mmbc_core::{Error, Result};

use super::grid::{Colours, Grid, points};
use crate::{Area, Point};

pub(super) struct Panel {
    pub number: i64,
    /// Its inside, on its overlay if it has one, and otherwise on the frame.
    pub area: Area,
    pub cursor: Point,
    pub colours: Colours,
    pub overlay: Option<Overlay>,
    /// A larger page that takes its text, and the corner of the part that shows.
    pub page: Option<Grid>,
    pub scroll: Point,
}

pub(super) struct Overlay {
    pub grid: Grid,
    pub shown_at: Option<Point>,
}

pub(super) struct Frame {
    pub grid: Grid,
    /// What is on the screen.
    pub written: Grid,
    /// Where the cursor is on it, and whether that is lit.
    pub written_cursor: Option<(Point, bool)>,
    /// Of two overlays, the later is on top.
    pub panels: Vec<Panel>,
    pub has_cursor: bool,
    /// The panel whose cursor that is.
    pub focus: i64,
    pub is_on_terminal: bool,
}

/// A panel, with the grid that holds its border.
pub(super) struct Pane<'a> {
    pub panel: &'a mut Panel,
    frame: &'a mut Grid,
}

impl Panel {
    pub fn new(number: i64, area: Area, ink: u8, overlay: Option<Overlay>) -> Panel {
        Panel { number, area, cursor: (0, 0), colours: Colours(ink, 0), overlay, page: None, scroll: (0, 0) }
    }
}

impl Pane<'_> {
    pub fn backing(&mut self) -> &mut Grid {
        self.panel.overlay.as_mut().map_or(self.frame, |overlay| &mut overlay.grid)
    }

    /// Where its text goes.
    pub fn paper(&mut self) -> (Area, &mut Grid) {
        match (&mut self.panel.page, &mut self.panel.overlay) {
            (Some(page), _) => (page.area, page),
            (None, Some(overlay)) => (self.panel.area, &mut overlay.grid),
            (None, None) => (self.panel.area, self.frame),
        }
    }

    pub fn clear(&mut self) {
        let blank = self.panel.colours.cell(b' ');
        let (area, grid) = self.paper();
        grid.fill(area, blank);
        self.panel.cursor = (0, 0);
    }

    /// Without wrapping and scrolling, what does not fit is lost.
    pub fn print(&mut self, text: &[u8], colours: Colours, wraps: bool) {
        let (mut x, mut y) = self.panel.cursor;
        let (area, grid) = self.paper();
        for &character in text {
            if wraps && x >= area.width() && !matches!(character, b'\r' | b'\n') {
                (x, y) = (0, y + 1);
            }
            if y >= area.height() {
                if !wraps {
                    break;
                }
                grid.scroll_up(area, colours.cell(b' '));
                (x, y) = (0, area.height() - 1);
            }
            match character {
                b'\n' => (x, y) = (0, y + 1),
                b'\r' => x = 0,
                _ if x < area.width() => {
                    grid.set((area.left + x, area.top + y), colours.cell(character));
                    x += 1;
                }
                _ => {}
            }
        }
        self.panel.cursor = (x, y);
    }

    pub fn rub_out(&mut self, colours: Colours) {
        let (x, y) = self.panel.cursor;
        let (area, grid) = self.paper();
        let (x, y) = if x == 0 && y > 0 { (area.width() - 1, y - 1) } else { ((x - 1).max(0), y) };
        grid.set((area.left + x, area.top + y), colours.cell(b' '));
        self.panel.cursor = (x, y);
    }
}

impl Frame {
    pub fn panel(&self, number: i64) -> Option<&Panel> {
        self.panels.iter().find(|panel| panel.number == number)
    }

    pub fn pane(&mut self, number: i64) -> Result<Pane<'_>> {
        let panel = self.panels.iter_mut().find(|panel| panel.number == number);
        Ok(Pane { panel: panel.ok_or(Error::Fixed("Panel not active"))?, frame: &mut self.grid })
    }

    /// It replaces any of the same number.
    pub fn add(&mut self, panel: Panel) -> Result<()> {
        self.panels.retain(|other| other.number != panel.number);
        self.panels.try_reserve(1).map_err(|_| Error::NO_MEMORY)?;
        self.panels.push(panel);
        Ok(())
    }

    /// Copies the part of each page that shows into its panel.
    pub fn show_pages(&mut self) {
        for Panel { area, overlay, page, scroll, .. } in &mut self.panels {
            let Some(page) = page else { continue };
            let grid = overlay.as_mut().map_or(&mut self.grid, |overlay| &mut overlay.grid);
            for (x, y) in points(*area) {
                grid.set((x, y), page.get((x - area.left + scroll.0, y - area.top + scroll.1)));
            }
        }
    }

    /// The cell that is seen at a place, and the number of the overlay that it belongs to.
    pub fn seen_at(&self, (x, y): Point) -> (u16, Option<i64>) {
        let on_overlay = self.panels.iter().rev().find_map(|panel| {
            let overlay = panel.overlay.as_ref()?;
            let cell = overlay.shown_at.map(|corner| overlay.grid.get((x - corner.0, y - corner.1)))?;
            (cell != 0).then_some((cell, Some(panel.number)))
        });
        on_overlay.unwrap_or((self.grid.get((x, y)), None))
    }

    /// Where the cursor is, if it is on and nothing covers it.
    pub fn cursor(&self) -> Option<Point> {
        let panel = self.panel(self.focus).filter(|_| self.has_cursor)?;
        let corner = panel.overlay.as_ref().map_or(Some((0, 0)), |overlay| overlay.shown_at)?;
        let x = corner.0 + panel.area.left + panel.cursor.0 - panel.scroll.0;
        let y = corner.1 + panel.area.top + panel.cursor.1 - panel.scroll.1;
        let is_uncovered = self.seen_at((x, y)).1.is_none_or(|number| number == panel.number);
        (is_uncovered && self.grid.area.contains(Area::new((x, y), 1, 1))).then_some((x, y))
    }
}
