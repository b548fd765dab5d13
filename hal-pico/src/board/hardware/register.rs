//! Registers as plain words. The drivers choose units and pins at run time, which suits the typed API badly.

#![allow(unsafe_code)]

use core::ptr;

/// Adding these to the address of a peripheral's register makes a write set or clear bits, atomically.
const SET_ALIAS: usize = 0x2000;
const CLEAR_ALIAS: usize = 0x3000;

#[derive(Clone, Copy)]
pub struct Register(usize);

/// A register by its name in the peripheral access crate: `register!(pac::SIO::ptr(), gpio_in())`.
macro_rules! register {
    ($block:expr, $($path:tt)+) => {{
        let block = $block;
        #[allow(unsafe_code)]
        // SAFETY: the pointer is that of a block of registers, which is always there.
        let block = unsafe { &*block };
        $crate::board::hardware::register::Register::at(block.$($path)+.as_ptr())
    }};
}

/// Resets a peripheral, and waits until it is ready. With `once`, one that is already running is left alone.
macro_rules! reset {
    ($peripheral:ident once) => {{
        #[allow(unsafe_code)]
        // SAFETY: reading the register changes nothing.
        let resets = unsafe { &*rp_hal::pac::RESETS::ptr() };
        if !resets.reset_done().read().$peripheral().bit() {
            reset!($peripheral);
        }
    }};
    ($peripheral:ident) => {{
        #[allow(unsafe_code)]
        // SAFETY: only the program's thread resets anything, and each peripheral has one driver.
        let resets = unsafe { &*rp_hal::pac::RESETS::ptr() };
        resets.reset().modify(|_, w| w.$peripheral().set_bit());
        resets.reset().modify(|_, w| w.$peripheral().clear_bit());
        while !resets.reset_done().read().$peripheral().bit() {}
    }};
}

pub(crate) use {register, reset};

impl Register {
    /// For [`register`] alone, so that every value of this type is a real register.
    #[inline(always)]
    pub fn at(address: *mut u32) -> Register {
        Register(address.expose_provenance())
    }

    #[inline(always)]
    pub fn address(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    pub fn read(self) -> u32 {
        // SAFETY: the address is a register's.
        unsafe { ptr::with_exposed_provenance::<u32>(self.0).read_volatile() }
    }

    /// Whether any of these bits is set.
    #[inline(always)]
    pub fn has(self, bits: u32) -> bool {
        self.read() & bits != 0
    }

    #[inline(always)]
    pub fn write(self, value: u32) {
        // SAFETY: the address is a register's. Only the DMA's can reach memory, and its driver answers for that.
        unsafe { ptr::with_exposed_provenance_mut::<u32>(self.0).write_volatile(value) }
    }

    /// Not for the SIO, which has no aliases.
    #[inline(always)]
    pub fn switch(self, bits: u32, is_on: bool) {
        Register(self.0 + if is_on { SET_ALIAS } else { CLEAR_ALIAS }).write(bits);
    }
}
