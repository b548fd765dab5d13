//! The microsecond timer and its alarms (RP2040 datasheet, section 4.6).

#![allow(unsafe_code)]

use super::chip::{TIMER, timer_registers};

/// An alarm compares 32 bits, so a longer wait is made of several.
const LONGEST_ALARM: u64 = 1 << 30;

#[derive(Clone, Copy)]
pub enum Alarm {
    /// Ends the program's wait.
    Program,
    /// Has the console served again.
    Console,
}

fn registers() -> &'static timer_registers::RegisterBlock {
    // SAFETY: reading the time changes nothing, and each alarm has one user.
    unsafe { &*TIMER::ptr() }
}

pub fn enable_alarms() {
    (registers().inte()).write(|w| w.alarm_0().set_bit().alarm_1().set_bit());
}

#[inline(never)]
pub fn micros() -> u64 {
    let timer = registers();
    loop {
        let high = timer.timerawh().read().bits();
        let low = timer.timerawl().read().bits();
        if timer.timerawh().read().bits() == high {
            return u64::from(high) << 32 | u64::from(low);
        }
    }
}

impl Alarm {
    /// The interrupt comes only if `time` is still ahead when this returns.
    pub fn set(self, time: u64) {
        // SAFETY: every value is a valid time.
        unsafe {
            match self {
                Self::Program => registers().alarm0().write(|w| w.bits(time as u32)),
                Self::Console => registers().alarm1().write(|w| w.bits(time as u32)),
            };
        }
    }

    pub fn acknowledge(self) {
        registers().intr().write(|w| match self {
            Self::Program => w.alarm_0().clear_bit_by_one(),
            Self::Console => w.alarm_1().clear_bit_by_one(),
        });
    }
}

/// Sleeps until an interrupt has made `poll` give something, or until the deadline.
pub fn wait_for<T>(deadline: u64, mut poll: impl FnMut() -> Option<T>) -> Option<T> {
    loop {
        let found = poll();
        if found.is_some() || !doze(deadline) {
            return found;
        }
    }
}

/// Sleeps until the next interrupt. Gives false if the deadline has passed.
#[inline(never)]
pub fn doze(deadline: u64) -> bool {
    let now = micros();
    if now >= deadline {
        return false;
    }
    let waking = deadline.min(now + LONGEST_ALARM);
    Alarm::Program.set(waking);
    if micros() < waking {
        // Returns at once if an interrupt has been handled since the last one.
        cortex_m::asm::wfe();
    }
    true
}
