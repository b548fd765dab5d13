//! Finds the Rust tools that build for a target.

use std::collections::HashSet;
use std::env;
use std::ffi::OsString;
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use mmbc_compiler::Program;

use crate::cache::{Cache, Entry};
use crate::cross;
use crate::target::Target;

/// The oldest Rust that builds the runtime.
const OLDEST_RUST: &str = env!("CARGO_PKG_RUST_VERSION");

pub const INSTALL_RUST: &str = if cfg!(windows) {
    "winget install Rustlang.Rustup"
} else {
    "curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh"
};

/// Brings the system's linker and C compiler.
pub const INSTALL_C: &str = if cfg!(windows) {
    "winget install Microsoft.VisualStudio.2022.BuildTools"
} else if cfg!(target_os = "macos") {
    "xcode-select --install"
} else {
    "sudo apt-get install gcc"
};

/// An installed Rust compiler.
#[derive(Clone, Hash)]
pub struct Rustc {
    /// The compiler itself: what rustup's proxy runs depends on the current folder.
    pub path: PathBuf,
    pub sysroot: PathBuf,
    /// What `rustc -vV` prints.
    version: String,
}

impl Rustc {
    /// The compiler that `RUSTC` names, or else the first on the path.
    pub fn preferred() -> Result<Self> {
        let name = env::var_os("RUSTC").unwrap_or("rustc".into());
        let rustc = Self::at(Path::new(&name)).with_context(|| {
            let name = name.display();
            format!("mmbc needs the Rust compiler, and cannot run `{name}`. To install it, run:\n    {INSTALL_RUST}")
        })?;
        ensure!(
            rustc.is_recent(),
            "mmbc needs Rust {OLDEST_RUST} or later, and {} is {}. To update it, run:\n    rustup update",
            rustc.path.display(),
            rustc.fact("release")
        );
        Ok(rustc)
    }

    /// Every usable compiler, the preferred one first. Each is run only when it is reached.
    pub fn all() -> impl Iterator<Item = Self> {
        let chosen = env::var_os("RUSTC").map(PathBuf::from);
        let paths = chosen.into_iter().chain(on_path("rustc"));
        (paths.filter_map(|path| Self::at(&path))).filter(Self::is_recent)
    }

    fn at(command: &Path) -> Option<Self> {
        let sysroot = PathBuf::from(answer(command, &["--print", "sysroot"])?.trim_end());
        let path = tool_in(&sysroot.join("bin"), "rustc").unwrap_or(command.to_owned());
        let version = answer(&path, &["-vV"])?;
        Some(Self { path, sysroot, version })
    }

    fn fact(&self, name: &str) -> &str {
        let mut facts = self.version.lines();
        let found = facts.find_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
        found.unwrap_or_default()
    }

    fn is_recent(&self) -> bool {
        let numbers =
            |version: &str| -> Vec<u32> { version.split('.').map_while(|n| n.parse().ok()).collect() };
        numbers(self.fact("release")) >= numbers(OLDEST_RUST)
    }

    pub fn host(&self) -> &str {
        self.fact("host")
    }

    /// The Cargo that came with this compiler, or else any.
    pub fn cargo(&self) -> Result<PathBuf> {
        let found = tool_in(&self.sysroot.join("bin"), "cargo").or_else(|| on_path("cargo").next());
        found.with_context(|| format!("mmbc needs Rust's `cargo`. To install it, run:\n    {INSTALL_RUST}"))
    }
}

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

pub fn tool_in(folder: &Path, name: &str) -> Option<PathBuf> {
    let path = folder.join(format!("{name}{}", env::consts::EXE_SUFFIX));
    path.is_file().then_some(path)
}

/// What a program prints, if it runs and succeeds.
pub fn answer(program: &Path, args: &[&str]) -> Option<String> {
    let mut command = Command::new(program);
    let output = command.args(args).stdin(Stdio::null()).output().ok()?;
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
