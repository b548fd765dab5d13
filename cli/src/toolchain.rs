//! The tools that build for a target, and how programs are found.

use std::collections::HashSet;
use std::env;
use std::ffi::OsString;
use std::hash::{Hash, Hasher};
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use mmbc_compiler::Program;

use crate::cache::{Cache, Entry};
use crate::cross;
use crate::rustc::Rustc;
use crate::target::Target;

/// Brings the system's linker and C compiler.
pub const INSTALL_C: &str = if cfg!(windows) {
    "winget install Microsoft.VisualStudio.2022.BuildTools"
} else if cfg!(target_os = "macos") {
    "xcode-select --install"
} else {
    "sudo apt-get install gcc"
};

/// A compiler, with what it lacks for a target.
pub struct Toolchain {
    pub target: Target,
    pub rustc: Rustc,
    /// Core libraries built by mmbc, where the compiler came with none for the target.
    pub sysroot: Option<Entry>,
    /// A linker, where the compiler came with none.
    pub linker: Option<PathBuf>,
    /// Whether the host's HAL is built with its window, sound and decoders.
    pub has_media: bool,
}

impl Toolchain {
    pub fn for_target(target: Target, cache: &Cache) -> Result<Self> {
        match target.chip() {
            Some(chip) => cross::toolchain(target, chip, cache),
            None => {
                Ok(Self { target, rustc: Rustc::preferred()?, sysroot: None, linker: None, has_media: false })
            }
        }
    }

    /// Programs that neither draw nor play are spared the time that those parts take to compile.
    pub fn for_program(target: Target, has_media: bool, cache: &Cache) -> Result<Self> {
        Ok(Self { has_media, ..Self::for_target(target, cache)? })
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

pub fn needs_media(target: Target, program: &Program) -> bool {
    target == Target::Host && (program.has_display() || program.needs().contains("sound"))
}

pub fn flag(name: &str, path: &Path) -> OsString {
    let mut flag = OsString::from(name);
    flag.push(path);
    flag
}

/// Every program of this name on the path, each once.
pub fn on_path(name: &str) -> impl Iterator<Item = PathBuf> {
    let folders: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    let mut seen = HashSet::new();
    let tools = folders.into_iter().filter_map(move |folder| tool_in(&folder, name));
    tools.filter(move |tool| seen.insert(tool.canonicalize().ok()))
}

/// Where a command is, whether it is given by its name or by a path.
pub fn located(program: &Path) -> Option<PathBuf> {
    match program.components().count() {
        1 => path::absolute(on_path(program.to_str()?).next()?).ok(),
        _ => path::absolute(program).ok().filter(|path| path.is_file()),
    }
}

pub fn tool_in(folder: &Path, name: &str) -> Option<PathBuf> {
    let path = folder.join(format!("{name}{}", env::consts::EXE_SUFFIX));
    path.is_file().then_some(path)
}

/// What a program prints, if it runs and succeeds.
pub fn answer(command: &mut Command) -> Option<String> {
    let output = command.stdin(Stdio::null()).output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout);
    output.status.success().then(|| text.into_owned())
}

/// Explains the failure of a build whose tools printed `log`, if a missing system linker caused it.
pub fn require_system_linker(log: &str) -> Result<()> {
    let is_missing = |line: &str| line.starts_with("error: linker `") && line.ends_with("not found");
    ensure!(
        !log.lines().any(is_missing),
        "Rust needs this system's linker, which is missing. To install it, run:\n    {INSTALL_C}"
    );
    Ok(())
}
