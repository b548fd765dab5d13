//! The user's cache folder, shared by any number of runs and versions of mmbc.
//!
//! An entry is a folder named after all that went into it. It holds:
//! - `files/`, the content;
//! - `seal`, a digest of the content's names, sizes and times, written last;
//! - `in-use`, which every user locks shared, so that pruning passes the entry by;
//! - `building`, locked by the one process that checks or changes the content.
//!
//! The system releases a killed process's locks, and its work has no seal.

use std::cmp::Reverse;
use std::fs::{self, File, TryLockError};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};
use std::{env, thread};

use anyhow::{Context, Result};
use walkdir::WalkDir;

use crate::output;

const MAX_IDLE: Duration = Duration::from_secs(90 * 24 * 60 * 60);
const QUIET_WAIT: Duration = Duration::from_secs(3);

/// Stands for the seal while a tool that recovers from being killed is at work.
const UPDATING: &str = "updating";

#[derive(Clone, Copy)]
pub enum Kind {
    /// What is known of a Rust compiler.
    Compiler,
    /// Rust's core libraries for a chip.
    Sysroot,
    /// Cargo's build folder, which keeps third-party crates between versions of mmbc.
    Workshop,
    /// The compiled runtime and HAL.
    Libraries,
    /// The same as a static library, with its header.
    CLibrary,
    /// An executable of `mmbc run`.
    Program,
}

impl Kind {
    /// The start of the entries' names, and how many of them to keep.
    fn policy(self) -> (&'static str, usize) {
        match self {
            Self::Compiler => ("compiler-", 8),
            Self::Sysroot => ("sysroot-", 4),
            Self::Workshop => ("workshop-", 6),
            Self::Libraries => ("libraries-", 64),
            Self::CLibrary => ("c-library-", 16),
            Self::Program => ("program-", 64),
        }
    }
}

