use std::fs::File;
use std::io::{self, IsTerminal};
use std::os::windows::io::AsHandle;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// Standard output without the standard library's line buffer and its demand for UTF-8.
pub fn raw_stdout() -> io::Result<File> {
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

pub fn terminal_edits_lines() -> bool {
    io::stdin().is_terminal()
}

/// `None` if standard output is no terminal.
pub fn terminal_size() -> Option<[i32; 2]> {
    io::stdout().is_terminal().then_some([0, 0])
}
