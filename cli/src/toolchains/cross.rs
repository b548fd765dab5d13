//! Finds or builds what a chip's toolchain is made of.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::cargo::Build;
use super::programs::{on_path, tool_in};
use super::rustc::Rustc;
use crate::cache;
use crate::cache::{Cache, Entry, Kind};
use crate::target::Chip;

const EMPTY_PACKAGE: &str = r#"
[package]
name = "sysroot"
edition = "2024"

[lib]
path = "lib.rs"

[workspace]
"#;

/// A compiler that has the chip's core libraries, or else one that has their sources.
pub fn compiler(chip: &Chip) -> Option<Rustc> {
    let mut with_sources = None;
    for rustc in Rustc::all() {
        if has_libraries(&rustc, chip) {
            return Some(rustc);
        }
        let sources = rustc.sysroot.join("lib/rustlib/src/rust/library/core");
        if sources.is_dir() && rustc.cargo().is_ok() {
            with_sources.get_or_insert(rustc);
        }
    }
    with_sources
}

pub fn linker() -> Option<PathBuf> {
    let others = ["ld.lld", "arm-none-eabi-ld"].into_iter().flat_map(on_path);
    let bundled = Rustc::all().filter_map(|rustc| own_linker(&rustc));
    bundled.chain(others).next()
}

pub(super) fn own_linker(rustc: &Rustc) -> Option<PathBuf> {
    let tools = rustc.sysroot.join("lib/rustlib").join(rustc.host());
    tool_in(&tools.join("bin"), "rust-lld")
}

pub(super) fn has_libraries(rustc: &Rustc, chip: &Chip) -> bool {
    fs::read_dir(library_folder(&rustc.sysroot, chip)).is_ok_and(|mut files| files.next().is_some())
}

fn library_folder(sysroot: &Path, chip: &Chip) -> PathBuf {
    sysroot.join("lib/rustlib").join(chip.triple).join("lib")
}

pub(super) fn sysroot(rustc: &Rustc, chip: &Chip, cache: &Cache) -> Result<Entry> {
    let entry = cache.entry(Kind::Sysroot, cache::key((rustc, chip.triple)))?;
    entry.fill(|sysroot| {
        // A fixed place, so that the libraries come out the same if they are built again.
        let package = sysroot.join("package");
        fs::create_dir(&package)?;
        fs::write(package.join("Cargo.toml"), EMPTY_PACKAGE)?;
        fs::write(package.join("lib.rs"), "#![no_std]\n")?;

        let flags = ["-Zforce-unstable-if-unmarked", "-Cembed-bitcode=yes"].map(Into::into);
        let mut build = Build::new(rustc, &package, chip.triple, &flags)?;
        build.command.env("RUSTC_BOOTSTRAP", "1");
        build.command.arg("-Zbuild-std=core,alloc");
        let products = build.run("Rust's core libraries for the Pico")?;

        let libraries = library_folder(sysroot, chip);
        fs::create_dir_all(&libraries)?;
        products.link_into(&libraries)?;
        Ok(fs::remove_dir_all(package)?)
    })?;
    Ok(entry)
}
