//! What compiled code does so that the machine beneath it stays out of its way.

use core::sync::atomic::{Ordering, compiler_fence};

use crate::{Error, Result, hal};

/// Starts a Pico's program. The heap is to leave this much for the routines that run between two checks of the stack.
pub fn reserve_stack(bytes: i64) -> Result<()> {
    hal::reserve_frames(bytes as usize);
    if hal::has_stack() { Ok(()) } else { Err(Error::NO_MEMORY) }
}

/// Precedes the use of a variable that DMA or a hardware interrupt may write, so that it is read afresh.
#[inline(always)]
pub fn see_outside_writes() {
    if let Some(catch_up) = hal::hardware::CATCH_UP.get() {
        catch_up();
    }
    compiler_fence(Ordering::SeqCst);
}
