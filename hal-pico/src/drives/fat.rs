//! Drive B:, which is FAT12, FAT16 or FAT32 with long names.
//!
//! It is mounted only during an operation or while a file is open. At any other time the card is in
//! order, and may be taken out or changed.

use alloc::boxed::Box;
use alloc::rc::{Rc, Weak};
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;

use fatfs::{
    Date, DateTime, FsOptions, LossyOemCpConverter, Read, Seek, SeekFrom, Time, TimeProvider, Write,
};
use mmbc_core::hal::files::{Details, Drive, EntryKind, Fault, File, Mode, Outcome, Space};
use mmbc_language::clock::stamp;

use super::require_memory;
use super::sectors::{Card, Partition};

// PicoMite's numbers are positive on this drive.
const DEVICE: Fault = Fault(1, "A hard error occurred in the low level disk I/O layer");
const NO_CARD: Fault = Fault(3, "SD Card not found");
const NO_FILE: Fault = Fault(4, Fault::NO_FILE.1);
const NO_PATH: Fault = Fault(5, Fault::NO_PATH.1);
const BAD_NAME: Fault = Fault(6, "The path name format is invalid");
const FULL: Fault = Fault(7, Fault::FULL.1);
const NOT_EMPTY: Fault = Fault(7, Fault::NOT_EMPTY.1);
const DENIED: Fault = Fault(8, "Access denied due to prohibited access");
const NOT_FAT: Fault = Fault(13, "There is no valid FAT volume");
const LOCKED: Fault = Fault(16, "The operation is rejected according to the file sharing policy");

type FileSystem = fatfs::FileSystem<Partition, Clock>;
type Directory<'a> = fatfs::Dir<'a, Partition, Clock, LossyOemCpConverter>;
type Entry<'a> = fatfs::DirEntry<'a, Partition, Clock, LossyOemCpConverter>;
type Content<'a> = fatfs::File<'a, Partition, Clock, LossyOemCpConverter>;

pub struct Volume {
    card: &'static dyn Card,
    mounted: RefCell<Weak<FileSystem>>,
    claims: RefCell<Vec<Weak<Claim>>>,
}

/// An open file. Changing it by any other way would damage the card.
struct Claim {
    path: Vec<u8>,
    writes: bool,
}

fn fault(error: fatfs::Error<()>) -> Fault {
    use fatfs::Error::*;
    match error {
        NotFound => NO_FILE,
        AlreadyExists | InvalidInput => DENIED,
        DirectoryIsNotEmpty => NOT_EMPTY,
        NotEnoughSpace | WriteZero => FULL,
        InvalidFileNameLength | UnsupportedFileNameCharacter => BAD_NAME,
        CorruptedFileSystem => NOT_FAT,
        _ => DEVICE,
    }
}

/// The directory that holds a path's last name, and that name.
#[inline(never)]
fn parent<'a, 'b>(system: &'a FileSystem, path: &'b [u8]) -> Outcome<(Directory<'a>, &'b str)> {
    let mut names = str::from_utf8(path).map_err(|_| BAD_NAME)?.split('/').filter(|name| !name.is_empty());
    let (last, mut directory) = (names.next_back().ok_or(BAD_NAME)?, system.root_dir());
    for name in names {
        directory = find(&directory, name)?.filter(Entry::is_dir).ok_or(NO_PATH)?.to_dir();
    }
    Ok((directory, last))
}

#[inline(never)]
fn find<'a>(directory: &Directory<'a>, name: &str) -> Outcome<Option<Entry<'a>>> {
    let mut entries = directory.iter();
    entries.find(|entry| entry.as_ref().map_or(true, |entry| entry.eq_name(name))).transpose().map_err(fault)
}

/// The library can make no short name for one that starts outside ASCII.
fn creatable(name: &str) -> Outcome<&str> {
    if name.is_char_boundary(1) { Ok(name) } else { Err(BAD_NAME) }
}

