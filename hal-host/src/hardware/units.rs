//! The simulated chip's clock and supply.

pub const SYSTEM_HERTZ: u32 = 200_000_000;

/// The simulation counts nanoseconds.
pub const MICRO: u64 = 1000;
pub const SECOND: u64 = 1_000_000_000;

pub const SUPPLY_VOLTS: f64 = 3.3;
