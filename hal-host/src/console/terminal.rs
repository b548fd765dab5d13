//! The terminal's mode. It gives single keys from when the program first asks for input, and
//! is put back as it was however the program ends.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::os::TerminalMode;

struct State {
    /// The user's own mode, while ours is in force.
    saved: Option<TerminalMode>,
    /// `None` leaves the user's own.
    break_key: Option<u8>,
    has_ended: bool,
}

static STATE: Mutex<State> = Mutex::new(State { saved: None, break_key: None, has_ended: false });

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl State {
    fn take_keys(&mut self) {
        if self.saved.is_none() && !self.has_ended {
            self.saved = TerminalMode::current();
            if let Some(mode) = self.saved {
                mode.for_single_keys(self.break_key).apply();
            }
        }
    }

    /// Says whether the mode was ours.
    fn give_back(&mut self) -> bool {
        let Some(mode) = self.saved.take() else { return false };
        mode.apply();
        true
    }
}

pub fn take_keys() {
    state().take_keys();
}

pub fn gives_keys() -> bool {
    state().saved.is_some()
}

pub fn edits_lines() -> bool {
    thread_local!(static IS_TERMINAL: bool = io::stdin().is_terminal());
    IS_TERMINAL.with(|is_terminal| *is_terminal) && !gives_keys()
}

pub fn set_break_key(key: u8) {
    let mut state = state();
    state.give_back();
    state.break_key = Some(key);
    state.take_keys();
}

/// Whether the key with this code stops the program, where the user's own is Ctrl-C.
#[cfg(feature = "graphics")]
pub fn breaks_on(ctrl_c: u8) -> bool {
    state().break_key.is_none_or(|key| key == ctrl_c)
}

/// Lets another program have the terminal in the user's own mode.
pub fn lend<T>(borrower: impl FnOnce() -> T) -> T {
    let gave_keys = state().give_back();
    let result = borrower();
    if gave_keys {
        take_keys();
    }
    result
}

pub fn restore_for_good() {
    let mut state = state();
    state.give_back();
    state.has_ended = true;
}
