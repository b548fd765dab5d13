//! Turns emitted Rust into an executable with one call of `rustc`.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

use crate::OUR_BUG;
use crate::cache::Cache;
use crate::libraries::Libraries;
use crate::project::CHIP_LINK_FLAGS;
use crate::toolchain::{Toolchain, require_system_linker};

/// These agree with the profile of an exported project.
const FLAGS: [&str; 6] = [
    "--edition=2024",
    "--cap-lints=allow",
    "-Copt-level=3",
    "-Ccodegen-units=1",
    "-Cpanic=abort",
    "-Coverflow-checks=off",
];

/// The stack of rustc's own thread, which recurses on deeply nested code.
const RUSTC_STACK: usize = 256 << 20;

const REPORTED_LINES: usize = 40;

/// `source` names the BASIC program in messages.
pub fn executable(rust: &str, source: &Path, toolchain: &Toolchain, cache: &Cache) -> Result<Vec<u8>> {
    let libraries = Libraries::prepare(toolchain, cache)?;
    let scratch = tempfile::tempdir().context("cannot make a temporary folder")?;
    fs::write(scratch.path().join("program.rs"), rust).context("cannot write a temporary file")?;

    let mut rustc = Command::new(&toolchain.rustc.path);
    rustc
        .current_dir(scratch.path())
        .env("RUST_MIN_STACK", RUSTC_STACK.to_string())
        .args(["program.rs", "-o", "program.out"])
        .args(["--target", toolchain.triple()])
        .args(FLAGS)
        .args(toolchain.flags())
        .args(libraries.flags()?);
    if toolchain.target.uses_lto() {
        rustc.arg("-Clto=fat");
    }
    match toolchain.target.chip() {
        Some(_) => rustc.args(CHIP_LINK_FLAGS),
        None => rustc.arg("-Cstrip=debuginfo"),
    };
    let done = rustc.stdin(Stdio::null()).output();
    let done = done.context("cannot run rustc")?;
    if done.status.success() {
        return fs::read(scratch.path().join("program.out")).context("rustc wrote no program");
    }

    let (source, log) = (source.display(), String::from_utf8_lossy(&done.stderr));
    if let Some((memory, bytes)) = overflow(&log) {
        let (board, kilobytes) = (toolchain.target.description(), bytes.div_ceil(1024));
        bail!("{source} is too big for {board}: it needs {kilobytes} KB more {memory} than there is");
    }
    require_system_linker(&log)?;
    ensure!(
        !log.contains("No space left on device"),
        "cannot build {source}: the disk that holds {} is full",
        scratch.path().display()
    );
    let excerpt: Vec<_> = log.lines().take(REPORTED_LINES).collect();
    bail!(
        "rustc failed ({}) on the code that mmbc made from {source}:\n{}\n{OUR_BUG}",
        done.status,
        excerpt.join("\n")
    )
}

/// The memory that the linker found too small, and by how many bytes.
fn overflow(log: &str) -> Option<(&'static str, u64)> {
    let overflows = log.lines().filter_map(|line| {
        let (place, amount) = line.split_once("overflowed by ")?;
        let memory = if place.contains("FLASH'") { "flash" } else { "RAM" };
        Some((memory, amount.split(' ').next()?.parse().ok()?))
    });
    overflows.max_by_key(|&(_, bytes)| bytes)
}

#[cfg(test)]
mod tests {
    use super::overflow;

    #[test]
    fn overflow_is_read_from_either_linker() {
        let lld = "section '.text' will not fit in region 'FLASH': overflowed by 12 bytes\n\
                   section '.rodata' will not fit in region 'FLASH': overflowed by 700 bytes";
        assert_eq!(overflow(lld), Some(("flash", 700)));
        let gnu = "ld: region `RAM' overflowed by 4096 bytes";
        assert_eq!(overflow(gnu), Some(("RAM", 4096)));
        assert_eq!(overflow("undefined symbol: main"), None);
    }
}
