//! Turns emitted Rust into an executable with one call of `rustc`.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use tempfile::TempDir;

use super::firmware;
use super::firmware::NO_SIZE_LIMIT;
use super::libraries::Libraries;
use super::parts::Parts;
use super::project::CHIP_LINK_FLAGS;
use crate::OUR_BUG;
use crate::cache::Cache;
use crate::target::Target;
use crate::toolchains::advice::require_system_linker;
use crate::toolchains::toolchain::Toolchain;

/// These agree with the profile of an exported project.
const FLAGS: [&str; 5] =
    ["--edition=2024", "--cap-lints=allow", "-Ccodegen-units=1", "-Cpanic=abort", "-Coverflow-checks=off"];

/// The stack of rustc's own thread, which recurses on deeply nested code.
const RUSTC_STACK: usize = 256 << 20;

const REPORTED_LINES: usize = 40;

pub(crate) const PRODUCT: &str = "program.out";

/// `source` names the BASIC program in messages.
pub(crate) fn executable_with(
    rust: &str,
    source: &Path,
    toolchain: &Toolchain,
    parts: &Parts,
    cache: &Cache,
) -> Result<Vec<u8>> {
    let libraries = Libraries::prepare_with(toolchain, parts, cache)?;
    let scratch = scratch_with("program.rs", rust)?;
    let mut rustc = rustc(toolchain, &libraries)?;
    rustc.args(["program.rs", "-o", PRODUCT]);
    match toolchain.target.chip() {
        Some(_) => rustc.arg(format!("-Clink-arg={NO_SIZE_LIMIT}")).args(CHIP_LINK_FLAGS),
        None => rustc.arg("-Cstrip=debuginfo"),
    };
    product(&mut rustc, scratch.path(), source, toolchain.target)
}

/// A command that compiles a crate against the runtime and the HAL.
pub(crate) fn rustc(toolchain: &Toolchain, libraries: &Libraries) -> Result<Command> {
    let mut rustc = Command::new(&toolchain.rustc.path);
    rustc
        .env("RUST_MIN_STACK", RUSTC_STACK.to_string())
        .args(["--target", toolchain.triple()])
        .args(FLAGS)
        .arg(format!("-Copt-level={}", toolchain.target.opt_level()))
        .args(toolchain.flags())
        .args(libraries.flags()?);
    if toolchain.target.uses_lto() {
        rustc.arg("-Clto=fat");
    }
    Ok(rustc)
}

/// A temporary folder that holds one file.
pub(crate) fn scratch_with(name: &str, text: &str) -> Result<TempDir> {
    let scratch = tempfile::tempdir().context("cannot make a temporary folder")?;
    fs::write(scratch.path().join(name), text).context("cannot write a temporary file")?;
    Ok(scratch)
}

/// Runs a compiler in `scratch`, and gives the [`PRODUCT`] that it wrote there.
pub(crate) fn product(
    compiler: &mut Command,
    scratch: &Path,
    source: &Path,
    target: Target,
) -> Result<Vec<u8>> {
    let name = Path::new(compiler.get_program()).file_name().unwrap_or_default().display().to_string();
    let done = compiler.current_dir(scratch).stdin(Stdio::null()).output();
    let done = done.with_context(|| format!("cannot run {name}"))?;
    if done.status.success() {
        let program = fs::read(scratch.join(PRODUCT)).with_context(|| format!("{name} wrote no program"))?;
        return firmware::require_fit(&program, target, source).map(|()| program);
    }

    let (source, log) = (source.display(), String::from_utf8_lossy(&done.stderr));
    require_system_linker(&log)?;
    ensure!(
        !log.contains("No space left on device"),
        "cannot build {source}: the disk that holds {} is full",
        scratch.display()
    );
    let excerpt: Vec<_> = log.lines().take(REPORTED_LINES).collect();
    bail!(
        "{name} failed ({}) on the code that mmbc made from {source}:\n{}\n{OUR_BUG}",
        done.status,
        excerpt.join("\n")
    )
}
