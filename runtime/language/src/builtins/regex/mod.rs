//! The regular expressions of INSTR and LINSTR.
//!
//! A pattern is compiled to a small program, whose alternatives all run in step. Nothing
//! recurses or backtracks, so the time is at most the text's length times the program's.

mod compile;
mod run;
mod set;
#[cfg(test)]
mod tests;

use core::ops::Range;

use mmbc_core::{
    Error, Result,
    storage::{Place, Text},
    value::Value,
};

use super::strings::before_nul;

/// One step of a compiled pattern. Jumps are relative, so that a run of steps can be copied.
#[derive(Clone, Copy)]
enum Step {
    Any,
    Item(set::Item),
    /// Where the members of a `[...]` lie in the pattern.
    Set {
        start: u8,
        end: u8,
        is_negated: bool,
    },
    Start,
    End,
    Boundary(bool),
    /// Goes both ways, and prefers the first.
    Fork(i16, i16),
    Jump(i16),
    Match,
}

/// The leftmost match. A malformed pattern matches nothing.
fn find(pattern: &[u8], text: impl Iterator<Item = u8>) -> Result<Option<Range<usize>>> {
    match compile::compile(pattern) {
        Ok(steps) => run::run(&steps, pattern, text),
        Err(compile::Refusal::Malformed) => Ok(None),
        Err(compile::Refusal::Failed(error)) => Err(error),
    }
}

/// Gives the position of the first match after `skipped` bytes, or 0, and puts its length in `size`.
pub(crate) fn search(
    pattern: Text,
    text: impl Iterator<Item = u8>,
    skipped: usize,
    size: Place,
) -> Result<i64> {
    if matches!(size, Place::Str(_)) {
        return Err(Error::INVALID_VARIABLE);
    }
    let pattern = before_nul(pattern).bytes();
    let text = text.skip(skipped).take_while(|&byte| byte != 0);
    let found = find(pattern, text)?.filter(|_| !pattern.is_empty());
    size.set(Value::Int(found.as_ref().map_or(0, Range::len) as i64))?;
    Ok(found.map_or(0, |found| (skipped + found.start + 1) as i64))
}
