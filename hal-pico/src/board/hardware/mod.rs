//! The drivers of the pins and peripherals, for both chips. What differs between those is in `differences`.

mod adc;
pub mod alarms;
mod counters;
pub mod differences;
pub mod dma;
pub mod gpio;
pub mod i2c;
mod in_ram;
mod pio;
pub mod provide;
mod pwm;
pub mod register;
pub mod spi;
mod uart;
pub mod vectors;
mod watchdog;

use core::cell::RefCell;

use critical_section::Mutex;

pub use self::watchdog::stop_watchdogs;

/// The peripherals' clock is the same.
pub const SYSTEM_HERTZ: u32 = 200_000_000;

/// Every driver. Their state is in the chip, or in statics.
pub struct Chip;

/// Comes before RUN clears the statics, among which is the table of interrupt handlers.
pub fn forget_handlers() {
    stop_watchdogs();
    vectors::detach_all();
}

/// What the program and an interrupt share.
pub struct Shared<T>(Mutex<RefCell<T>>);

impl<T> Shared<T> {
    pub const fn new(value: T) -> Self {
        Self(Mutex::new(RefCell::new(value)))
    }

    pub fn with<R>(&self, act: impl FnOnce(&mut T) -> R) -> R {
        critical_section::with(|section| act(&mut self.0.borrow_ref_mut(section)))
    }
}
