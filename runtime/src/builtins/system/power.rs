//! A portable computer's battery and backlight.

use crate::{Result, error::count_within, services};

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

/// `BACKLIGHT percent`
///
/// A screen that cannot be dimmed stays as it is.
pub fn set_backlight(percent: i64) -> Result<()> {
    let percent = count_within(percent, 0, 100)? as u8;
    services::BACKLIGHT.get().into_iter().for_each(|set| set(percent));
    Ok(())
}
