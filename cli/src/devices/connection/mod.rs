//! A board at the end of a USB cable: putting firmware on it, and being its terminal.

mod find;
mod monitor;
#[cfg_attr(unix, path = "terminal/unix.rs")]
#[cfg_attr(not(unix), path = "terminal/other.rs")]
mod terminal;

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use serial2::SerialPort;

pub use self::monitor::monitor;
use crate::output;
use crate::target::Target;

/// By custom, a port that is opened at this rate and closed asks for the boot loader.
const BOOT_LOADER_BAUD: u32 = 1200;

/// How long a board may take to restart, and the system to notice.
const RESTART_TIME: Duration = Duration::from_secs(15);

const HOLD_BOOTSEL: &str = "Hold the BOOTSEL button while you plug the board in, and try again. \
    If its drive is not mounted where mmbc looks, name it with --drive";

/// Copies a UF2 file to the board's drive, restarting the board in its boot loader if there is none yet.
pub fn flash(uf2: &[u8], target: Target, port: Option<&Path>, drive: Option<&Path>) -> Result<()> {
    let look = || match drive {
        Some(drive) => Ok(find::is_boot_drive(drive).then(|| drive.to_owned())),
        None => only(find::drives(), "drive"),
    };
    let drive = match look()? {
        Some(drive) => drive,
        None => {
            let Some(port) = chosen_port(port)? else { bail!("cannot find a board. {HOLD_BOOTSEL}") };
            output::note(format_args!("Restarting the board on {} in its boot loader", port.display()));
            // The board may be gone before it has answered.
            let _ = open(&port, BOOT_LOADER_BAUD)?.set_dtr(false);
            patiently(look)?.with_context(|| format!("the board's drive did not appear. {HOLD_BOOTSEL}"))?
        }
    };
    require_chip(&drive, target)?;
    copy(uf2, &drive).with_context(|| format!("cannot copy the program to {}", drive.display()))?;
    output::note(format_args!("Copied the program to {}", drive.display()));
    Ok(())
}

/// A boot loader ignores another chip's firmware without a word.
fn require_chip(drive: &Path, wanted: Target) -> Result<()> {
    let information = fs::read_to_string(drive.join(find::INFORMATION_FILE)).unwrap_or_default();
    let id = information.lines().find_map(|line| line.strip_prefix("Board-ID:")).unwrap_or_default().trim();
    let found =
        [Target::Pico, Target::Pico2].into_iter().find(|it| it.chip().is_some_and(|it| it.boot_id == id));
    let found = found.with_context(|| format!("{} is not the drive of a Pico", drive.display()))?;
    ensure!(
        found == wanted,
        "the program is for {}, and {} is the drive of {}. Build it with --target {}",
        wanted.description(),
        drive.display(),
        found.description(),
        found.name()
    );
    Ok(())
}

fn copy(uf2: &[u8], drive: &Path) -> Result<()> {
    let mut file = File::create(drive.join("program.uf2"))?;
    file.write_all(uf2)?;
    // The board restarts as soon as it has the last block, which the system may report as a failure.
    if let Err(error) = file.sync_all() {
        thread::sleep(Duration::from_secs(1));
        ensure!(!find::is_boot_drive(drive), error);
    }
    Ok(())
}

fn chosen_port(named: Option<&Path>) -> Result<Option<PathBuf>> {
    named.map_or_else(|| only(find::ports(), "port"), |port| Ok(Some(port.to_owned())))
}

/// Refuses to guess between boards.
fn only(mut found: Vec<PathBuf>, option: &str) -> Result<Option<PathBuf>> {
    let names: Vec<_> = found.iter().map(|path| path.display().to_string()).collect();
    ensure!(found.len() <= 1, "there are several boards: {}. Choose one with --{option}", names.join(", "));
    Ok(found.pop())
}

fn open(port: &Path, baud: u32) -> Result<SerialPort> {
    SerialPort::open(port, baud).map_err(|error| {
        let hint = match error.kind() {
            std::io::ErrorKind::PermissionDenied if cfg!(target_os = "linux") => {
                ". You may need to join the group that owns it, which is usually dialout"
            }
            _ => "",
        };
        anyhow::anyhow!("cannot open the serial port {}: {error}{hint}", port.display())
    })
}

/// Looks until something is found, or a board would have restarted.
fn patiently<T>(mut look: impl FnMut() -> Result<Option<T>>) -> Result<Option<T>> {
    let started = Instant::now();
    loop {
        let found = look()?;
        if found.is_some() || started.elapsed() > RESTART_TIME {
            return Ok(found);
        }
        thread::sleep(Duration::from_millis(100));
    }
}
