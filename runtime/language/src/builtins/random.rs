//! RND, with the sequence that PicoMite gives on an RP2040.

use mmbc_core::{
    Error, Result,
    hal::{self, services},
};

use crate::random::{STATE, reseed};

const MULTIPLIER: u64 = 6364136223846793005;
const LARGEST: u32 = 0x7fff_ffff;

/// `RND`, `RND([ignored])`
pub fn rnd(_ignored: Option<f64>) -> f64 {
    STATE.set(STATE.get().wrapping_mul(MULTIPLIER).wrapping_add(1));
    let divisor = f64::from(LARGEST) + f64::from(LARGEST) / 1e6;
    f64::from((STATE.get() >> 32) as u32 & LARGEST) / divisor
}

/// `RANDOMIZE`
///
/// Needs: entropy.
pub fn randomize_afresh() {
    let entropy = services::ENTROPY.get().map_or(0, |entropy| entropy());
    reseed(entropy ^ hal::machine().micros().wrapping_mul(MULTIPLIER));
}

/// `RANDOMIZE seed`
pub fn randomize(seed: i64) -> Result<()> {
    reseed(u64::try_from(seed).map_err(|_| Error::OUT_OF_BOUNDS)?);
    Ok(())
}
