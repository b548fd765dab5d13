//! The keyboard and the touch screen.

use alloc::boxed::Box;
use core::cell::Cell;

use mmbc_core::hal::controls::{Controls, Gamepad, Keys, Mouse};
use mmbc_core::hal::hardware::Function;
use mmbc_core::hal::{Global, services};
use mmbc_language::keyboard::add_keyboard;

use super::keyboard;
use super::settings::{numbers, take};
use super::soft_spi::SoftSpi;
use super::touch::Touch;
use super::wires::{Wire, open_system_i2c};
use crate::board::background::held_off;

static INPUTS: Global<Inputs> = Global::new(Inputs { keys: Cell::new(None), touch: Cell::new(None) });

type Reader<T> = Cell<Option<&'static dyn Fn() -> T>>;

struct Inputs {
    keys: Reader<Keys>,
    touch: Reader<Option<[i32; 2]>>,
}

impl Controls for Inputs {
    fn keys(&self) -> Option<Keys> {
        self.keys.get().map(|keys| keys())
    }

    fn key_change(&self) -> Option<(u8, bool)> {
        self.keys.get().and_then(|_| keyboard::key_change())
    }

    fn mouse(&self) -> Mouse {
        let touch = self.touch.get().and_then(|touch| touch());
        touch.map_or_else(Mouse::default, |[x, y]| Mouse { x, y, buttons: 1, ..Mouse::default() })
    }

    fn gamepad(&self, _index: usize) -> Option<Gamepad> {
        None
    }
}

pub fn touch(mut settings: &'static [u8]) {
    let (bus, [irq]) = (SoftSpi::on(take(&mut settings)), take(&mut settings));
    let touch = Touch { bus, irq: Wire(irq), calibration: numbers(&mut settings) };
    touch.irq.connect(Function::Input);
    INPUTS.touch.set(Some(Box::leak(Box::new(move || held_off(|| touch.position())))));
    services::CONTROLS.provide(&*INPUTS);
}

pub fn picocalc_keyboard(mut settings: &'static [u8]) {
    keyboard::start(open_system_i2c(take(&mut settings), keyboard::HERTZ));
    INPUTS.keys.set(Some(&keyboard::keys));
    services::CONTROLS.provide(&*INPUTS);
    add_keyboard(keyboard::next_key);
    services::BACKLIGHT.provide(keyboard::set_backlight);
    services::BATTERY.provide(keyboard::battery);
}
