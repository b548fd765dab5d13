//! A grid of walls and doors, and what a ray meets in it.

use alloc::vec::Vec;

use crate::Point;

pub(super) const KINDS: usize = 32;

/// Two RGB121 indices, and the turtle's pattern that chooses between them.
#[derive(Clone, Copy, Default)]
pub(super) struct Texture {
    pub foreground: u8,
    pub background: u8,
    pub pattern: u8,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Wall {
    pub texture: Texture,
    pub is_door: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Hit {
    /// In lengths of the ray's direction.
    pub distance: f32,
    /// 0 if the ray left the map.
    pub kind: u8,
    pub cell: Point,
    /// 0 if it met the cell going along x, and 1 along y.
    pub side: u8,
    /// How far along the wall, from 0 to 1.
    pub offset: f32,
}

pub(super) struct World {
    pub size: Point,
    pub cells: Vec<u8>,
    pub walls: [Wall; KINDS],
    /// Cells, and how far open each is.
    pub doors: Vec<(Point, f64)>,
    pub floor: Texture,
    pub ceiling: Texture,
    pub position: [f64; 2],
    /// In degrees.
    pub heading: f64,
    pub field_of_view: f64,
    /// Of the last RAY CAST, and of each column of the last RAY RENDER.
    pub cast: Hit,
    pub columns: Vec<Hit>,
}

pub(super) fn direction(degrees: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(degrees.to_radians());
    [cosine, sine]
}

impl World {
    pub fn new() -> World {
        let wall = |kind: usize| {
            let (is_door, pattern) = (kind >= KINDS / 2, kind.saturating_sub(1) as u8);
            let (foreground, background) = if is_door { (14, 12) } else { (6, 4) };
            Wall { texture: Texture { foreground, background, pattern }, is_door }
        };
        World {
            size: (0, 0),
            cells: Vec::new(),
            walls: core::array::from_fn(wall),
            doors: Vec::new(),
            floor: Texture::default(),
            ceiling: Texture { foreground: 7, ..Texture::default() },
            position: [1.5; 2],
            heading: 0.0,
            field_of_view: 60.0,
            cast: Hit::default(),
            columns: Vec::new(),
        }
    }

    pub fn kind_at(&self, (x, y): Point) -> Option<u8> {
        let is_inside = (0..self.size.0).contains(&x) && (0..self.size.1).contains(&y);
        is_inside.then(|| self.cells[(y * self.size.0 + x) as usize])
    }

    pub fn door(&self, cell: Point) -> Option<f64> {
        self.doors.iter().find(|door| door.0 == cell).map(|door| door.1)
    }

    /// How much of a cell lets things through, from 0 to 1.
    pub fn opening(&self, cell: Point) -> f64 {
        match self.kind_at(cell) {
            Some(0) => 1.0,
            Some(kind) if self.walls[usize::from(kind)].is_door => self.door(cell).unwrap_or(0.0),
            _ => 0.0,
        }
    }

    pub fn has_room_at(&self, [x, y]: [f64; 2]) -> bool {
        const RADIUS: f64 = 0.25;
        let sides = |centre: f64| [centre - RADIUS, centre + RADIUS].map(|it| libm::floor(it) as i32);
        sides(x).iter().all(|&x| sides(y).iter().all(|&y| self.opening((x, y)) >= 1.0))
    }

    /// Follows a ray from the camera, over one line of the grid at a time.
    pub fn trace(&self, direction: [f32; 2]) -> Hit {
        let start = self.position.map(|at| at as f32);
        let mut cell = start.map(|at| libm::floorf(at) as i32);
        loop {
            let [to_column, to_row] = [0, 1].map(|axis| match direction[axis] {
                0.0 => f32::INFINITY,
                along => (cell[axis] as f32 + f32::from(along > 0.0) - start[axis]) / along,
            });
            let (axis, distance) = if to_column < to_row { (0, to_column) } else { (1, to_row) };
            cell[axis] = cell[axis].saturating_add(if direction[axis] > 0.0 { 1 } else { -1 });
            let kind = self.kind_at(cell.into());
            if kind == Some(0) {
                continue;
            }
            let across = start[1 - axis] + distance * direction[1 - axis];
            let (offset, opening) = (across - libm::floorf(across), self.opening(cell.into()) as f32);
            if kind.is_none() || offset >= opening && opening < 1.0 {
                let (kind, side) = (kind.unwrap_or(0), axis as u8);
                return Hit { distance: distance.abs(), kind, cell: cell.into(), side, offset };
            }
        }
    }
}
