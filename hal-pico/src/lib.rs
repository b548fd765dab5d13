//! The machine that a compiled program has on an RP2040 or an RP2350.
//!
//! For any other processor this crate is empty, but for the tests of its portable parts.

#![cfg_attr(not(test), no_std)]

// The two HALs are much alike, and `board::chip` holds what differs.
#[cfg(rp2040)]
extern crate rp2040_hal as rp_hal;
#[cfg(rp2350)]
extern crate rp235x_hal as rp_hal;

#[cfg(any(target_os = "none", test))]
mod arena;
#[cfg(target_os = "none")]
mod board;

#[cfg(target_os = "none")]
pub use board::{provide, start, uart, usb};

/// Defines the entry point to run `program`, a `fn() -> !`, with the `usb` or the `uart` console.
#[macro_export]
macro_rules! main {
    ($program:path, $console:ident) => {
        #[unsafe(export_name = "main")]
        extern "C" fn mmbc_entry() -> ! {
            $crate::start($program, $crate::$console::open)
        }
    };
}
