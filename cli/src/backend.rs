//! The two languages that a program can be built through.

use std::path::Path;

use anyhow::Result;
use clap::ValueEnum;
use mmbc_compiler::{Platform, Program};

use crate::cache::{self, Cache};
use crate::libraries::Libraries;
use crate::toolchain::Toolchain;
use crate::{c, link};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Backend {
    /// Rust, built by rustc
    Rust,
    /// C11, built by the compiler that CC names, or else by cc
    C,
}

impl Backend {
    pub fn code(self, program: &Program, platform: Platform) -> String {
        match self {
            Self::Rust => program.rust(platform),
            Self::C => program.c(platform),
        }
    }

    /// Changes whenever the same code would build to something else.
    pub fn key(self, toolchain: &Toolchain) -> Result<u64> {
        Ok(match self {
            Self::Rust => Libraries::key(toolchain),
            Self::C => cache::key((c::Library::key(toolchain), c::Compiler::find(toolchain.target)?)),
        })
    }

    /// `source` names the BASIC program in messages.
    pub fn executable(
        self,
        code: &str,
        source: &Path,
        toolchain: &Toolchain,
        cache: &Cache,
    ) -> Result<Vec<u8>> {
        match self {
            Self::Rust => link::executable(code, source, toolchain, cache),
            Self::C => {
                let compiler = c::Compiler::find(toolchain.target)?;
                let library = c::Library::prepare(toolchain, cache)?;
                compiler.executable(code, source, &library.folder(), toolchain.lld_folder().as_deref())
            }
        }
    }
}
