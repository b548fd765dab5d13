//! The machine that a compiled program has on a desktop system: standard streams, a clock, files,
//! a window and sound.

mod clock;
mod console;
mod controls;
mod ending;
mod files;
mod hardware;
mod lock;
mod os;
mod products;
pub mod provide;
mod restart;
#[cfg(feature = "graphics")]
mod screen;
mod services;
mod settings;
mod signals;
#[cfg(feature = "sound")]
mod sound;
mod thumb;
mod trial;

use std::time::Duration;
use std::{hint, panic, process, ptr, thread};

use mmbc_core::hal;
use mmbc_core::hal::{Clock, Console, Input, Machine};

use crate::console::{input, output, terminal};
use crate::ending::{LINGER, fail_to_start, stop};

/// Tried in turn, since a limit on address space may refuse the first.
const STACK_SIZES: [usize; 2] = [256 << 20, 16 << 20];

/// Room under the stack limit for one more routine's frame and the runtime.
const STACK_RESERVE: usize = 4 << 20;

const PANIC_STATUS: i32 = 101;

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
    files::finish();
    products::finish();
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
            files::finish();
            linger();
        }
        stop(status)
    }
}
