//! What `mmbc run` asks of a run under test. It uses variables of the environment, which are no stable interface.

use std::env;
use std::ffi::OsString;
use std::str::FromStr;
use std::sync::LazyLock;

pub fn setting(name: &str) -> Option<OsString> {
    env::var_os(format!("MMBC_TRIAL_{name}"))
}

pub fn number<T: FromStr>(name: &str) -> Option<T> {
    setting(name)?.to_str()?.parse().ok()
}

pub fn is_headless() -> bool {
    setting("HEADLESS").is_some()
}

#[cfg(feature = "graphics")]
pub fn screenshot() -> Option<std::path::PathBuf> {
    setting("SCREENSHOT").map(Into::into)
}

#[cfg(feature = "sound")]
pub fn recording() -> Option<std::path::PathBuf> {
    setting("RECORDING").map(Into::into)
}

/// In microseconds from the start of this run.
pub fn time_limit() -> Option<u64> {
    static LIMIT: LazyLock<Option<u64>> =
        LazyLock::new(|| number("TIME_LIMIT").map(|limit: u64| limit.saturating_sub(elapsed())));
    *LIMIT
}

/// The time that had passed when RUN or CHAIN last started the executable again.
pub fn elapsed() -> u64 {
    number("ELAPSED").unwrap_or(0)
}
