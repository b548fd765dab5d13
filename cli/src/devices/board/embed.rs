//! The files of `--embed`, packed for the firmware to copy to drive A:.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use mmbc_compiler::Attachment;
use walkdir::WalkDir;

/// The drive's unit of space. Each directory takes two, the root too.
const BLOCK: u64 = 4096;

/// A file no bigger than this is kept in its directory's blocks.
const INLINE_BYTES: u64 = 256;

/// Stands for the size of a directory.
const DIRECTORY: u32 = u32::MAX;

/// Each entry is the length of its path in a byte, the path, its size in four bytes, and its content.
/// Names that start with a dot are left out.
pub fn archive(folder: &Path, drive_size: u32) -> Result<Attachment> {
    pack(folder, drive_size.into()).with_context(|| format!("cannot embed {}", folder.display()))
}

fn pack(folder: &Path, drive_size: u64) -> Result<Attachment> {
    ensure!(fs::metadata(folder)?.is_dir(), "it is not a folder");
    let walk = WalkDir::new(folder).min_depth(1).follow_links(true).sort_by_file_name().into_iter();
    let (mut bytes, mut taken) = (Vec::new(), 2 * BLOCK);
    for entry in walk.filter_entry(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")) {
        let entry = entry?;
        let (shown, facts) = (entry.path().display(), entry.metadata()?);
        ensure!(facts.is_dir() || facts.is_file(), "{shown} is neither a file nor a folder");
        let names = entry.path().strip_prefix(folder)?.iter();
        let path: Vec<u8> = names.flat_map(|name| [b"/", name.as_encoded_bytes()].concat()).collect();
        let is_legal = |byte: &u8| !byte.is_ascii_control() && !b":\"<>|\\".contains(byte);
        ensure!(path.iter().all(is_legal), "the name of {shown} has a character that MMBasic does not allow");
        bytes
            .push(u8::try_from(path.len()).ok().with_context(|| format!("the name of {shown} is too long"))?);
        bytes.extend(path);

        taken += match facts.len() {
            _ if facts.is_dir() => 2 * BLOCK,
            size @ ..=INLINE_BYTES => 2 * (size + 64),
            // A block also holds links to earlier ones.
            size => size.div_ceil(BLOCK - 8) * BLOCK,
        };
        let kilobytes = drive_size / 1024;
        ensure!(taken <= drive_size, "drive A: holds {kilobytes} KB, and has no room left for {shown}");
        if facts.is_dir() {
            bytes.extend(DIRECTORY.to_le_bytes());
        } else {
            let content = fs::read(entry.path()).with_context(|| format!("cannot read {shown}"))?;
            bytes.extend(u32::try_from(content.len())?.to_le_bytes());
            bytes.extend(content);
        }
    }
    Ok(Attachment::new("embedded_files", [&fingerprint(&bytes).to_le_bytes(), &bytes[..]].concat()))
}

/// FNV-1a. It is kept on the drive, so it must not change with the version of Rust.
fn fingerprint(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
