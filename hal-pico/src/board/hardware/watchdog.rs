//! The chip's watchdog (RP2040 datasheet, section 4.7), and one in software that can wait longer.

use core::sync::atomic::{AtomicBool, Ordering};

use mmbc_core::hal::hardware::{Boot, Watchdog};
use rp_hal::pac::{PSM, WATCHDOG};

use super::differences::{WATCHDOG_RESETS, WATCHDOG_STEP};
use super::register::{Register, register};
use super::vectors::{self, Handler};
use super::{Chip, Shared, alarms};
use crate::board::timer;

const ENABLE: u32 = 1 << 30;
const TRIGGER: u32 = 1 << 31;

/// The bits of the reason for the last reset.
const TIMED_OUT: u32 = 1;
const FORCED: u32 = 2;

/// Left in a scratch register, which a reset spares, while the matching reason would mean a watchdog.
const HARDWARE_MARK: u32 = 0x5744_4857;
const SOFTWARE_MARK: u32 = 0x5744_5357;

static IS_STARTED: AtomicBool = AtomicBool::new(false);
static BOOT: Shared<Boot> = Shared::new(Boot::PowerOn);
static BREAK_HANDLER: Shared<Option<Handler>> = Shared::new(None);

fn mark() -> Register {
    register!(WATCHDOG::ptr(), scratch3())
}

fn control() -> Register {
    register!(WATCHDOG::ptr(), ctrl())
}

pub fn start() {
    let cause = match (register!(WATCHDOG::ptr(), reason()).read(), mark().read()) {
        (TIMED_OUT, HARDWARE_MARK) => Boot::HardwareWatchdog,
        (FORCED, SOFTWARE_MARK) => Boot::SoftwareWatchdog,
        (FORCED, _) => Boot::Restart,
        _ => Boot::PowerOn,
    };
    BOOT.with(|boot| *boot = cause);
    mark().write(0);
    register!(PSM::ptr(), wdsel()).write(WATCHDOG_RESETS);
    alarms::start();
    IS_STARTED.store(true, Ordering::Relaxed);
    BREAK_HANDLER.with(|handler| *handler = vectors::replace(vectors::PEND_SV, stop_and_break));
}

extern "C" fn stop_and_break() {
    stop_watchdogs();
    if let Some(handler) = BREAK_HANDLER.with(|handler| *handler) {
        handler();
    }
}

/// In a program that never starts them, this folds away.
#[inline]
pub fn stop_watchdogs() {
    if IS_STARTED.load(Ordering::Relaxed) {
        [false, true].into_iter().for_each(|is_hardware| Chip.set(is_hardware, None));
    }
}

fn reset_with(cause: u32) -> ! {
    mark().write(cause);
    control().write(TRIGGER);
    loop {
        cortex_m::asm::wfi();
    }
}

impl Watchdog for Chip {
    fn restart(&self) -> ! {
        reset_with(0)
    }

    fn set(&self, is_hardware: bool, millis: Option<u32>) {
        match (is_hardware, millis) {
            (true, None) => control().switch(ENABLE, false),
            (true, Some(millis)) => {
                mark().write(HARDWARE_MARK);
                register!(WATCHDOG::ptr(), load()).write(millis * 1000 * WATCHDOG_STEP);
                control().switch(ENABLE, true);
            }
            (false, _) => {
                let deadline = millis.map(|millis| timer::micros() + u64::from(millis) * 1000);
                alarms::set(alarms::WATCHDOG, deadline, |_, _| reset_with(SOFTWARE_MARK));
            }
        }
    }

    fn boot(&self) -> Boot {
        BOOT.with(|boot| *boot)
    }
}
