//! The machine that a compiled program has on an RP2040 or an RP2350.
//!
//! For any other processor this crate is empty, but for the tests of its portable parts.

#![cfg_attr(not(test), no_std)]

extern crate alloc;

// The two HALs are much alike, and `board::chip` holds what differs.
#[cfg(rp2040)]
extern crate rp2040_hal as rp_hal;
#[cfg(rp2350)]
extern crate rp235x_hal as rp_hal;

#[cfg(any(target_os = "none", test))]
mod arena;
#[cfg(target_os = "none")]
mod board;
#[cfg(any(target_os = "none", test))]
#[cfg_attr(test, expect(dead_code, unused_imports, reason = "the emulated board tests the rest"))]
mod drives;

#[cfg(target_os = "none")]
pub use board::{attach, provide, start, uart, usb};

/// Defines the entry point to run `program`, a `fn() -> !`, with the `usb` or the `uart` console.
/// Calls of [`attach`] functions may follow.
#[macro_export]
macro_rules! main {
    ($program:path, $console:ident $(, $driver:ident($settings:expr))*) => {
        #[unsafe(export_name = "main")]
        extern "C" fn mmbc_entry() -> ! {
            $crate::start(|| { $($crate::attach::$driver($settings);)* $program() }, $crate::$console::open)
        }
    };
}
