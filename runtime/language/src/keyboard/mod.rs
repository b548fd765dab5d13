//! The keys that have been typed but not yet taken.

pub(crate) mod escapes;

use alloc::collections::VecDeque;
use core::cell::{Cell, RefCell};

use mmbc_core::{
    global::Global,
    hal::{self, Input},
};

/// How far [`gather`] reads ahead, so that a pipe is not swallowed whole.
const MAX_WAITING: usize = 256;

/// How long to wait for one keyboard before looking at the other.
const TURN_MICROS: u64 = 5_000;

const ESCAPE: u8 = 0x1b;

/// An ESC that nothing follows within this time is the Esc key.
const ESCAPE_MICROS: u64 = 30_000;
const LONGEST_SEQUENCE: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Byte(u8),
    /// An arrow, a function key or the like, whose code could also be part of a character.
    Special(u8),
    Idle,
    Ended,
}

type NextKey = fn() -> Option<u8>;

static WAITING: Global<RefCell<VecDeque<Key>>> = Global::new(RefCell::new(VecDeque::new()));

/// Bytes that came after an ESC, but made no key.
static UNREAD: Global<RefCell<VecDeque<u8>>> = Global::new(RefCell::new(VecDeque::new()));
static WATCHED: Global<Cell<Option<u8>>> = Global::new(Cell::new(None));
static WATCHED_WAS_TYPED: Global<Cell<bool>> = Global::new(Cell::new(false));
static SECOND_KEYBOARD: Global<Cell<Option<NextKey>>> = Global::new(Cell::new(None));

/// Adds a keyboard beside the console's, such as a window's. `next_key` gives MMBasic's codes
/// and never waits. It is called on the program's thread, often while the program waits for input.
pub fn add_keyboard(next_key: NextKey) {
    SECOND_KEYBOARD.set(Some(next_key));
}

/// Input then ends when the console's does.
pub fn remove_keyboard() {
    SECOND_KEYBOARD.set(None);
}

fn read_byte(wait_micros: u64) -> Input {
    let unread = UNREAD.borrow_mut().pop_front();
    unread.map_or_else(|| hal::machine().read(wait_micros), Input::Byte)
}

fn read_terminal(wait_micros: u64) -> Key {
    match read_byte(wait_micros) {
        Input::Byte(ESCAPE) => read_sequence(),
        Input::Byte(byte) => Key::Byte(byte),
        Input::Idle => Key::Idle,
        Input::Ended => Key::Ended,
    }
}

fn read_sequence() -> Key {
    let (mut sequence, mut length) = ([0; LONGEST_SEQUENCE], 0);
    while length < LONGEST_SEQUENCE
        && escapes::is_incomplete(&sequence[..length])
        && let Input::Byte(byte) = read_byte(ESCAPE_MICROS)
    {
        sequence[length] = byte;
        length += 1;
    }
    escapes::decode(&sequence[..length]).map(Key::Special).unwrap_or_else(|| {
        sequence[..length].iter().rev().for_each(|&byte| UNREAD.borrow_mut().push_front(byte));
        Key::Byte(ESCAPE)
    })
}

/// May give up before the time is over.
fn read_either(wait_micros: u64) -> Key {
    let Some(next_key) = SECOND_KEYBOARD.get() else { return read_terminal(wait_micros) };
    let wait_micros = wait_micros.min(TURN_MICROS);
    let key = |code| if code < escapes::DELETE { Key::Byte(code) } else { Key::Special(code) };
    match next_key().map_or_else(|| read_terminal(wait_micros), key) {
        Key::Ended => {
            hal::machine().sleep(wait_micros);
            Key::Idle
        }
        other => other,
    }
}

/// Keeps back the key that is watched for.
fn read_unwatched(wait_micros: u64) -> Key {
    match read_either(wait_micros) {
        Key::Byte(code) | Key::Special(code) if WATCHED.get() == Some(code) => {
            WATCHED_WAS_TYPED.set(true);
            hal::ask_attention();
            Key::Idle
        }
        other => other,
    }
}

fn gather() {
    let mut waiting = WAITING.borrow_mut();
    while waiting.len() < MAX_WAITING
        && !WATCHED_WAS_TYPED.get()
        && let key @ (Key::Byte(_) | Key::Special(_)) = read_unwatched(0)
    {
        waiting.push_back(key);
    }
}

pub fn read_key(wait_micros: u64) -> Key {
    let waiting = WAITING.borrow_mut().pop_front();
    waiting.unwrap_or_else(|| read_unwatched(wait_micros))
}

/// Gives a special key as its code.
pub fn read(wait_micros: u64) -> Input {
    match read_key(wait_micros) {
        Key::Byte(code) | Key::Special(code) => Input::Byte(code),
        Key::Idle => Input::Idle,
        Key::Ended => Input::Ended,
    }
}

/// Makes a key the next to be read.
pub fn put_back(key: Key) {
    WAITING.borrow_mut().push_front(key);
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
