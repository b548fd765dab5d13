//! Quaternions. A program keeps one as five floats: w, x, y and z, normalised, and a magnitude.

use mmbc_core::{Result, array_view::store, elementary, storage::Array};
use mmbc_language::builtins::trigonometry::in_radians;

use super::vectors::{exactly, read};

pub(super) type Quaternion = [f64; 4];

pub(super) fn product([a, b, c, d]: Quaternion, [w, x, y, z]: Quaternion) -> Quaternion {
    [
        a * w - b * x - c * y - d * z,
        a * x + b * w + c * z - d * y,
        a * y - b * z + c * w + d * x,
        a * z + b * y - c * x + d * w,
    ]
}

pub(super) fn conjugate([w, x, y, z]: Quaternion) -> Quaternion {
    [w, -x, -y, -z]
}

pub(super) fn rotated(rotation: Quaternion, vector: Quaternion) -> Quaternion {
    product(product(rotation, vector), conjugate(rotation))
}

/// Also gives the magnitude that it had.
pub(super) fn normalised(parts: Quaternion) -> (Quaternion, f64) {
    let magnitude = elementary::sqrt(parts.iter().map(|part| part * part).sum());
    (parts.map(|part| part / magnitude), magnitude)
}

fn turn(angle: f64, [x, y, z]: [f64; 3]) -> Quaternion {
    let (sine, cosine) = libm::sincos(in_radians(angle) / 2.0);
    [cosine, x * sine, y * sine, z * sine]
}

fn load(array: &Array<f64>, argument: u8) -> Result<(Quaternion, f64)> {
    read(array, argument).map(|[w, x, y, z, magnitude]| ([w, x, y, z], magnitude))
}

fn save(array: &Array<f64>, argument: u8, [w, x, y, z]: Quaternion, magnitude: f64) -> Result<()> {
    exactly::<5>(array, argument).map(|target| store(target, [w, x, y, z, magnitude]))
}

/// `MATH Q_CREATE angle, x, y, z, target`
///
/// A rotation about an axis.
pub fn quaternion_create(angle: f64, x: f64, y: f64, z: f64, target: &Array<f64>) -> Result<()> {
    save(target, 5, normalised(turn(angle, [x, y, z])).0, 1.0)
}

/// `MATH Q_EULER yaw, pitch, roll, target`
///
/// The axes are those of a screen: pitch is about x, yaw about y and roll about z.
pub fn quaternion_euler(yaw: f64, pitch: f64, roll: f64, target: &Array<f64>) -> Result<()> {
    let without_roll = product(turn(-yaw, [0.0, 1.0, 0.0]), turn(pitch, [1.0, 0.0, 0.0]));
    save(target, 4, product(turn(roll, [0.0, 0.0, 1.0]), without_roll), 1.0)
}

/// `MATH Q_VECTOR x, y, z, target`
pub fn quaternion_vector(x: f64, y: f64, z: f64, target: &Array<f64>) -> Result<()> {
    let ([_, x, y, z], magnitude) = normalised([0.0, x, y, z]);
    save(target, 4, [0.0, x, y, z], magnitude)
}

/// `MATH Q_INVERT source, target`
pub fn quaternion_invert(source: &Array<f64>, target: &Array<f64>) -> Result<()> {
    let (source, magnitude) = load(source, 1)?;
    save(target, 2, conjugate(source), magnitude)
}

/// `MATH Q_MULT left, right, target`
pub fn quaternion_multiply(left: &Array<f64>, right: &Array<f64>, target: &Array<f64>) -> Result<()> {
    let ((left, left_size), (right, right_size)) = (load(left, 1)?, load(right, 2)?);
    save(target, 3, product(left, right), left_size * right_size)
}

/// `MATH Q_ROTATE rotation, vector, target`
pub fn quaternion_rotate(rotation: &Array<f64>, vector: &Array<f64>, target: &Array<f64>) -> Result<()> {
    let ((rotation, scale), (vector, length)) = (load(rotation, 1)?, load(vector, 2)?);
    save(target, 3, rotated(rotation, vector), scale * length * scale)
}