#[inline(never)]
fn create<'a>(directory: &Directory<'a>, name: &str) -> Outcome<Content<'a>> {
    directory.create_file(creatable(name)?).map_err(fault)
}

#[inline(never)]
fn remove(directory: &Directory, name: &str) -> Outcome<()> {
    directory.remove(name).map_err(fault)
}

fn folder_of(path: &[u8]) -> &[u8] {
    &path[..path.iter().rposition(|&byte| byte == b'/').unwrap_or(0)]
}

impl Volume {
    pub fn new(card: &'static dyn Card) -> Self {
        Self { card, mounted: RefCell::default(), claims: RefCell::default() }
    }

    #[inline(never)]
    fn mounted(&self) -> Outcome<Rc<FileSystem>> {
        require_memory()?;
        if let Some(system) = self.mounted.borrow().upgrade() {
            return Ok(system);
        }
        let options = FsOptions::new().time_provider(Clock).strict(false);
        let system = FileSystem::new(Partition::find(self.card).ok_or(NO_CARD)?, options);
        let system = Rc::new(system.map_err(fault)?);
        self.mounted.replace(Rc::downgrade(&system));
        Ok(system)
    }

    fn claim(&self, path: &[u8], writes: bool) -> Outcome<Rc<Claim>> {
        let mut claims = self.claims.borrow_mut();
        claims.retain(|claim| claim.strong_count() > 0);
        let mut others = claims.iter().filter_map(Weak::upgrade);
        if others.any(|other| (writes || other.writes) && other.path.eq_ignore_ascii_case(path)) {
            return Err(LOCKED);
        }
        let claim = Rc::new(Claim { path: path.to_vec(), writes });
        claims.push(Rc::downgrade(&claim));
        Ok(claim)
    }
}

impl Drive for Volume {
    fn open(&self, path: &[u8], mode: Mode) -> Outcome<Box<dyn File>> {
        let (system, claim) = (self.mounted()?, self.claim(path, mode != Mode::Read)?);
        // SAFETY: the file keeps the system alive, and lets go of its content first.
        #[expect(unsafe_code)]
        let (directory, name) = parent(unsafe { &*Rc::as_ptr(&system) }, path)?;
        let mut content = match find(&directory, name)? {
            Some(entry) if entry.is_dir() => return Err(DENIED),
            Some(entry) if claim.writes && entry.attributes().contains(fatfs::FileAttributes::READ_ONLY) => {
                return Err(DENIED);
            }
            Some(entry) => entry.to_file(),
            None if mode == Mode::Read => return Err(NO_FILE),
            None => create(&directory, name)?,
        };
        drop(directory);
        if mode == Mode::Write {
            content.truncate().and_then(|()| content.flush()).map_err(fault)?;
        }
        Ok(Box::new(OpenFile { content, _system: system, _claim: claim }))
    }

    fn describe(&self, path: &[u8]) -> Outcome<Details> {
        let system = self.mounted()?;
        if path == b"/" {
            return Ok(Details {
                kind: EntryKind::Directory,
                size: 0,
                modified: stamp::seconds_of_fat_time(0),
            });
        }
        let (directory, name) = parent(&system, path)?;
        let entry = find(&directory, name)?.ok_or(NO_FILE)?;
        let DateTime { date, time, .. } = entry.modified();
        let day = u32::from((date.year - 1980) << 9 | date.month << 5 | date.day);
        Ok(Details {
            kind: if entry.is_dir() { EntryKind::Directory } else { EntryKind::File },
            size: entry.len(),
            modified: stamp::seconds_of_fat_time(
                day << 16 | u32::from(time.hour << 11 | time.min << 5 | (time.sec / 2)),
            ),
        })
    }

    fn list(&self, path: &[u8], visit: &mut dyn FnMut(&[u8])) -> Outcome<()> {
        let (system, inside) = (self.mounted()?, [path, b"/."].concat());
        for entry in parent(&system, &inside)?.0.iter() {
            let name: String = entry.map_err(fault)?.file_name();
            if name != "." && name != ".." {
                visit(name.as_bytes());
            }
        }
        Ok(())
    }

