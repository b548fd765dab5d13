//! Rectangles of character cells, and the rules that are drawn in them.

use alloc::vec::Vec;

use mmbc_core::Result;

use crate::{Area, Point, bitmap::filled};

/// The RGB121 indices of a character and of its background.
#[derive(Clone, Copy)]
pub(super) struct Colours(pub u8, pub u8);

impl Colours {
    /// As FRAME(CELL) gives it.
    pub fn cell(self, character: u8) -> u16 {
        u16::from_le_bytes([character, self.0 | self.1 << 4])
    }

    pub fn split(cell: u16) -> (u8, Colours) {
        let [character, colours] = cell.to_le_bytes();
        (character, Colours(colours & 15, colours >> 4))
    }
}

/// The characters of code page 437 that make one style of box.
pub(super) struct Rules {
    /// The top, middle and bottom joints, each at the left, in the middle and at the right.
    pub joints: [[u8; 3]; 3],
    pub across: u8,
    down: u8,
    /// The left and right joints where a rule of the other style meets a side of this one.
    pub mixed: [u8; 2],
}

pub(super) static SINGLE: Rules = Rules {
    joints: [[218, 194, 191], [195, 197, 180], [192, 193, 217]],
    across: 196,
    down: 179,
    mixed: [198, 181],
};
pub(super) static DOUBLE: Rules = Rules {
    joints: [[201, 203, 187], [204, 206, 185], [200, 202, 188]],
    across: 205,
    down: 186,
    mixed: [199, 182],
};

/// Where the nth of the rules lies that cut a length into parts. The first parts take what is left over.
pub(super) fn rule_at(nth: i32, length: i32, parts: i32) -> i32 {
    nth * (length / parts) + nth.min(length % parts)
}

pub(super) fn points(area: Area) -> impl Iterator<Item = Point> {
    area.rows().flat_map(move |y| area.columns().map(move |x| (x, y)))
}

/// What lies outside it reads as 0, and is not written.
pub(super) struct Grid {
    pub area: Area,
    cells: Vec<u16>,
}

impl Grid {
    pub fn new(width: i32, height: i32, cell: u16) -> Result<Grid> {
        Ok(Grid { area: Area::new((0, 0), width, height), cells: filled(cell, (width * height) as usize)? })
    }

    fn index(&self, (x, y): Point) -> Option<usize> {
        self.area.contains(Area::new((x, y), 1, 1)).then(|| (y * self.area.right + x) as usize)
    }

    pub fn get(&self, at: Point) -> u16 {
        self.index(at).map_or(0, |index| self.cells[index])
    }

    pub fn set(&mut self, at: Point, cell: u16) {
        if let Some(index) = self.index(at) {
            self.cells[index] = cell;
        }
    }

    pub fn fill(&mut self, area: Area, cell: u16) {
        points(area).for_each(|at| self.set(at, cell));
    }

    pub fn scroll_up(&mut self, area: Area, blank: u16) {
        for (x, y) in points(area) {
            self.set((x, y), if y + 1 < area.bottom { self.get((x, y + 1)) } else { blank });
        }
    }

    /// The last rules lie `size` from the corner, so the box is one cell larger than that.
    pub fn draw_box(&mut self, (x, y): Point, size: Point, parts: Point, rules: &Rules, colours: Colours) {
        let columns = || (0..=parts.0).map(|nth| (nth, x + rule_at(nth, size.0, parts.0)));
        let place = |nth: i32, last: i32| usize::from(nth > 0) + usize::from(nth == last);
        for (_, x) in columns() {
            self.fill(Area::new((x, y), 1, size.1), colours.cell(rules.down));
        }
        for row in 0..=parts.1 {
            let y = y + rule_at(row, size.1, parts.1);
            self.fill(Area::new((x, y), size.0, 1), colours.cell(rules.across));
            for (column, x) in columns() {
                self.set((x, y), colours.cell(rules.joints[place(row, parts.1)][place(column, parts.0)]));
            }
        }
    }
}
