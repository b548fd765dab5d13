#![allow(unsafe_code)]

use std::ffi::c_int;
use std::fs::File;
use std::io;
use std::mem::MaybeUninit;
use std::os::fd::AsFd;
use std::time::{Duration, Instant};

/// Standard output without the standard library's line buffer.
pub fn raw_stdout() -> io::Result<File> {
    Ok(io::stdout().as_fd().try_clone_to_owned()?.into())
}

/// Gives `None` if nothing came in time, and no bytes at the end of the input.
pub fn read_stdin(wait: Option<Duration>) -> Option<Vec<u8>> {
    let started = Instant::now();
    loop {
        let left = wait.map(|wait| wait.saturating_sub(started.elapsed()));
        if stdin_is_ready(left) {
            return Some(super::take_input());
        }
        if left == Some(Duration::ZERO) {
            return None;
        }
    }
}

/// May give up early, when a signal arrives.
fn stdin_is_ready(wait: Option<Duration>) -> bool {
    let millis =
        wait.map_or(-1, |wait| c_int::try_from(wait.as_micros().div_ceil(1000)).unwrap_or(c_int::MAX));
    let mut request = libc::pollfd { fd: libc::STDIN_FILENO, events: libc::POLLIN, revents: 0 };
    // SAFETY: the pointer is to one request, as the count says.
    unsafe { libc::poll(&mut request, 1, millis) > 0 }
}

pub fn terminal_edits_lines() -> bool {
    let mut settings = MaybeUninit::uninit();
    // SAFETY: the settings are read only if `tcgetattr` has filled them in.
    unsafe {
        libc::tcgetattr(libc::STDIN_FILENO, settings.as_mut_ptr()) == 0
            && settings.assume_init().c_lflag & libc::ICANON != 0
    }
}

/// `None` if standard output is no terminal.
pub fn terminal_size() -> Option<[i32; 2]> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request writes one `winsize`.
    let is_terminal = unsafe { libc::ioctl(libc::STDOUT_FILENO, libc::TIOCGWINSZ, &mut size) == 0 };
    is_terminal.then_some([size.ws_col.into(), size.ws_row.into()])
}