    fn make_directory(&self, path: &[u8]) -> Outcome<()> {
        let system = self.mounted()?;
        let (directory, name) = parent(&system, path)?;
        if find(&directory, name)?.is_some() {
            return Err(DENIED);
        }
        // The library would lose the cluster that it takes before it looks at the name.
        create(&directory, name).map(drop).and_then(|()| remove(&directory, name))?;
        directory.create_dir(name).map(drop).map_err(fault)
    }

    fn remove(&self, path: &[u8]) -> Outcome<()> {
        let (system, _claim) = (self.mounted()?, self.claim(path, true)?);
        let (directory, name) = parent(&system, path)?;
        remove(&directory, name)
    }

    fn rename(&self, from: &[u8], to: &[u8]) -> Outcome<()> {
        if from.eq_ignore_ascii_case(to) {
            return self.describe(from).map(drop);
        }
        let (system, _claims) = (self.mounted()?, [self.claim(from, true)?, self.claim(to, true)?]);
        let ((source, old), (target, new)) = (parent(&system, from)?, parent(&system, to)?);
        let moved = find(&source, old)?.ok_or(NO_FILE)?;
        let is_same_directory = folder_of(from).eq_ignore_ascii_case(folder_of(to));
        // The library would leave a directory's link to its old parent. A file also has a short name.
        if if is_same_directory { moved.eq_name(new) } else { moved.is_dir() } {
            return Err(DENIED);
        }
        // It also drops the old name first, so this proves that the new one is legal and has room.
        create(&target, new).map(drop).and_then(|()| remove(&target, new))?;
        source.rename(old, &target, new).map_err(fault)
    }

    fn space(&self, _path: &[u8]) -> Outcome<Space> {
        let figures = self.mounted()?.stats().map_err(fault)?;
        let bytes = |clusters| u64::from(clusters) * u64::from(figures.cluster_size());
        Ok(Space { total: bytes(figures.total_clusters()), free: bytes(figures.free_clusters()) })
    }
}

struct OpenFile {
    content: Content<'static>,
    _system: Rc<FileSystem>,
    _claim: Rc<Claim>,
}

impl OpenFile {
    /// Stops at the end of the file.
    #[inline(never)]
    fn seek(&mut self, position: u64) -> Outcome<u64> {
        self.content.seek(SeekFrom::Start(position.min(u32::MAX.into()))).map_err(fault)
    }
}

impl File for OpenFile {
    fn read_at(&mut self, position: u64, buffer: &mut [u8]) -> Outcome<usize> {
        self.seek(position)?;
        self.content.read(buffer).map_err(fault)
    }

    fn write_at(&mut self, position: u64, bytes: &[u8]) -> Outcome<()> {
        let gap = u32::try_from(position).map_err(|_| FULL)? - self.seek(position)? as u32;
        (0..gap).try_for_each(|_| self.content.write_all(&[0])).map_err(fault)?;
        self.content.write_all(bytes).map_err(fault)
    }

    fn size(&mut self) -> Outcome<u64> {
        Ok(self.content.size().unwrap_or(0).into())
    }

    fn flush(&mut self) -> Outcome<()> {
        self.content.flush().map_err(fault)
    }

    fn close(mut self: Box<Self>) -> Outcome<()> {
        self.flush()
    }
}

#[derive(Debug)]
struct Clock;

impl TimeProvider for Clock {
    fn get_current_date(&self) -> Date {
        self.get_current_date_time().date
    }

    fn get_current_date_time(&self) -> DateTime {
        let now = stamp::fat_time_now();
        let (date, time) = ((now >> 16) as u16, now as u16);
        let time = Time::new(time >> 11, time >> 5 & 63, (time & 31) * 2, 0);
        DateTime::new(Date::new(1980 + (date >> 9), date >> 5 & 15, date & 31), time)
    }
}
