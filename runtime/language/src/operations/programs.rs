//! The programs that are built in, and the variables that CHAIN takes from one to the next.
//!
//! The compiler numbers each variable. Its record is that number, its layout and its bytes.

use alloc::vec::Vec;
use core::cell::Cell;

use mmbc_core::{
    Result,
    global::Global,
    storage::{AnyArray, Place, StrVar, Text},
};

use super::errors::Check;
use crate::handover::{self, Fields, KEPT, put, put_number};

/// A program's name and number. Its first is its source's path; the others are as RUN or CHAIN has them.
#[repr(C)]
pub struct ProgramName(pub Text<'static>, pub i64);

pub(crate) static PROGRAM_NAMES: Global<Cell<&[ProgramName]>> = Global::new(Cell::new(&[]));

pub fn set_program_names(names: &'static [ProgramName]) {
    PROGRAM_NAMES.set(names);
}

pub(crate) fn running_file() -> Option<Text<'static>> {
    PROGRAM_NAMES
        .get()
        .iter()
        .find_map(|&ProgramName(name, number)| (number == program_number()).then_some(name))
}

/// Needs: restart.
pub fn program_number() -> i64 {
    handover::PROGRAM.get()
}

/// Forgets whatever was kept before.
pub fn begin_keeping() {
    KEPT.take();
}

fn keep(number: i64, layout: impl Iterator<Item = usize>, bytes: &[Cell<u8>]) -> Result<()> {
    let (layout, record): (Vec<u8>, _) =
        (layout.flat_map(usize::to_le_bytes).collect(), &mut KEPT.borrow_mut());
    put_number(record, number)?;
    put(record, layout.into_iter())?;
    put(record, bytes.iter().map(Cell::get))
}

pub fn keep_constant(number: i64) -> Result<()> {
    keep(number, [].into_iter(), &[])
}

pub fn keep_variable(number: i64, variable: Place) -> Result<()> {
    keep(number, [].into_iter(), variable.bytes())
}

pub fn keep_array(number: i64, array: &AnyArray) -> Result<()> {
    keep(number, [array.base(), array.stride()].into_iter().chain(array.counts()), array.bytes())
}

/// Copies a variable's bytes to the room that `make_room` gives for its layout and size, if it was kept.
fn take<'a>(number: i64, make_room: impl FnOnce(&[usize], usize) -> &'a [Cell<u8>]) -> bool {
    let kept = KEPT.borrow();
    let mut fields = Fields(&kept);
    let mut records = core::iter::from_fn(|| Some((fields.number()?, fields.bytes()?, fields.bytes()?)));
    let Some((_, layout, bytes)) = records.find(|record| record.0 == number) else { return false };
    let layout: Vec<usize> = layout.as_chunks().0.iter().copied().map(usize::from_le_bytes).collect();
    make_room(&layout, bytes.len()).iter().zip(bytes).for_each(|(cell, &byte)| cell.set(byte));
    true
}

pub fn take_kept_constant(number: i64) -> bool {
    take(number, |_, _| &[])
}

pub fn take_kept_number(number: i64, variable: Place) -> bool {
    take(number, |_, _| variable.bytes())
}

pub fn take_kept_string(number: i64, variable: &StrVar) -> bool {
    take(number, |_, size| {
        variable.reset(size.saturating_sub(1));
        variable.by_ref().bytes()
    })
}

pub fn take_kept_array(number: i64, array: &AnyArray) -> bool {
    take(number, |layout, _| {
        if let [base, stride, ref counts @ ..] = *layout {
            array.allocate_with_stride(base, counts, stride).at(0);
        }
        array.bytes()
    })
}