pub fn key(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

pub struct Cache {
    root: PathBuf,
}

impl Cache {
    pub fn open() -> Result<Self> {
        let base = user_cache_folder()
            .context("cannot find a cache folder. Set XDG_CACHE_HOME to a folder of your own")?;
        Self::at(path::absolute(base.join("mmbc"))?)
    }

    fn at(root: PathBuf) -> Result<Self> {
        let mut builder = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        let made = builder.recursive(true).create(&root);
        #[cfg(unix)]
        let made = made.and_then(|()| make_private(&root));
        made.with_context(|| unusable(&root))?;
        Ok(Self { root })
    }

    pub fn folder(&self) -> &Path {
        &self.root
    }

    /// Removes the entries of every version of mmbc. Gives how many went, and how many are in use.
    pub fn clean(&self) -> Result<(usize, usize)> {
        let clean = || {
            let _whole_cache = self.lock()?;
            let (mut removed, mut kept) = (0, 0);
            for entry in fs::read_dir(&self.root)? {
                let path = entry?.path();
                if !is_entry(&path) {
                    continue;
                }
                if lock_file(&path.join("in-use")).is_ok_and(|in_use| in_use.try_lock().is_err()) {
                    kept += 1;
                } else {
                    remove(&path)?;
                    removed += 1;
                }
            }
            io::Result::Ok((removed, kept))
        };
        clean().with_context(|| unusable(&self.root))
    }

    /// Keeps removal from coming between finding an entry and locking it.
    fn lock(&self) -> io::Result<File> {
        let file = lock_file(&self.root.join("lock"))?;
        file.lock().map(|()| file)
    }

    fn path_of(&self, kind: Kind, key: u64) -> PathBuf {
        self.root.join(format!("{}{key:016x}", kind.policy().0))
    }

    /// Whether the entry was ever finished. It may have been damaged since.
    pub(crate) fn has(&self, kind: Kind, key: u64) -> bool {
        self.path_of(kind, key).join("seal").is_file()
    }

    /// Opens an entry, which may be empty yet. A new one makes room for itself.
    pub fn entry(&self, kind: Kind, key: u64) -> Result<Entry> {
        let path = self.path_of(kind, key);
        let open = || {
            let _whole_cache = self.lock()?;
            let is_new = !path.is_dir();
            if is_new {
                reset(&path)?;
            }
            let in_use = lock_file(&path.join("in-use"))?;
            in_use.lock_shared()?;
            in_use.set_modified(SystemTime::now())?;
            if is_new {
                self.prune(kind)?;
            }
            io::Result::Ok(in_use)
        };
        let _in_use = open().with_context(|| unusable(&self.root))?;
        Ok(Entry { path, _in_use })
    }

    fn prune(&self, kind: Kind) -> io::Result<()> {
        let (prefix, keep) = kind.policy();
        let mut entries = Vec::new();
        for entry in fs::read_dir(&self.root)? {
            let entry = entry?;
            if entry.file_name().to_string_lossy().starts_with(prefix)
                && let Ok(in_use) = lock_file(&entry.path().join("in-use"))
            {
                entries.push((in_use.metadata()?.modified()?, in_use, entry.path()));
            }
        }
        entries.sort_by_key(|(used, ..)| Reverse(*used));
        for (rank, (used, in_use, path)) in entries.into_iter().enumerate() {
            let is_stale = rank >= keep || used.elapsed().is_ok_and(|idle| idle > MAX_IDLE);
            if is_stale && in_use.try_lock().is_ok() {
                drop(in_use);
                // What cannot be removed now is tried again next time.
                let _ = fs::remove_dir_all(path);
            }
        }
        Ok(())
    }
}

/// A folder in the cache, safe from pruning while this value lives.
pub struct Entry {
    path: PathBuf,
    _in_use: File,
}

impl Entry {
    pub fn folder(&self) -> PathBuf {
        self.path.join("files")
    }

    /// Has `make` fill an empty folder, unless the entry is complete and undamaged.
    pub fn fill(&self, make: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
        let _building = self.lock()?;
        if self.seal() != Some(self.digest()) {
            reset(&self.folder()).with_context(|| unusable(&self.path))?;
            make(&self.folder())?;
            self.write_seal(&self.digest())?;
        }
        Ok(())
    }

    /// Lets `change` work on the content, which is emptied first if it was damaged.
    pub fn update(&self, change: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
        let _building = self.lock()?;
        if (self.seal()).is_none_or(|seal| seal != UPDATING && seal != self.digest()) {
            reset(&self.folder()).with_context(|| unusable(&self.path))?;
        }
        self.write_seal(UPDATING)?;
        let outcome = change(&self.folder());
        self.write_seal(&self.digest())?;
        outcome
    }

    fn lock(&self) -> Result<File> {
        let lock = || {
            let file = lock_file(&self.path.join("building"))?;
            let started = Instant::now();
            while started.elapsed() < QUIET_WAIT {
                match file.try_lock() {
                    Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(5)),
                    result => return result.map(|()| file).map_err(io::Error::from),
                }
            }
            output::note("Waiting for another mmbc, which is preparing the same files");
            file.lock().map(|()| file)
        };
        lock().with_context(|| unusable(&self.path))
    }

    fn seal(&self) -> Option<String> {
        fs::read_to_string(self.path.join("seal")).ok()
    }

    fn write_seal(&self, text: &str) -> Result<()> {
        fs::write(self.path.join("seal"), text).with_context(|| unusable(&self.path))
    }

    fn digest(&self) -> String {
        let walk = WalkDir::new(self.folder()).sort_by_file_name();
        let facts = walk.into_iter().flatten().filter_map(|entry| {
            let file = entry.metadata().ok().filter(fs::Metadata::is_file)?;
            Some((entry.into_path(), file.len(), file.modified().ok()))
        });
        format!("{:016x}", key(facts.collect::<Vec<_>>()))
    }
}

fn user_cache_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
    if let Some(folder) = variable("XDG_CACHE_HOME") {
        Some(folder.into())
    } else if cfg!(windows) {
        variable("LOCALAPPDATA").map(PathBuf::from)
    } else if cfg!(target_os = "macos") {
        Some(env::home_dir()?.join("Library/Caches"))
    } else {
        Some(env::home_dir()?.join(".cache"))
    }
}

/// What is in the cache gets run, so nobody else may be able to put anything there.
#[cfg(unix)]
fn make_private(root: &Path) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};

    let metadata = fs::metadata(root)?;
    if metadata.uid() != rustix::process::geteuid().as_raw() {
        return Err(io::Error::other(
            "it belongs to another user. Set XDG_CACHE_HOME to a folder of your own",
        ));
    }
    match metadata.mode() & 0o077 {
        0 => Ok(()),
        _ => fs::set_permissions(root, fs::Permissions::from_mode(0o700)),
    }
}

