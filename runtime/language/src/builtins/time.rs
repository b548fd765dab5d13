//! TIMER and PAUSE.

use mmbc_core::{Error, Result, hal};

use crate::{clock::TIMER_OFFSET, console::stall, interrupts};

/// `TIMER`
///
/// In milliseconds.
pub fn timer() -> f64 {
    stall::note_look_at_time();
    (hal::machine().micros() as i64 + TIMER_OFFSET.get()) as f64 / 1000.0
}

/// `TIMER = milliseconds`
pub fn set_timer(milliseconds: i64) -> Result<()> {
    let micros = i64::from(mmbc_core::error::within(milliseconds, 0, i32::MAX)?) * 1000;
    TIMER_OFFSET.set(micros - hal::machine().micros() as i64);
    Ok(())
}

/// `PAUSE milliseconds`
///
/// Effects: any.
pub fn pause(milliseconds: f64) -> Result<()> {
    if milliseconds < 0.0 {
        return Err(Error::OUT_OF_BOUNDS);
    }
    interrupts::wait_until(hal::machine().micros().saturating_add((milliseconds * 1000.0) as u64));
    Ok(())
}
