//! The state of ON ERROR, and the last error that it caught.

use core::cell::Cell;

use mmbc_core::{
    global::Global,
    storage::{Scratch, StrVar, Text, text},
};

pub(crate) const IGNORING: i32 = -1;

/// An ON ERROR IGNORE in computed text, which the compiled code did not allow for: only some of it can trap.
pub(crate) const UNFORESEEN_IGNORE: i32 = -2;

/// Likewise a SKIP. Statements are not counted, so there is no telling whether it covers an error.
pub(crate) const UNFORESEEN_SKIP: i32 = -3;

const MAX_KEPT_MESSAGE: usize = 63;

/// How many more statements are protected, the running one included; or one of the constants above.
pub(crate) static SKIP: Global<Cell<i32>> = Global::new(Cell::new(0));
pub(crate) static ERROR_NUMBER: Global<Cell<i64>> = Global::new(Cell::new(0));
pub(crate) static ERROR_MESSAGE: StrVar = StrVar::new();

pub(crate) fn remember(number: i64, message: Text) {
    ERROR_NUMBER.set(number);
    // The part always fits.
    let _ = ERROR_MESSAGE.by_ref().set(message.part(0, MAX_KEPT_MESSAGE));
}

/// Runs an interrupt handler, which starts with no error and no ON ERROR, and leaves both as they were.
pub(crate) fn with_own_error_state(handler: impl FnOnce()) {
    let scratch = Scratch::new();
    let (skip, number, message) = (SKIP.replace(0), ERROR_NUMBER.get(), scratch.holding(ERROR_MESSAGE.get()));
    remember(0, text(b""));
    handler();
    SKIP.set(skip);
    remember(number, message.get());
}
