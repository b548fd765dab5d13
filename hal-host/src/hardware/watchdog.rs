//! The watchdogs. A restart runs the executable afresh.

use std::sync::{Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use mmbc_core::hal::hardware::{Boot, Watchdog};

use super::Simulator;
use crate::console::output;
use crate::{ending, files, restart};

/// Tells the next run why it began.
const CAUSE_VARIABLE: &str = "MMBC_RESTART";
const BY_COMMAND: &str = "command";
const TIMED_OUT: [&str; 2] = ["watchdog", "hardware watchdog"];

/// Of the timer in software, and of the chip's.
static DEADLINES: Mutex<[Option<Instant>; 2]> = Mutex::new([None; 2]);
static HAS_CHANGED: Condvar = Condvar::new();

pub fn start() {
    restart::note_folder();
    mmbc_core::hal::services::PERSISTENT.provide(restart::persistent);
    if thread::Builder::new().spawn(watch).is_err() {
        ending::fail_to_start();
    }
}

fn watch() {
    let mut deadlines = DEADLINES.lock().unwrap_or_else(PoisonError::into_inner);
    loop {
        let earliest = deadlines.iter().flatten().min();
        let wait =
            earliest.map_or(Duration::from_secs(3600), |it| it.saturating_duration_since(Instant::now()));
        if wait.is_zero() {
            restart_for(TIMED_OUT[usize::from(earliest == deadlines[1].as_ref())]);
        }
        deadlines = HAS_CHANGED.wait_timeout(deadlines, wait).unwrap_or_else(PoisonError::into_inner).0;
    }
}

fn restart_for(cause: &str) -> ! {
    files::finish();
    restart::start_again(CAUSE_VARIABLE, cause);
    output::write_error(b"Error : Could not restart the program\n");
    process::exit(1)
}

impl Watchdog for Simulator {
    fn restart(&self) -> ! {
        restart_for(BY_COMMAND)
    }

    fn set(&self, is_hardware: bool, millis: Option<u32>) {
        let deadline = millis.map(|millis| Instant::now() + Duration::from_millis(millis.into()));
        DEADLINES.lock().unwrap_or_else(PoisonError::into_inner)[usize::from(is_hardware)] = deadline;
        HAS_CHANGED.notify_one();
    }

    fn boot(&self) -> Boot {
        match env::var(CAUSE_VARIABLE).unwrap_or_default().as_str() {
            BY_COMMAND => Boot::Restart,
            cause if cause == TIMED_OUT[0] => Boot::SoftwareWatchdog,
            cause if cause == TIMED_OUT[1] => Boot::HardwareWatchdog,
            _ => Boot::PowerOn,
        }
    }
}
