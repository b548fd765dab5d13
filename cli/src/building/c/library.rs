//! The runtime and a HAL as a static library for C, which came with mmbc or is made once for each toolchain.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};

use super::interface::{CHIP_FLAGS, glue, header};
use super::{ARCHIVE, HEADER, SYSTEM_LIBRARIES, prebuilt};
use crate::building::libraries::Libraries;
use crate::building::link;
use crate::building::parts::Parts;
use crate::cache::{Cache, Kind};
use crate::target::Target;
use crate::toolchains::cargo::is_linker_script;
use crate::toolchains::toolchain::Toolchain;
use crate::{OUR_BUG, cache, output};

pub enum Library {
    Prebuilt(PathBuf, Target),
    BuiltBy(Toolchain),
}

impl Library {
    pub(crate) fn for_target(target: Target, cache: &Cache) -> Result<Self> {
        match prebuilt::find(target) {
            Some(folder) => Ok(Self::Prebuilt(folder, target)),
            None => Toolchain::for_target(target, cache).map(Self::BuiltBy),
        }
    }

    /// Changes whenever the library would.
    pub(crate) fn key_with(&self, parts: &Parts) -> u64 {
        match self {
            Self::Prebuilt(_, target) => cache::key(header(*target)),
            Self::BuiltBy(toolchain) => cache::key((toolchain, parts, header(toolchain.target))),
        }
    }

    pub fn lld_folder(&self) -> Option<PathBuf> {
        match self {
            Self::Prebuilt(..) => None,
            Self::BuiltBy(toolchain) => toolchain.lld_folder(),
        }
    }

    /// Builds the library if need be, and keeps it from being pruned during `work`.
    ///
    /// A library takes long to make and serves any program that needs less. So one with every part is
    /// used where there is one: a prebuilt one always is, and a project leaves one in the cache.
    pub(crate) fn with_folder_for<T>(
        &self,
        parts: &Parts,
        cache: &Cache,
        work: impl FnOnce(&Path) -> Result<T>,
    ) -> Result<T> {
        let toolchain = match self {
            Self::Prebuilt(folder, _) => return work(folder),
            Self::BuiltBy(toolchain) => toolchain,
        };
        let whole = Parts::whole(toolchain.target, true);
        let parts = if cache.has(Kind::CLibrary, self.key_with(&whole)) { &whole } else { parts };
        let entry = cache.entry(Kind::CLibrary, self.key_with(parts))?;
        entry.fill(|folder| {
            let libraries = Libraries::prepare_with(toolchain, parts, cache)?;
            let target = toolchain.target.description();
            output::note(format_args!(
                "Preparing the C library for {target}{}. This is done only once.",
                parts.description()
            ));
            build(folder, toolchain, parts, &libraries)
                .with_context(|| format!("cannot prepare the C library for {target}"))
        })?;
        work(&entry.folder())
    }
}

fn build(folder: &Path, toolchain: &Toolchain, parts: &Parts, libraries: &Libraries) -> Result<()> {
    let scratch = link::scratch_with("mmbc.rs", &glue(toolchain.target))?;
    let mut rustc = link::rustc(toolchain, libraries)?;
    rustc.current_dir(&scratch).args(["mmbc.rs", "--crate-type=staticlib", "-o"]).arg(folder.join(ARCHIVE));
    rustc.arg(format!("--print=native-static-libs={SYSTEM_LIBRARIES}"));
    rustc.args(parts.missing().map(|part| format!("--cfg=mmbc_without=\"{}\"", part.feature())));
    if toolchain.target.chip().is_some() {
        rustc.args(CHIP_FLAGS);
    }
    let done = rustc.stdin(Stdio::null()).output().context("cannot run rustc")?;
    ensure!(done.status.success(), "{}\n{OUR_BUG}", String::from_utf8_lossy(&done.stderr).trim_end());

    // rustc writes no list where it would be empty.
    let system_libraries = fs::read(scratch.path().join(SYSTEM_LIBRARIES)).unwrap_or_default();
    fs::write(folder.join(SYSTEM_LIBRARIES), system_libraries)?;
    fs::write(folder.join(HEADER), header(toolchain.target))?;
    for file in fs::read_dir(libraries.folder())? {
        let file = file?;
        if is_linker_script(&file.path()) {
            fs::copy(file.path(), folder.join(file.file_name()))?;
        }
    }
    Ok(())
}
