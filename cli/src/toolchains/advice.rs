//! What to tell a user who lacks a tool.

use anyhow::{Result, ensure};

pub const INSTALL_RUST: &str = if cfg!(windows) {
    "winget install Rustlang.Rustup"
} else {
    "curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh"
};

/// Brings the system's linker and C compiler.
pub const INSTALL_C: &str = if cfg!(windows) {
    "winget install Microsoft.VisualStudio.2022.BuildTools"
} else if cfg!(target_os = "macos") {
    "xcode-select --install"
} else {
    "sudo apt-get install gcc"
};

/// Explains the failure of a build whose tools printed `log`, if a missing system linker caused it.
pub fn require_system_linker(log: &str) -> Result<()> {
    let is_missing = |line: &str| line.starts_with("error: linker `") && line.ends_with("not found");
    ensure!(
        !log.lines().any(is_missing),
        "Rust needs this system's linker, which is missing. To install it, run:\n    {INSTALL_C}"
    );
    Ok(())
}
