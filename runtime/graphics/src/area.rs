//! Rectangles of pixels.

use core::ops::Range;

pub(crate) type Point = (i32, i32);

/// `right` and `bottom` lie just outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Area {
    pub(crate) const fn new((left, top): Point, width: i32, height: i32) -> Area {
        Area { left, top, right: left + width, bottom: top + height }
    }

    /// Both corners are inside, and may come in any order.
    pub(crate) fn between(one: Point, other: Point) -> Area {
        Area {
            left: one.0.min(other.0),
            top: one.1.min(other.1),
            right: one.0.max(other.0) + 1,
            bottom: one.1.max(other.1) + 1,
        }
    }

    pub(crate) fn corner(self) -> Point {
        (self.left, self.top)
    }

    pub(crate) fn centre(self) -> Point {
        (self.left + self.width() / 2, self.top + self.height() / 2)
    }

    pub fn width(self) -> i32 {
        self.right - self.left
    }

    pub fn height(self) -> i32 {
        self.bottom - self.top
    }

    pub fn rows(self) -> Range<i32> {
        self.top..self.bottom
    }

    pub(crate) fn columns(self) -> Range<i32> {
        self.left..self.right
    }

    pub(crate) fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    pub(crate) fn overlap(self, other: Area) -> Area {
        Area {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    pub(crate) fn contains(self, other: Area) -> bool {
        self.overlap(other) == other
    }

    pub(crate) fn inset(self, by: i32) -> Area {
        Area { left: self.left + by, top: self.top + by, right: self.right - by, bottom: self.bottom - by }
    }

    pub(crate) fn moved_to(self, corner: Point) -> Area {
        Area::new(corner, self.width(), self.height())
    }
}
