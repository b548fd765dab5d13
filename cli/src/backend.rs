//! The two languages that a program can be built through.

use std::path::Path;

use anyhow::Result;
use clap::ValueEnum;
use mmbc_compiler::{Platform, Program};

use crate::cache::{self, Cache};
use crate::libraries::Libraries;
use crate::rustc::Rustc;
use crate::target::Target;
use crate::toolchain::Toolchain;
use crate::{c, cross, link};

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

    /// `has_media` asks for a runtime with graphics and sound.
    pub fn tools(self, target: Target, has_media: bool, cache: &Cache) -> Result<Tools> {
        Ok(match self {
            Self::Rust => Tools::Rust(Toolchain::for_program(target, has_media, cache)?),
            Self::C => {
                Tools::C(Box::new(c::Compiler::find(target)?), c::Library::find(target, has_media, cache)?)
            }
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
    pub fn key(&self) -> u64 {
        match self {
            Self::Rust(toolchain) => Libraries::key(toolchain),
            Self::C(compiler, library) => cache::key((library.key(), compiler)),
        }
    }

    /// Does ahead of time what the first build would.
    pub fn prepare(&self, cache: &Cache) -> Result<()> {
        match self {
            Self::Rust(toolchain) => Libraries::prepare(toolchain, cache).map(drop),
            Self::C(_, library) => library.with_folder(cache, |_| Ok(())),
        }
    }

    /// `source` names the BASIC program in messages.
    pub fn executable(&self, code: &str, source: &Path, cache: &Cache) -> Result<Vec<u8>> {
        match self {
            Self::Rust(toolchain) => link::executable(code, source, toolchain, cache),
            Self::C(compiler, library) => library.with_folder(cache, |folder| {
                compiler.executable(code, source, folder, library.lld_folder().as_deref())
            }),
        }
    }
}
