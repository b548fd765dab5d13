//! The fast Fourier transform. A spectrum is a matrix two columns wide: real and imaginary.

use alloc::vec::Vec;
use core::f64::consts::TAU;

use mmbc_core::{
    Error, Result,
    array_view::{ARRAY_SIZE_MISMATCH, Dimensions, columns, same_size, store},
    buffer::collected,
    storage::{Array, Var},
};
use num_complex::Complex64;

/// Radix 2, by decimation in time, and unscaled.
fn transform(samples: impl ExactSizeIterator<Item = Complex64>) -> Result<Vec<Complex64>> {
    let count = samples.len();
    if !count.is_power_of_two() {
        return Err(Error::Fixed("array size must be a power of 2"));
    }
    let mut points = collected(samples)?;
    for at in 1..count {
        let mirrored = at.reverse_bits() >> (usize::BITS - count.ilog2());
        if mirrored > at {
            points.swap(at, mirrored);
        }
    }
    for half in (0..count.ilog2()).map(|level| 1_usize << level) {
        for offset in 0..half {
            let twiddle = Complex64::cis(-TAU * offset as f64 / (2 * half) as f64);
            for even in (offset..count).step_by(2 * half) {
                let (kept, turned) = (points[even], points[even + half] * twiddle);
                (points[even], points[even + half]) = (kept + turned, kept - turned);
            }
        }
    }
    Ok(points)
}

fn of_signal(signal: &[Var<f64>]) -> Result<Vec<Complex64>> {
    transform(signal.iter().map(|sample| sample.get().into()))
}

fn spectrum_of_size(spectrum: &Array<f64>, argument: u8, count: usize) -> Result<&[Var<f64>]> {
    let cells = Dimensions::Two.floats(spectrum, argument)?;
    if columns(spectrum) == 2 && cells.len() == 2 * count { Ok(cells) } else { Err(ARRAY_SIZE_MISMATCH) }
}

fn measure(signal: &Array<f64>, target: &Array<f64>, measure: fn(Complex64) -> f64) -> Result<()> {
    let (signal, target) = (Dimensions::One.floats(signal, 1)?, Dimensions::One.floats(target, 2)?);
    same_size(&[signal.len(), target.len()], ARRAY_SIZE_MISMATCH)?;
    of_signal(signal).map(|points| store(target, points.into_iter().map(measure)))
}

/// `MATH FFT signal, spectrum`
pub fn fft(signal: &Array<f64>, spectrum: &Array<f64>) -> Result<()> {
    let signal = Dimensions::One.floats(signal, 1)?;
    let spectrum = spectrum_of_size(spectrum, 2, signal.len())?;
    of_signal(signal).map(|points| store(spectrum, points.into_iter().flat_map(|point| [point.re, point.im])))
}

/// `MATH FFT INVERSE spectrum, signal`
pub fn fft_inverse(spectrum: &Array<f64>, signal: &Array<f64>) -> Result<()> {
    let signal = Dimensions::One.floats(signal, 2)?;
    let pairs = spectrum_of_size(spectrum, 1, signal.len())?.as_chunks().0;
    let points =
        transform(pairs.iter().map(|[real, imaginary]| Complex64::new(real.get(), -imaginary.get())))?;
    store(signal, points.into_iter().map(|point| point.re / signal.len() as f64));
    Ok(())
}

/// `MATH FFT MAGNITUDE signal, target`
pub fn fft_magnitude(signal: &Array<f64>, target: &Array<f64>) -> Result<()> {
    measure(signal, target, Complex64::norm)
}

/// `MATH FFT PHASE signal, target`
///
/// Always in radians.
pub fn fft_phase(signal: &Array<f64>, target: &Array<f64>) -> Result<()> {
    measure(signal, target, Complex64::arg)
}
