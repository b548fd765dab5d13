//! The SPI controllers (RP2040 datasheet, section 4.4).

use mmbc_core::hal::hardware::Spi;
use rp_hal::pac::{SPI0, SPI1, spi0};

use super::register::{register, reset};
use super::{Chip, SYSTEM_HERTZ};

const ENABLE: u32 = 1 << 1;
const HAS_RECEIVED: u32 = 1 << 2;
const QUEUE_DEPTH: usize = 8;

pub fn block(unit: u8) -> *const spi0::RegisterBlock {
    if unit == 0 { SPI0::ptr() } else { SPI1::ptr() }
}

impl Spi for Chip {
    fn open(&self, unit: u8, hertz: u32, mode: u8, bits: u8) {
        if unit == 0 {
            reset!(spi0)
        } else {
            reset!(spi1)
        }
        // The clock is divided by an even number up to 254, and then by any up to 256.
        let divider = SYSTEM_HERTZ.div_ceil(hertz);
        let first = divider.div_ceil(256).next_multiple_of(2).min(254);
        let second = divider.div_ceil(first).min(256);
        let (polarity, phase) = (u32::from(mode >> 1), u32::from(mode & 1));
        register!(block(unit), sspcpsr()).write(first);
        register!(block(unit), sspcr0())
            .write((second - 1) << 8 | phase << 7 | polarity << 6 | u32::from(bits - 1));
        register!(block(unit), sspcr1()).write(ENABLE);
    }

    fn close(&self, unit: u8) {
        register!(block(unit), sspcr1()).write(0);
    }

    fn exchange(&self, unit: u8, words: &mut [u16]) {
        let (data, status) = (register!(block(unit), sspdr()), register!(block(unit), sspsr()));
        let mut sent = 0;
        for received in 0..words.len() {
            // No more are under way than the receiver can hold.
            while sent < words.len().min(received + QUEUE_DEPTH) {
                data.write(words[sent].into());
                sent += 1;
            }
            while !status.has(HAS_RECEIVED) {}
            words[received] = data.read() as u16;
        }
    }
}
