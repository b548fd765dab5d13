//! CSUBs are Thumb code, which a HAL runs: natively, or one instruction at a time.
//!
//! That code knows 32 bits of an address. On a wider machine they are the low half of the real one.

pub mod call_table;
pub mod space;

pub use call_table::{ENTRIES, FIRST_MISSING, Words, call_table, serve};
pub use space::{allocate, load, store};

use mmbc_core::{Error, Result, hal::services::Service};

pub const MAX_ARGUMENTS: usize = 10;

/// A CSUB finds the call table in this slot of the processor's vector table.
pub const TABLE_VECTOR: usize = 7;

pub const CRASHED: Error = Error::Fixed("The CSUB used an address or an instruction that is not there");

pub trait Processor {
    /// Runs a routine, whose first four arguments go in registers and the rest on the stack.
    fn call(&self, entry: u32, arguments: &[u32; MAX_ARGUMENTS]) -> Result<()>;

    /// An address that calls [`serve`] for this entry, when the routine jumps to it.
    fn stub(&self, entry: usize) -> u32;
}

/// Runs CSUBs.
pub static PROCESSOR: Service<&'static dyn Processor> = Service::missing();
