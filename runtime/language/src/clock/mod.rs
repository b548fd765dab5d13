//! The program's own clock and timer. Setting them never moves the machine's.

pub mod calendar;
pub mod stamp;

use core::cell::Cell;

use mmbc_core::{
    global::Global,
    hal::{self, services},
};

use crate::console::stall;

pub(crate) const DAY_SECONDS: i64 = 86_400;

/// 1 January 2024, where a clock starts that nothing has set.
const FIRST_SECOND: i64 = 1_704_067_200;

/// How many seconds the program has set its clock ahead.
pub(crate) static CLOCK_OFFSET: Global<Cell<i64>> = Global::new(Cell::new(0));

/// What TIMER adds to the machine's microseconds.
pub(crate) static TIMER_OFFSET: Global<Cell<i64>> = Global::new(Cell::new(0));

/// Local time, in seconds since 1970.
pub fn now() -> i64 {
    now_exactly().0
}

/// The seconds, and the milliseconds beyond them.
pub(crate) fn now_exactly() -> (i64, i64) {
    stall::note_look_at_time();
    let since_start = || FIRST_SECOND * 1000 + (hal::machine().micros() / 1000) as i64;
    let millis = services::LOCAL_TIME.get().map_or_else(since_start, |time| time());
    (millis.div_euclid(1000).wrapping_add(CLOCK_OFFSET.get()), millis.rem_euclid(1000))
}

pub(crate) fn move_clock(seconds: i64) {
    CLOCK_OFFSET.set(CLOCK_OFFSET.get().wrapping_add(seconds));
}
