//! An object made of flat faces, and its picture in perspective.

use alloc::vec::Vec;

use mmbc_core::{
    Result,
    buffer::{collected, with_room},
};

use super::vector::Vector;
use crate::{Area, Point, canvas::Canvas, shapes::Paint};

/// No coordinate on the screen goes further from 0.
pub(super) const REACH: i32 = 32767;

/// The flags of a face.
const HIDDEN: u8 = 1;
const RED: u8 = 2;
const INSIDE_OUT: u8 = 4;
const LIT: u8 = 8;

/// It looks along the z axis, from z = 0.
#[derive(Clone, Copy)]
pub(super) struct Camera {
    pub position: Vector,
    pub view_plane: f32,
    pub pan: Point,
}

pub(super) struct Face {
    /// Three or more indices of vertices.
    pub corners: Vec<usize>,
    pub paint: Paint,
    pub flags: u8,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Depth {
    OfCentres,
    OfFurthestCorners,
    /// Likewise, and edges do not show through nearer faces.
    HiddenLines,
}

#[derive(Clone, Copy)]
pub(super) struct Pose {
    pub position: Vector,
    pub shows_backs: bool,
    pub depth: Depth,
}

pub(super) struct Solid {
    pub camera: usize,
    /// What each rotation starts from.
    pub at_rest: Vec<Vector>,
    pub vertices: Vec<Vector>,
    pub faces: Vec<Face>,
    pub light: Vector,
    pub ambient: f32,
    /// How it was last drawn, what that covered, and the mean distance of its faces then.
    pub pose: Pose,
    pub bounds: Option<Area>,
    pub distance: f32,
}

/// How a face looks from the camera.
pub(super) struct Sight {
    pub face: usize,
    pub distance: f32,
    /// Negative if its front is seen.
    pub facing: f32,
    lighting: f32,
}

/// A point on the screen, and the inverse of its z, which is linear along a face there.
type Projected = (Point, f32);

impl Camera {
    fn project(&self, point: Vector, screen: Area) -> Projected {
        const NEAREST: f32 = 0.0005;
        let [x, y, z] = (point - self.position).0;
        let z = if z.abs() < NEAREST { NEAREST.copysign(z) } else { z };
        let [x, y] = [x, y].map(|it| libm::roundf(it * self.view_plane / z).clamp(-1e6, 1e6) as i32);
        let (x, y) = (screen.right / 2 + x - self.pan.0, (screen.bottom - 1) / 2 - y + self.pan.1);
        ((x.clamp(-REACH, REACH), y.clamp(-REACH, REACH)), 1.0 / z.max(NEAREST))
    }
}

impl Face {
    fn shaded(&self, brightness: f32) -> Paint {
        let dim = |colour: u32| match self.flags & LIT {
            0 => colour,
            _ => u32::from_be_bytes(colour.to_be_bytes().map(|it| (f32::from(it) * brightness + 0.5) as u8)),
        };
        let fill = if self.flags & RED != 0 { Some(0xff0000) } else { self.paint.fill };
        Paint { border: dim(self.paint.border), fill: fill.map(dim) }
    }

