//! The state of RND, which outlasts RUN and which a test can fix.

use core::cell::Cell;

use mmbc_core::global::Global;

pub(crate) static STATE: Global<Cell<u64>> = Global::new(Cell::new(1));

/// Makes RANDOMIZE do nothing, for a test that must repeat.
static SEED_IS_FIXED: Global<Cell<bool>> = Global::new(Cell::new(false));

pub fn fix_seed(seed: u64) {
    STATE.set(seed);
    SEED_IS_FIXED.set(true);
}

pub(crate) fn reseed(seed: u64) {
    if !SEED_IS_FIXED.get() {
        STATE.set(seed);
    }
}
