//! Runs all of a pattern's alternatives over the text at once, in order of preference.

use alloc::vec::Vec;
use core::{iter::repeat_n, mem::swap, ops::Range};

use mmbc_core::{
    Result,
    buffer::{collected, with_room},
};

use super::{Step, set};

/// One attempt at a match: the step that it has reached, and where in the text it began.
#[derive(Clone, Copy)]
struct Attempt {
    step: usize,
    start: usize,
}

pub(super) fn run(
    steps: &[Step],
    pattern: &[u8],
    mut text: impl Iterator<Item = u8>,
) -> Result<Option<Range<usize>>> {
    // Each step is visited once per position, which bounds all of these.
    let mut visited_at = collected(repeat_n(usize::MAX, steps.len()))?;
    let mut pending: Vec<Attempt> = with_room(steps.len() + 1)?;
    let mut survivors: Vec<Attempt> = with_room(steps.len() + 1)?;
    let (mut found, mut previous, mut position) = (None, None, 0);
    loop {
        let byte = text.next();
        if found.is_none() {
            survivors.push(Attempt { step: 0, start: position });
        }
        swap(&mut pending, &mut survivors);
        pending.reverse();
        while let Some(attempt) = pending.pop() {
            if core::mem::replace(&mut visited_at[attempt.step], position) == position {
                continue;
            }
            let moved = |by: i16| Attempt { step: attempt.step.wrapping_add_signed(by.into()), ..attempt };
            let is_word = |byte: Option<u8>| byte.is_some_and(set::is_word);
            match steps[attempt.step] {
                Step::Match => {
                    found = Some(attempt.start..position);
                    pending.clear();
                }
                Step::Fork(first, second) => pending.extend([moved(second), moved(first)]),
                Step::Jump(by) => pending.push(moved(by)),
                Step::Start if previous.is_none() => pending.push(moved(1)),
                Step::End if byte.is_none() => pending.push(moved(1)),
                Step::Boundary(wanted) if (is_word(previous) != is_word(byte)) == wanted => {
                    pending.push(moved(1))
                }
                step if byte.is_some_and(|byte| takes(step, pattern, byte)) => survivors.push(moved(1)),
                _ => {}
            }
        }
        if byte.is_none() || found.is_some() && survivors.is_empty() {
            return Ok(found);
        }
        (previous, position) = (byte, position + 1);
    }
}

fn takes(step: Step, pattern: &[u8], byte: u8) -> bool {
    match step {
        Step::Any => true,
        Step::Item(item) => item.admits(byte),
        Step::Set { start, end, is_negated } => {
            set::contains(&pattern[start.into()..end.into()], byte) != is_negated
        }
        _ => false,
    }
}
