//! The program's time: real, or simulated so that a test is quick and repeats exactly.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use mmbc_core::hal;

use crate::{ending, settings};

/// How much simulated time each look at the clock or the controls takes, so that a loop that waits ends.
const LOOK_MICROS: u64 = 20;

static STARTED: OnceLock<Instant> = OnceLock::new();
static IS_SIMULATED: AtomicBool = AtomicBool::new(false);
static SIMULATED: AtomicU64 = AtomicU64::new(0);

pub fn start(is_simulated: bool) {
    STARTED.get_or_init(Instant::now);
    IS_SIMULATED.store(is_simulated, Relaxed);
}

pub fn is_simulated() -> bool {
    IS_SIMULATED.load(Relaxed)
}

/// In microseconds.
pub fn now() -> u64 {
    if is_simulated() {
        SIMULATED.load(Relaxed)
    } else {
        STARTED.get().map_or(0, |started| started.elapsed().as_micros() as u64)
    }
}

/// [`now`], as the program asks for it.
pub fn look() -> u64 {
    if is_simulated() {
        sleep(LOOK_MICROS);
    }
    now()
}

pub fn sleep(micros: u64) {
    if !is_simulated() {
        return thread::sleep(Duration::from_micros(micros));
    }
    let (then, limit) = (now().saturating_add(micros), settings::time_limit().unwrap_or(u64::MAX));
    SIMULATED.store(then.min(limit), Relaxed);
    if then >= limit {
        ending::stop(0);
    }
    // The ticker runs in real time, so interrupts cannot be left to it.
    hal::ask_attention();
}
