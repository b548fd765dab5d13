//! A serial terminal.

use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use serial2::SerialPort;

use super::terminal::RawMode;
use super::{chosen_port, open, patiently};
use crate::output;

const BAUD: u32 = 115_200;

/// Ctrl-]. Ctrl-C is for the board.
const LEAVE_KEY: u8 = 0x1d;

/// Shows what the board prints and sends it what is typed, until either side leaves.
pub fn monitor(port: Option<&Path>, is_restarting: bool) -> Result<()> {
    let connect = || {
        let name = chosen_port(port)?.context("cannot find a board's serial port. Name it with --port")?;
        anyhow::Ok((open(&name, BAUD)?, name))
    };
    let restarted = if is_restarting { patiently(|| Ok(connect().ok()))? } else { None };
    let (mut port, name) = restarted.map_or_else(connect, Ok)?;
    // A port without this line, such as a pseudo-terminal, does not wait for it either.
    let _ = port.set_dtr(true);
    port.set_read_timeout(Duration::from_millis(100))?;
    let (port, leaving) = (Arc::new(port), Arc::new(AtomicBool::new(false)));

    let raw_mode = RawMode::enter(&leaving).context("cannot set up the terminal")?;
    let line_end = if raw_mode.is_on() { "\r" } else { "" };
    output::note(format_args!("Connected to {}. Ctrl-] leaves.{line_end}", name.display()));
    let (keys_port, keys_leaving, is_raw) = (port.clone(), leaving.clone(), raw_mode.is_on());
    thread::Builder::new().spawn(move || forward_keys(&keys_port, &keys_leaving, is_raw))?;

    let mut bytes = [0; 4096];
    while !leaving.load(Ordering::Relaxed) {
        match port.read(&mut bytes) {
            Ok(count @ 1..) => match io::stdout().write_all(&bytes[..count]).and(io::stdout().flush()) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => break,
                shown => shown.context("cannot write the output")?,
            },
            Err(error) if is_not_ready(&error) => {}
            _ => {
                drop(raw_mode);
                output::note("\nThe board has gone.");
                break;
            }
        }
    }
    Ok(())
}

fn is_not_ready(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

/// At the end of a file or a pipe the board's output is still shown.
fn forward_keys(port: &SerialPort, leaving: &AtomicBool, is_raw: bool) {
    let mut last = 0;
    for key in io::stdin().lock().bytes().map_while(Result::ok) {
        let sent = match (std::mem::replace(&mut last, key), key) {
            (_, LEAVE_KEY) => return leaving.store(true, Ordering::Relaxed),
            (b'\r', b'\n') if !is_raw => continue,
            (_, b'\n') if !is_raw => b'\r',
            _ => key,
        };
        // Someone at a terminal must be able to leave a board that takes nothing.
        while port.write(&[sent]).is_err_and(|error| is_not_ready(&error)) && !io::stdin().is_terminal() {}
    }
}
