//! Runs a routine by its number, through a dispatcher that the compiler wrote.

use core::cell::Cell;

use mmbc_core::global::Global;

pub type Routine = extern "C" fn();

/// The place of the one for interrupt handlers.
pub(crate) const HANDLERS: usize = 2;

pub(crate) static DISPATCHERS: Global<[Cell<Option<Routine>>; 3]> =
    Global::new([const { Cell::new(None) }; 3]);
pub(crate) static WANTED: Global<Cell<i64>> = Global::new(Cell::new(0));

pub(crate) fn dispatch(dispatcher: usize, number: i64) {
    WANTED.set(number);
    if let Some(routine) = DISPATCHERS[dispatcher].get() {
        routine();
    }
}
