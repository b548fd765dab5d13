//! What differs between systems. Each module has the same functions.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::io::{self, BufRead, ErrorKind};

#[cfg(unix)]
pub use unix::*;
#[cfg(windows)]
pub use windows::*;

/// Waits for input and takes all that has come, so none hides in the standard library's
/// buffer. Unreadable input counts as ended, and gives no bytes.
fn take_input() -> Vec<u8> {
    let mut stdin = io::stdin().lock();
    let bytes = loop {
        match stdin.fill_buf() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => break result.unwrap_or_default().to_vec(),
        }
    };
    stdin.consume(bytes.len());
    bytes
}
