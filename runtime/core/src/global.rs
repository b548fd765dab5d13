//! Statics for a runtime that only ever runs on one thread.

#![allow(unsafe_code)]

use core::ops::Deref;

/// Lets a `Cell` or `RefCell` be a static.
///
/// One thread runs the BASIC program, and no HAL calls the runtime from another
/// thread or from a hardware interrupt.
#[repr(transparent)]
pub struct Global<T>(T);

// SAFETY: only the program's thread reaches the value; see the type's contract.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn new(value: T) -> Self {
        Self(value)
    }
}

impl<T> Deref for Global<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}
