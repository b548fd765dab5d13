//! The drivers of single pins and of the PWM.

use mmbc_core::hal::hardware::{BitTimes, Counter, Counters, Function, Gpio, Pull, Pwm, PwmSetting};

use super::board::{Board, Flip, set_bit};
use super::units::{MICRO, SYSTEM_HERTZ};
use super::{Simulator, timed, with_board};

impl Gpio for Simulator {
    fn hertz(&self) -> u32 {
        SYSTEM_HERTZ
    }

    fn connect(&self, pin: u8, function: Function, pull: Pull) {
        with_board(|board| board.connect(pin, function, pull));
    }

    fn pull(&self, pin: u8, pull: Pull) {
        with_board(|board| board.pull(pin, pull));
    }

    fn drive(&self, pin: u8, is_output: bool) {
        with_board(|board| set_bit(&mut board.outputs, pin, is_output));
    }

    fn toggle(&self, pins: u32) {
        with_board(|board| board.latches ^= pins);
    }

    fn latches(&self) -> u32 {
        with_board(|board| board.latches)
    }

    fn levels(&self) -> u32 {
        with_board(|board| board.levels)
    }

    fn timed(&self, _exclusive: bool, steps: &mut dyn FnMut()) {
        timed(steps);
    }

    fn delay(&self, micros: u32) {
        with_board(|board| board.advance(board.now + u64::from(micros) * MICRO));
    }

    fn pace(&self, step: &mut dyn FnMut() -> Option<u32>) {
        std::iter::from_fn(step).for_each(|micros| self.delay(micros));
    }

    fn await_level(&self, pin: u8, is_high: bool, limit: u32) -> Option<u32> {
        with_board(|board| {
            let (start, has_level) = (board.now, |board: &Board| (board.levels >> pin & 1 == 1) == is_high);
            let has_come = board.advance_until(start + u64::from(limit) * MICRO, has_level);
            has_come.then(|| ((board.now - start) / MICRO) as u32)
        })
    }
}

pub fn invert_at(pin: u8, time: Option<u64>) -> bool {
    with_board(|board| {
        let before = board.flips.len();
        board.flips.retain(|flip| flip.pin != pin || flip.repeat.is_some());
        let was_ordered = board.flips.len() < before;
        board.flips.extend(time.map(|micros| Flip { time: micros.saturating_mul(MICRO), pin, repeat: None }));
        was_ordered
    })
}

pub fn send_to_leds(pin: u8, bytes: &[u8], times: BitTimes) {
    let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| usize::from(byte >> bit & 1)));
    let send = |board: &mut Board| {
        for nanos in bits.flat_map(|bit| times[bit]) {
            board.latches ^= 1 << pin;
            board.advance(board.now + u64::from(nanos));
        }
    };
    timed(|| with_board(send));
}

impl Counters for Simulator {
    fn set(&self, pin: u8, counter: Option<Counter>) {
        with_board(|board| {
            board.counters.retain(|&(other, _)| other != pin);
            board.counters.extend(counter.map(|counter| (pin, counter)));
        });
    }

    fn get(&self, pin: u8) -> Option<Counter> {
        with_board(|board| {
            board.counters.iter().find(|&&(other, _)| other == pin).map(|&(_, counter)| counter)
        })
    }
}

/// A slice is recorded by its frequency and duties, since its edges could fill a disk.
fn record_slice(board: &mut Board, slice: u8) {
    let (setting, is_running) = board.slices[usize::from(slice)];
    let steps = f64::from(setting.top) + 1.0;
    let cycles = steps * f64::from(setting.divider << u8::from(setting.is_phase_correct));
    let [a, b] = [0, 1].map(|line| {
        let percent = 100.0 * f64::from(setting.levels[line]) / steps;
        if setting.inverted[line] { 100.0 - percent } else { percent }
    });
    let figures = if is_running { [f64::from(SYSTEM_HERTZ) / cycles, a, b] } else { [0.0; 3] };
    board.recording.iter_mut().for_each(|recording| recording.slice(board.now, slice, figures));
}

impl Pwm for Simulator {
    fn configure(&self, slice: u8, setting: &PwmSetting) {
        with_board(|board| {
            board.slices[usize::from(slice)].0 = *setting;
            record_slice(board, slice);
        });
    }

    /// The recording shows no phases.
    fn set_counter(&self, _slice: u8, _count: u16) {}

    fn run(&self, slices: u8, is_running: bool) {
        with_board(|board| {
            for slice in (0..8).filter(|slice| slices >> slice & 1 == 1) {
                board.slices[usize::from(slice)].1 = is_running;
                record_slice(board, slice);
            }
        });
    }
}
