//! The runtime and a HAL as a static library for C, made once for each toolchain.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use mmbc_compiler::{PicoConsole, Platform, c_glue, c_header};

use super::{ARCHIVE, HEADER, SYSTEM_LIBRARIES};
use crate::cache::{self, Cache, Entry, Kind};
use crate::cargo::is_linker_script;
use crate::libraries::Libraries;
use crate::toolchain::Toolchain;
use crate::{OUR_BUG, link, output};

/// Statics that are merged into one section can only be dropped together.
const CHIP_FLAGS: [&str; 1] = ["-Cllvm-args=-enable-global-merge=false"];

pub struct Library(Entry);

impl Library {
    /// Changes whenever the library would.
    pub fn key(toolchain: &Toolchain) -> u64 {
        cache::key((Libraries::key(toolchain), glue(toolchain), c_header(), CHIP_FLAGS))
    }

    pub fn prepare(toolchain: &Toolchain, cache: &Cache) -> Result<Self> {
        let entry = cache.entry(Kind::CLibrary, Self::key(toolchain))?;
        entry.fill(|folder| {
            let libraries = Libraries::prepare(toolchain, cache)?;
            let target = toolchain.target.description();
            output::note(format_args!("Preparing the C library for {target}. This is done only once."));
            build(folder, toolchain, &libraries)
                .with_context(|| format!("cannot prepare the C library for {target}"))
        })?;
        Ok(Self(entry))
    }

    pub fn folder(&self) -> PathBuf {
        self.0.folder()
    }
}

fn glue(toolchain: &Toolchain) -> String {
    // A Pico's library has both consoles.
    c_glue(toolchain.target.chip().map_or(Platform::Host, |_| Platform::Pico { console: PicoConsole::Usb }))
}

fn build(folder: &Path, toolchain: &Toolchain, libraries: &Libraries) -> Result<()> {
    let scratch = link::scratch_with("mmbc.rs", &glue(toolchain))?;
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
    fs::write(folder.join(HEADER), c_header())?;
    for file in fs::read_dir(libraries.folder())? {
        let file = file?;
        if is_linker_script(&file.path()) {
            fs::copy(file.path(), folder.join(file.file_name()))?;
        }
    }
    Ok(())
}
