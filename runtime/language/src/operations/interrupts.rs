//! What generated code does about interrupts.

use mmbc_core::{Error, Result, hal};

use crate::interrupts::{self, Handler};

/// Effects: none.
#[inline(always)]
pub fn handler(number: i64) -> Handler {
    Handler(number)
}

/// Effects: any.
#[inline(always)]
pub fn poll() {
    if hal::wants_attention() {
        interrupts::service();
    }
}

/// Precedes an IRETURN.
pub fn expect_in_handler() -> Result<()> {
    if interrupts::IS_IN_HANDLER.get() { Ok(()) } else { Err(Error::Fixed("Not in interrupt")) }
}
