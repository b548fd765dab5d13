//! The two jobs that cannot run from the flash. All that they call is inlined, and interrupts are off.

#![allow(unsafe_code)]

use cortex_m::peripheral::SYST;
use mmbc_core::hal::hardware::BitTimes;
use rp_hal::pac::{IO_QSPI, SIO};

use super::SYSTEM_HERTZ;
use super::differences::{ENABLE_OVERRIDE, FLASH_SELECT};
use super::register::{Register, register};
use crate::board::chip::TIMER;

/// The button pulls the flash's chip select low, so the flash must be let go of to read it.
pub fn is_bootsel_pressed() -> bool {
    let select = register!(IO_QSPI::ptr(), gpio_qspiss().gpio_ctrl());
    let (inputs, micros) = (register!(SIO::ptr(), gpio_hi_in()), register!(TIMER::ptr(), timerawl()));
    critical_section::with(|_| float_and_read(select, inputs, micros)) & FLASH_SELECT == 0
}

#[inline(never)]
#[unsafe(link_section = ".data.mmbc_bootsel")]
fn float_and_read(select: Register, inputs: Register, micros: Register) -> u32 {
    const DISABLE_OUTPUT: u32 = 2 << ENABLE_OVERRIDE;
    select.switch(DISABLE_OUTPUT, true);
    let start = micros.read();
    while micros.read().wrapping_sub(start) < 20 {}
    let levels = inputs.read();
    select.switch(DISABLE_OUTPUT, false);
    levels
}

/// Times the pulses by the SysTick counter, which must be running.
pub fn send_to_leds(pin: u8, bytes: &[u8], times: BitTimes) {
    let cycles = times.map(|bit| bit.map(|nanos| u32::from(nanos) * (SYSTEM_HERTZ / 1_000_000) / 1000));
    // SAFETY: the register is only read.
    let counter = Register::at(unsafe { &raw const (*SYST::PTR).cvr }.cast_mut().cast());
    let (toggle, period) = (register!(SIO::ptr(), gpio_out_xor()), SYST::get_reload() + 1);
    critical_section::with(|_| send_bits(toggle, 1 << pin, bytes, &cycles, counter, period));
}

/// A miss of the flash's cache would stretch a pulse.
#[inline(never)]
#[unsafe(link_section = ".data.mmbc_leds")]
fn send_bits(
    toggle: Register,
    pin: u32,
    bytes: &[u8],
    cycles: &[[u32; 2]; 2],
    counter: Register,
    period: u32,
) {
    // The counter runs down, and then starts again from the top.
    let (mut began, mut length) = (counter.read(), 0);
    for &byte in bytes {
        for bit in (0..8).rev() {
            for &next_length in &cycles[usize::from(byte >> bit & 1)] {
                began = loop {
                    let now = counter.read();
                    if began + if now > began { period } else { 0 } - now >= length {
                        break now;
                    }
                };
                toggle.write(pin);
                length = next_length;
            }
        }
    }
}
