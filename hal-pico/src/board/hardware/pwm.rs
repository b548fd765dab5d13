//! The PWM (RP2040 datasheet, section 4.5).

use mmbc_core::hal::hardware::{Pwm, PwmSetting};
use rp_hal::pac::PWM;

use super::Chip;
use super::register::{register, reset};

const ENABLE: u32 = 1;

/// The board's sound or backlight may be using other slices already.
pub fn start() {
    reset!(pwm once);
}

impl Pwm for Chip {
    fn configure(&self, slice: u8, setting: &PwmSetting) {
        let (slice, [a, b]) = (usize::from(slice), setting.levels.map(u32::from));
        let [inverts_a, inverts_b] = setting.inverted.map(u32::from);
        // A whole part of 0 stands for 256.
        register!(PWM::ptr(), ch(slice).div()).write(u32::from(setting.divider as u8) << 4);
        register!(PWM::ptr(), ch(slice).top()).write(setting.top.into());
        register!(PWM::ptr(), ch(slice).cc()).write(a | b << 16);
        let status = register!(PWM::ptr(), ch(slice).csr());
        status.write(
            status.read() & ENABLE
                | u32::from(setting.is_phase_correct) << 1
                | inverts_a << 2
                | inverts_b << 3,
        );
    }

    fn set_counter(&self, slice: u8, count: u16) {
        register!(PWM::ptr(), ch(slice.into()).ctr()).write(count.into());
    }

    fn run(&self, slices: u8, is_running: bool) {
        register!(PWM::ptr(), en()).switch(slices.into(), is_running);
    }
}
