//! TIMER and PAUSE.

use core::cell::Cell;

use crate::{Error, Result, console::stall, global::Global, hal, interrupts};

/// What to add to the machine's microseconds.
pub(crate) static TIMER_OFFSET: Global<Cell<i64>> = Global::new(Cell::new(0));

/// `TIMER`
///
/// In milliseconds.
pub fn timer() -> f64 {
    stall::note_look_at_time();
    (hal::machine().micros() as i64 + TIMER_OFFSET.get()) as f64 / 1000.0
}

/// `TIMER = milliseconds`
pub fn set_timer(milliseconds: i64) -> Result<()> {
    let micros = i64::from(crate::error::within(milliseconds, 0, i32::MAX)?) * 1000;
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
