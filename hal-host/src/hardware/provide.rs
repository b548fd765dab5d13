//! The simulated drivers, each for the programs that ask for it.

use mmbc_core::hal::hardware;

use super::{Simulator, buses, gpio, with_board};

pub fn analog() {
    hardware::ANALOG.provide(|input| with_board(|board| board.sample(input)));
}

pub fn bootsel() {
    hardware::BOOTSEL.provide(|| with_board(|board| board.is_bootsel_pressed));
}

pub fn counters() {
    hardware::COUNTERS.provide(&Simulator);
}

pub fn dma() {
    hardware::DMA.provide(&Simulator);
}

pub fn i2c() {
    hardware::I2C.provide(&Simulator);
}

pub fn leds() {
    hardware::LEDS.provide(gpio::send_to_leds);
}

pub fn pins() {
    hardware::install_pins(&Simulator);
}

pub fn pio() {
    hardware::PIO.provide(&Simulator);
}

pub fn pulses() {
    hardware::PULSES.provide(gpio::invert_at);
}

pub fn pwm() {
    hardware::PWM.provide(&Simulator);
}

pub fn sampler() {
    dma();
    hardware::SAMPLER.provide(&Simulator);
}

pub fn spi() {
    hardware::SPI.provide(&Simulator);
}

pub fn uart_pins() {
    buses::HAS_UART_PINS.set(true);
}

pub fn watchdog() {
    super::watchdog::start();
    hardware::WATCHDOG.provide(&Simulator);
}
