//! The pins (RP2040 datasheet, section 2.19).

use core::sync::atomic::{AtomicBool, Ordering};

use mmbc_core::hal::hardware::{self, Function, Gpio, PIN_COUNT, Pull};
use rp_hal::pac::{IO_BANK0, PADS_BANK0, SIO};

use super::register::{Register, register, reset};
use super::{Chip, SYSTEM_HERTZ, alarms};
use crate::board::background;
use crate::board::chip::TIMER;

const FUNCTION_MASK: u32 = 0x1f;
const UART_FUNCTION: u32 = 2;
const NO_FUNCTION: u32 = 0x1f;

/// The bits of a pad. Leaving out the RP2350's isolation bit connects it.
const SCHMITT_TRIGGER: u32 = 1 << 1;
const PULL_DOWN: u32 = 1 << 2;
const PULL_UP: u32 = 1 << 3;
const DRIVE_8_MA: u32 = 2 << 4;
const INPUT_ENABLE: u32 = 1 << 6;

pub static HAS_UART_CONSOLE: AtomicBool = AtomicBool::new(false);

pub fn control(pin: u8) -> Register {
    register!(IO_BANK0::ptr(), gpio(pin.into()).gpio_ctrl())
}

fn pad(pin: u8) -> Register {
    register!(PADS_BANK0::ptr(), gpio(pin.into()))
}

fn resistor(pull: Pull) -> u32 {
    match pull {
        Pull::None => 0,
        Pull::Up => PULL_UP,
        Pull::Down => PULL_DOWN,
    }
}

pub fn power_up() {
    reset!(io_bank0 once);
    reset!(pads_bank0 once);
}

pub fn start() {
    power_up();
    // A pin that is connected so early is the console's, or one of the board's devices has it.
    let function = |pin: u8| control(pin).read() & FUNCTION_MASK;
    (0..PIN_COUNT as u8).filter(|&pin| function(pin) != NO_FUNCTION).for_each(hardware::reserve_pin);
    HAS_UART_CONSOLE.store(function(0) == UART_FUNCTION, Ordering::Relaxed);
    hardware::install_pins(&Chip);
}

#[inline(always)]
fn low_micros() -> u32 {
    register!(TIMER::ptr(), timerawl()).read()
}

impl Gpio for Chip {
    fn hertz(&self) -> u32 {
        SYSTEM_HERTZ
    }

    fn connect(&self, pin: u8, function: Function, pull: Pull) {
        // A digital input would load an analogue signal.
        let input = if function == Function::None { 0 } else { INPUT_ENABLE };
        pad(pin).write(SCHMITT_TRIGGER | DRIVE_8_MA | resistor(pull) | input);
        self.drive(pin, function == Function::Output);
        control(pin).write(match function {
            Function::None => NO_FUNCTION,
            Function::Spi => 1,
            Function::Uart => UART_FUNCTION,
            Function::I2c => 3,
            Function::Pwm => 4,
            Function::Input | Function::Output => 5,
            Function::Pio(block) => 6 + u32::from(block),
        });
    }

    fn pull(&self, pin: u8, pull: Pull) {
        pad(pin).write(pad(pin).read() & !(PULL_UP | PULL_DOWN) | resistor(pull));
    }

    fn drive(&self, pin: u8, is_output: bool) {
        if is_output {
            register!(SIO::ptr(), gpio_oe_set()).write(1 << pin)
        } else {
            register!(SIO::ptr(), gpio_oe_clr()).write(1 << pin)
        }
    }

    fn toggle(&self, pins: u32) {
        register!(SIO::ptr(), gpio_out_xor()).write(pins);
    }

    fn latches(&self) -> u32 {
        register!(SIO::ptr(), gpio_out()).read()
    }

    fn levels(&self) -> u32 {
        register!(SIO::ptr(), gpio_in()).read()
    }

    fn timed(&self, exclusive: bool, steps: &mut dyn FnMut()) {
        if exclusive { critical_section::with(|_| steps()) } else { background::held_off(steps) }
    }

    fn delay(&self, micros: u32) {
        let start = low_micros();
        while low_micros().wrapping_sub(start) <= micros {}
    }

    fn pace(&self, step: &mut dyn FnMut() -> Option<u32>) {
        let mut due = low_micros();
        while let Some(micros) = step() {
            while low_micros().wrapping_sub(due) < micros {}
            due = due.wrapping_add(micros);
        }
    }

    fn await_level(&self, pin: u8, is_high: bool, limit: u32) -> Option<u32> {
        let start = low_micros();
        loop {
            let (has_level, waited) =
                ((self.levels() >> pin & 1 == 1) == is_high, low_micros().wrapping_sub(start));
            if has_level || waited > limit {
                return has_level.then_some(waited);
            }
        }
    }
}

pub fn invert_at(pin: u8, time: Option<u64>) -> bool {
    alarms::set(pin, time, |pin, _| {
        Chip.toggle(1 << pin);
        None
    })
}
