//! TRACE. Only a program that mentions it reports its lines.

use core::cell::Cell;

use mmbc_core::{Result, error::count_within, global::Global, numerals::Digits};

use crate::{console, operations::errors::place_of};

const KEPT_LINES: usize = 128;

static IS_ON: Global<Cell<bool>> = Global::new(Cell::new(false));
static RECENT: Global<[Cell<u32>; KEPT_LINES]> = Global::new([const { Cell::new(0) }; KEPT_LINES]);
static NEXT: Global<Cell<usize>> = Global::new(Cell::new(0));

fn show(line: u32) {
    [b"[", &*Digits::signed(place_of(line).1), b"]"].into_iter().for_each(console::write);
}

pub(crate) fn pass_line(line: u32) {
    RECENT[NEXT.get()].set(line);
    NEXT.set((NEXT.get() + 1) % KEPT_LINES);
    if IS_ON.get() {
        show(line);
    }
}

/// `TRACE ON`, `TRON`
pub fn trace_on() {
    IS_ON.set(true);
}

/// `TRACE OFF`, `TROFF`
pub fn trace_off() {
    IS_ON.set(false);
}

/// `TRACE LIST [count=127]`
pub fn trace_list(count: i64) -> Result<()> {
    let start = NEXT.get() + KEPT_LINES - count_within(count, 0, KEPT_LINES - 1)?;
    let lines = (start..NEXT.get() + KEPT_LINES).map(|at| RECENT[at % KEPT_LINES].get());
    lines.filter(|&line| line != 0).for_each(show);
    Ok(())
}
