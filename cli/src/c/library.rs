//! The runtime and a HAL as a static library for C, which came with mmbc or is made once for each toolchain.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use mmbc_compiler::{PicoConsole, Platform, c_glue, c_header};

use super::{ARCHIVE, HEADER, SYSTEM_LIBRARIES, prebuilt};
use crate::cache::{self, Cache, Kind};
use crate::cargo::is_linker_script;
use crate::libraries::Libraries;
use crate::target::Target;
use crate::toolchain::Toolchain;
use crate::{OUR_BUG, link, output, project};

/// Statics that are merged into one section can only be dropped together.
const CHIP_FLAGS: [&str; 1] = ["-Cllvm-args=-enable-global-merge=false"];

pub enum Library {
    Prebuilt(PathBuf, Target),
    BuiltBy(Toolchain),
}

impl Library {
    /// A prebuilt library always has graphics and sound.
    pub fn find(target: Target, has_media: bool, cache: &Cache) -> Result<Self> {
        match prebuilt::find(target) {
            Some(folder) => Ok(Self::Prebuilt(folder, target)),
            None => Toolchain::for_program(target, has_media, cache).map(Self::BuiltBy),
        }
    }

    /// Changes whenever the library would.
    pub fn key(&self) -> u64 {
        match self {
            Self::Prebuilt(_, target) => cache::key(header(*target)),
            Self::BuiltBy(toolchain) => cache::key((toolchain, header(toolchain.target))),
        }
    }

    pub fn lld_folder(&self) -> Option<PathBuf> {
        match self {
            Self::Prebuilt(..) => None,
            Self::BuiltBy(toolchain) => toolchain.lld_folder(),
        }
    }

    /// Builds the library if need be, and keeps it from being pruned during `work`.
    pub fn with_folder<T>(&self, cache: &Cache, work: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
        let toolchain = match self {
            Self::Prebuilt(folder, _) => return work(folder),
            Self::BuiltBy(toolchain) => toolchain,
        };
        let entry = cache.entry(Kind::CLibrary, self.key())?;
        entry.fill(|folder| {
            let libraries = Libraries::prepare(toolchain, cache)?;
            let target = toolchain.target.description();
            output::note(format_args!("Preparing the C library for {target}. This is done only once."));
            build(folder, toolchain, &libraries)
                .with_context(|| format!("cannot prepare the C library for {target}"))
        })?;
        work(&entry.folder())
    }
}

/// Ends with a digest of the library's sources, which tells one version from another.
pub(super) fn header(target: Target) -> String {
    let digest = cache::key((target, project::library_files(target, true), glue(target), CHIP_FLAGS));
    format!("{}\n/* Runtime {digest:016x} */\n", c_header())
}

fn glue(target: Target) -> String {
    // A Pico's library has both consoles.
    c_glue(target.chip().map_or(Platform::Host, |_| Platform::Pico { console: PicoConsole::Usb }))
}

fn build(folder: &Path, toolchain: &Toolchain, libraries: &Libraries) -> Result<()> {
    let scratch = link::scratch_with("mmbc.rs", &glue(toolchain.target))?;
    let mut rustc = link::rustc(toolchain, libraries)?;
    rustc.current_dir(&scratch).args(["mmbc.rs", "--crate-type=staticlib", "-o"]).arg(folder.join(ARCHIVE));
    rustc.arg(format!("--print=native-static-libs={SYSTEM_LIBRARIES}"));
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
