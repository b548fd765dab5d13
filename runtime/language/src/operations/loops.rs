//! The stack of live loops. It holds only those whose state the compiler cannot keep in the routine
//! that began them, mostly because a routine that it calls may end or repeat them.
//!
//! A loop is known by the compiler's number for its FOR or DO.

use alloc::vec::Vec;
use core::{
    cell::{Cell, RefCell},
    ptr,
};

use mmbc_core::{
    Error, Result,
    global::Global,
    passing::Argument,
    storage::{AnyArray, Lent, Place},
    value::{Number, Value},
};

/// In place of a loop's number.
const NONE_LIVE: i64 = -1;
const ALL_DONE: i64 = -2;

struct Live {
    start: i64,
    level: u32,
    /// Only a FOR has one.
    counter: Option<Counter>,
    /// They keep the array that the counter is an element of.
    keepers: Vec<AnyArray>,
}

/// The limit and the step have the variable's type.
struct Counter {
    variable: Place<'static>,
    limit: Number<'static>,
    step: Number<'static>,
}

/// The newest is last.
static LOOPS: Global<RefCell<Vec<Live>>> = Global::new(RefCell::new(Vec::new()));

/// How many of the running routines put loops on the stack.
static LEVEL: Global<Cell<u32>> = Global::new(Cell::new(0));

impl Drop for Live {
    fn drop(&mut self) {
        self.keepers.iter().for_each(AnyArray::erase);
    }
}

impl Live {
    fn is_own(&self) -> bool {
        self.level == LEVEL.get()
    }

    fn counts_with(&self, variable: Place) -> bool {
        let address = variable.bytes().as_ptr();
        self.counter.as_ref().is_some_and(|it| ptr::eq(it.variable.bytes().as_ptr(), address))
    }
}

impl Counter {
    /// Says whether the loop goes on. A step of zero counts as upward.
    fn advance(&self) -> bool {
        match (self.variable, self.limit, self.step) {
            (Place::Int(variable), Value::Int(limit), Value::Int(step)) => {
                variable.set(variable.get().wrapping_add(step));
                if step >= 0 { variable.get() <= limit } else { variable.get() >= limit }
            }
            (Place::Float(variable), Value::Float(limit), Value::Float(step)) => {
                variable.set(variable.get() + step);
                step >= 0.0 && variable.get() <= limit || step < 0.0 && variable.get() >= limit
            }
            _ => false,
        }
    }
}

/// Removes those loops of the running routine that `ends` picks.
fn end_own(ends: impl Fn(&Live) -> bool) {
    let mut loops = LOOPS.borrow_mut();
    let first_own = loops.partition_point(|live| !live.is_own());
    loops.extract_if(first_own.., |live| ends(live)).for_each(drop);
}

fn push(start: i64, counter: Option<Counter>) -> Result<()> {
    let mut loops = LOOPS.borrow_mut();
    loops.try_reserve(1).map_err(|_| Error::NO_MEMORY)?;
    loops.push(Live { start, level: LEVEL.get(), counter, keepers: Vec::new() });
    Ok(())
}

/// Begins each routine that puts loops on the stack.
pub fn enter_loop_level() {
    LEVEL.set(LEVEL.get() + 1);
}

/// Returning from a routine ends its loops.
pub fn leave_loop_level() {
    end_own(|_| true);
    LEVEL.set(LEVEL.get() - 1);
}

/// Replaces the same loop, if this routine has left it by GOTO.
pub fn stack_do(start: i64) -> Result<()> {
    end_own(|live| live.start == start);
    push(start, None)
}

/// The counter must last until the routine returns, unless [`keep_counter`] follows.
pub fn stack_for(start: i64, counter: Place, limit: Number, step: Number) -> Result<()> {
    let kept = [Argument::Place(counter), Argument::Value(limit), Argument::Value(step)].map(Lent::lent);
    let [Argument::Place(variable), Argument::Value(limit), Argument::Value(step)] = kept else {
        return Err(Error::INVALID_VARIABLE);
    };
    push(start, Some(Counter { variable, limit, step }))
}

/// Lets the newest loop outlast the array that holds its counter.
pub fn keep_counter(array: &AnyArray) {
    if let Some(newest) = LOOPS.borrow_mut().last_mut() {
        let keeper = AnyArray::new(array.ty());
        keeper.pin(array);
        newest.keepers.push(keeper);
    }
}

/// A FOR replaces any loop of its routine that has the same counter.
pub fn unstack_loops_counting(counter: Place) {
    end_own(|live| live.counts_with(counter));
}

/// Ends the newest run of a loop, whichever routine began it.
pub fn unstack_loop(start: i64) {
    let mut loops = LOOPS.borrow_mut();
    if let Some(at) = loops.iter().rposition(|live| live.start == start) {
        loops.remove(at);
    }
}

/// When the test of a DO ends it, the DO loops that began after it end too.
pub fn unstack_do_and_newer(start: i64) {
    let mut loops = LOOPS.borrow_mut();
    if let Some(at) = loops.iter().rposition(|live| live.start == start) {
        loops.extract_if(at.., |live| live.counter.is_none()).for_each(drop);
    }
}

pub fn is_own_loop_live(start: i64) -> bool {
    LOOPS.borrow().iter().rev().take_while(|live| live.is_own()).any(|live| live.start == start)
}

/// The newest FOR, or the newest DO; -1 if there is none.
pub fn newest_loop(is_for: bool) -> i64 {
    LOOPS.borrow().iter().rfind(|live| live.counter.is_some() == is_for).map_or(NONE_LIVE, |live| live.start)
}

/// -1 if none of them is live.
pub fn newest_loop_among(starts: &[i64]) -> i64 {
    LOOPS.borrow().iter().rfind(|live| starts.contains(&live.start)).map_or(NONE_LIVE, |live| live.start)
}

/// NEXT advances the newest of these loops and, each time that one is done, the next that the same
/// routine began. Gives the loop to repeat; -1 if none was live; or -2 if all are done.
///
/// Effects: any.
pub fn advance_loops(starts: &[i64], reaches_callers: bool) -> i64 {
    let mut loops = LOOPS.borrow_mut();
    let is_meant = |live: &Live| starts.contains(&live.start) && (reaches_callers || live.is_own());
    let Some(level) = loops.iter().rfind(|live| is_meant(live)).map(|live| live.level) else {
        return NONE_LIVE;
    };
    while let Some(at) = loops.iter().rposition(|live| live.level <= level && is_meant(live))
        && loops[at].level == level
    {
        if loops[at].counter.as_ref().is_some_and(Counter::advance) {
            return loops[at].start;
        }
        loops.remove(at);
    }
    ALL_DONE
}
