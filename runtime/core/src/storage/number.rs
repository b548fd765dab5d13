//! Numeric variables.

use core::cell::Cell;

use crate::global::Global;

/// An integer or float that others may alias.
#[repr(transparent)]
pub struct Var<T>(Global<Cell<T>>);

impl<T: Copy> Var<T> {
    #[inline(always)]
    pub const fn new(value: T) -> Self {
        Self(Global::new(Cell::new(value)))
    }

    #[inline(always)]
    pub fn get(&self) -> T {
        self.0.get()
    }

    #[inline(always)]
    pub fn set(&self, value: T) {
        self.0.set(value);
    }
}

// A reference that generated code declares before it has anything to refer to.
impl Default for &Var<i64> {
    fn default() -> Self {
        static UNUSED: Var<i64> = Var::new(0);
        &UNUSED
    }
}

impl Default for &Var<f64> {
    fn default() -> Self {
        static UNUSED: Var<f64> = Var::new(0.0);
        &UNUSED
    }
}

/// For a variable that is stored in 32 bits, as its values are known to fit.
#[inline(always)]
pub fn narrow(value: i64) -> i32 {
    value as i32
}

pub trait Wide {
    fn wide(self) -> i64;
}

impl Wide for i32 {
    #[inline(always)]
    fn wide(self) -> i64 {
        self.into()
    }
}

/// Lets the optimiser work out a value in 32 bits, as it is known to fit.
#[inline(always)]
pub fn small(value: i64) -> i64 {
    narrow(value).wide()
}
