//! Standard input, a byte at a time.

use std::collections::VecDeque;
use std::time::Duration;

use mmbc_runtime::hal::Input;

use crate::{os, output};

#[derive(Default)]
pub struct Keyboard {
    typed: VecDeque<u8>,
}

impl Keyboard {
    /// Waits for at most `wait`, or for ever if that is `None`.
    pub fn read(&mut self, wait: Option<Duration>) -> Input {
        if self.typed.is_empty() {
            if wait != Some(Duration::ZERO) {
                output::flush();
            }
            match os::read_stdin(wait) {
                Some(bytes) => self.typed = bytes.into(),
                None => return Input::Idle,
            }
        }
        self.typed.pop_front().map_or(Input::Ended, Input::Byte)
    }
}
