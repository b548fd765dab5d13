//! The machine that a compiled program has on a desktop system: standard streams, a clock, files,
//! a window and sound.

mod clock;
mod controls;
#[cfg(feature = "media")]
mod decoders;
mod files;
mod gamepads;
mod glyphs;
mod hardware;
mod input;
mod media;
mod os;
mod output;
pub mod provide;
mod restart;
#[cfg(feature = "media")]
mod screen;
mod services;
mod signals;
#[cfg(feature = "media")]
mod sound;
mod terminal;
mod thumb;
mod trial;

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;
use std::{hint, panic, process, ptr, thread};

use mmbc_runtime::hal::{self, Clock, Console, Input, Machine};

/// Tried in turn, since a limit on address space may refuse the first.
const STACK_SIZES: [usize; 2] = [256 << 20, 16 << 20];

/// Room under the stack limit for one more routine's frame and the runtime.
const STACK_RESERVE: usize = 4 << 20;

const PANIC_STATUS: i32 = 101;

/// Keeps a window open when the program has ended.
static LINGER: OnceLock<fn()> = OnceLock::new();

/// Defines `main` to run `program`, a `fn() -> !`.
#[macro_export]
macro_rules! main {
    ($program:path) => {
        fn main() {
            $crate::start($program)
        }
    };
}

/// Runs `program` on a thread with a big stack, while this thread waits for Ctrl-C.
pub fn start(program: fn() -> !) -> ! {
    panic::set_hook(Box::new(report_panic));
    signals::catch();
    let running = output::start_flusher().is_ok()
        && STACK_SIZES.into_iter().any(|size| {
            let thread = thread::Builder::new().stack_size(size);
            thread.spawn(move || run(program, size)).is_ok()
        });
    if !running {
        fail_to_start();
    }
    let signal = signals::wait();
    finish_files();
    trial::finish();
    output::flush_for_good();
    signals::die_of(signal)
}

fn run(program: fn() -> !, stack_size: usize) {
    let marker = 0u8;
    let stack_top = ptr::from_ref(hint::black_box(&marker)).addr();
    hal::set_stack_limit(stack_top - stack_size + STACK_RESERVE);
    hal::install(&Host);
    trial::start();
    program()
}

/// Delivers what was written to files that are still open, and says whether that worked.
fn finish_files() -> bool {
    files::deliver_all().inspect_err(|problem| eprintln!("Error : {problem}")).is_ok()
}

/// Ends the program in good order, from any thread.
fn stop(status: u8) -> ! {
    static STOPPING: Mutex<()> = Mutex::new(());
    let _alone = locked(&STOPPING);
    output::finish();
    process::exit(if finish_files() & trial::finish() { status.into() } else { 1 })
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn fail_to_start() -> ! {
    output::write_error(b"Error: Not enough memory to start the program\n");
    process::exit(1)
}

fn report_panic(info: &panic::PanicHookInfo) {
    output::flush_for_good();
    eprintln!("Internal error: {info}");
    eprintln!("This is a bug in mmbc, not in your program. Please report it.");
    process::exit(PANIC_STATUS);
}

struct Host;

impl Console for Host {
    fn write(&self, bytes: &[u8]) {
        output::write(bytes);
    }

    fn write_error(&self, bytes: &[u8]) {
        output::write_error(bytes);
    }

    fn read(&self, wait_micros: u64) -> Input {
        let wait = (wait_micros != u64::MAX).then(|| Duration::from_micros(wait_micros));
        if !clock::is_simulated() || wait.is_none() {
            return input::read(wait);
        }
        let input = input::read(Some(Duration::ZERO));
        if input == Input::Idle {
            clock::sleep(wait_micros);
        }
        clock::look();
        input
    }

    fn edits_lines(&self) -> bool {
        terminal::edits_lines()
    }
}

impl Clock for Host {
    fn micros(&self) -> u64 {
        clock::look()
    }

    fn sleep(&self, micros: u64) {
        output::flush();
        clock::sleep(micros);
    }
}

impl Machine for Host {
    fn exit(&self, status: u8) -> ! {
        hardware::finish();
        if let Some(linger) = LINGER.get() {
            finish_files();
            linger();
        }
        stop(status)
    }
}
