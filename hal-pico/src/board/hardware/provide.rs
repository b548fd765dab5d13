//! The drivers, each for the programs that ask for it.

use mmbc_core::hal::files;
use mmbc_core::hal::hardware;

use super::{Chip, adc, alarms, differences, gpio, in_ram, uart};

pub fn analog() {
    adc::start();
    hardware::ANALOG.provide(adc::sample);
}

pub fn bootsel() {
    hardware::BOOTSEL.provide(in_ram::is_bootsel_pressed);
}

pub fn counters() {
    super::counters::start();
    hardware::COUNTERS.provide(&Chip);
}

pub fn dma() {
    super::dma::start();
    hardware::DMA.provide(&Chip);
}

pub fn i2c() {
    hardware::I2C.provide(&Chip);
}

pub fn leds() {
    crate::board::interrupts::start_ticker();
    hardware::LEDS.provide(in_ram::send_to_leds);
}

pub fn pins() {
    gpio::start();
}

pub fn pio() {
    differences::reset_pio();
    hardware::PIO.provide(&Chip);
}

pub fn pulses() {
    alarms::start();
    hardware::PULSES.provide(gpio::invert_at);
}

pub fn pwm() {
    super::pwm::start();
    hardware::PWM.provide(&Chip);
}

pub fn sampler() {
    adc::start();
    alarms::start();
    dma();
    hardware::SAMPLER.provide(&Chip);
}

pub fn serial() {
    files::install_ports(uart::open_port);
}

pub fn spi() {
    hardware::SPI.provide(&Chip);
}

/// A Pico's serial ports always need their pins.
pub fn uart_pins() {
    serial();
}

pub fn watchdog() {
    super::watchdog::start();
    hardware::WATCHDOG.provide(&Chip);
}
