//! The keys that have been typed but not yet taken.

use alloc::collections::VecDeque;
use core::cell::{Cell, RefCell};

use crate::{
    global::Global,
    hal::{self, Input},
};

/// How far [`gather`] reads ahead, so that a pipe is not swallowed whole.
const MAX_WAITING: usize = 256;

/// How long to wait for one keyboard before looking at the other.
const TURN_MICROS: u64 = 5_000;

static WAITING: Global<RefCell<VecDeque<u8>>> = Global::new(RefCell::new(VecDeque::new()));
static WATCHED: Global<Cell<Option<u8>>> = Global::new(Cell::new(None));
static WATCHED_WAS_TYPED: Global<Cell<bool>> = Global::new(Cell::new(false));

type NextKey = fn() -> Option<u8>;

static SECOND_KEYBOARD: Global<Cell<Option<NextKey>>> = Global::new(Cell::new(None));

/// Adds a keyboard beside the console's, such as a window's. `next_key` gives MMBasic's codes
/// and never waits. It is called on the program's thread, often while the program waits for input.
pub fn add_keyboard(next_key: NextKey) {
    SECOND_KEYBOARD.set(Some(next_key));
}

/// May give up before the time is over.
fn read_either(wait_micros: u64) -> Input {
    let machine = hal::machine();
    let Some(next_key) = SECOND_KEYBOARD.get() else { return machine.read(wait_micros) };
    let wait_micros = wait_micros.min(TURN_MICROS);
    match next_key().map_or_else(|| machine.read(wait_micros), Input::Byte) {
        Input::Ended => {
            machine.sleep(wait_micros);
            Input::Idle
        }
        other => other,
    }
}

/// Asks the console, keeping back the key that is watched for.
fn read_console(wait_micros: u64) -> Input {
    match read_either(wait_micros) {
        Input::Byte(key) if WATCHED.get() == Some(key) => {
            WATCHED_WAS_TYPED.set(true);
            hal::ask_attention();
            Input::Idle
        }
        other => other,
    }
}

fn gather() {
    let mut waiting = WAITING.borrow_mut();
    while waiting.len() < MAX_WAITING
        && !WATCHED_WAS_TYPED.get()
        && let Input::Byte(key) = read_console(0)
    {
        waiting.push_back(key);
    }
}

pub(crate) fn read(wait_micros: u64) -> Input {
    let waiting = WAITING.borrow_mut().pop_front();
    waiting.map_or_else(|| read_console(wait_micros), Input::Byte)
}

pub(crate) fn has_key() -> bool {
    gather();
    !WAITING.borrow().is_empty()
}

pub(crate) fn watch_for(key: Option<u8>) {
    WATCHED.set(key);
    WATCHED_WAS_TYPED.set(false);
}

/// Whether the key that is watched for was typed since the last time.
pub(crate) fn take_watched() -> bool {
    gather();
    WATCHED_WAS_TYPED.take()
}
