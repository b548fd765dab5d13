//! Arrays that a peripheral goes on using after the statement that named them.

#![allow(unsafe_code)]

use core::{cell::Cell, ptr};

use mmbc_core::storage::AnyArray;
use mmbc_syntax::Type;

/// Keeps an array's memory alive, even if the program erases the array.
pub(super) struct Kept(AnyArray);

impl Kept {
    pub const fn new() -> Kept {
        Kept(AnyArray::new(Type::Int))
    }

    /// The bytes last until this keeps another array or is cleared. Whatever uses them is stopped before that.
    pub fn keep(&'static self, array: &AnyArray) -> &'static [Cell<u8>] {
        self.0.pin(array);
        // SAFETY: the pin keeps the memory where it is, for as long as is said above.
        unsafe { &*ptr::from_ref(array.bytes()) }
    }

    pub fn clear(&self) {
        self.0.erase();
    }
}
