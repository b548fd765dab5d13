//! Jobs that run in the background at set times, all on the timer's last alarm.

use cortex_m::peripheral::NVIC;
use mmbc_core::hal::hardware::PIN_COUNT;

use super::differences::ALARM_3_INTERRUPT;
use super::register::register;
use super::{Shared, vectors};
use crate::board::chip::TIMER;
use crate::board::timer;

const ALARM: u32 = 1 << 3;

/// An alarm compares 32 bits, so a longer wait is made of several.
const LONGEST_WAIT: u64 = 1 << 30;

/// A job has a key: the pin of a pulse, or one of these.
pub const WATCHDOG: u8 = PIN_COUNT as u8;
pub const SAMPLER: u8 = WATCHDOG + 1;
pub const KEYBOARD: u8 = WATCHDOG + 2;

/// It runs in an interrupt and must not divide. It is given its key and its time, and may give the next.
pub type Work = fn(u8, u64) -> Option<u64>;

#[derive(Clone, Copy)]
struct Job {
    key: u8,
    time: u64,
    work: Work,
}

/// Room for the runtime's five pulses, for one more that is just ending, and for the other three jobs.
static JOBS: Shared<[Option<Job>; 9]> = Shared::new([None; 9]);

pub fn start() {
    vectors::attach(ALARM_3_INTERRUPT, run_due_jobs);
    register!(TIMER::ptr(), inte()).switch(ALARM, true);
}

/// Replaces the job with that key, and says whether there was one.
pub fn set(key: u8, time: Option<u64>, work: Work) -> bool {
    JOBS.with(|jobs| {
        let had_one = jobs.iter_mut().any(|slot| slot.take_if(|job| job.key == key).is_some());
        if let Some((time, slot)) = time.zip(jobs.iter_mut().find(|slot| slot.is_none())) {
            *slot = Some(Job { key, time, work });
            NVIC::pend(ALARM_3_INTERRUPT);
        }
        had_one
    })
}

extern "C" fn run_due_jobs() {
    register!(TIMER::ptr(), intr()).write(ALARM);
    JOBS.with(|jobs| {
        let now = timer::micros();
        for slot in jobs.iter_mut() {
            if let Some(job) = slot.take_if(|job| job.time <= now) {
                *slot = (job.work)(job.key, job.time).map(|time| Job { time, ..job });
            }
        }
        if let Some(next) = jobs.iter().flatten().map(|job| job.time.min(now + LONGEST_WAIT)).min() {
            register!(TIMER::ptr(), alarm3()).write(next as u32);
            if timer::micros() >= next {
                NVIC::pend(ALARM_3_INTERRUPT);
            }
        }
    });
}
