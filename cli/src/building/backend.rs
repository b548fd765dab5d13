//! The two languages that a program can be built through.

use std::path::Path;

use anyhow::Result;
use clap::ValueEnum;
use mmbc_compiler::{Platform, Program};

use super::libraries::Libraries;
use super::parts::Parts;
use super::{c, link};
use crate::cache;
use crate::cache::Cache;
use crate::target::Target;
use crate::toolchains::cross;
use crate::toolchains::rustc::Rustc;
use crate::toolchains::toolchain::Toolchain;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Backend {
    /// Rust, built by rustc
    Rust,
    /// C11, built by the compiler that CC names, or else by cc
    C,
}

impl Backend {
    /// Rust, unless that is missing and mmbc came with a library for C.
    pub fn usual(target: Target) -> Self {
        let has_rust = || match target.chip() {
            Some(chip) => cross::compiler(chip).is_some(),
            None => Rustc::preferred().is_ok(),
        };
        if c::prebuilt::find(target).is_some() && !has_rust() { Self::C } else { Self::Rust }
    }

    pub fn code(self, program: &Program, platform: Platform) -> String {
        match self {
            Self::Rust => program.rust(platform),
            Self::C => program.c(platform),
        }
    }

    /// [`Self::code`], for people to read.
    pub(crate) fn listing(self, program: &Program, platform: Platform) -> String {
        match self {
            Self::Rust => program.rust(platform),
            Self::C => program.c_listing(platform),
        }
    }

    pub(crate) fn tools_for(self, target: Target, cache: &Cache) -> Result<Tools> {
        Ok(match self {
            Self::Rust => Tools::Rust(Toolchain::for_target(target, cache)?),
            Self::C => Tools::C(Box::new(c::Compiler::find(target)?), c::Library::for_target(target, cache)?),
        })
    }
}

/// What builds a back end's code for one target.
pub enum Tools {
    Rust(Toolchain),
    C(Box<c::Compiler>, c::Library),
}

impl Tools {
    /// Changes whenever the same code would build to something else.
    pub(crate) fn key_with(&self, parts: &Parts) -> u64 {
        match self {
            Self::Rust(toolchain) => Libraries::key_with(toolchain, parts),
            Self::C(compiler, library) => cache::key((library.key_with(parts), compiler)),
        }
    }

    /// Does ahead of time what the first build would.
    pub(crate) fn prepare_with(&self, parts: &Parts, cache: &Cache) -> Result<()> {
        match self {
            Self::Rust(toolchain) => Libraries::prepare_with(toolchain, parts, cache).map(drop),
            Self::C(_, library) => library.with_folder_for(parts, cache, |_| Ok(())),
        }
    }

    /// Downloads what other parts of the runtime would need.
    pub(crate) fn fetch_all(&self, cache: &Cache) -> Result<()> {
        match self {
            Self::Rust(toolchain) | Self::C(_, c::Library::BuiltBy(toolchain)) => {
                Libraries::fetch_all(toolchain, cache)
            }
            Self::C(_, c::Library::Prebuilt(..)) => Ok(()),
        }
    }

    /// `source` names the BASIC program in messages.
    pub(crate) fn executable_with(
        &self,
        code: &str,
        source: &Path,
        parts: &Parts,
        cache: &Cache,
    ) -> Result<Vec<u8>> {
        match self {
            Self::Rust(toolchain) => link::executable_with(code, source, toolchain, parts, cache),
            Self::C(compiler, library) => library.with_folder_for(parts, cache, |folder| {
                compiler.executable(code, source, folder, library.lld_folder().as_deref())
            }),
        }
    }
}
