//! A portable computer's battery and backlight.

use mmbc_core::{Result, error::count_within, hal::services};

/// A machine that has none counts as fully charged.
fn battery() -> (u8, bool) {
    services::BATTERY.get().map_or((100, false), |battery| battery())
}

/// `MM.INFO(BATTERY)`
pub fn battery_percent() -> i64 {
    battery().0.into()
}

/// `MM.INFO(CHARGING)`
pub fn battery_is_charging() -> i64 {
    battery().1.into()
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum AsDefault {
    Default,
}

/// `BACKLIGHT percent, stored`
///
/// Nothing stores it for the next run.
pub fn set_default_backlight(percent: i64, _stored: AsDefault) -> Result<()> {
    set_backlight(percent)
}

/// `BACKLIGHT percent, hertz`
///
/// The board chooses the frequency.
pub fn set_backlight_with_frequency(percent: i64, hertz: i64) -> Result<()> {
    count_within(hertz, 100, 100_000).and_then(|_| set_backlight(percent))
}

/// `BACKLIGHT percent`
///
/// A screen that cannot be dimmed stays as it is.
pub fn set_backlight(percent: i64) -> Result<()> {
    let percent = count_within(percent, 0, 100)? as u8;
    if let Some(set) = services::BACKLIGHT.get() {
        set(percent);
    }
    Ok(())
}
