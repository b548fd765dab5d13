//! An attitude from an accelerometer, a gyroscope and perhaps a compass, by the published
//! filters of Madgwick and of Mahony.

#![allow(clippy::too_many_arguments, reason = "BASIC passes them")]

use core::{array::from_fn, iter::once};

use mmbc_core::{elementary, hal, storage::Var};
use mmbc_language::builtins::trigonometry::{in_current_unit, in_radians};

use super::{
    quaternions::{Quaternion, conjugate, normalised, product, rotated},
    vectors::cross,
};

type Vector = [f64; 3];

const LEVEL: Quaternion = [1.0, 0.0, 0.0, 0.0];
const LONGEST_STEP_SECONDS: f64 = 1.0;

static ATTITUDE: Var<Quaternion> = Var::new(LEVEL);
static SUMMED_ERROR: Var<Vector> = Var::new([0.0; 3]);
static LAST_MICROS: Var<u64> = Var::new(0);

fn unit(parts: Quaternion) -> Option<Quaternion> {
    let (unit, magnitude) = normalised(parts);
    magnitude.is_normal().then_some(unit)
}

fn add<const N: usize>(left: [f64; N], factor: f64, right: [f64; N]) -> [f64; N] {
    from_fn(|at| left[at] + factor * right[at])
}

/// A direction that a sensor measures, and what it should be by the present attitude.
struct Sighting {
    measured: Vector,
    predicted: Vector,
    /// In the earth's frame it has only these parts.
    north: f64,
    up: f64,
}

/// Gravity, and the magnetic field if there is a compass. A reading of zero is left out.
fn sightings(gravity: Vector, field: [Option<f64>; 3]) -> impl Iterator<Item = Sighting> {
    let direction = |[x, y, z]: Vector| unit([0.0, x, y, z]);
    let sighting = |[_, measured @ ..]: Quaternion, north, up| {
        let [_, predicted @ ..] = rotated(conjugate(ATTITUDE.get()), [0.0, north, 0.0, up]);
        Sighting { measured, predicted, north, up }
    };
    let magnetic = direction(field.map(|part| part.unwrap_or(0.0))).map(|measured| {
        let [_, x, y, up] = rotated(ATTITUDE.get(), measured);
        sighting(measured, libm::hypot(x, y), up)
    });
    once(direction(gravity).map(|measured| sighting(measured, 0.0, 1.0))).chain([magnetic]).flatten()
}

/// Moves the attitude on by the time since the last call, and reports it.
fn advance([x, y, z]: Vector, correction: Quaternion, [pitch, roll, yaw]: [&Var<f64>; 3]) {
    let now = hal::machine().micros();
    let seconds = (now.saturating_sub(LAST_MICROS.get()) as f64 / 1e6).min(LONGEST_STEP_SECONDS);
    LAST_MICROS.set(now);
    let change = add(correction, 0.5, product(ATTITUDE.get(), [0.0, x, y, z]));
    ATTITUDE.set(unit(add(ATTITUDE.get(), seconds, change)).unwrap_or(LEVEL));
    let [w, x, y, z] = ATTITUDE.get();
    roll.set(in_current_unit(elementary::atan2(2.0 * (w * x + y * z), 1.0 - 2.0 * (x * x + y * y))));
    pitch.set(in_current_unit(libm::asin((2.0 * (w * y - z * x)).clamp(-1.0, 1.0))));
    yaw.set(in_current_unit(elementary::atan2(2.0 * (w * z + x * y), 1.0 - 2.0 * (y * y + z * z))));
}

/// `MATH SENSORFUSION MADGWICK ax, ay, az, gx, gy, gz, [mx], [my], [mz], pitch, roll, yaw [, beta=0.5]`
pub fn fuse_madgwick(
    ax: f64,
    ay: f64,
    az: f64,
    gx: f64,
    gy: f64,
    gz: f64,
    mx: Option<f64>,
    my: Option<f64>,
    mz: Option<f64>,
    pitch: &Var<f64>,
    roll: &Var<f64>,
    yaw: &Var<f64>,
    beta: f64,
) {
    let [w, x, y, z] = ATTITUDE.get();
    let mut gradient = [0.0; 4];
    for Sighting { measured, predicted, north, up } in sightings([ax, ay, az], [mx, my, mz]) {
        // Half of the derivative of each part of the prediction by w, x, y and z.
        let slopes = [
            [-up * y, up * z, -2.0 * north * y - up * w, -2.0 * north * z + up * x],
            [-north * z + up * x, north * y + up * w, north * x + up * z, -north * w + up * y],
            [north * y, north * z - 2.0 * up * x, north * w - 2.0 * up * y, north * x],
        ];
        for (error, slope) in add(predicted, -1.0, measured).into_iter().zip(slopes) {
            gradient = add(gradient, error, slope);
        }
    }
    let downhill = unit(gradient).unwrap_or_default().map(|part| -beta * part);
    advance([gx, gy, gz].map(in_radians), downhill, [pitch, roll, yaw]);
}

/// `MATH SENSORFUSION MAHONY ax, ay, az, gx, gy, gz, [mx], [my], [mz], pitch, roll, yaw [, kp=10, ki=0]`
pub fn fuse_mahony(
    ax: f64,
    ay: f64,
    az: f64,
    gx: f64,
    gy: f64,
    gz: f64,
    mx: Option<f64>,
    my: Option<f64>,
    mz: Option<f64>,
    pitch: &Var<f64>,
    roll: &Var<f64>,
    yaw: &Var<f64>,
    kp: f64,
    ki: f64,
) {
    let errors = sightings([ax, ay, az], [mx, my, mz]).map(|it| cross(it.measured, it.predicted));
    let error = errors.fold([0.0; 3], |sum, error| add(sum, 1.0, error));
    SUMMED_ERROR.set(if ki > 0.0 { add(SUMMED_ERROR.get(), 1.0, error) } else { [0.0; 3] });
    let rate = add(add([gx, gy, gz].map(in_radians), kp, error), ki, SUMMED_ERROR.get());
    advance(rate, [0.0; 4], [pitch, roll, yaw]);
}
