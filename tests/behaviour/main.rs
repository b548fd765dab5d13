//! Tests of the `mmbc` command and of the HALs: all that a case's files cannot express.

#![expect(clippy::unwrap_used, reason = "the helpers are test code too")]

mod allowances;
mod boards;
mod c;
mod cache;
mod command_line;
#[cfg(unix)]
mod console;
mod csub;
mod drives;
mod dynamic;
#[cfg(unix)]
mod files;
#[cfg(unix)]
mod flashing;
mod graphics;
mod hal;
mod hardware;
#[cfg(unix)]
mod host;
mod limits;
#[cfg(unix)]
mod manuals;
mod pico;
mod pico2;
mod project;
mod random;
#[cfg(unix)]
mod release;
mod sound;
mod sources;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::PathBuf;

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use tempfile::TempDir;

use crate::support::text;

const HELLO: &str = "Print \"Hello\"\n";

/// A temporary folder that holds `prog.bas`.
struct Folder(TempDir);

impl Folder {
    fn with(source: &str) -> Self {
        #[cfg(unix)]
        heed_ctrl_c();
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("prog.bas", source);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: &str) {
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().display().to_string()).collect();
        names.sort();
        names
    }

    /// The command, with arguments that hold no spaces.
    fn command(&self, args: &str) -> Command {
        let mut command = support::mmbc(self.0.path());
        command.args(args.split_whitespace());
        command
    }

    fn mmbc(&self, args: &str) -> Assert {
        self.command(args).assert()
    }

    /// Builds `prog.uf2` through [`board_backend`]. The flags choose the board.
    fn build_for_board(&self, flags: &str) {
        self.mmbc(&format!("build prog.bas {flags} --backend {}", board_backend())).success();
    }
}

/// A shell has its background jobs ignore Ctrl-C, and the programs under test would inherit that.
#[cfg(unix)]
fn heed_ctrl_c() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    let (signal, always) = (signal_hook::consts::SIGINT, std::sync::Arc::new(true.into()));
    ONCE.call_once(|| _ = signal_hook::flag::register_conditional_default(signal, always).unwrap());
}

/// For a test of the board that either back end can serve. C builds five times as fast, and
/// `scripts/test --all` asks for Rust.
fn board_backend() -> String {
    std::env::var("MMBC_TEST_BOARD_BACKEND").unwrap_or("c".to_owned())
}

fn stdout(done: &Assert) -> String {
    text(&done.get_output().stdout)
}

fn stderr(done: &Assert) -> String {
    text(&done.get_output().stderr)
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "expected {part:?} in:\n{text}");
}

/// Asserts that mmbc failed with status 1, and gave this reason.
#[track_caller]
fn assert_refused(done: Assert, reason: &str) {
    assert_contains(&stderr(&done.code(1)), reason);
}
