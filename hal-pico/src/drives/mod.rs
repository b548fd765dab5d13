//! The file systems of drives A: and B:, over anything that stores blocks.

pub mod embedded;
pub mod fat;
pub mod littlefs;
mod sectors;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use mmbc_core::hal::files::{Fault, Outcome};
pub use sectors::{Card, Sector};

const NO_MEMORY: Fault = Fault(-12, "No more memory available");

/// Fails unless the small allocations of one operation, which cannot report failure, will succeed.
fn require_memory() -> Outcome<()> {
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(4 << 10).map_err(|_| NO_MEMORY)?;
    core::hint::black_box(&room);
    Ok(())
}
