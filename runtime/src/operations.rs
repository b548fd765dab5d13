//! The ways into the interpreter. Each takes over the locals that have just been bound.

use mmbc_core::{
    Result,
    storage::{Scratch, Text},
    value::Value,
};
use mmbc_language::operations::data::{DataItem, DataLabel};

use crate::interpreter::{Frame, PROGRAM_DATA};

/// Effects: any.
pub fn eval<'a>(out: &'a Scratch, text: Text) -> Result<Value<'a>> {
    Ok(Frame::open(false).eval(text.bytes())?.value().copied_to(out))
}

/// Says where the program is to go next: -1 for onward, or else twice
/// the row of a label, plus one if it is to come back from there.
///
/// Effects: any.
pub fn execute(text: Text, in_routine: bool, allows_several: bool) -> Result<i64> {
    let jump = Frame::open(in_routine).execute(text.bytes(), allows_several)?;
    Ok(jump.map_or(-1, |(row, returns)| row as i64 * 2 + i64::from(returns)))
}

/// For READ, RESTORE and jumps in executed text.
pub fn set_data(items: &'static [DataItem], labels: &'static [DataLabel]) {
    PROGRAM_DATA.set((items, labels));
}
