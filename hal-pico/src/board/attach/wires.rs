//! The pins that a board has reserved.

#![allow(unsafe_code)]

use rp_hal::pac;

/// What a pin is connected to inside the chip.
pub const SOFTWARE: u8 = 5;

/// A GP number. One that is too high stands for a wire that is not there, and does nothing.
#[derive(Clone, Copy, PartialEq)]
pub struct Wire(pub u8);

#[inline(always)]
fn sio() -> &'static pac::sio::RegisterBlock {
    // SAFETY: each access changes only the pins that it names.
    unsafe { &*pac::SIO::ptr() }
}

#[inline(always)]
pub fn set_all(mask: u32, is_high: bool) {
    // SAFETY: any mask is valid.
    unsafe {
        match is_high {
            true => sio().gpio_out_set().write(|w| w.bits(mask)),
            false => sio().gpio_out_clr().write(|w| w.bits(mask)),
        };
    }
}

#[inline(always)]
pub fn is_any_high(mask: u32) -> bool {
    sio().gpio_in().read().bits() & mask != 0
}

impl Wire {
    #[inline(always)]
    pub fn mask(self) -> u32 {
        1_u32.checked_shl(self.0.into()).unwrap_or(0)
    }

    #[inline(always)]
    pub fn set(self, is_high: bool) {
        set_all(self.mask(), is_high);
    }

    /// Gives the function that it had. The pin is pulled up, and driven strongly.
    #[inline(never)]
    pub fn connect(self, function: u8) -> u8 {
        const INPUT_ON_8_MA_PULLED_UP_SCHMITT: u32 = 0x6a;
        if self.mask() == 0 {
            return function;
        }
        // SAFETY: the pin is the board's, and nothing is put in reset.
        unsafe {
            let resets = pac::RESETS::steal();
            resets.reset().modify(|_, w| w.io_bank0().clear_bit().pads_bank0().clear_bit());
            while resets.reset_done().read().io_bank0().bit_is_clear() {}
            while resets.reset_done().read().pads_bank0().bit_is_clear() {}
            let io = pac::IO_BANK0::steal();
            let control = io.gpio(self.0.into()).gpio_ctrl();
            let former = control.read().bits() as u8;
            control.write(|w| w.bits(function.into()));
            pac::PADS_BANK0::steal().gpio(self.0.into()).write(|w| w.bits(INPUT_ON_8_MA_PULLED_UP_SCHMITT));
            former
        }
    }

    /// Gives the function that it had.
    pub fn drive(self, is_high: bool) -> u8 {
        self.set(is_high);
        // SAFETY: any mask is valid.
        sio().gpio_oe_set().write(|w| unsafe { w.bits(self.mask()) });
        self.connect(SOFTWARE)
    }
}
