//! The ADC (RP2040 datasheet, section 4.9).

use core::sync::atomic::{AtomicU32, Ordering};

use mmbc_core::hal::hardware::{Sampler, TEMPERATURE_INPUT};
use rp_hal::pac::{ADC, CLOCKS};

use super::differences::CLOCK_DIVIDER_ONE;
use super::register::{Register, register, reset};
use super::{Chip, SYSTEM_HERTZ, alarms};
use crate::board::timer;

/// The bits of the control register.
const ENABLE: u32 = 1;
const SENSE_TEMPERATURE: u32 = 1 << 1;
const START_ONCE: u32 = 1 << 2;
const START_MANY: u32 = 1 << 3;
const READY: u32 = 1 << 8;

/// Of the queue's control register: on, with a DMA request for each sample.
const QUEUE_FOR_DMA: u32 = 1 | 1 << 3 | 1 << 24;
const QUEUE_EMPTY: u32 = 1 << 8;

const CLOCK_ENABLE: u32 = 1 << 11;
const CLOCK_FROM_SYSTEM_PLL: u32 = 1 << 5;

const USUAL_HERTZ: u32 = 48_000_000;
const CONVERSION_CYCLES: f64 = 96.0;

/// Between samples that are too far apart for the ADC's own divider.
static SLOW_PERIOD_MICROS: AtomicU32 = AtomicU32::new(0);

fn control() -> Register {
    register!(ADC::ptr(), cs())
}

fn await_ready() {
    while !control().has(READY) {}
}

pub fn start() {
    reset!(adc);
    control().write(ENABLE);
    await_ready();
}

pub fn sample(input: u8) -> u16 {
    let sensor = if input == TEMPERATURE_INPUT { SENSE_TEMPERATURE } else { 0 };
    control().write(ENABLE | sensor | u32::from(input) << 12);
    // The sensor takes a moment to wake.
    cortex_m::asm::delay(sensor * 1000);
    control().switch(START_ONCE, true);
    await_ready();
    register!(ADC::ptr(), result()).read() as u16
}

/// Like PicoMite, this overclocks the ADC for more than half a million samples a second.
fn set_clock(is_fast: bool) -> f64 {
    let clock = register!(CLOCKS::ptr(), clk_adc_ctrl());
    clock.switch(CLOCK_ENABLE, false);
    cortex_m::asm::delay(100);
    clock.write(if is_fast { CLOCK_FROM_SYSTEM_PLL } else { 0 });
    register!(CLOCKS::ptr(), clk_adc_div()).write(CLOCK_DIVIDER_ONE << u32::from(is_fast));
    clock.switch(CLOCK_ENABLE, true);
    f64::from(if is_fast { SYSTEM_HERTZ / 2 } else { USUAL_HERTZ })
}

fn sample_slowly(_key: u8, time: u64) -> Option<u64> {
    control().switch(START_ONCE, true);
    Some(time + u64::from(SLOW_PERIOD_MICROS.load(Ordering::Relaxed)))
}

impl Sampler for Chip {
    fn start(&self, inputs: u8, hertz: f64, as_bytes: bool) {
        let cycles = set_clock(hertz * CONVERSION_CYCLES > USUAL_HERTZ.into()) / hertz;
        control().write(ENABLE | ((1 << inputs) - 1) << 16);
        register!(ADC::ptr(), fcs()).write(QUEUE_FOR_DMA | u32::from(as_bytes) << 1);
        if cycles > 65536.0 {
            SLOW_PERIOD_MICROS.store((1e6 / hertz + 0.5) as u32, Ordering::Relaxed);
            alarms::set(alarms::SAMPLER, Some(timer::micros()), sample_slowly);
        } else {
            // A divider of 0 runs the conversions back to back, which one of 95 would not.
            let divider = if cycles < CONVERSION_CYCLES + 1.0 { 0 } else { ((cycles - 1.0) * 256.0) as u32 };
            register!(ADC::ptr(), div()).write(divider);
            control().switch(START_MANY, true);
        }
    }

    fn stop(&self) {
        alarms::set(alarms::SAMPLER, None, sample_slowly);
        control().write(ENABLE);
        await_ready();
        let queue = register!(ADC::ptr(), fcs());
        queue.write(0);
        while !queue.has(QUEUE_EMPTY) {
            register!(ADC::ptr(), fifo()).read();
        }
        set_clock(false);
    }
}
