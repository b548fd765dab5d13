//! The runtime's optional services, as a desktop system has them.

use std::env;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read};
use std::process::Stdio;

use mmbc_core::hal::services;

use crate::console::{output, terminal};
use crate::{files, os};

/// More than a string holds, so that the runtime can tell when output is too long.
const MAX_CAPTURED: u64 = 4096;

pub fn terminal() {
    services::TERMINAL_SIZE.provide(os::terminal_size);
}

/// Linux is spelt as MMBasic for Linux has it.
pub fn architecture() {
    let system = if cfg!(target_os = "linux") { "Linux" } else { env::consts::OS };
    services::ARCHITECTURE.provide([system, env::consts::ARCH]);
}

pub fn break_key() {
    services::BREAK_KEY.provide(terminal::set_break_key);
}

pub fn local_time() {
    services::LOCAL_TIME.provide(os::local_time);
}

pub fn entropy() {
    services::ENTROPY.provide(|| RandomState::new().hash_one(0));
}

/// An argument with a space in it is put back in quotes.
pub fn arguments() {
    services::ARGUMENTS.provide(|| {
        let quoted = env::args_os().skip(1).map(|argument| match argument.into_encoded_bytes() {
            bytes if bytes.is_empty() || bytes.contains(&b' ') => [b"\"", &bytes[..], b"\""].concat(),
            bytes => bytes,
        });
        quoted.collect::<Vec<_>>().join(&b' ')
    });
}

pub fn environment() {
    services::ENVIRONMENT.provide(|name| {
        env::var_os(&*String::from_utf8_lossy(name)).unwrap_or_default().into_encoded_bytes()
    });
}

pub fn shell() {
    services::SHELL.provide(|command, captures| terminal::lend(|| run_command(command, captures)).ok());
}

fn run_command(command: &[u8], captures: bool) -> io::Result<(i32, Vec<u8>)> {
    output::flush();
    // A failure is reported when the file is next used.
    _ = files::deliver_all();
    let mut child =
        os::shell(command).stdout(if captures { Stdio::piped() } else { Stdio::inherit() }).spawn()?;
    let mut printed = Vec::new();
    if let Some(mut pipe) = child.stdout.take() {
        pipe.by_ref().take(MAX_CAPTURED).read_to_end(&mut printed)?;
        io::copy(&mut pipe, &mut io::sink())?;
    }
    Ok((child.wait()?.code().unwrap_or(-1), printed))
}

/// There is no flash, and the runtime gives a Pico's size.
pub fn flash_size() {}

pub fn unique_id() {}

pub fn restart() {
    crate::restart::prepare();
}
