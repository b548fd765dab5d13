//! A run under test: without a window, on a simulated clock, with a time limit. `mmbc run` asks
//! for these through variables of the environment, which are no stable interface.

#![cfg_attr(not(feature = "media"), expect(dead_code))]

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::str::FromStr;
use std::sync::{Mutex, OnceLock};
use std::thread;
use std::time::{Duration, Instant};
use std::{env, fs};

use mmbc_runtime::services;

use crate::{clock, controls, locked};

const WATCH_INTERVAL: Duration = Duration::from_millis(5);

/// A simulated clock that stands still for this long will never move: the program is in an empty loop.
const STANDSTILL: Duration = Duration::from_secs(2);

type Product = fn() -> Result<(), String>;

/// Each writes a file when the program ends.
static PRODUCTS: Mutex<Vec<Product>> = Mutex::new(Vec::new());

static TIME_LIMIT: OnceLock<u64> = OnceLock::new();

fn setting(name: &str) -> Option<OsString> {
    env::var_os(format!("MMBC_TRIAL_{name}"))
}

fn number<T: FromStr>(name: &str) -> Option<T> {
    setting(name)?.to_str()?.parse().ok()
}

pub fn is_headless() -> bool {
    setting("HEADLESS").is_some()
}

pub fn screenshot() -> Option<PathBuf> {
    setting("SCREENSHOT").map(Into::into)
}

pub fn recording() -> Option<PathBuf> {
    setting("RECORDING").map(Into::into)
}

/// In microseconds.
pub fn time_limit() -> Option<u64> {
    TIME_LIMIT.get().copied()
}

/// The time that had passed when RUN or CHAIN last started the executable again.
fn elapsed() -> u64 {
    number("ELAPSED").unwrap_or(0)
}

/// Lets the next run go on with the time limit and the keys.
pub fn hand_over(next: &mut Command) {
    if time_limit().is_some() || setting("KEYS").is_some() {
        next.env("MMBC_TRIAL_ELAPSED", (elapsed() + clock::now()).to_string());
    }
}

/// Runs on the program's thread, before its first statement.
pub fn start() {
    clock::start(setting("SIMULATED_CLOCK").is_some());
    if let Some(seed) = number("SEED") {
        services::fix_seed(seed);
    }
    if let Some(limit) = number("TIME_LIMIT").map(|limit: u64| limit.saturating_sub(elapsed())) {
        TIME_LIMIT.get_or_init(|| limit);
        if thread::Builder::new().spawn(move || watch(limit)).is_err() {
            crate::fail_to_start();
        }
    }
    if let Some(script) = setting("KEYS") {
        controls::follow_script(&script.to_string_lossy(), elapsed());
    }
}

fn watch(limit: u64) -> ! {
    let mut last_move = (clock::now(), Instant::now());
    loop {
        thread::sleep(WATCH_INTERVAL);
        let now = clock::now();
        if now != last_move.0 {
            last_move = (now, Instant::now());
        }
        if now >= limit || last_move.1.elapsed() > STANDSTILL.max(Duration::from_micros(limit - now)) {
            crate::stop(0);
        }
    }
}

pub fn produce_at_end(product: Product) {
    locked(&PRODUCTS).push(product);
}

/// Says whether every file was written.
pub fn finish() -> bool {
    let mut products = locked(&PRODUCTS);
    let problems = products.drain(..).filter_map(|product| product().err());
    problems.inspect(|problem| eprintln!("Error : {problem}")).count() == 0
}

/// Writes a file whole or not at all.
pub fn write_product(path: &Path, bytes: &[u8]) -> Result<(), String> {
    let is_device = path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir());
    let mut unfinished = path.as_os_str().to_owned();
    unfinished.push(".part~");
    let written = match is_device {
        true => fs::write(path, bytes),
        false => fs::write(&unfinished, bytes).and_then(|()| fs::rename(&unfinished, path)),
    };
    written.map_err(|error| {
        let _ = fs::remove_file(&unfinished);
        format!("Cannot write {}: {error}", path.display())
    })
}
