//! WATCHDOG and CPU.

use mmbc_core::{
    Error, Result,
    hal::{
        self,
        hardware::{Boot, WATCHDOG, driver},
    },
    storage::{Text, text},
};

use super::unsigned;

/// `WATCHDOG milliseconds`
///
/// Needs: watchdog.
pub fn set_watchdog(milliseconds: i64) -> Result<()> {
    let millis = unsigned(milliseconds, 1, u32::MAX).map_err(|_| Error::INVALID_SYNTAX)?;
    driver(&WATCHDOG).map(|watchdog| watchdog.set(false, Some(millis)))
}

/// `WATCHDOG HW milliseconds`
///
/// Needs: watchdog.
pub fn set_hardware_watchdog(milliseconds: i64) -> Result<()> {
    let millis = unsigned(milliseconds, 1, 8331)?;
    driver(&WATCHDOG).map(|watchdog| watchdog.set(true, Some(millis)))
}

/// `WATCHDOG OFF; hardware=0`, `WATCHDOG HW OFF; hardware=1`
///
/// Needs: watchdog.
pub fn stop_watchdog(hardware: i64) -> Result<()> {
    driver(&WATCHDOG).map(|watchdog| watchdog.set(hardware == 1, None))
}

/// `MM.WATCHDOG`
///
/// Needs: watchdog.
pub fn watchdog_has_fired() -> Result<i64> {
    driver(&WATCHDOG)
        .map(|watchdog| matches!(watchdog.boot(), Boot::SoftwareWatchdog | Boot::HardwareWatchdog).into())
}

/// `MM.INFO(BOOT)`
///
/// Needs: watchdog.
pub fn boot_reason() -> Result<Text<'static>> {
    Ok(text(match driver(&WATCHDOG)?.boot() {
        Boot::PowerOn => b"Power On",
        Boot::Restart => b"Restart",
        Boot::SoftwareWatchdog => b"S/W Watchdog",
        Boot::HardwareWatchdog => b"H/W Watchdog",
    }))
}

/// `CPU RESTART`
///
/// Needs: watchdog.
pub fn restart_cpu() -> Result<()> {
    let watchdog = driver(&WATCHDOG)?;
    // Lets the console deliver what it still has.
    hal::machine().sleep(10_000);
    watchdog.restart()
}

/// `CPU SLEEP seconds`
///
/// No interrupt is handled meanwhile.
pub fn sleep_cpu(seconds: f64) -> Result<()> {
    if seconds <= 0.0 {
        return Err(Error::Fixed("Invalid period"));
    }
    hal::machine().sleep((seconds * 1e6) as u64);
    Ok(())
}
