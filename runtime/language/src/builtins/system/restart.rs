//! RUN and CHAIN.

use alloc::vec::Vec;
use core::convert::Infallible;

use mmbc_core::{
    Error, Result,
    hal::{files::Fault, services},
    storage::{Text, text},
};

use crate::{
    handover,
    operations::programs::{PROGRAM_NAMES, ProgramName},
};

/// `RUN [name=""] [, arguments=""]`, `CMM2 RUN [name=""] [, arguments=""]`
///
/// Needs: restart.
pub fn run_program(name: Text, arguments: Text) -> Result<Infallible> {
    restart(name, arguments, Vec::new())
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum ThenRun {
    /// `R`, `RUN`
    Run,
}

/// `CMM2 LOAD name [, then_run]`
///
/// Needs: restart.
pub fn load_and_run(name: Text, then_run: Option<ThenRun>) -> Result<Infallible> {
    then_run.ok_or(Error::Fixed("Invalid in a program"))?;
    run_program(name, text(b""))
}

/// `CHAIN name [, arguments=""]`
///
/// The compiler has the variables kept just before.
/// Needs: restart.
pub fn chain_program(name: Text, arguments: Text) -> Result<Infallible> {
    restart(name, arguments, handover::KEPT.take())
}

fn restart(name: Text, arguments: Text, kept: Vec<u8>) -> Result<Infallible> {
    let program = match name.bytes() {
        [] => handover::PROGRAM.get(),
        name => find_program(name).ok_or(Fault::NO_FILE)?,
    };
    let record = handover::pack(program, arguments.bytes(), kept)?;
    if let Some(close_files) = handover::CLOSE_FILES.get() {
        close_files()?;
    }
    if let Some(restart) = services::RESTART.get() {
        restart(&record);
    }
    Err(Error::Fixed("Could not restart the program"))
}

/// By the whole name if some RUN has it so, and otherwise by the file's own name.
fn find_program(name: &[u8]) -> Option<i64> {
    let find = |part: fn(&[u8]) -> &[u8]| {
        PROGRAM_NAMES.get().iter().find_map(|&ProgramName(known, number)| {
            part(known.bytes()).eq_ignore_ascii_case(part(name)).then_some(number)
        })
    };
    find(|name| name).or_else(|| find(stem))
}

fn stem(name: &[u8]) -> &[u8] {
    let name = name.rsplit(|byte| b"/\\:".contains(byte)).next().unwrap_or(name);
    match name.split_last_chunk::<4>() {
        Some((stem, extension)) if extension.eq_ignore_ascii_case(b".bas") => stem,
        _ => name,
    }
}
