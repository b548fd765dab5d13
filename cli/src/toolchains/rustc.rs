//! Finds the installed Rust compilers.

use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use super::advice::INSTALL_RUST;
use super::programs::{answer, located, on_path, tool_in};
use crate::cache;
use crate::cache::{Cache, Kind};

/// The oldest Rust that builds the runtime.
const OLDEST_RUST: &str = env!("CARGO_PKG_RUST_VERSION");

/// An installed Rust compiler.
#[derive(Clone, Hash, Serialize, Deserialize)]
pub struct Rustc {
    /// Never rustup's proxy, since what that runs depends on the current folder.
    pub path: PathBuf,
    pub sysroot: PathBuf,
    /// What `rustc -vV` prints.
    version: String,
}

impl Rustc {
    /// The compiler that `RUSTC` names, or else the first on the path.
    pub fn preferred() -> Result<Self> {
        let (name, found) = match env::var_os("RUSTC") {
            Some(name) => (name.clone(), Self::named(Path::new(&name))),
            None => ("rustc".into(), on_path("rustc").next().and_then(|command| Self::remembered(&command))),
        };
        let rustc = found.with_context(|| {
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
        let chosen = env::var_os("RUSTC").and_then(|name| Self::named(Path::new(&name)));
        chosen.into_iter().chain(on_path("rustc").filter_map(|path| Self::at(&path))).filter(Self::is_recent)
    }

    /// A wrapper that the user names is run as it is, and may stand for another compiler each time.
    fn named(command: &Path) -> Option<Self> {
        let command = located(command)?;
        let is_proxy = tool_in(command.parent()?, "rustup").is_some();
        if is_proxy {
            return Self::at(&command);
        }
        Some(Self { sysroot: sysroot_of(&command)?, version: version_of(&command)?, path: command })
    }

    /// [`Self::at`], from the cache while nothing has changed. Asking takes an eighth of a small build's time.
    fn remembered(command: &Path) -> Option<Self> {
        let key = cache::key((command, stamp(command), rustup_choice()));
        let mut found = None;
        let recall = |folder: &Path| {
            let file = folder.join("rustc.json");
            let kept: Option<(Self, u64)> =
                fs::read(&file).ok().and_then(|it| serde_json::from_slice(&it).ok());
            found = kept.filter(|(rustc, digest)| rustc.digest() == *digest).map(|(rustc, _)| rustc);
            if found.is_none() {
                let rustc = found.insert(Self::at(command).context("no compiler")?);
                fs::write(&file, serde_json::to_vec(&(&*rustc, rustc.digest()))?)?;
            }
            Ok(())
        };
        // An unusable cache is reported by whatever needs it next.
        let _ = Cache::open().and_then(|cache| cache.entry(Kind::Compiler, key)?.update(recall));
        found.or_else(|| Self::at(command))
    }

    /// Changes when the compiler is updated in place.
    fn digest(&self) -> u64 {
        cache::key((stamp(&self.path), stamp(&self.sysroot.join("bin")), stamp(&self.sysroot.join("lib"))))
    }

    fn at(command: &Path) -> Option<Self> {
        let command = located(command)?;
        let sysroot = sysroot_of(&command)?;
        let path = tool_in(&sysroot.join("bin"), "rustc").unwrap_or(command);
        Some(Self { version: version_of(&path)?, path, sysroot })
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

fn sysroot_of(compiler: &Path) -> Option<PathBuf> {
    let printed =
        answer(Command::new(compiler).args(["--print", "sysroot"]).current_dir(compiler.parent()?))?;
    Some(printed.trim_end().into())
}

fn version_of(compiler: &Path) -> Option<String> {
    answer(Command::new(compiler).arg("-vV"))
}

/// Changes when a file is replaced.
fn stamp(path: &Path) -> Option<(u64, SystemTime)> {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

/// Changes when rustup is told to use another toolchain.
fn rustup_choice() -> impl Hash {
    let home =
        env::var_os("RUSTUP_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".rustup")));
    (env::var_os("RUSTUP_TOOLCHAIN"), home.and_then(|home| stamp(&home.join("settings.toml"))))
}
