//! BASIC interrupts. They are polled between statements and never nest.
//!
//! A source arms itself with a function that says whether its handler is due. Those functions are
//! asked only after [`hal::ask_attention`], which the HAL's ticker calls about once a millisecond.

use core::cell::Cell;

use mmbc_core::{global::Global, hal};

pub use mmbc_core::handler::Handler;

use crate::{
    dispatch::{HANDLERS, dispatch},
    trap::with_own_error_state,
};

/// In order of priority.
#[derive(Clone, Copy)]
pub enum Source {
    Pid,
    OneKey,
    AnyKey,
    ScanCode,
    Pio,
    Sprite,
    Controller,
    Buttons,
    Adc,
    I2c,
    Audio,
    Serial,
    Gps,
    Infrared,
    Keypad,
    Software,
    Pin,
    Tick,
}

type Service = fn() -> bool;
type Check = fn() -> Option<Handler>;

const SOURCES: usize = Source::Tick as usize + 1;

/// How long PAUSE sleeps at a stretch while interrupts are armed.
const NAP_MICROS: u64 = 250;

static CHECKS: Global<[Cell<Option<Check>>; SOURCES]> = Global::new([const { Cell::new(None) }; SOURCES]);
pub(crate) static IS_IN_HANDLER: Global<Cell<bool>> = Global::new(Cell::new(false));

/// Set by the first [`arm`], so that PAUSE alone links none of this.
static SERVICE: Global<Cell<Option<Service>>> = Global::new(Cell::new(None));

/// A check that gives a handler must also clear whatever made it due.
pub fn arm(source: Source, check: Check) {
    CHECKS[source as usize].set(Some(check));
    SERVICE.set(Some(service));
    hal::ask_attention();
}

/// Runs the first handler that is due, and says whether there was one.
#[cold]
pub(crate) fn service() -> bool {
    hal::clear_attention();
    if IS_IN_HANDLER.get() {
        return false;
    }
    let Some(handler) = CHECKS.iter().find_map(|check| check.get()?()) else { return false };
    IS_IN_HANDLER.set(true);
    with_own_error_state(|| dispatch(HANDLERS, handler.0));
    IS_IN_HANDLER.set(false);
    // Another may be due as well.
    hal::ask_attention();
    true
}

/// Waits until the machine's clock reaches `deadline`, running handlers meanwhile.
pub(crate) fn wait_until(deadline: u64) {
    let machine = hal::machine();
    loop {
        let service = SERVICE.get().filter(|_| !IS_IN_HANDLER.get());
        let was_busy = service.is_some_and(|service| service());
        match deadline.saturating_sub(machine.micros()) {
            0 => return,
            _ if was_busy => {}
            left => machine.sleep(if service.is_some() { left.min(NAP_MICROS) } else { left }),
        }
    }
}

/// By INTERRUPT or by a CSUB.
pub(crate) static IS_RAISED: Global<Cell<bool>> = Global::new(Cell::new(false));

pub(crate) fn raise_software_interrupt() {
    IS_RAISED.set(true);
    hal::ask_attention();
}
