//! The keyboard and the mouse, as a window or a test's script works them.

#![cfg_attr(not(feature = "graphics"), expect(dead_code))]

mod gamepads;

use std::collections::VecDeque;
use std::sync::Mutex;

use mmbc_core::hal::controls::{Controls, Gamepad, Keys, Mouse};
use mmbc_language::keyboard;

use crate::lock::locked;
use crate::{clock, settings};

/// As many as a PicoMite keeps.
const MAX_TYPED: usize = 256;

const DOUBLE_CLICK_MICROS: u64 = 500_000;

#[derive(Clone, Copy)]
pub enum Event {
    /// A key goes down, or repeats.
    Press(u8),
    Release(u8),
    /// The modifiers and the locks.
    Shifts(u8, u8),
    /// A position and the buttons.
    Point(i32, i32, u8),
    Turn(i32),
}

#[derive(Default)]
struct State {
    typed: VecDeque<u8>,
    changes: VecDeque<(u8, bool)>,
    keys: Keys,
    mouse: Mouse,
    last_click: Option<u64>,
    /// What is still to happen, and when.
    script: VecDeque<(u64, Event)>,
    has_window: bool,
}

/// `None` while there is neither a window nor a script.
static STATE: Mutex<Option<State>> = Mutex::new(None);

impl State {
    fn note_change(&mut self, code: u8, is_down: bool) {
        let others = self.keys.held.into_iter().filter(|&held| held != code);
        let mut held = is_down.then_some(code).into_iter().chain(others);
        self.keys.held.fill_with(|| held.next().unwrap_or(0));
        if self.changes.len() == MAX_TYPED {
            self.changes.pop_front();
        }
        self.changes.push_back((code, is_down));
    }

    fn apply(&mut self, event: Event) {
        match event {
            Event::Press(code) => {
                self.note_change(code, true);
                self.typed.extend((self.typed.len() < MAX_TYPED).then_some(code));
            }
            Event::Release(code) => self.note_change(code, false),
            Event::Shifts(modifiers, locks) => (self.keys.modifiers, self.keys.locks) = (modifiers, locks),
            Event::Point(x, y, buttons) => {
                if buttons & !self.mouse.buttons & 1 != 0 {
                    let (now, last) = (clock::now(), self.last_click.replace(clock::now()));
                    self.mouse.double_clicks +=
                        u32::from(last.is_some_and(|last| now - last < DOUBLE_CLICK_MICROS));
                }
                self.mouse = Mouse { x, y, buttons, ..self.mouse };
            }
            Event::Turn(steps) => self.mouse.wheel += steps,
        }
    }
}

/// Looks at the controls as they are now.
fn look<T>(at: impl FnOnce(&mut State) -> T) -> Option<T> {
    let (now, mut state) = (clock::look(), locked(&STATE));
    let state = state.as_mut()?;
    while let Some(&(_, event)) = state.script.front().filter(|(time, _)| *time <= now) {
        state.script.pop_front();
        state.apply(event);
    }
    Some(at(state))
}

/// A program with a time limit goes on waiting for keys; another meets the end of its input.
pub fn next_key() -> Option<u8> {
    let (key, can_type) =
        look(|state| (state.typed.pop_front(), state.has_window || !state.script.is_empty()))?;
    if key.is_none() && !can_type && settings::time_limit().is_none() {
        keyboard::remove_keyboard();
    }
    key
}

pub fn report(event: Event) {
    locked(&STATE).get_or_insert_default().apply(event);
}

/// Lets the program have keys from a window, or at least wait for them.
pub fn connect(has_window: bool) {
    locked(&STATE).get_or_insert_default().has_window = has_window;
    keyboard::add_keyboard(next_key);
}

/// Each event is microseconds, a letter and numbers, as `mmbc run --keys` writes it.
pub fn follow_script(script: &str, elapsed: u64) {
    let event = |text: &str| {
        let mut words = text.split(' ');
        let (time, letter) = (words.next()?.parse::<u64>().ok()?.checked_sub(elapsed)?, words.next()?);
        match (letter, &words.map_while(|word| word.parse().ok()).collect::<Vec<i32>>()[..]) {
            ("p", &[code]) => Some((time, Event::Press(code as u8))),
            ("r", &[code]) => Some((time, Event::Release(code as u8))),
            ("m", &[x, y, buttons]) => Some((time, Event::Point(x, y, buttons as u8))),
            _ => None,
        }
    };
    locked(&STATE).get_or_insert_default().script = script.split(',').filter_map(event).collect();
    connect(false);
}

pub struct Desk;

impl Controls for Desk {
    fn keys(&self) -> Option<Keys> {
        look(|state| state.keys)
    }

    fn key_change(&self) -> Option<(u8, bool)> {
        look(|state| state.changes.pop_front())?
    }

    fn mouse(&self) -> Mouse {
        look(|state| state.mouse).unwrap_or_default()
    }

    fn gamepad(&self, index: usize) -> Option<Gamepad> {
        clock::look();
        gamepads::read(index)
    }
}
