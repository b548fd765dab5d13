//! The watchdogs. A restart runs the executable afresh.

use std::sync::{Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use mmbc_runtime::hardware::Watchdog;

use super::Simulator;
use crate::{output, restart};

/// Tells the next run why it began.
const CAUSE_VARIABLE: &str = "MMBC_RESTART";
const TIMED_OUT: &str = "watchdog";

/// Of the timer in software, and of the chip's.
static DEADLINES: Mutex<[Option<Instant>; 2]> = Mutex::new([None; 2]);
static HAS_CHANGED: Condvar = Condvar::new();

pub fn start() {
    restart::note_folder();
    if thread::Builder::new().spawn(watch).is_err() {
        crate::fail_to_start();
    }
}

fn watch() {
    let mut deadlines = DEADLINES.lock().unwrap_or_else(PoisonError::into_inner);
    loop {
        let earliest = deadlines.iter().flatten().min();
        let wait =
            earliest.map_or(Duration::from_secs(3600), |it| it.saturating_duration_since(Instant::now()));
        if wait.is_zero() {
            restart_for(TIMED_OUT);
        }
        deadlines = HAS_CHANGED.wait_timeout(deadlines, wait).unwrap_or_else(PoisonError::into_inner).0;
    }
}

fn restart_for(cause: &str) -> ! {
    crate::finish_files();
    restart::start_again(CAUSE_VARIABLE, cause);
    output::write_error(b"Error : Could not restart the program\n");
    process::exit(1)
}

impl Watchdog for Simulator {
    fn restart(&self) -> ! {
        restart_for("command")
    }

    fn set(&self, is_hardware: bool, millis: Option<u32>) {
        let deadline = millis.map(|millis| Instant::now() + Duration::from_millis(millis.into()));
        DEADLINES.lock().unwrap_or_else(PoisonError::into_inner)[usize::from(is_hardware)] = deadline;
        HAS_CHANGED.notify_one();
    }

    fn has_fired(&self) -> bool {
        env::var_os(CAUSE_VARIABLE).is_some_and(|cause| cause == TIMED_OUT)
    }
}
