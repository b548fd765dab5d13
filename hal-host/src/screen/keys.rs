//! From a window's keys to MMBasic's codes.

use minifb::{InputCallback, Key};

use crate::controls::{self, Event};
use crate::{console::terminal, signals};

const CTRL_C: u8 = 3;
const F1: u8 = 0x91;

/// In the order of their bits.
const MODIFIERS: [Key; 8] = [
    Key::LeftAlt,
    Key::LeftCtrl,
    Key::LeftSuper,
    Key::LeftShift,
    Key::RightAlt,
    Key::RightCtrl,
    Key::RightSuper,
    Key::RightShift,
];
const LOCKS: [Key; 3] = [Key::CapsLock, Key::NumLock, Key::ScrollLock];

/// The system reports a key, and then the character that it typed, if any.
#[derive(Default)]
pub struct Typist {
    /// The last key to go down, while its character is still to come.
    awaited: Option<Key>,
    /// Whether the last key to go down had a code of its own.
    was_special: bool,
    held: Vec<(Key, u8)>,
    modifiers: u8,
    locks: u8,
}

fn special_code(key: Key) -> Option<u8> {
    Some(match key {
        Key::Backspace => 8,
        Key::Tab => 9,
        Key::Enter | Key::NumPadEnter => 13,
        Key::Escape => 27,
        Key::Delete => 0x7f,
        Key::Up => 0x80,
        Key::Down => 0x81,
        Key::Left => 0x82,
        Key::Right => 0x83,
        Key::Insert => 0x84,
        Key::Home => 0x86,
        Key::End => 0x87,
        Key::PageUp => 0x88,
        Key::PageDown => 0x89,
        _ if (Key::F1..=Key::F12).contains(&key) => F1 + (key as u8 - Key::F1 as u8),
        _ => return None,
    })
}

impl Typist {
    fn release(&mut self, key: Key) {
        for (_, code) in self.held.extract_if(.., |(held, _)| *held == key) {
            controls::report(Event::Release(code));
        }
    }

    fn press(&mut self, key: Option<Key>, code: u8) {
        // A key that repeats is not let go, unless Shift has changed its code.
        self.held.retain(|&held| Some(held) != key.map(|key| (key, code)));
        if let Some(key) = key {
            self.release(key);
        }
        controls::report(Event::Press(code));
        match key {
            Some(key) => self.held.push((key, code)),
            None => controls::report(Event::Release(code)),
        }
    }
}

impl InputCallback for Typist {
    fn add_char(&mut self, character: u32) {
        let (key, was_special) = (self.awaited.take(), std::mem::take(&mut self.was_special));
        match u8::try_from(character) {
            Ok(CTRL_C) if terminal::breaks_on(CTRL_C) => signals::interrupt(),
            Ok(code @ 1..0x7f) if !was_special || code >= b' ' => self.press(key, code),
            _ => {}
        }
    }

    fn set_key_state(&mut self, key: Key, is_down: bool) {
        if let Some(bit) = MODIFIERS.iter().position(|&modifier| modifier == key) {
            self.modifiers = self.modifiers & !(1 << bit) | u8::from(is_down) << bit;
        }
        if let Some(bit) = LOCKS.iter().position(|&lock| lock == key) {
            self.locks ^= u8::from(is_down) << bit;
        }
        controls::report(Event::Shifts(self.modifiers, self.locks));
        let code = special_code(key);
        (self.awaited, self.was_special) =
            ((is_down && code.is_none()).then_some(key), is_down && code.is_some());
        match code {
            Some(code) if is_down => self.press(Some(key), code),
            _ if is_down => {}
            _ => self.release(key),
        }
    }
}
