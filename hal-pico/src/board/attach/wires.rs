//! The pins that a board has reserved.

use mmbc_core::hal::hardware::{self, Function, Gpio, I2c, PIN_COUNT, Pull};
use rp_hal::pac::SIO;

use crate::board::hardware::register::register;
use crate::board::hardware::{Chip, gpio};

/// A GP number. One that is too high stands for a wire that is not there, and does nothing.
#[derive(Clone, Copy)]
pub struct Wire(pub u8);

#[inline(always)]
pub fn set_all(mask: u32, is_high: bool) {
    if is_high {
        register!(SIO::ptr(), gpio_out_set()).write(mask)
    } else {
        register!(SIO::ptr(), gpio_out_clr()).write(mask)
    }
}

impl Wire {
    pub fn exists(self) -> bool {
        usize::from(self.0) < PIN_COUNT
    }

    #[inline(always)]
    pub fn mask(self) -> u32 {
        1_u32.checked_shl(self.0.into()).unwrap_or(0)
    }

    #[inline(always)]
    pub fn set(self, is_high: bool) {
        set_all(self.mask(), is_high);
    }

    pub fn is_high(self) -> bool {
        Chip.levels() & self.mask() != 0
    }

    /// The pin is also pulled up.
    #[inline(never)]
    pub fn connect(self, function: Function) {
        if self.exists() {
            gpio::power_up();
            Chip.connect(self.0, function, Pull::Up);
        }
    }

    pub fn drive(self, is_high: bool) {
        self.set(is_high);
        self.connect(Function::Output);
    }
}

/// Gives the unit. The program may use the bus too.
pub fn open_system_i2c([sda, scl]: [u8; 2], hertz: u32) -> u8 {
    let unit = sda / 2 % 2;
    hardware::set_system_i2c(sda, scl, hertz);
    I2c::open(&Chip, unit, hertz);
    [sda, scl].into_iter().for_each(|pin| Wire(pin).connect(Function::I2c));
    unit
}
