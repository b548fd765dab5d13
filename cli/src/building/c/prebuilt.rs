//! The C libraries of a release archive, with which mmbc needs no Rust.

use std::path::PathBuf;
use std::{env, fs};

use super::{ARCHIVE, HEADER, interface};
use crate::target::Target;

/// The library's folder, `lib/mmbc/TARGET` beside `bin/mmbc`, if this very version of mmbc wrote it.
pub fn find(target: Target) -> Option<PathBuf> {
    let executable = env::current_exe().ok()?;
    // The command may be a link to the archive's. Windows' own form of a path would confuse gcc.
    let executable = if cfg!(windows) { executable } else { executable.canonicalize().ok()? };
    let folder = executable.parent()?.parent()?.join("lib").join("mmbc").join(target.name());
    let header = fs::read_to_string(folder.join(HEADER)).ok()?;
    (header == interface::header(target) && folder.join(ARCHIVE).is_file()).then_some(folder)
}
