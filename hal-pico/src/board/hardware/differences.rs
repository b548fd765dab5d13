//! All that the drivers must know of the chip, beyond the names in the peripheral access crate.

use rp_hal::pac::{self, Interrupt};

use super::register::{Register, register, reset};

/// The lowest bits of the fields of a DMA channel's control register.
pub struct DmaFields {
    pub step_write: u32,
    pub ring_size: u32,
    pub chain_to: u32,
    pub request: u32,
    pub busy: u32,
}

#[cfg(rp2040)]
mod this {
    use super::*;

    pub const INTERRUPTS: usize = 32;
    pub const PWM_INTERRUPT: Interrupt = Interrupt::PWM_IRQ_WRAP;
    pub const ALARM_3_INTERRUPT: Interrupt = Interrupt::TIMER_IRQ_3;
    /// The lowest bit of a pin's output override. That of its output enable is two or four above.
    pub const OUTPUT_OVERRIDE: u32 = 8;
    pub const ENABLE_OVERRIDE: u32 = 12;
    /// The flash's chip select, among the high inputs of the SIO.
    pub const FLASH_SELECT: u32 = 1 << 1;
    pub const DMA: DmaFields = DmaFields { step_write: 5, ring_size: 6, chain_to: 11, request: 15, busy: 24 };
    pub const SPI_REQUEST: u32 = 16;
    pub const ADC_REQUEST: u32 = 36;
    pub const CLOCK_DIVIDER_ONE: u32 = 1 << 8;
    /// The counter falls by two for each tick (erratum RP2040-E1).
    pub const WATCHDOG_STEP: u32 = 2;
    /// All but the oscillators.
    pub const WATCHDOG_RESETS: u32 = 0x1_fffc;
    pub const PIO_BLOCKS: &[*const pac::pio0::RegisterBlock] = &[pac::PIO0::PTR, pac::PIO1::PTR];

    pub fn pwm_interrupt_sources() -> Register {
        register!(pac::PWM::ptr(), inte())
    }

    pub fn reset_pio() {
        reset!(pio0);
        reset!(pio1);
    }

    /// This chip has no such register, and the runtime asks for none.
    pub fn pio_entry(block: *const pac::pio0::RegisterBlock, _machine: usize, _entry: usize) -> Register {
        register!(block, flevel())
    }
}

#[cfg(rp2350)]
mod this {
    use super::*;

    pub const INTERRUPTS: usize = 52;
    pub const PWM_INTERRUPT: Interrupt = Interrupt::PWM_IRQ_WRAP_0;
    pub const ALARM_3_INTERRUPT: Interrupt = Interrupt::TIMER0_IRQ_3;
    pub const OUTPUT_OVERRIDE: u32 = 12;
    pub const ENABLE_OVERRIDE: u32 = 14;
    pub const FLASH_SELECT: u32 = 1 << 27;
    pub const DMA: DmaFields = DmaFields { step_write: 6, ring_size: 8, chain_to: 13, request: 17, busy: 26 };
    pub const SPI_REQUEST: u32 = 24;
    pub const ADC_REQUEST: u32 = 48;
    pub const CLOCK_DIVIDER_ONE: u32 = 1 << 16;
    pub const WATCHDOG_STEP: u32 = 1;
    pub const WATCHDOG_RESETS: u32 = 0x1ff_fff3;
    pub const PIO_BLOCKS: &[*const pac::pio0::RegisterBlock] =
        &[pac::PIO0::PTR, pac::PIO1::PTR, pac::PIO2::PTR];

    pub fn pwm_interrupt_sources() -> Register {
        register!(pac::PWM::ptr(), irq0_inte())
    }

    pub fn reset_pio() {
        reset!(pio0);
        reset!(pio1);
        reset!(pio2);
    }

    pub fn pio_entry(block: *const pac::pio0::RegisterBlock, machine: usize, entry: usize) -> Register {
        match machine {
            0 => register!(block, rxf0_putget(entry)),
            1 => register!(block, rxf1_putget(entry)),
            2 => register!(block, rxf2_putget(entry)),
            _ => register!(block, rxf3_putget(entry)),
        }
    }
}

pub use this::*;