    fn covers(&self, (point, nearness): Projected, vertices: &[Projected]) -> bool {
        /// Rounding to pixels must not let a face hide the edges that lie on it.
        const MARGIN: f32 = 1.01;
        let span = |a: Point, b: Point| {
            (a.0 - point.0) as f32 * (b.1 - point.1) as f32 - (b.0 - point.0) as f32 * (a.1 - point.1) as f32
        };
        self.corners[1..].windows(2).any(|side| {
            let [a, b, c] = [self.corners[0], side[0], side[1]].map(|corner| vertices[corner]);
            let weights = Vector([span(b.0, c.0), span(c.0, a.0), span(a.0, b.0)]);
            let weights = weights * (1.0 / weights.0.iter().sum::<f32>());
            weights.0.iter().all(|weight| (0.0..=1.0).contains(weight))
                && weights.dot(Vector([a.1, b.1, c.1])) > nearness * MARGIN
        })
    }
}

impl Solid {
    /// The furthest comes first.
    pub fn sights(&self, pose: Pose, camera: &Camera) -> Result<Vec<Sight>> {
        let mut sights = collected(self.faces.iter().enumerate().map(|(index, face)| {
            let corner = |at: usize| self.vertices[face.corners[at]] + pose.position;
            let rays = (0..face.corners.len()).map(|at| corner(at) - camera.position);
            let distance = match pose.depth {
                Depth::OfCentres => {
                    rays.fold(Vector::default(), |sum, ray| sum + ray).length() / face.corners.len() as f32
                }
                _ => rays.map(Vector::length).fold(0.0, f32::max),
            };
            let normal = (corner(2) - corner(1)).cross(corner(0) - corner(1));
            let [facing, lighting] = [camera.position, self.light].map(|it| normal.cosine(corner(1) - it));
            Sight { face: index, distance, facing, lighting }
        }))?;
        sights.sort_unstable_by(|one, other| {
            other.distance.total_cmp(&one.distance).then(one.face.cmp(&other.face))
        });
        Ok(sights)
    }

    /// Gives the area that it covers.
    pub fn draw(&mut self, pose: Pose, camera: &Camera, canvas: &Canvas) -> Result<Option<Area>> {
        let mut sights = self.sights(pose, camera)?;
        self.distance = sights.iter().map(|sight| sight.distance).sum::<f32>() / sights.len() as f32;
        self.pose = pose;
        sights.retain(|sight| {
            let flags = self.faces[sight.face].flags;
            let facing = if flags & INSIDE_OUT != 0 { -sight.facing } else { sight.facing };
            flags & HIDDEN == 0 && (pose.shows_backs || facing < 0.0)
        });
        let vertices =
            collected(self.vertices.iter().map(|&it| camera.project(it + pose.position, canvas.area)))?;
        let mut outline = with_room(self.faces.iter().map(|face| face.corners.len()).max().unwrap_or(0))?;
        let mut extremes: Option<[Point; 2]> = None;
        for sight in &sights {
            let face = &self.faces[sight.face];
            let paint = face.shaded(self.ambient * (1.0 + sight.lighting.abs()));
            outline.clear();
            outline.extend(face.corners.iter().map(|&corner| vertices[corner].0));
            for &(x, y) in &outline {
                let [low, high] = extremes.unwrap_or([(x, y); 2]);
                extremes = Some([(low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y))]);
            }
            if pose.depth != Depth::HiddenLines || paint.fill.is_some() {
                canvas.polygon(&outline, paint)?;
                continue;
            }
            for (&from, &to) in face.corners.iter().zip(face.corners.iter().cycle().skip(1)) {
                for spot in along(vertices[from], vertices[to]) {
                    if canvas.area.contains(Area::new(spot.0, 1, 1))
                        && !sights.iter().any(|other| self.faces[other.face].covers(spot, &vertices))
                    {
                        canvas.plot(spot.0, paint.border);
                    }
                }
            }
        }
        Ok(extremes.map(|[low, high]| Area::between(low, high)))
    }

    pub fn erase(&mut self, canvas: &Canvas) {
        if let Some(bounds) = self.bounds.take() {
            canvas.fill(bounds, 0);
        }
    }
}

/// The pixels of an edge.
fn along((from, near): Projected, (to, far): Projected) -> impl Iterator<Item = Projected> {
    let steps = (to.0 - from.0).abs().max((to.1 - from.1).abs()).max(1);
    (0..=steps).map(move |step| {
        let share = step as f32 / steps as f32;
        let between = |from: i32, to: i32| from + libm::roundf((to - from) as f32 * share) as i32;
        ((between(from.0, to.0), between(from.1, to.1)), near + (far - near) * share)
    })
}
