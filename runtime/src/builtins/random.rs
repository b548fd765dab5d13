//! RND, with the sequence that PicoMite gives on an RP2040.

use core::cell::Cell;

use crate::{Error, Result, global::Global, hal};

const MULTIPLIER: u64 = 6364136223846793005;
const LARGEST: u32 = 0x7fff_ffff;

static STATE: Global<Cell<u64>> = Global::new(Cell::new(1));

/// `RND`, `RND([ignored])`
pub fn rnd(_ignored: Option<f64>) -> f64 {
    STATE.set(STATE.get().wrapping_mul(MULTIPLIER).wrapping_add(1));
    let divisor = f64::from(LARGEST) + f64::from(LARGEST) / 1e6;
    f64::from((STATE.get() >> 32) as u32 & LARGEST) / divisor
}

/// `RANDOMIZE [seed]`
pub fn randomize(seed: Option<i64>) -> Result<()> {
    let seed = seed.map_or_else(|| Ok(hal::machine().micros()), u64::try_from);
    STATE.set(seed.map_err(|_| Error::OUT_OF_BOUNDS)?);
    Ok(())
}
