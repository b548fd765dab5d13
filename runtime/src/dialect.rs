//! Whose manual holds where PicoMite's and that of MMBasic for DOS conflict.

use core::cell::Cell;

use crate::{
    global::Global,
    shape::{MAX_DOS_RANK, MAX_RANK},
};

pub(crate) static IS_DOS: Global<Cell<bool>> = Global::new(Cell::new(false));

#[inline]
pub fn is_dos() -> bool {
    IS_DOS.get()
}

pub(crate) fn max_rank() -> usize {
    if is_dos() { MAX_DOS_RANK } else { MAX_RANK }
}
