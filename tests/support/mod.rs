//! What the test programs share: running mmbc, its products and the emulated board.

use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::Command;

/// Only a test that hangs gets this far.
pub const PATIENCE: Duration = Duration::from_secs(120);

pub const MMBC: &str = env!("CARGO_BIN_EXE_mmbc");

pub fn tests_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests")
}

/// Has no time limit, since it may have to prepare a runtime first.
pub fn mmbc(folder: &Path) -> Command {
    let mut command = Command::new(MMBC);
    command.current_dir(folder);
    command
}

pub fn program(path: &Path) -> Command {
    let mut command = Command::new(path);
    command.timeout(PATIENCE);
    command
}

/// Boots a UF2 image, and gives what its console showed. See board.mjs for the options.
pub fn boot(image: &Path, options: &[&str]) -> String {
    let mut node = program(Path::new("node"));
    node.arg(tests_folder().join("board/board.mjs")).arg(image).args(options);
    text(&node.assert().success().get_output().stdout)
}

/// Reads bytes as Latin-1, which loses none, and drops carriage returns.
pub fn text(bytes: &[u8]) -> String {
    bytes.iter().filter(|&&byte| byte != b'\r').map(|&byte| char::from(byte)).collect()
}
