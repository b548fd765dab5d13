//! Ends a program that waits for a key which can never come, since its input has ended.
//!
//! INKEY$ cannot tell such a wait from a loop that has other work. So it goes on giving ""
//! until the program has done nothing visible for a while.

use core::cell::Cell;

use mmbc_core::{global::Global, hal};

const PATIENCE_MICROS: u64 = 3_000_000;

/// For a loop that watches the time, and so may mean to give up by itself.
const TIMED_PATIENCE_MICROS: u64 = 60_000_000;

/// A program that looks for a key less often than this is not waiting for one.
const LONGEST_GAP_MICROS: u64 = 1_500_000;

/// When the present run of fruitless looks began, and when the last of them was.
static LOOKS: Global<Cell<[u64; 2]>> = Global::new(Cell::new([0; 2]));
static IS_SILENT: Global<Cell<bool>> = Global::new(Cell::new(false));
static WATCHES_TIME: Global<Cell<bool>> = Global::new(Cell::new(false));

#[inline]
pub(super) fn note_output() {
    IS_SILENT.set(false);
}

#[inline]
pub(crate) fn note_look_at_time() {
    WATCHES_TIME.set(true);
}

pub fn note_fruitless_look() {
    let ([first, last], now) = (LOOKS.get(), hal::machine().micros());
    if !IS_SILENT.replace(true) || now - last > LONGEST_GAP_MICROS {
        WATCHES_TIME.set(false);
        return LOOKS.set([now, now]);
    }
    LOOKS.set([first, now]);
    if now - first > if WATCHES_TIME.get() { TIMED_PATIENCE_MICROS } else { PATIENCE_MICROS } {
        hal::machine().write_error(b"Stopped: the program waits for a key, but its input has ended\r\n");
        hal::machine().exit(0)
    }
}
