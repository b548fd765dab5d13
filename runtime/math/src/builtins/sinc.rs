//! Smoothing and resampling a curve with a sinc filter under a Hamming window.

use core::f64::consts::{PI, TAU};

use mmbc_core::{
    Error, Result,
    array_view::{Dimensions, store},
    buffer::collected,
    elementary,
    error::{count_within, within},
    storage::{Array, Var},
};

#[derive(Clone, Copy)]
struct Filter {
    /// The taps on each side of the middle one.
    reach: i32,
    cutoff: f64,
}

impl Filter {
    /// The weight of a tap, for a point that lies `fraction` of a sample past the middle.
    fn weight(self, tap: i32, fraction: f64) -> f64 {
        let window = 0.54 + 0.46 * elementary::cos(PI * f64::from(tap) / f64::from(self.reach));
        match f64::from(tap) - fraction {
            0.0 => window * 2.0 * self.cutoff,
            distance => window * elementary::sin(TAU * self.cutoff * distance) / (PI * distance),
        }
    }

    /// Past its ends, the curve is taken to stay level.
    fn smooth(self, samples: &[f64], target: &[Var<f64>]) -> Result<()> {
        let taps = collected((-self.reach..self.reach + 1).map(|tap| (tap, self.weight(tap, 0.0))))?;
        let last = samples.len() as i32 - 1;
        let around = |middle: i32| {
            weighted_mean(
                taps.iter().map(|&(tap, weight)| (samples[(middle + tap).clamp(0, last) as usize], weight)),
            )
        };
        store(target, (0..=last).map(around));
        Ok(())
    }

    /// The curve at a position between samples. Taps past its ends are left out.
    fn between(self, samples: &[f64], position: f64) -> f64 {
        let (middle, fraction) = (position as i32, position - libm::floor(position));
        let sample = |tap: i32| samples.get(usize::try_from(middle + tap).ok()?);
        weighted_mean(
            (-self.reach..=self.reach).filter_map(|tap| Some((*sample(tap)?, self.weight(tap, fraction)))),
        )
    }
}

fn weighted_mean(terms: impl Iterator<Item = (f64, f64)>) -> f64 {
    match terms.fold((0.0, 0.0), |(sum, weights), (value, weight)| (sum + value * weight, weights + weight)) {
        (_, 0.0) => 0.0,
        (sum, weights) => sum / weights,
    }
}

fn first(array: &Array<f64>, argument: u8, count: usize) -> Result<&[Var<f64>]> {
    Dimensions::One.floats(array, argument)?.get(..count).ok_or(Error::Fixed("Array size"))
}

/// `MATH SINC xs, ys, count, window, cutoff, new_xs, new_ys`,
/// `MATH SINC xs, ys, count, new_count, window, cutoff, new_xs, new_ys`
///
/// With a different new count, the points are spread evenly from the first x to the last.
#[allow(clippy::too_many_arguments, reason = "BASIC passes them")]
pub fn math_sinc(
    xs: &Array<f64>,
    ys: &Array<f64>,
    count: i64,
    new_count: Option<i64>,
    window: i64,
    cutoff: f64,
    new_xs: &Array<f64>,
    new_ys: &Array<f64>,
) -> Result<()> {
    let count = count_within(count, 1, 10000)?;
    let new_count = new_count.map_or(Ok(count), |count| count_within(count, 1, 20000))?;
    let filter = Filter { reach: within(window, 3, 101)? / 2, cutoff };
    if !(cutoff > 0.0 && cutoff <= 0.5) {
        return Err(Error::Fixed("Frequency must be > 0 and <= 0.5"));
    }
    let copy = |array, argument| collected(first(array, argument, count)?.iter().map(Var::get));
    let (xs, ys) = (copy(xs, 1)?, copy(ys, 2)?);
    let (new_xs, new_ys) = (first(new_xs, 3, new_count)?, first(new_ys, 4, new_count)?);
    if new_count == count {
        filter.smooth(&xs, new_xs)?;
        return filter.smooth(&ys, new_ys);
    }
    let spread =
        |span: f64| (0..new_count).map(move |point| span * point as f64 / (new_count - 1).max(1) as f64);
    store(new_xs, spread(xs[count - 1] - xs[0]).map(|offset| xs[0] + offset));
    store(new_ys, spread((count - 1) as f64).map(|position| filter.between(&ys, position)));
    Ok(())
}
