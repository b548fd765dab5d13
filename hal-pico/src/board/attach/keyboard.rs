//! The PicoCalc's keyboard controller, which also knows the battery and sets the backlight.
//!
//! A background job asks it for keys, without ever waiting, so that Break stops any loop.

use core::cell::Cell;

use heapless::Deque;
use mmbc_core::hal::{Global, controls::Keys, hardware::I2c};

use crate::board::hardware::i2c::{self, READ, STOP};
use crate::board::hardware::register::register;
use crate::board::hardware::{Chip, Shared, alarms};
use crate::board::{console, timer};

pub const HERTZ: u32 = 100_000;
const ADDRESS: u8 = 0x1f;

// Registers.
const BACKLIGHT: u8 = 0x05;
const KEYS: u8 = 0x09;
const BATTERY: u8 = 0x0b;
const WRITING: u8 = 0x80;

/// From naming a register to reading it, and from starting a read to its end.
const STEP_MICROS: u64 = 2000;
const IDLE_MICROS: u64 = 12_000;

// What happened to a key.
const PRESSED: u8 = 1;
const RELEASED: u8 = 3;

const BREAK: u8 = 0xd0;
const CTRL_BIT: u8 = 1 << 1;

/// Alt, the two Shifts and Ctrl, with their bits in KEYDOWN(7).
const MODIFIERS: [(u8, u8); 4] = [(0xa1, 1), (0xa2, 1 << 3), (0xa3, 1 << 7), (0xa5, CTRL_BIT)];

#[derive(Clone, Copy)]
enum Step {
    Name,
    Ask,
    Take,
}

struct State {
    unit: u8,
    step: Step,
    keys: Keys,
    typed: Deque<u8, 64>,
    /// The latest presses and releases.
    changes: Deque<(u8, bool), 16>,
}

static STATE: Shared<State> = Shared::new(State {
    unit: 0,
    step: Step::Name,
    keys: Keys { held: [0; 6], modifiers: 0, locks: 0 },
    typed: Deque::new(),
    changes: Deque::new(),
});

/// The register, and until when it is not read again.
static LAST_BATTERY: Global<Cell<(u8, u64)>> = Global::new(Cell::new((0, 0)));

/// The unit is open.
pub fn start(unit: u8) {
    STATE.with(|state| state.unit = unit);
    alarms::start();
    alarms::set(alarms::KEYBOARD, Some(0), |_, _| Some(timer::micros() + STATE.with(State::advance)));
}

pub fn next_key() -> Option<u8> {
    STATE.with(|state| state.typed.pop_front())
}

pub fn key_change() -> Option<(u8, bool)> {
    STATE.with(|state| state.changes.pop_front())
}

pub fn keys() -> Keys {
    STATE.with(|state| state.keys)
}

/// MMBasic's code for a key.
fn translated(key: u8) -> Option<u8> {
    Some(match key {
        b'\n' => b'\r',
        1..0x7f => key,
        0x81..=0x89 => key + 0x10, // F1 to F9
        0x90 => 0x9a,              // F10
        0xb1 => 0x1b,              // Esc
        0xb4 => 0x82,              // Left
        0xb5 => 0x80,              // Up
        0xb6 => 0x81,              // Down
        0xb7 => 0x83,              // Right
        0xd1 => 0x84,              // Insert
        0xd2 => 0x86,              // Home
        0xd4 => 0x7f,              // Delete
        0xd5..=0xd7 => key - 0x4e, // End, Page Up and Page Down
        _ => return None,
    })
}

impl State {
    /// Gives the time until the next step.
    fn advance(&mut self) -> u64 {
        let block = i2c::block(self.unit);
        let data = register!(block, ic_data_cmd());
        match self.step {
            Step::Name if !i2c::borrow_in_background(self.unit, ADDRESS) => return STEP_MICROS,
            Step::Name => data.write(STOP | u32::from(KEYS)),
            Step::Ask => [READ, READ | STOP].into_iter().for_each(|command| data.write(command)),
            Step::Take => {
                let answer = [(); 2].map(|()| Chip.take(self.unit));
                i2c::give_back();
                self.step = Step::Name;
                let [Some(event @ 1..), Some(key)] = answer else { return IDLE_MICROS };
                self.note(event, key);
                return STEP_MICROS;
            }
        }
        self.step = if matches!(self.step, Step::Name) { Step::Ask } else { Step::Take };
        STEP_MICROS
    }

    fn note(&mut self, event: u8, key: u8) {
        let Keys { held, modifiers, .. } = &mut self.keys;
        if let Some(&(_, bit)) = MODIFIERS.iter().find(|(modifier, _)| *modifier == key) {
            *modifiers = if event == RELEASED { *modifiers & !bit } else { *modifiers | bit };
        } else if key == BREAK && event == PRESSED {
            console::offer_break(None);
        } else if let Some(code) = translated(key) {
            if self.changes.is_full() {
                self.changes.pop_front();
            }
            _ = self.changes.push_back((code, event != RELEASED));
            // Shift may have changed since the key went down.
            if let Some(index) = held.iter().position(|it| it.eq_ignore_ascii_case(&code)) {
                (index..5).for_each(|index| held[index] = held[index + 1]);
                held[5] = 0;
            }
            if event != RELEASED {
                *held = [code, held[0], held[1], held[2], held[3], held[4]];
            }
            let is_control = *modifiers & CTRL_BIT != 0 && code.is_ascii_alphabetic();
            let code = if is_control { code & 0x1f } else { code };
            if event == PRESSED && !console::offer_break(Some(code)) {
                _ = self.typed.push_back(code);
            }
        }
    }
}

/// Gives the register's value, or 0 if the controller does not answer.
fn request(message: &[u8]) -> u8 {
    let (unit, mut answer) = (STATE.with(|state| state.unit), [0; 2]);
    let deadline = timer::micros() + 100_000;
    if Chip.write(unit, ADDRESS, message, false, deadline).is_ok() {
        timer::wait_for(timer::micros() + STEP_MICROS, || None::<()>);
        _ = Chip.read(unit, ADDRESS, &mut answer, false, deadline);
    }
    answer[1]
}

/// The charge in per cent, and whether it is rising.
pub fn battery() -> (u8, bool) {
    // Keys wait while the controller is asked, and a program may ask all the time.
    let (mut value, expiry) = LAST_BATTERY.get();
    if timer::micros() >= expiry {
        value = request(&[BATTERY]);
        LAST_BATTERY.set((value, timer::micros() + 1_000_000));
    }
    (value & 0x7f, value & 0x80 != 0)
}

pub fn set_backlight(percent: u8) {
    request(&[BACKLIGHT | WRITING, (u16::from(percent) * 255 / 100) as u8]);
}
