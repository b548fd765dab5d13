//! The elements of an array whose size the compiler knows.

#![allow(unsafe_code)]

use core::{mem::MaybeUninit, ptr};

use super::{Element, Var};

/// They are always initialised. The wrapper spares rustc from checking each of a static's millions.
#[repr(transparent)]
pub struct Cells<T, const COUNT: usize>(MaybeUninit<[Var<T>; COUNT]>);

impl<T: Element + Copy, const COUNT: usize> Cells<T, COUNT> {
    #[allow(clippy::new_without_default)]
    #[inline(always)]
    pub const fn new() -> Self {
        Self(MaybeUninit::zeroed())
    }

    #[inline(always)]
    fn all(&self) -> &[Var<T>; COUNT] {
        // SAFETY: the elements that can be copied are numbers, and zero bytes make one.
        unsafe { self.0.assume_init_ref() }
    }

    /// The first, through whose address the runtime may reach them all.
    #[inline(always)]
    pub fn by_ref(&self) -> &Var<T> {
        ptr::from_ref(self).expose_provenance();
        &self.all()[0]
    }

    #[inline(always)]
    pub fn cell(&self, position: i64) -> &Var<T> {
        // SAFETY: the compiler has checked the position.
        unsafe { self.all().get_unchecked(position as usize) }
    }
}
