//! The machine that the runtime is given: a console in memory, and a clock that the judge moves.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use mmbc_runtime::{
    hal::{self, Clock, Console, Input, Machine},
    rt,
    storage::text,
};

struct State {
    output: Vec<u8>,
    typed: VecDeque<u8>,
    micros: u64,
}

static STATE: Mutex<State> = Mutex::new(State { output: Vec::new(), typed: VecDeque::new(), micros: 0 });

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn reset(typed: &[u8]) {
    *state() = State { output: Vec::new(), typed: typed.iter().copied().collect(), micros: 0 };
    hal::install(&Simulated);
    hal::check_addresses();
    rt::restore_pos(1);
    rt::reset_base();
    rt::execute(text(b"Option Angle Radians"), false, false).expect("the runtime has OPTION ANGLE");
}

pub fn printed() -> usize {
    state().output.len()
}

pub fn is_mid_line() -> bool {
    state().output.last().is_some_and(|&byte| byte != b'\n')
}

pub fn take_output() -> String {
    latin1(&std::mem::take(&mut state().output))
}

pub fn latin1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// Lets time pass, and gives the time.
pub fn advance(micros: u64) -> u64 {
    let mut state = state();
    state.micros += micros;
    state.micros
}

struct Simulated;

impl Console for Simulated {
    fn write(&self, bytes: &[u8]) {
        state().output.extend(bytes.iter().filter(|&&byte| byte != b'\r'));
    }

    fn write_error(&self, bytes: &[u8]) {
        self.write(bytes);
    }

    fn read(&self, _wait_micros: u64) -> Input {
        state().typed.pop_front().map_or(Input::Ended, Input::Byte)
    }

    fn edits_lines(&self) -> bool {
        false
    }
}

impl Clock for Simulated {
    fn micros(&self) -> u64 {
        advance(1)
    }

    fn sleep(&self, micros: u64) {
        advance(micros);
    }
}

impl Machine for Simulated {
    fn exit(&self, status: u8) -> ! {
        panic!("a built-in ended the program with status {status}, which the judge cannot follow")
    }
}
