//! Ctrl-C and termination. A handler only takes note, so the program never polls.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::sync::Mutex;
use std::sync::atomic::{AtomicI32, Ordering};
use std::time::Duration;
use std::{process, thread};

const POLL_INTERVAL: Duration = Duration::from_millis(25);

static CAUGHT: AtomicI32 = AtomicI32::new(0);

type Job = Box<dyn FnOnce() + Send>;

/// What the main thread is to do while it waits.
static JOB: Mutex<Option<Job>> = Mutex::new(None);

/// The job must return once a signal [`is_caught`].
#[cfg(feature = "graphics")]
pub fn run_on_main_thread(job: Job) {
    *crate::lock::locked(&JOB) = Some(job);
}

#[cfg(feature = "graphics")]
pub fn is_caught() -> bool {
    CAUGHT.load(Ordering::Relaxed) != 0
}

/// Acts as Ctrl-C in the terminal does.
#[cfg(feature = "graphics")]
pub fn interrupt() {
    take_note(libc::SIGINT);
}

extern "C" fn take_note(signal: c_int) {
    CAUGHT.store(signal, Ordering::Relaxed);
}

/// Catches the signals, unless whoever started the program has them ignored.
pub fn catch() {
    let handler = take_note as extern "C" fn(c_int) as libc::sighandler_t;
    for signal in [libc::SIGINT, libc::SIGTERM] {
        // SAFETY: the handler does nothing but store to an atomic.
        unsafe {
            if libc::signal(signal, handler) == libc::SIG_IGN {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
}

pub fn wait() -> c_int {
    loop {
        match CAUGHT.load(Ordering::Relaxed) {
            0 => match JOB.lock().ok().and_then(|mut job| job.take()) {
                Some(job) => job(),
                None => thread::sleep(POLL_INTERVAL),
            },
            signal => return signal,
        }
    }
}

/// Ends by the signal itself, which tells a shell to stop its script too.
pub fn die_of(signal: c_int) -> ! {
    // SAFETY: restoring and raising the default action touches no memory of ours.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
    process::exit(128 + signal)
}

fn is_stopping() -> bool {
    CAUGHT.load(Ordering::Relaxed) != 0
}

/// For what would lose a signal that has been noted but not yet acted on.
pub fn unless_stopping(act: impl FnOnce()) {
    if !is_stopping() {
        act();
    }
}

pub fn wait_if_stopping() {
    while is_stopping() {
        thread::park();
    }
}
