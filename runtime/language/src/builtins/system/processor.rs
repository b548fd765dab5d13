//! The processor: its clock, its stack, and the number that outlasts a restart.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    error::within,
    global::Global,
    hal::{self, services},
};

const CYCLES_PER_MICRO: u64 = 200;

/// SYNC's period, and the end of the present one.
static BEAT: Global<Cell<(u64, u64)>> = Global::new(Cell::new((0, 0)));

/// `MM.INFO(VALID CPUSPEED kilohertz)`
///
/// Whether a Pico's PLL can make it from the crystal.
pub fn is_valid_speed(kilohertz: i64) -> Result<i64> {
    const CRYSTAL: i32 = 12_000;
    let kilohertz = within(kilohertz, 48_000, 420_000)?;
    let mut oscillators = (1..=7).flat_map(|first| (1..=first).map(move |second| kilohertz * first * second));
    Ok(oscillators.any(|it| it % CRYSTAL == 0 && (750_000..=1_600_000).contains(&it)).into())
}

/// `CPU SPEED kilohertz`
///
/// The speed is checked, and the clock stays as it is.
pub fn ask_for_speed(kilohertz: i64) -> Result<()> {
    if is_valid_speed(kilohertz)? == 0 { Err(Error::Fixed("Invalid clock speed")) } else { Ok(()) }
}

/// `MM.INFO(SYSTICK)`
///
/// Counts cycles down in 24 bits, a microsecond's worth at a time.
pub fn system_tick() -> i64 {
    (!hal::machine().micros().wrapping_mul(CYCLES_PER_MICRO) & 0xff_ffff) as i64
}

/// `MM.INFO(STACK)`
pub fn stack_address() -> i64 {
    let marker = 0_u8;
    (&raw const marker).addr() as i64
}

fn persistent(new: Option<i64>) -> Result<i64> {
    services::PERSISTENT.get().map(|access| access(new)).ok_or(Error::Fixed("Not supported by mmbc"))
}

/// `SAVE PERSISTENT number`
///
/// Needs: watchdog.
pub fn save_persistent(number: i64) -> Result<()> {
    persistent(Some(number)).map(drop)
}

/// `MM.PERSISTENT`, `MM.INFO(PERSISTENT)`
///
/// Needs: watchdog.
pub fn persistent_number() -> Result<i64> {
    persistent(None)
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum BeatUnit {
    /// `U`
    Microseconds,
    /// `M`
    Milliseconds,
    /// `S`
    Seconds,
}

/// `SYNC period [, unit]`
pub fn start_beat(period: i64, unit: Option<BeatUnit>) -> Result<()> {
    let period = u64::try_from(period).map_err(|_| Error::OUT_OF_BOUNDS)?;
    let period = period.saturating_mul(1000_u64.pow(unit.map_or(0, |unit| unit as u32)));
    BEAT.set((period, hal::machine().micros().saturating_add(period)));
    Ok(())
}

/// `SYNC`
///
/// No interrupt is handled meanwhile.
pub fn wait_for_beat() -> Result<()> {
    let ((period, end), machine) = (BEAT.get(), hal::machine());
    if period == 0 {
        return Err(Error::Fixed("sync not initialised"));
    }
    machine.sleep(end.saturating_sub(machine.micros()));
    BEAT.set((period, end.saturating_add(period)));
    Ok(())
}
