//! What a program can ask about CSUBs.

use mmbc_core::{Error, Result, value::Value};

use crate::csub::{self, PROCESSOR};

/// `PEEK(CFUNADDR name)`
///
/// The compiler finds the CSUB itself, so only interpreted text comes here.
pub fn unknown_csub(_name: Value) -> Result<i64> {
    Err(Error::Fixed("EVAL and EXECUTE can reach a CSUB only with constant text"))
}

/// `MM.INFO(CALLTABLE)`
///
/// Needs: addresses, csubs.
pub fn call_table_address() -> Result<i64> {
    csub::call_table(PROCESSOR.get().ok_or(Error::INVALID_SYNTAX)?).map(i64::from)
}
