//! Points and directions in space.

use core::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Default)]
pub(super) struct Vector(pub [f32; 3]);

impl Vector {
    pub fn dot(self, other: Vector) -> f32 {
        self.0.iter().zip(other.0).map(|(own, other)| own * other).sum()
    }

    pub fn cross(self, other: Vector) -> Vector {
        Vector([(1, 2), (2, 0), (0, 1)].map(|(a, b)| self.0[a] * other.0[b] - self.0[b] * other.0[a]))
    }

    pub fn length(self) -> f32 {
        libm::sqrtf(self.dot(self))
    }

    /// Of the angle between the two. It is 0 if either has no length.
    pub fn cosine(self, other: Vector) -> f32 {
        let lengths = self.length() * other.length();
        if lengths > 0.0 { self.dot(other) / lengths } else { 0.0 }
    }

    /// By the quaternion with those real and imaginary parts.
    pub fn turned(self, real: f32, axis: Vector) -> Vector {
        self * (real * real - axis.dot(axis))
            + axis * (2.0 * axis.dot(self))
            + axis.cross(self) * (2.0 * real)
    }
}

impl Add for Vector {
    type Output = Vector;

    fn add(self, other: Vector) -> Vector {
        Vector([0, 1, 2].map(|axis| self.0[axis] + other.0[axis]))
    }
}

impl Sub for Vector {
    type Output = Vector;

    fn sub(self, other: Vector) -> Vector {
        Vector([0, 1, 2].map(|axis| self.0[axis] - other.0[axis]))
    }
}

impl Mul<f32> for Vector {
    type Output = Vector;

    fn mul(self, factor: f32) -> Vector {
        Vector(self.0.map(|part| part * factor))
    }
}
