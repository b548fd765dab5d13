//! What a HAL offers beyond [`crate::hal::Machine`]. Its `provide` functions fill these in,
//! each only in a program that needs it. Where one is left empty the runtime does without.

use alloc::vec::Vec;
use core::cell::Cell;

use crate::{global::Global, hal::controls::Controls};

pub struct Service<F>(Global<Cell<Option<F>>>);

impl<F: Copy> Service<F> {
    #[doc(hidden)]
    pub const fn missing() -> Self {
        Self(Global::new(Cell::new(None)))
    }

    pub fn provide(&self, function: F) {
        self.0.set(Some(function));
    }

    #[inline]
    #[doc(hidden)]
    pub fn get(&self) -> Option<F> {
        self.0.get()
    }
}

/// Columns and rows, which are 0 if unknown. `None` if the output goes to a file or a pipe.
pub static TERMINAL_SIZE: Service<fn() -> Option<[i32; 2]>> = Service::missing();

/// Chooses the key that stops the program, or none for 0.
pub static BREAK_KEY: Service<fn(u8)> = Service::missing();

/// Milliseconds since 1970, by the clock on the wall.
pub static LOCAL_TIME: Service<fn() -> i64> = Service::missing();

/// Differs from run to run.
pub static ENTROPY: Service<fn() -> u64> = Service::missing();

/// The name of a ready-made computer, such as `PicoCalc`.
pub static PLATFORM: Service<&str> = Service::missing();

/// The system and the processor, such as `Linux` and `x86_64`.
pub static ARCHITECTURE: Service<[&str; 2]> = Service::missing();

/// The bytes in the flash chip.
pub static FLASH_SIZE: Service<fn() -> u32> = Service::missing();

/// A number that no other board has.
pub static UNIQUE_ID: Service<fn() -> u64> = Service::missing();

/// The program's arguments as one line.
pub static ARGUMENTS: Service<fn() -> Vec<u8>> = Service::missing();

pub static ENVIRONMENT: Service<ValueOfName> = Service::missing();
type ValueOfName = fn(&[u8]) -> Vec<u8>;

/// Runs a command. Gives its exit status and, if that is to be captured, the start of its output.
pub static SHELL: Service<Shell> = Service::missing();
type Shell = fn(command: &[u8], captures: bool) -> Option<(i32, Vec<u8>)>;

/// Starts the executable afresh, and then gives the bytes to `resume`. Returns only if it fails.
pub static RESTART: Service<fn(&[u8])> = Service::missing();

/// Gives the number that outlasts a restart, once it has stored any new one.
pub static PERSISTENT: Service<fn(Option<i64>) -> i64> = Service::missing();

pub static CONTROLS: Service<&dyn Controls> = Service::missing();

/// Also shows the report of an uncaught error, on a machine that may have no terminal.
pub static ERROR_SCREEN: Service<fn(&[u8])> = Service::missing();

/// Takes per cent.
pub static BACKLIGHT: Service<fn(u8)> = Service::missing();

/// Gives the charge in per cent, and whether it is rising.
pub static BATTERY: Service<fn() -> (u8, bool)> = Service::missing();
