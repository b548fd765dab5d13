//! What a HAL offers beyond [`crate::hal::Machine`]. Its `provide` functions fill these in,
//! each only in a program that needs it. Where one is left empty the runtime does without.

use core::cell::Cell;

use crate::global::Global;
pub use crate::{
    console::screen::{Layout, Screen, install_screen},
    keyboard::add_keyboard,
};

pub struct Service<F>(Global<Cell<Option<F>>>);

impl<F: Copy> Service<F> {
    const fn missing() -> Self {
        Self(Global::new(Cell::new(None)))
    }

    pub fn provide(&self, function: F) {
        self.0.set(Some(function));
    }

    #[inline]
    pub(crate) fn get(&self) -> Option<F> {
        self.0.get()
    }
}

/// Columns and rows, which are 0 if unknown. `None` if the output goes to a file or a pipe.
pub static TERMINAL_SIZE: Service<fn() -> Option<[i32; 2]>> = Service::missing();
