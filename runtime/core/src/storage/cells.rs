//! The elements of an array whose size the compiler knows.

#![allow(unsafe_code)]

use core::{mem, ptr};

use super::{Element, Var};

#[repr(transparent)]
pub struct Cells<T, const COUNT: usize>([Var<T>; COUNT]);

impl<T: Element + Copy, const COUNT: usize> Cells<T, COUNT> {
    #[allow(clippy::new_without_default)]
    #[inline(always)]
    pub const fn new() -> Self {
        // SAFETY: the elements that can be copied are numbers, and zero bytes make one.
        unsafe { mem::zeroed() }
    }

    /// The first, through whose address the runtime may reach them all.
    #[inline(always)]
    pub fn by_ref(&self) -> &Var<T> {
        ptr::from_ref(self).expose_provenance();
        &self.0[0]
    }

    #[inline(always)]
    pub fn cell(&self, position: i64) -> &Var<T> {
        // SAFETY: the compiler has checked the position.
        unsafe { self.0.get_unchecked(position as usize) }
    }
}
