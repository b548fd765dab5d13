//! Reads the file that is playing, in an interrupt that everything but the program outranks.

#![allow(unsafe_code)]

use core::cell::Cell;
use core::sync::atomic::{AtomicBool, Ordering};

use cortex_m::peripheral::NVIC;
use mmbc_core::hal::Global;
use rp_hal::pac::Interrupt;

use super::chip::preserving_divider;
use super::ending;
use super::hardware::vectors;

/// A spare one, which only software raises.
const INTERRUPT: Interrupt = Interrupt::SW0_IRQ;

/// The same as Ctrl-C's, so that neither cuts the other short.
const PRIORITY: u8 = 0xff;

type Work = fn();

static WORK: Global<Cell<Option<Work>>> = Global::new(Cell::new(None));
static IS_HELD_OFF: AtomicBool = AtomicBool::new(false);

pub fn start(work: Work) {
    WORK.set(Some(work));
    // SAFETY: no critical section relies on priorities.
    unsafe { cortex_m::Peripherals::steal().NVIC.set_priority(INTERRUPT, PRIORITY) };
    vectors::attach(INTERRUPT, run);
}

/// Nothing comes of it if the moment is wrong, so it must be repeated until the work is done.
pub fn ask() {
    NVIC::pend(INTERRUPT);
}

/// For what must keep its timing, or uses the player or wires that the SD card may share.
#[inline(always)]
pub fn held_off<T>(work: impl FnOnce() -> T) -> T {
    let was_held_off = IS_HELD_OFF.load(Ordering::SeqCst);
    IS_HELD_OFF.store(true, Ordering::SeqCst);
    let result = work();
    IS_HELD_OFF.store(was_held_off, Ordering::SeqCst);
    result
}

extern "C" fn run() {
    // The program is unbreakable whenever it uses a drive.
    if let Some(work) =
        WORK.get().filter(|_| !IS_HELD_OFF.load(Ordering::SeqCst) && !ending::is_unbreakable())
    {
        preserving_divider(work);
    }
}
