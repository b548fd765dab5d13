//! The tools that build for a target.

use std::ffi::OsString;
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::cross;
use super::programs::{flag, tool_in};
use super::rustc::Rustc;
use crate::cache::{Cache, Entry};
use crate::target::{Chip, Target};

/// A compiler, with what it lacks for a target.
pub struct Toolchain {
    pub target: Target,
    pub rustc: Rustc,
    /// Core libraries built by mmbc, where the compiler came with none for the target.
    pub sysroot: Option<Entry>,
    /// A linker, where the compiler came with none.
    pub linker: Option<PathBuf>,
    /// For the functions that build the whole runtime, whether the host's HAL has its window, sound and decoders.
    pub has_media: bool,
}

impl Toolchain {
    pub fn for_target(target: Target, cache: &Cache) -> Result<Self> {
        match target.chip() {
            Some(chip) => for_chip(target, chip, cache),
            None => {
                Ok(Self { target, rustc: Rustc::preferred()?, sysroot: None, linker: None, has_media: false })
            }
        }
    }

    pub fn triple(&self) -> &str {
        (self.target.chip()).map_or(self.rustc.host(), |chip| chip.triple)
    }

    /// Where Rust keeps `ld.lld` for C compilers, if that can link for the target.
    pub fn lld_folder(&self) -> Option<PathBuf> {
        let is_elf = self.target.chip().is_some() || cfg!(target_os = "linux");
        let own_tools = self.rustc.sysroot.join("lib/rustlib").join(self.rustc.host()).join("bin");
        let folder = self.linker.as_deref().and_then(Path::parent).unwrap_or(&own_tools).join("gcc-ld");
        (is_elf && tool_in(&folder, "ld.lld").is_some()).then_some(folder)
    }

    /// The flags that show the compiler its missing parts.
    pub fn flags(&self) -> Vec<OsString> {
        let sysroot = (self.sysroot.as_ref()).map(|entry| flag("--sysroot=", &entry.folder()));
        let linker = self.linker.as_ref().map(|path| flag("-Clinker=", path));
        sysroot.into_iter().chain(linker).collect()
    }
}

impl Hash for Toolchain {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.target, &self.rustc, self.flags()).hash(hasher);
    }
}

/// Builds the chip's core libraries first, if no compiler has them and the cache has not either.
pub fn for_chip(target: Target, chip: &Chip, cache: &Cache) -> Result<Toolchain> {
    let missing = |what| format!("{what} for the Pico is missing. To install it, run:\n    mmbc setup pico");
    let rustc = cross::compiler(chip).with_context(|| missing("the Rust compiler"))?;
    let needs_sysroot = !cross::has_libraries(&rustc, chip);
    let needs_linker = needs_sysroot || cross::own_linker(&rustc).is_none();
    let linker =
        if needs_linker { Some(cross::linker().with_context(|| missing("the linker"))?) } else { None };
    let sysroot = if needs_sysroot { Some(cross::sysroot(&rustc, chip, cache)?) } else { None };
    Ok(Toolchain { target, sysroot, rustc, linker, has_media: false })
}
