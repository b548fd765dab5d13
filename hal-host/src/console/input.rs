//! Standard input, a byte at a time.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::Duration;

use mmbc_core::hal::Input;

use super::{output, terminal};
use crate::os;

const CTRL_D: u8 = 4;
const BACKSPACE: u8 = 8;

/// What a terminal sends for the Backspace key.
const RUBOUT: u8 = 0x7f;

thread_local!(static KEYBOARD: RefCell<Keyboard> = RefCell::default());

/// Waits for at most `wait`, or for ever if that is `None`.
pub fn read(wait: Option<Duration>) -> Input {
    KEYBOARD.with_borrow_mut(|keyboard| keyboard.read(wait))
}

/// What has been taken from the system, but not yet by the program.
pub fn unread() -> Vec<u8> {
    KEYBOARD.with_borrow(|keyboard| keyboard.typed.iter().copied().collect())
}

pub fn set_unread(bytes: &[u8]) {
    KEYBOARD.with_borrow_mut(|keyboard| keyboard.typed = bytes.to_vec().into());
}

#[derive(Default)]
struct Keyboard {
    typed: VecDeque<u8>,
    /// Only a terminal can give more after its end.
    has_ended: bool,
}

impl Keyboard {
    fn read(&mut self, wait: Option<Duration>) -> Input {
        if self.typed.is_empty() && !self.has_ended {
            // While the output goes elsewhere, only the terminal's own editing can show a line.
            if terminal::edits_lines() && (wait.is_some() || output::is_terminal()) {
                terminal::take_keys();
            }
            if wait != Some(Duration::ZERO) {
                output::flush();
            }
            let Some(bytes) = os::read_stdin(wait) else { return Input::Idle };
            self.has_ended = bytes.is_empty() && !terminal::edits_lines();
            self.typed = bytes.into();
        }
        match self.typed.pop_front() {
            Some(RUBOUT) if terminal::gives_keys() => Input::Byte(BACKSPACE),
            Some(CTRL_D) if wait.is_none() && terminal::gives_keys() => Input::Ended,
            byte => byte.map_or(Input::Ended, Input::Byte),
        }
    }
}
