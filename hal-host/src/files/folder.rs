//! A folder as a drive.

use std::fs::{self, OpenOptions};
use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::UNIX_EPOCH;

use mmbc_core::hal::files::{Details, Drive, EntryKind, Fault, File, Mode, Outcome, Space};

use super::file::{BufferedFile, deliver_all};
use super::{fault, system};
use crate::os;

/// How far the local clock is ahead of universal time, to the minute.
static ZONE_SECONDS: LazyLock<i64> = LazyLock::new(|| {
    let ahead = os::local_time() - UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() as i64;
    (ahead + 30_000).div_euclid(60_000) * 60
});

/// `None` is the whole file system.
pub struct Folder(pub Option<PathBuf>);

impl Folder {
    fn locate(&self, path: &[u8]) -> PathBuf {
        system::host_path(&[&self.mount_point().unwrap_or_default(), path].concat())
    }
}

impl Drive for Folder {
    fn open(&self, path: &[u8], mode: Mode) -> Outcome<Box<dyn File>> {
        // The file may be open under another number too. A failure is reported under that one.
        _ = deliver_all();
        let (mut options, path) = (OpenOptions::new(), self.locate(path));
        match mode {
            _ if path.is_dir() => return Err(Fault::IS_A_DIRECTORY),
            Mode::Read => options.read(true),
            Mode::Write => options.write(true).create(true).truncate(true),
            Mode::Append => options.append(true).create(true),
            Mode::Update => options.read(true).write(true).create(true),
        };
        Ok(Box::new(BufferedFile::new(options.open(&path).map_err(fault)?, path)))
    }

    fn describe(&self, path: &[u8]) -> Outcome<Details> {
        _ = deliver_all();
        let metadata = fs::metadata(self.locate(path)).map_err(fault)?;
        let kind = match metadata.file_type() {
            kind if kind.is_dir() => EntryKind::Directory,
            kind if kind.is_file() => EntryKind::File,
            _ => EntryKind::Device,
        };
        let age = metadata.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
        Ok(Details {
            kind,
            size: metadata.len(),
            modified: age.unwrap_or_default().as_secs() as i64 + *ZONE_SECONDS,
        })
    }

    fn list(&self, path: &[u8], visit: &mut dyn FnMut(&[u8])) -> Outcome<()> {
        let mut entries = fs::read_dir(self.locate(path)).map_err(fault)?;
        entries.try_for_each(|entry| entry.map(|it| visit(it.file_name().as_encoded_bytes()))).map_err(fault)
    }

    fn make_directory(&self, path: &[u8]) -> Outcome<()> {
        fs::create_dir(self.locate(path)).map_err(fault)
    }

    fn remove(&self, path: &[u8]) -> Outcome<()> {
        let path = self.locate(path);
        let is_directory = fs::symlink_metadata(&path).map_err(fault)?.is_dir();
        if is_directory { fs::remove_dir(path) } else { fs::remove_file(path) }.map_err(fault)
    }

    fn rename(&self, from: &[u8], to: &[u8]) -> Outcome<()> {
        fs::rename(self.locate(from), self.locate(to)).map_err(fault)
    }

    fn space(&self, path: &[u8]) -> Outcome<Space> {
        system::space(&self.locate(path)).map_err(fault)
    }

    fn mount_point(&self) -> Option<Vec<u8>> {
        self.0.as_deref().map(system::native_name)
    }

    /// For the commands that SYSTEM runs. Paths are absolute, so nothing else depends on it.
    fn enter(&self, path: &[u8]) {
        _ = std::env::set_current_dir(self.locate(path));
    }
}
