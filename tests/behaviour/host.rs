//! How a program behaves towards pipes, terminals and signals.

use std::fs::File;
use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::console::Terminal;
use crate::support::{PATIENCE, program};
use crate::{Folder, assert_contains, stderr, stdout};

pub fn build(source: &str) -> (Folder, Command) {
    let folder = Folder::with(source);
    folder.mmbc("build prog.bas").success();
    let command = Command::new(folder.path("prog"));
    (folder, command)
}

/// A program that is killed if its test fails.
pub struct Running(pub Child);

impl Running {
    pub fn signal(&self, signal: Signal) {
        kill(Pid::from_raw(self.0.id() as i32), signal).unwrap();
    }

    pub fn end(&mut self) -> ExitStatus {
        let started = Instant::now();
        loop {
            if let Some(status) = self.0.try_wait().unwrap() {
                return status;
            }
            assert!(started.elapsed() < PATIENCE, "the program did not end");
            thread::sleep(Duration::from_millis(10));
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
fn a_partial_line_shows_during_a_loop_that_ctrl_c_stops() {
    let (_folder, command) = build("Print \"Working\";\nDo: Loop\n");
    let (terminal, mut running) = Terminal::start(command);
    assert_eq!(terminal.shown_until("Working"), "Working");
    running.signal(Signal::SIGINT);
    assert_eq!(running.end().signal(), Some(Signal::SIGINT as i32));
}

#[test]
fn a_terminal_echoes_input_only_once() {
    let (_folder, command) = build("Input \"Name\"; n$\nPrint \"Hi \"; n$; \"!\"\n");
    let (mut terminal, mut running) = Terminal::start(command);
    terminal.shown_until("Name? ");
    terminal.press("Ada\n");
    assert_eq!(terminal.shown_until("!"), "Ada\nHi Ada!");
    assert!(running.end().success());
}

#[test]
fn ctrl_c_stops_a_program_whose_output_is_blocked() {
    let (_folder, mut command) = build("Do: Print \"more\": Loop\n");
    let mut running = Running(command.stdout(Stdio::piped()).spawn().unwrap());
    running.0.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    running.signal(Signal::SIGINT);
    assert_eq!(running.end().signal(), Some(Signal::SIGINT as i32));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let (folder, mut command) = build("Do: Print \"more\": Loop\n");
    command.stdout(Stdio::piped()).stderr(File::create(folder.path("errors")).unwrap());
    let mut running = Running(command.spawn().unwrap());
    running.0.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    assert_eq!(running.end().code(), Some(141));
    assert_eq!(folder.read("errors"), "");
}

#[test]
fn an_error_comes_after_the_output() {
    let (folder, mut command) = build("Print \"First\"\nError \"Second\"\n");
    let both = File::create(folder.path("both")).unwrap();
    assert_eq!(command.stdout(both.try_clone().unwrap()).stderr(both).status().unwrap().code(), Some(1));
    let written = folder.read("both");
    assert!(written.starts_with("First\r\n") && written.contains("Second"), "{written}");
}

#[test]
fn endless_recursion_is_a_basic_error() {
    let (folder, _) = build("Dive 1\nSub Dive n\n  If n = 5000 Then Print \"Deep\"\n  Dive n + 1\nEnd Sub\n");
    let done = program(&folder.path("prog")).assert().code(1);
    assert_eq!(stdout(&done), "Deep\n");
    assert_contains(&stderr(&done), "Too many nested");
}
