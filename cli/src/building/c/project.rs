//! A folder that `make` builds, with neither mmbc nor Rust.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::compiler::{CROSS_COMPILER, compile_flags, link_flags};
use super::{ARCHIVE, HEADER, PROGRAM};
use crate::building::project;
use crate::building::project::{Files, SIGNATURE};
use crate::target::Target;

const MAKEFILE: &str = "Makefile";

/// Writes into a folder that may hold an earlier project or other things.
/// `library` is the folder of a prepared library.
pub fn export(folder: &Path, target: Target, code: &str, library: &Path) -> Result<()> {
    let mut files = library_files(library).with_context(|| format!("cannot read {}", library.display()))?;
    files.insert(PROGRAM.into(), code.as_bytes().to_vec().into());
    files.insert(MAKEFILE.into(), makefile(target, library)?.into_bytes().into());
    project::require_room(folder, MAKEFILE, files.keys().map(PathBuf::as_path))?;
    project::update(folder, &files)
}

fn library_files(library: &Path) -> Result<Files> {
    let mut files = Files::new();
    for file in fs::read_dir(library)? {
        let file = file?;
        files.insert(file.file_name().into(), fs::read(file.path())?.into());
    }
    Ok(files)
}

fn makefile(target: Target, library: &Path) -> Result<String> {
    let (compiler, product) = match target.chip() {
        Some(_) => (format!("CC = {CROSS_COMPILER}\n"), "program.elf"),
        None => (String::new(), "program"),
    };
    let (compile, link) = (compile_flags(target).join(" "), link_flags(target, library)?.join(" "));
    Ok(format!(
        "{SIGNATURE}

{compiler}CFLAGS = -g -Wall -Wextra
MMBC_CFLAGS = {compile}
MMBC_LDLIBS = -L. {link}

{product}: {PROGRAM} {HEADER} {ARCHIVE}
\t$(CC) $(MMBC_CFLAGS) $(CFLAGS) $(LDFLAGS) {PROGRAM} -o $@ {ARCHIVE} $(MMBC_LDLIBS) $(LDLIBS)

clean:
\trm -f {product}

.PHONY: clean
"
    ))
}
