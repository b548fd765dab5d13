//! Calls of CSUBs, and their addresses.

use alloc::vec::Vec;
use core::cell::RefCell;

use mmbc_core::{Error, Result, global::Global, memory, storage::Text};

use crate::csub::{MAX_ARGUMENTS, PROCESSOR, call_table, space};

/// Eight bytes of a CSUB, in the order of memory.
#[repr(C)]
pub struct CodeWords(pub i64);

/// Where the constants of the program are, and where their copies are.
static COPIES: Global<RefCell<Vec<(usize, i64)>>> = Global::new(RefCell::new(Vec::new()));

/// Where addresses are checked, PEEK and POKE get a copy, since the original cannot be written.
///
/// Effects: any.
/// Needs: addresses.
pub fn csub_address(code: &'static [CodeWords], offset: i64) -> Result<i64> {
    let original = code.as_ptr().expose_provenance();
    if memory::ALL_ARE_REAL.get() {
        return Ok(original as i64 + offset);
    }
    if let Some(&(_, copy)) = COPIES.borrow().iter().find(|(it, _)| *it == original) {
        return Ok(copy + offset);
    }
    let copy = space::reserve(size_of_val(code), false)?;
    (copy..).step_by(8).zip(code).try_for_each(|(address, words)| memory::write(address, 8, words.0))?;
    COPIES.borrow_mut().push((original, copy));
    Ok(copy + offset)
}

/// Gives `address` if `wanted` is this CSUB's name, or else what has been found so far.
pub fn csub_if_named(wanted: Text, name: Text, address: i64, found: i64) -> i64 {
    if wanted.bytes().trim_ascii().eq_ignore_ascii_case(name.bytes()) { address } else { found }
}

pub fn csub_found(address: i64) -> Result<i64> {
    if address == 0 { Err(Error::INVALID_SYNTAX) } else { Ok(address) }
}

/// Effects: any.
/// Needs: addresses, csubs.
pub fn call_csub(entry: i64, addresses: &[i64]) -> Result<()> {
    let mut arguments = [0; MAX_ARGUMENTS];
    arguments.iter_mut().zip(addresses).for_each(|(argument, &address)| *argument = space::narrowed(address));
    let outcome =
        call_table::run(PROCESSOR.get().ok_or(Error::INVALID_SYNTAX)?, space::narrowed(entry), &arguments);
    space::free_temporaries();
    outcome
}
