//! What must not be cut short by Ctrl-C, and what must be done however the program ends.

use core::cell::Cell;
use core::sync::atomic::{AtomicBool, Ordering};

use cortex_m::peripheral::SCB;
use critical_section::Mutex;

/// In the order in which they are done.
#[derive(Clone, Copy)]
pub enum Duty {
    StopSound,
    CloseFiles,
}

type Duties = [Cell<Option<fn()>>; 2];

static DUTIES: Mutex<Duties> = Mutex::new([const { Cell::new(None) }; 2]);
static IS_UNBREAKABLE: AtomicBool = AtomicBool::new(false);
static BREAK_IS_WAITING: AtomicBool = AtomicBool::new(false);

pub fn at_end(duty: Duty, work: fn()) {
    critical_section::with(|section| DUTIES.borrow(section)[duty as usize].set(Some(work)));
}

/// From here on, Ctrl-C does nothing.
pub fn do_duties() {
    IS_UNBREAKABLE.store(true, Ordering::SeqCst);
    let duties = critical_section::with(|section| DUTIES.borrow(section).each_ref().map(Cell::take));
    duties.into_iter().flatten().for_each(|work| work());
}

/// Ctrl-C takes effect only after the work.
#[inline(always)]
pub fn unbroken<T>(work: impl FnOnce() -> T) -> T {
    let was_unbreakable = is_unbreakable();
    IS_UNBREAKABLE.store(true, Ordering::SeqCst);
    let result = work();
    IS_UNBREAKABLE.store(was_unbreakable, Ordering::SeqCst);
    if BREAK_IS_WAITING.load(Ordering::SeqCst) {
        SCB::set_pendsv();
    }
    result
}

pub fn is_unbreakable() -> bool {
    IS_UNBREAKABLE.load(Ordering::SeqCst)
}

/// For Ctrl-C's handler, which is called again if it must wait.
pub fn break_must_wait() -> bool {
    let must_wait = is_unbreakable();
    BREAK_IS_WAITING.store(must_wait, Ordering::SeqCst);
    must_wait
}
