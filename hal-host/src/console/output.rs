//! Buffered standard output. A thread of its own flushes it many times a second, so
//! that a partial line shows even while the program computes.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex, MutexGuard, OnceLock, PoisonError, mpsc};
use std::time::Duration;
use std::{process, thread};

use super::glyphs::{self, Translator};
use super::terminal;
use crate::{files, os};

const CAPACITY: usize = 32 << 10;
const FLUSH_INTERVAL: Duration = Duration::from_millis(15);

/// How long a stopped program waits for a reader that takes no output.
const LAST_FLUSH_PATIENCE: Duration = Duration::from_secs(2);

/// What a shell reports for a command whose pipe was closed.
const CLOSED_PIPE_STATUS: i32 = 141;

const ESCAPE: u8 = 0x1b;

/// Gives a terminal its own colours and its cursor back.
const PLAIN_STYLE: &[u8] = b"\x1b[0m\x1b[?25h";

static IS_STYLED: AtomicBool = AtomicBool::new(false);
static PENDING: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static STOPPING: AtomicBool = AtomicBool::new(false);

pub fn is_terminal() -> bool {
    static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
    *IS_TERMINAL
}

pub fn write(bytes: &[u8]) {
    // The lock is not fair: a loop that prints could keep it from the last flush.
    while STOPPING.load(Ordering::Relaxed) {
        thread::park();
    }
    let mut pending = pending();
    if is_terminal() {
        add_for_terminal(bytes, &mut pending);
    } else {
        pending.extend_from_slice(bytes);
    }
    if pending.len() >= CAPACITY {
        send(&mut pending);
    }
}

fn add_for_terminal(bytes: &[u8], pending: &mut Vec<u8>) {
    static TAKES_UTF8: LazyLock<bool> = LazyLock::new(glyphs::terminal_takes_utf8);
    thread_local!(static TRANSLATOR: RefCell<Translator> = const { RefCell::new(Translator::new()) });
    IS_STYLED.fetch_or(bytes.contains(&ESCAPE), Ordering::Relaxed);
    if *TAKES_UTF8 {
        TRANSLATOR.with_borrow_mut(|translator| translator.translate(bytes, pending));
    } else {
        pending.extend_from_slice(bytes);
    }
}

/// Delivers what was printed, and leaves the terminal as the program found it.
pub fn finish() {
    terminal::restore_for_good();
    reset_style();
}

/// Flushes too.
pub fn reset_style() {
    let mut pending = pending();
    if IS_STYLED.swap(false, Ordering::Relaxed) {
        pending.extend(PLAIN_STYLE);
    }
    send(&mut pending);
}

pub fn write_error(bytes: &[u8]) {
    flush();
    // There is nowhere left to report a failure to.
    let _ = io::stderr().write_all(bytes);
}

pub fn flush() {
    send(&mut pending());
}

pub fn start_flusher() -> io::Result<()> {
    let flush_often = || {
        loop {
            thread::sleep(FLUSH_INTERVAL);
            flush();
        }
    };
    thread::Builder::new().spawn(flush_often).map(drop)
}

/// Delivers what was printed so far and takes no more. Returns even if the output is blocked.
pub fn flush_for_good() {
    STOPPING.store(true, Ordering::Relaxed);
    let (done, finished) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || {
        finish();
        done.send(())
    });
    let _ = finished.recv_timeout(LAST_FLUSH_PATIENCE);
}

fn pending() -> MutexGuard<'static, Vec<u8>> {
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

fn send(pending: &mut Vec<u8>) {
    static STDOUT: OnceLock<File> = OnceLock::new();
    let mut stdout = STDOUT.get_or_init(|| os::raw_stdout().unwrap_or_else(|error| fail(&error)));
    if let Err(error) = stdout.write_all(pending) {
        fail(&error);
    }
    pending.clear();
}

fn fail(error: &io::Error) -> ! {
    terminal::restore_for_good();
    files::finish();
    if error.kind() == ErrorKind::BrokenPipe {
        process::exit(CLOSED_PIPE_STATUS);
    }
    let _ = writeln!(io::stderr(), "Error: Cannot write the output: {error}");
    process::exit(1)
}
