//! A Cargo project around the runtime's sources, which this executable carries.
//! The cache builds one with no program in it, and `emit --project` exports one.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};
use serde_json::json;
use walkdir::WalkDir;

use super::parts::Parts;
use crate::target::Target;
use crate::toolchains::rustc::Rustc;
use crate::toolchains::toolchain::Toolchain;
use crate::{cache, output};

const CRATE_FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/crates.rs"));
const WORKSPACE_TABLES: &str = include_str!(concat!(env!("OUT_DIR"), "/workspace.toml"));

/// Cargo keeps these versions, and drops the packages that a project does not use.
const LOCK_FILE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/Cargo.lock"));

/// The folder of a project that holds our crates, and nothing of the user's.
const CRATES_FOLDER: &str = "mmbc";

/// The first line of the manifest or the Makefile, by which an earlier export is known.
pub(crate) const SIGNATURE: &str =
    "# Written by mmbc, which replaces this file when it writes the project again.";

pub const CHIP_LINK_FLAGS: [&str; 2] = ["-Clink-arg=-Tlink.x", "-Clink-arg=--nmagic"];

/// Contents by relative path.
pub type Files = BTreeMap<PathBuf, Cow<'static, [u8]>>;

/// A project that builds the runtime and the target's HAL.
pub(crate) fn library_project(target: Target, parts: &Parts) -> Files {
    let mut files = common_files(target, parts);
    files.insert("src/lib.rs".into(), b"#![no_std]\n".into());
    files
}

/// Changes whenever [`library_project`] would.
pub(crate) fn library_key(target: Target, parts: &Parts) -> u64 {
    cache::key((env!("EMBEDDED_DIGEST"), manifest(target, parts)))
}

/// Writes a project for a program, into a folder that may hold an earlier one or other things.
pub(crate) fn export_with(
    folder: &Path,
    target: Target,
    parts: &Parts,
    rust: &str,
    toolchain: Option<&Toolchain>,
) -> Result<()> {
    let mut files = common_files(target, parts);
    files.insert("src/main.rs".into(), rust.as_bytes().to_vec().into());
    let config = cargo_config(target, toolchain).into_bytes();
    files.insert(".cargo/config.toml".into(), config.into());

    require_room(folder, "Cargo.toml", files.keys().map(PathBuf::as_path).chain([Path::new(CRATES_FOLDER)]))?;
    write(folder, &files)?;
    if !trim_lock_file(folder) {
        output::note("Cargo could not complete Cargo.lock. Build once without --locked, and it will.");
    }
    Ok(())
}

/// Has Cargo drop what the project does not use, as `--locked` demands. No version changes.
fn trim_lock_file(folder: &Path) -> bool {
    let Ok(cargo) = Rustc::preferred().and_then(|rustc| rustc.cargo()) else { return false };
    [&["--offline"][..], &["--config=net.retry=0", "--config=http.timeout=5"]].iter().any(|flags| {
        let mut update = Command::new(&cargo);
        update.current_dir(folder).args(["update", "--workspace"]).args(*flags);
        update.output().is_ok_and(|done| done.status.success())
    })
}

/// Refuses a folder where one of our names is taken, unless its `signed` file shows that we took it.
pub(crate) fn require_room<'a>(
    folder: &Path,
    signed: &str,
    ours: impl Iterator<Item = &'a Path>,
) -> Result<()> {
    if !fs::read_to_string(folder.join(signed)).is_ok_and(|text| text.starts_with(SIGNATURE))
        && let Some(taken) = ours.map(|path| folder.join(path)).find(|path| path.symlink_metadata().is_ok())
    {
        let (folder, taken) = (folder.display(), taken.display());
        bail!("cannot write a project in {folder}: that would replace {taken}. Choose a new folder");
    }
    Ok(())
}

/// Leaves files that are already right untouched, so that nothing is rebuilt for them.
pub(crate) fn update(folder: &Path, files: &Files) -> Result<()> {
    for (name, bytes) in files {
        let path = folder.join(name);
        if fs::read(&path).is_ok_and(|old| old == **bytes) {
            continue;
        }
        fs::create_dir_all(output::folder_of(&path))
            .and_then(|()| output::replace(&path, bytes, 0o666))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

/// [`update`], which also removes what our crates no longer hold.
pub fn write(folder: &Path, files: &Files) -> Result<()> {
    update(folder, files)?;
    for entry in WalkDir::new(folder.join(CRATES_FOLDER)) {
        let entry = entry?;
        if entry.file_type().is_file() && !files.contains_key(entry.path().strip_prefix(folder)?) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

fn common_files(target: Target, parts: &Parts) -> Files {
    let crates = ["syntax", "runtime", target.hal()];
    let sources = (CRATE_FILES.iter())
        .filter(|(path, _)| crates.iter().any(|name| Path::new(path).starts_with(name)))
        .map(|&(path, bytes)| (Path::new(CRATES_FOLDER).join(path), bytes.into()));
    let mut files: Files = sources.collect();
    files.insert("Cargo.toml".into(), manifest(target, parts).into_bytes().into());
    files.insert("Cargo.lock".into(), LOCK_FILE.into());
    files
}

fn manifest(target: Target, parts: &Parts) -> String {
    let (hal, lto) = (target.hal(), target.uses_lto());
    let (hal_features, runtime_features) = (json!(parts.hal_features()), json!(parts.runtime_features()));
    let level = target.optimisation().in_manifest();
    let inherited = WORKSPACE_TABLES.replace("path = \"", &format!("path = \"{CRATES_FOLDER}/"));
    format!(
        r#"{SIGNATURE}

[package]
name = "program"
edition = "2024"

# The features are the parts that the program uses. Without `default-features = false` it has all.
[dependencies]
mmbc-{hal} = {{ path = "{CRATES_FOLDER}/{hal}", default-features = false, features = {hal_features} }}
mmbc-runtime = {{ path = "{CRATES_FOLDER}/runtime", default-features = false, features = {runtime_features} }}

# BASIC's integers wrap, so overflow checks must stay off.
[profile.release]
codegen-units = 1
lto = {lto}
opt-level = {level}
overflow-checks = false
panic = "abort"

[profile.dev]
debug-assertions = false
opt-level = 1
overflow-checks = false
panic = "abort"

[workspace]

{inherited}"#
    )
}

/// Strings and lists are written as JSON, which is TOML too.
fn cargo_config(target: Target, toolchain: Option<&Toolchain>) -> String {
    let Some(chip) = target.chip() else {
        return "# A program for this computer needs no settings.\n".into();
    };
    let triple = chip.triple;
    let mut flags = Vec::from(CHIP_LINK_FLAGS.map(String::from));
    let mut compiler = String::new();
    if let Some(toolchain) = toolchain.filter(|toolchain| !toolchain.flags().is_empty()) {
        flags.extend((toolchain.flags().iter()).map(|flag| flag.to_string_lossy().into_owned()));
        compiler = format!(
            "# This line, --sysroot and -Clinker name the tools that `mmbc setup pico` prepared.\n\
             # On another computer, remove them and run `rustup target add {triple}`.\n\
             rustc = {}\n",
            json!(toolchain.rustc.path.to_string_lossy())
        );
    }
    let flags = json!(flags);
    format!("[build]\ntarget = \"{triple}\"\n{compiler}\n[target.{triple}]\nrustflags = {flags}\n")
}
