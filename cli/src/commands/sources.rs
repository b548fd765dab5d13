//! Reads a program, and finds the files that it names.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use mmbc_compiler::{Loader, SourceFile};

/// Far above any real program. It keeps a wrong file from filling the memory.
const MAX_SOURCE_MEGABYTES: u64 = 16;

pub fn read(path: &Path) -> Result<SourceFile> {
    ensure!(!fs::metadata(path)?.is_dir(), "it is a folder");
    let limit = MAX_SOURCE_MEGABYTES << 20;
    let mut bytes = Vec::new();
    File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() as u64 <= limit,
        "it is larger than {MAX_SOURCE_MEGABYTES} MB, the limit for a program"
    );
    let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    Ok(SourceFile { name: path.display().to_string(), identity: identity.display().to_string(), bytes })
}

/// Takes names as a Pico does: in any letter case, with either slash, and perhaps with a drive.
pub struct Disk;

impl Loader for Disk {
    fn load(&self, from: &str, name: &str, extension: &str) -> Result<SourceFile, String> {
        let (folder, name) = (Path::new(from).parent().unwrap_or(Path::new("")), name.replace('\\', "/"));
        let spellings = [name.clone(), format!("{name}.{extension}")];
        let path = spellings.iter().find_map(|name| locate(folder, name));
        read(&path.ok_or(format!("there is no such file beside {from}"))?).map_err(|error| error.to_string())
    }
}

fn locate(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name.trim_start_matches("./"));
    if exact.is_file() {
        return Some(exact);
    }
    let (has_drive, path) = match name.as_bytes() {
        [b'A' | b'B' | b'a' | b'b', b':', ..] => (true, &name[2..]),
        _ => (false, name),
    };
    let parts: Vec<&str> = path.split('/').filter(|part| !matches!(*part, "" | ".")).collect();
    if !has_drive && !path.starts_with('/') {
        return descend(folder, &parts);
    }
    // The drive's root is not known: the program may be in any folder of that path, or in one beside it.
    let from_here = (0..parts.len()).find_map(|skipped| descend(folder, &parts[skipped..]));
    from_here.or_else(|| descend(&folder.join(".."), &parts))
}

fn descend(folder: &Path, parts: &[&str]) -> Option<PathBuf> {
    let path = parts.iter().try_fold(folder.to_owned(), |folder, part| {
        if folder.join(part).exists() {
            return Some(folder.join(part));
        }
        let names = fs::read_dir(folder.join(".")).ok()?.flatten().map(|entry| entry.file_name());
        Some(folder.join(names.filter(|name| name.eq_ignore_ascii_case(part)).min()?))
    });
    path.filter(|path| path.is_file())
}
