#![allow(unsafe_code)]

use std::fs::File;
use std::io;
use std::os::windows::io::{AsHandle, BorrowedHandle};
use std::os::windows::process::CommandExt;
use std::process::Command;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

const PROCESSED_INPUT: u32 = 1;
const LINE_INPUT: u32 = 2;
const ECHO_INPUT: u32 = 4;
const VIRTUAL_TERMINAL_INPUT: u32 = 0x200;
const VIRTUAL_TERMINAL_OUTPUT: u32 = 4;
const UTF8_CODE_PAGE: u32 = 65001;
const CTRL_C: u8 = 3;

/// Windows counts from 1601.
const SECONDS_BEFORE_1970: i64 = 11_644_473_600;
const TICKS_PER_MILLISECOND: i64 = 10_000;

// SAFETY: each takes only handles, numbers, and references to memory of the size that it uses.
#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn GetConsoleMode(console: BorrowedHandle, mode: &mut u32) -> i32;
    safe fn SetConsoleMode(console: BorrowedHandle, mode: u32) -> i32;
    safe fn SetConsoleOutputCP(code_page: u32) -> i32;
    safe fn GetConsoleScreenBufferInfo(console: BorrowedHandle, info: &mut [i16; 11]) -> i32;
    safe fn GetSystemTimeAsFileTime(time: &mut i64);
    safe fn FileTimeToLocalFileTime(time: &i64, local: &mut i64) -> i32;
}

/// Standard output without the standard library's line buffer and its demand for UTF-8.
/// A console is set to take UTF-8 and VT100 sequences.
pub fn raw_stdout() -> io::Result<File> {
    let mut mode = 0;
    if GetConsoleMode(io::stdout().as_handle(), &mut mode) != 0 {
        SetConsoleMode(io::stdout().as_handle(), mode | VIRTUAL_TERMINAL_OUTPUT);
        SetConsoleOutputCP(UTF8_CODE_PAGE);
    }
    Ok(io::stdout().as_handle().try_clone_to_owned()?.into())
}

/// Gives `None` if nothing came in time, and no bytes at the end of the input.
pub fn read_stdin(wait: Option<Duration>) -> Option<Vec<u8>> {
    thread_local!(static TYPED: Receiver<Vec<u8>> = start_reader());
    match TYPED.with(|typed| typed.recv_timeout(wait.unwrap_or(Duration::MAX))) {
        Err(RecvTimeoutError::Timeout) => None,
        result => Some(result.unwrap_or_default()),
    }
}

/// No one call waits with a time limit on consoles, pipes and files alike, so a thread reads.
fn start_reader() -> Receiver<Vec<u8>> {
    let (sender, typed) = mpsc::sync_channel(0);
    thread::spawn(move || while sender.send(super::take_input()).is_ok() {});
    typed
}

/// How the console treats what is typed.
#[derive(Clone, Copy)]
pub struct TerminalMode(u32);

impl TerminalMode {
    /// `None` if standard input is no console.
    pub fn current() -> Option<Self> {
        let mut mode = 0;
        (GetConsoleMode(io::stdin().as_handle(), &mut mode) != 0).then_some(Self(mode))
    }

    /// No key but Ctrl-C can be the break key here.
    pub fn for_single_keys(self, break_key: Option<u8>) -> Self {
        let breaks = if break_key.is_none_or(|key| key == CTRL_C) { PROCESSED_INPUT } else { 0 };
        Self(self.0 & !(PROCESSED_INPUT | LINE_INPUT | ECHO_INPUT) | VIRTUAL_TERMINAL_INPUT | breaks)
    }

    pub fn apply(&self) {
        SetConsoleMode(io::stdin().as_handle(), self.0);
    }
}

/// Milliseconds since 1970, by the clock on the wall.
pub fn local_time() -> i64 {
    let (mut universal, mut local) = (0, 0);
    GetSystemTimeAsFileTime(&mut universal);
    FileTimeToLocalFileTime(&universal, &mut local);
    local / TICKS_PER_MILLISECOND - SECONDS_BEFORE_1970 * 1000
}

pub fn shell(command: &[u8]) -> Command {
    let mut shell = Command::new("cmd");
    shell.arg("/C").raw_arg(&*String::from_utf8_lossy(command));
    shell
}

/// `None` if standard output is no console.
pub fn terminal_size() -> Option<[i32; 2]> {
    let mut info = [0; 11];
    let is_console = GetConsoleScreenBufferInfo(io::stdout().as_handle(), &mut info) != 0;
    let [.., left, top, right, bottom, _, _] = info.map(i32::from);
    is_console.then_some([right - left + 1, bottom - top + 1])
}

/// Returns only if it fails.
pub fn become_program(program: &mut Command) {
    if let Ok(status) = program.status() {
        std::process::exit(status.code().unwrap_or(1));
    }
}