fn is_entry(path: &Path) -> bool {
    let key = path.file_name().and_then(|name| name.to_str()?.rsplit_once('-'));
    key.is_some_and(|(_, key)| key.len() == 16 && u64::from_str_radix(key, 16).is_ok())
}

fn lock_file(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    options.write(true).create(true).truncate(false).open(path)
}

fn remove(path: &Path) -> io::Result<()> {
    if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }
}

/// Puts an empty folder in the place of whatever is at `path`.
fn reset(path: &Path) -> io::Result<()> {
    match remove(path) {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(error),
        _ => fs::create_dir(path),
    }
}

fn unusable(path: &Path) -> String {
    format!("cannot use the cache folder {}", path.display())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn new_cache() -> (tempfile::TempDir, Cache) {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::at(folder.path().join("mmbc")).unwrap();
        (folder, cache)
    }

    /// Whether the entry had to be made.
    fn fill(entry: &Entry) -> bool {
        let mut made = false;
        let make = |folder: &Path| {
            made = true;
            Ok(fs::write(folder.join("content"), "whole")?)
        };
        entry.fill(make).unwrap();
        made
    }

    #[test]
    fn an_entry_is_made_again_only_when_damaged() {
        let (_folder, cache) = new_cache();
        let entry = cache.entry(Kind::Program, 1).unwrap();
        assert!(fill(&entry));
        assert!(!fill(&entry));
        fs::write(entry.folder().join("content"), "").unwrap();
        assert!(fill(&entry));
        fs::remove_dir_all(entry.folder()).unwrap();
        assert!(fill(&entry));
    }

    #[test]
    fn unfinished_work_is_thrown_away() {
        let (_folder, cache) = new_cache();
        let entry = cache.entry(Kind::Program, 1).unwrap();
        let failed = entry.fill(|folder| {
            fs::write(folder.join("half"), "")?;
            anyhow::bail!("stopped")
        });
        assert!(failed.is_err());
        assert!(fill(&entry));
        assert!(!entry.folder().join("half").exists());
    }

    #[test]
    fn an_update_keeps_earlier_work_unless_it_is_damaged() {
        let (_folder, cache) = new_cache();
        let entry = cache.entry(Kind::Workshop, 1).unwrap();
        let file = entry.folder().join("content");
        entry.update(|_| Ok(fs::write(&file, "whole")?)).unwrap();
        entry.update(|_| Ok(())).unwrap();
        assert!(file.exists());
        fs::write(&file, "").unwrap();
        entry.update(|_| Ok(())).unwrap();
        assert!(!file.exists());
    }

    #[test]
    fn cleaning_spares_an_entry_in_use_and_what_is_no_entry() {
        let (_folder, cache) = new_cache();
        let held = cache.entry(Kind::Libraries, 1).unwrap();
        let released = cache.entry(Kind::Program, 2).unwrap().path;
        fs::write(cache.root.join("sysroot-0000000000000003"), "damaged").unwrap();
        fs::write(cache.root.join("my-notes"), "").unwrap();
        assert_eq!(cache.clean().unwrap(), (2, 1));
        assert!(held.path.exists() && !released.exists() && cache.root.join("my-notes").exists());
    }

    #[test]
    #[cfg(unix)]
    fn a_folder_that_others_could_write_is_closed_to_them() {
        use std::os::unix::fs::PermissionsExt;

        let (_folder, Cache { root }) = new_cache();
        fs::set_permissions(&root, fs::Permissions::from_mode(0o777)).unwrap();
        Cache::at(root.clone()).unwrap();
        assert_eq!(root.metadata().unwrap().permissions().mode() & 0o777, 0o700);
    }

    #[test]
    fn pruning_spares_an_entry_in_use() {
        let (_folder, cache) = new_cache();
        let held = cache.entry(Kind::Sysroot, 100).unwrap();
        let released = cache.entry(Kind::Sysroot, 101).unwrap().path;
        for key in 0..10 {
            cache.entry(Kind::Sysroot, key).unwrap();
        }
        assert!(held.path.exists());
        assert!(!released.exists());
    }
}
