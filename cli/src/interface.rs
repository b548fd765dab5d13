//! The library's public paths, which stay as they are wherever the code lives.
//!
//! The functions here that build anything give it the whole runtime, since they are not told of the program.

use std::path::Path;

use anyhow::Result;

use crate::building::backend::{Backend, Tools};
use crate::building::libraries::Libraries;
use crate::building::parts::Parts;
pub use crate::building::{backend, c, firmware, libraries};
use crate::cache::Cache;
pub use crate::commands::setup;
pub use crate::devices::{board, connection as device};
use crate::target::Target;
use crate::toolchains::toolchain::Toolchain;

pub mod cross {
    pub use crate::toolchains::cross::{compiler, linker};
    pub use crate::toolchains::toolchain::for_chip as toolchain;
}

pub mod toolchain {
    pub use crate::building::parts::needs_media;
    pub use crate::toolchains::advice::{INSTALL_C, require_system_linker};
    pub use crate::toolchains::programs::{answer, flag, located, on_path, tool_in};
    pub use crate::toolchains::toolchain::Toolchain;
}

pub mod link {
    use super::*;

    /// Turns emitted Rust into an executable. `source` names the BASIC program in messages.
    pub fn executable(rust: &str, source: &Path, toolchain: &Toolchain, cache: &Cache) -> Result<Vec<u8>> {
        crate::building::link::executable_with(rust, source, toolchain, &toolchain.whole(), cache)
    }
}

pub mod project {
    use super::*;
    pub use crate::building::project::{CHIP_LINK_FLAGS, Files, write};
    use crate::building::project::{export_with, library_project};

    /// A project that builds the runtime and the target's HAL.
    pub fn library_files(target: Target, has_media: bool) -> Files {
        library_project(target, &Parts::whole(target, has_media))
    }

    /// Writes a project for a program, into a folder that may hold an earlier one or other things.
    pub fn export(
        folder: &Path,
        target: Target,
        has_media: bool,
        rust: &str,
        toolchain: Option<&Toolchain>,
    ) -> Result<()> {
        export_with(folder, target, &Parts::whole(target, has_media), rust, toolchain)
    }
}

impl Toolchain {
    /// Programs that neither draw nor play are spared the time that the host's drivers take to compile.
    pub fn for_program(target: Target, has_media: bool, cache: &Cache) -> Result<Self> {
        Ok(Self { has_media, ..Self::for_target(target, cache)? })
    }

    fn whole(&self) -> Parts {
        Parts::whole(self.target, self.has_media)
    }
}

impl Libraries {
    /// Changes whenever the libraries would.
    pub fn key(toolchain: &Toolchain) -> u64 {
        Self::key_with(toolchain, &toolchain.whole())
    }

    pub fn prepare(toolchain: &Toolchain, cache: &Cache) -> Result<Self> {
        Self::prepare_with(toolchain, &toolchain.whole(), cache)
    }
}

impl c::Library {
    /// A prebuilt library always has graphics and sound.
    pub fn find(target: Target, has_media: bool, cache: &Cache) -> Result<Self> {
        Ok(match Self::for_target(target, cache)? {
            Self::BuiltBy(toolchain) => Self::BuiltBy(Toolchain { has_media, ..toolchain }),
            prebuilt => prebuilt,
        })
    }

    /// Changes whenever the library would.
    pub fn key(&self) -> u64 {
        self.key_with(&self.whole())
    }

    /// Builds the library if need be, and keeps it from being pruned during `work`.
    pub fn with_folder<T>(&self, cache: &Cache, work: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
        self.with_folder_for(&self.whole(), cache, work)
    }

    fn whole(&self) -> Parts {
        match self {
            Self::Prebuilt(_, target) => Parts::whole(*target, true),
            Self::BuiltBy(toolchain) => toolchain.whole(),
        }
    }
}

impl Backend {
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

impl Tools {
    /// Changes whenever the same code would build to something else.
    pub fn key(&self) -> u64 {
        self.key_with(&self.whole())
    }

    /// Does ahead of time what the first build would.
    pub fn prepare(&self, cache: &Cache) -> Result<()> {
        self.prepare_with(&self.whole(), cache)
    }

    /// `source` names the BASIC program in messages.
    pub fn executable(&self, code: &str, source: &Path, cache: &Cache) -> Result<Vec<u8>> {
        self.executable_with(code, source, &self.whole(), cache)
    }

    fn whole(&self) -> Parts {
        match self {
            Self::Rust(toolchain) => toolchain.whole(),
            Self::C(_, library) => library.whole(),
        }
    }
}
