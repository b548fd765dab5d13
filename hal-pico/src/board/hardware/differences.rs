//! All that the drivers must know of the chip, beyond the names in the peripheral access crate.

use rp_hal::pac;
#[cfg(rp2040)]
pub use rp_hal::pac::Interrupt::{PWM_IRQ_WRAP as PWM_INTERRUPT, TIMER_IRQ_3 as ALARM_3_INTERRUPT};
#[cfg(rp2350)]
pub use rp_hal::pac::Interrupt::{PWM_IRQ_WRAP_0 as PWM_INTERRUPT, TIMER0_IRQ_3 as ALARM_3_INTERRUPT};

use super::register::{Register, register, reset};

const fn by_chip<T: Copy>(rp2040: T, rp2350: T) -> T {
    if cfg!(rp2040) { rp2040 } else { rp2350 }
}

pub const INTERRUPTS: usize = by_chip(32, 52);

/// The lowest bits of the overrides of a pin's output and of its output enable.
pub const OUTPUT_OVERRIDE: u32 = by_chip(8, 12);
pub const ENABLE_OVERRIDE: u32 = by_chip(12, 14);

/// The flash's chip select, among the high inputs of the SIO.
pub const FLASH_SELECT: u32 = by_chip(1 << 1, 1 << 27);

pub const SPI_REQUEST: u32 = by_chip(16, 24);
pub const ADC_REQUEST: u32 = by_chip(36, 48);
pub const CLOCK_DIVIDER_ONE: u32 = by_chip(1 << 8, 1 << 16);

/// The RP2040's counter falls by two for each tick (erratum RP2040-E1).
pub const WATCHDOG_STEP: u32 = by_chip(2, 1);

/// All but the oscillators.
pub const WATCHDOG_RESETS: u32 = by_chip(0x1_fffc, 0x1ff_fff3);

/// The lowest bits of the fields of a DMA channel's control register.
pub struct DmaFields {
    pub step_write: u32,
    pub ring_size: u32,
    pub chain_to: u32,
    pub request: u32,
    pub busy: u32,
}

pub const DMA: DmaFields = DmaFields {
    step_write: by_chip(5, 6),
    ring_size: by_chip(6, 8),
    chain_to: by_chip(11, 13),
    request: by_chip(15, 17),
    busy: by_chip(24, 26),
};

pub const PIO_BLOCKS: &[*const pac::pio0::RegisterBlock] = &[
    pac::PIO0::PTR,
    pac::PIO1::PTR,
    #[cfg(rp2350)]
    pac::PIO2::PTR,
];

pub fn reset_pio() {
    reset!(pio0);
    reset!(pio1);
    #[cfg(rp2350)]
    reset!(pio2);
}

pub fn pwm_interrupt_sources() -> Register {
    #[cfg(rp2040)]
    return register!(pac::PWM::ptr(), inte());
    #[cfg(rp2350)]
    return register!(pac::PWM::ptr(), irq0_inte());
}

/// This chip has no such register, and the runtime asks for none.
#[cfg(rp2040)]
pub fn pio_entry(block: *const pac::pio0::RegisterBlock, _machine: usize, _entry: usize) -> Register {
    register!(block, flevel())
}

#[cfg(rp2350)]
pub fn pio_entry(block: *const pac::pio0::RegisterBlock, machine: usize, entry: usize) -> Register {
    match machine {
        0 => register!(block, rxf0_putget(entry)),
        1 => register!(block, rxf1_putget(entry)),
        2 => register!(block, rxf2_putget(entry)),
        _ => register!(block, rxf3_putget(entry)),
    }
}
