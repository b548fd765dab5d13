#![allow(unsafe_code)]

use std::ffi::{OsStr, c_int};
use std::fs::File;
use std::io;
use std::mem::MaybeUninit;
use std::os::fd::AsFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::time::{Duration, Instant, UNIX_EPOCH};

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

/// How the terminal treats what is typed.
#[derive(Clone, Copy)]
pub struct TerminalMode(libc::termios);

impl TerminalMode {
    /// `None` if standard input is no terminal.
    pub fn current() -> Option<Self> {
        let mut settings = MaybeUninit::zeroed();
        // SAFETY: the settings are plain numbers, and `tcgetattr` writes only to them.
        unsafe {
            (libc::tcgetattr(libc::STDIN_FILENO, settings.as_mut_ptr()) == 0)
                .then(|| Self(settings.assume_init()))
        }
    }

    /// Every key but the break key goes to the program at once, unseen and unchanged.
    pub fn for_single_keys(mut self, break_key: Option<u8>) -> Self {
        let settings = &mut self.0;
        settings.c_lflag &= !(libc::ICANON | libc::ECHO | libc::IEXTEN);
        settings.c_iflag &= !(libc::ICRNL | libc::IXON);
        (settings.c_cc[libc::VMIN], settings.c_cc[libc::VTIME]) = (1, 0);
        settings.c_cc[libc::VSUSP] = libc::_POSIX_VDISABLE;
        settings.c_cc[libc::VQUIT] = libc::_POSIX_VDISABLE;
        if let Some(key) = break_key {
            settings.c_cc[libc::VINTR] = if key == 0 { libc::_POSIX_VDISABLE } else { key };
        }
        self
    }

    pub fn apply(&self) {
        // SAFETY: the settings are only read.
        unsafe { libc::tcsetattr(libc::STDIN_FILENO, libc::TCSANOW, &self.0) };
    }
}

/// Milliseconds since 1970, by the clock on the wall.
pub fn local_time() -> i64 {
    let now = UNIX_EPOCH.elapsed().unwrap_or_default();
    let mut fields = MaybeUninit::<libc::tm>::zeroed();
    // SAFETY: zeros make a valid `tm`, and `localtime_r` writes only to it.
    let fields = unsafe {
        libc::localtime_r(&(now.as_secs() as _), fields.as_mut_ptr());
        fields.assume_init()
    };
    now.as_millis() as i64 + i64::from(fields.tm_gmtoff as i32) * 1000
}

pub fn shell(command: &[u8]) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell.arg("-c").arg(OsStr::from_bytes(command));
    shell
}

/// `None` if standard output is no terminal.
pub fn terminal_size() -> Option<[i32; 2]> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request writes one `winsize`.
    let is_terminal = unsafe { libc::ioctl(libc::STDOUT_FILENO, libc::TIOCGWINSZ, &mut size) == 0 };
    is_terminal.then_some([size.ws_col.into(), size.ws_row.into()])
}

/// Returns only if it fails.
pub fn become_program(program: &mut Command) {
    _ = program.exec();
}
