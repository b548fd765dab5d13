//! Puts together a toolchain for a chip from what is installed.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::cache::{self, Cache, Entry, Kind};
use crate::cargo::Build;
use crate::rustc::Rustc;
use crate::target::{Chip, Target};
use crate::toolchain::{Toolchain, on_path, tool_in};

const EMPTY_PACKAGE: &str = r#"
[package]
name = "sysroot"
edition = "2024"

[lib]
path = "lib.rs"

[workspace]
"#;

/// Builds the chip's core libraries first, if no compiler has them and the cache has not either.
pub fn toolchain(target: Target, chip: &Chip, cache: &Cache) -> Result<Toolchain> {
    let missing = |what| format!("{what} for the Pico is missing. To install it, run:\n    mmbc setup pico");
    let rustc = compiler(chip).with_context(|| missing("the Rust compiler"))?;
    let needs_sysroot = !has_libraries(&rustc, chip);
    let linker = match needs_sysroot || own_linker(&rustc).is_none() {
        true => Some(linker().with_context(|| missing("the linker"))?),
        false => None,
    };
    let sysroot = needs_sysroot.then(|| sysroot(&rustc, chip, cache));
    Ok(Toolchain { target, sysroot: sysroot.transpose()?, rustc, linker, has_media: false })
}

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

fn own_linker(rustc: &Rustc) -> Option<PathBuf> {
    let tools = rustc.sysroot.join("lib/rustlib").join(rustc.host());
    tool_in(&tools.join("bin"), "rust-lld")
}

fn has_libraries(rustc: &Rustc, chip: &Chip) -> bool {
    fs::read_dir(library_folder(&rustc.sysroot, chip)).is_ok_and(|mut files| files.next().is_some())
}

fn library_folder(sysroot: &Path, chip: &Chip) -> PathBuf {
    sysroot.join("lib/rustlib").join(chip.triple).join("lib")
}

fn sysroot(rustc: &Rustc, chip: &Chip, cache: &Cache) -> Result<Entry> {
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
