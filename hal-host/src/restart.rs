//! RUN and CHAIN: the executable starts itself again, and leaves a file for its next self.

use std::env;
use std::fs::{self, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, Mutex};

use mmbc_core::hal::services;
use mmbc_language::handover;

use crate::console::{input, output, terminal};
use crate::lock::locked;
use crate::{os, signals, trial};

/// Holds the number in the file's name.
const VARIABLE: &str = "MMBC_HANDOVER";

/// The drives are found from here, whatever CHDIR has done since.
static START_FOLDER: LazyLock<Option<PathBuf>> = LazyLock::new(|| env::current_dir().ok());

/// Holds the number of SAVE PERSISTENT.
const PERSISTENT_VARIABLE: &str = "MMBC_PERSISTENT";

/// `None` while it is the one that this run inherited.
static PERSISTENT: Mutex<Option<i64>> = Mutex::new(None);

pub fn persistent(new: Option<i64>) -> i64 {
    let mut number = locked(&PERSISTENT);
    *number = new.or(*number);
    number.or_else(|| env::var(PERSISTENT_VARIABLE).ok()?.parse().ok()).unwrap_or(0)
}

fn path_of(number: u64) -> PathBuf {
    env::temp_dir().join(format!("mmbc-handover-{number}"))
}

/// Comes before the program can change the folder.
pub fn note_folder() {
    LazyLock::force(&START_FOLDER);
}

pub fn prepare() {
    note_folder();
    services::RESTART.provide(restart);
    // A command that SYSTEM runs inherits the variable, but by then the file is gone.
    let Some(path) = env::var(VARIABLE).ok().and_then(|number| number.parse().ok()).map(path_of) else {
        return;
    };
    let Ok(bytes) = fs::read(&path) else { return };
    _ = fs::remove_file(&path);
    if let Some((length, rest)) = bytes.split_first_chunk()
        && let Some((typed, record)) = rest.split_at_checked(usize::from_le_bytes(*length))
    {
        input::set_unread(typed);
        handover::resume(record.to_vec());
    }
}

/// Returns only if it fails.
fn restart(record: &[u8]) {
    let number = RandomState::new().hash_one(0);
    let (path, typed) = (path_of(number), input::unread());
    if write_private(&path, &[&typed.len().to_le_bytes(), &typed, record]).is_ok() {
        start_again(VARIABLE, &number.to_string());
    }
    _ = fs::remove_file(path);
    signals::wait_if_stopping();
}

/// Runs the executable afresh, with one more variable in its environment. Returns only if it fails.
pub fn start_again(variable: &str, value: &str) {
    let Ok(executable) = env::current_exe() else { return };
    let mut next = Command::new(executable);
    next.args(env::args_os().skip(1)).env(variable, value);
    next.envs(locked(&PERSISTENT).map(|number| (PERSISTENT_VARIABLE, number.to_string())));
    if let Some(folder) = &*START_FOLDER {
        next.current_dir(folder);
    }
    trial::hand_over(&mut next);
    output::reset_style();
    terminal::lend(|| signals::unless_stopping(|| os::become_program(&mut next)));
}

fn write_private(path: &Path, parts: &[&[u8]]) -> io::Result<()> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create_new(true).open(path)?;
    parts.iter().try_for_each(|part| file.write_all(part))
}
