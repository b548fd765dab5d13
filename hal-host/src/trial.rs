//! A run under test: on a simulated clock, with scripted keys, or with a time limit.

use std::process::Command;
use std::thread;
use std::time::{Duration, Instant};

use mmbc_language::random::fix_seed;

use crate::settings::{elapsed, number, setting, time_limit};
use crate::{clock, controls, ending};

const WATCH_INTERVAL: Duration = Duration::from_millis(5);

/// A simulated clock that stands still for this long will never move: the program is in an empty loop.
const STANDSTILL: Duration = Duration::from_secs(2);

/// Lets the next run go on with the time limit and the keys.
pub fn hand_over(next: &mut Command) {
    if time_limit().is_some() || setting("KEYS").is_some() {
        next.env("MMBC_TRIAL_ELAPSED", (elapsed() + clock::now()).to_string());
    }
}

/// Runs on the program's thread, before its first statement.
pub fn start() {
    clock::start(setting("SIMULATED_CLOCK").is_some());
    if let Some(seed) = number("SEED") {
        fix_seed(seed);
    }
    if let Some(limit) = time_limit()
        && thread::Builder::new().spawn(move || watch(limit)).is_err()
    {
        ending::fail_to_start();
    }
    if let Some(script) = setting("KEYS") {
        controls::follow_script(&script.to_string_lossy(), elapsed());
    }
}

fn watch(limit: u64) -> ! {
    let mut last_move = (clock::now(), Instant::now());
    loop {
        thread::sleep(WATCH_INTERVAL);
        let now = clock::now();
        if now != last_move.0 {
            last_move = (now, Instant::now());
        }
        if now >= limit || last_move.1.elapsed() > STANDSTILL.max(Duration::from_micros(limit - now)) {
            ending::stop(0);
        }
    }
}
