//! Drive A:, which is littlefs with PicoMite's geometry. The library has C's interface.

#![allow(unsafe_code)]

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::{Cell, UnsafeCell};
use core::mem::{self, MaybeUninit};
use core::{ptr, slice};

use littlefs_rust_core::lfs_type::lfs_open_flags::{LFS_O_CREAT, LFS_O_RDONLY, LFS_O_RDWR, LFS_O_TRUNC};
use littlefs_rust_core::{self as lfs, Lfs, LfsAttr, LfsConfig, LfsDir, LfsFile, LfsFileConfig, LfsInfo};
use mmbc_runtime::files::{self, Details, Drive, EntryKind, Fault, File, Mode, Outcome, Space};

use super::require_memory;

pub const BLOCK: u32 = 4096;
pub const PAGE: usize = 256;

const DIRECTORY_TYPE: u8 = 2;
const TIME_ATTRIBUTE: u8 = b'A';

const FAULTS: [Fault; 10] = [
    Fault::NO_FILE,
    Fault::EXISTS,
    Fault::NOT_A_DIRECTORY,
    Fault::IS_A_DIRECTORY,
    Fault::INVALID,
    Fault::TOO_LARGE,
    Fault::FULL,
    Fault::NAME_TOO_LONG,
    Fault::NOT_EMPTY,
    Fault(lfs::LFS_ERR_CORRUPT as i8, "Corrupted"),
];

/// NOR flash. Offsets count from the start of the drive.
pub trait Flash: 'static {
    fn size(&self) -> u32;

    fn read(&self, offset: u32, bytes: &mut [u8]);

    /// Takes whole pages.
    fn program(&self, offset: u32, bytes: &[u8]);

    /// Takes the start of a block.
    fn erase(&self, offset: u32);
}

/// It is mounted when it is first used, and formatted if it holds no file system.
pub struct Volume<F> {
    flash: F,
    state: Cell<Option<&'static State>>,
}

/// The library keeps pointers to the fields, so this never moves.
struct State {
    lfs: UnsafeCell<MaybeUninit<Lfs>>,
    config: UnsafeCell<MaybeUninit<LfsConfig>>,
    buffers: UnsafeCell<[[u8; PAGE]; 3]>,
}

/// Every use of the library below rests on this: `Lfs` is mounted and lives for ever, one thread uses it,
/// paths end in NUL, and an open file or directory stays in its place until it is closed.
type Mounted = *mut Lfs;

fn checked(code: i32) -> Outcome<usize> {
    let known = || FAULTS.into_iter().find(|fault| i32::from(fault.0) == code);
    usize::try_from(code).map_err(|_| known().unwrap_or(Fault::DEVICE))
}

fn c_path(path: &[u8]) -> Vec<u8> {
    [path, b"\0"].concat()
}

fn no_information() -> LfsInfo {
    LfsInfo { type_: 0, size: 0, name: [0; 256] }
}

impl<F: Flash> Volume<F> {
    pub const fn new(flash: F) -> Self {
        Self { flash, state: Cell::new(None) }
    }

    fn config(&'static self, state: &State) -> LfsConfig {
        // SAFETY, for all three: the library passes this configuration, and a buffer of the size that it says.
        unsafe extern "C" fn read<F: Flash>(
            c: *const LfsConfig,
            block: u32,
            at: u32,
            to: *mut u8,
            size: u32,
        ) -> i32 {
            // SAFETY: see above.
            unsafe {
                (*(*c).context.cast::<F>()).read(block * BLOCK + at, slice::from_raw_parts_mut(to, size as _))
            };
            0
        }
        unsafe extern "C" fn write<F: Flash>(
            c: *const LfsConfig,
            block: u32,
            at: u32,
            from: *const u8,
            size: u32,
        ) -> i32 {
            // SAFETY: see above.
            unsafe {
                (*(*c).context.cast::<F>())
                    .program(block * BLOCK + at, slice::from_raw_parts(from, size as _))
            };
            0
        }
        unsafe extern "C" fn erase<F: Flash>(c: *const LfsConfig, block: u32) -> i32 {
            // SAFETY: see above.
            unsafe { (*(*c).context.cast::<F>()).erase(block * BLOCK) };
            0
        }
        extern "C" fn sync(_: *const LfsConfig) -> i32 {
            0
        }
        let buffer = |index| state.buffers.get().cast::<[u8; PAGE]>().wrapping_add(index).cast();
        LfsConfig {
            context: ptr::from_ref(&self.flash).cast_mut().cast(),
            read: Some(read::<F>),
            prog: Some(write::<F>),
            erase: Some(erase::<F>),
            sync: Some(sync),
            read_size: 1,
            prog_size: PAGE as u32,
            block_size: BLOCK,
            block_count: self.flash.size() / BLOCK,
            block_cycles: 500,
            cache_size: PAGE as u32,
            lookahead_size: PAGE as u32,
            compact_thresh: 0,
            read_buffer: buffer(0),
            prog_buffer: buffer(1),
            lookahead_buffer: buffer(2),
            name_max: 255,
            file_max: i32::MAX as u32,
            attr_max: 1022,
            metadata_max: 0,
            inline_max: 0,
        }
    }

    fn mounted(&'static self) -> Outcome<Mounted> {
        require_memory()?;
        if let Some(state) = self.state.get() {
            return Ok(state.lfs.get().cast());
        }
        // SAFETY: zeros are valid for every field.
        let state: &State = Box::leak(Box::new(unsafe { mem::zeroed() }));
        let (lfs, config) = (state.lfs.get().cast(), state.config.get().cast::<LfsConfig>());
        // SAFETY: nothing else refers to the configuration yet.
        unsafe { config.write(self.config(state)) };
        if lfs::lfs_mount(lfs, config) < 0 {
            checked(lfs::lfs_format(lfs, config))?;
            checked(lfs::lfs_mount(lfs, config))?;
        }
        self.state.set(Some(state));
        Ok(lfs)
    }

    /// Zeros, if the entry has no such attribute.
    pub fn attribute<const N: usize>(&'static self, path: &[u8], name: u8) -> Outcome<[u8; N]> {
        let mut value = [0; N];
        lfs::lfs_getattr(self.mounted()?, c_path(path).as_ptr(), name, value.as_mut_ptr().cast(), N as u32);
        Ok(value)
    }

    pub fn set_attribute(&'static self, path: &[u8], name: u8, value: &[u8]) -> Outcome<()> {
        let (path, size) = (c_path(path), value.len() as u32);
        checked(lfs::lfs_setattr(self.mounted()?, path.as_ptr(), name, value.as_ptr().cast(), size)).map(drop)
    }
}

impl<F: Flash> Drive for &'static Volume<F> {
    fn open(&self, path: &[u8], mode: Mode) -> Outcome<Box<dyn File>> {
        let flags = match mode {
            Mode::Read => LFS_O_RDONLY,
            Mode::Write => LFS_O_RDWR | LFS_O_CREAT | LFS_O_TRUNC,
            Mode::Append | Mode::Update => LFS_O_RDWR | LFS_O_CREAT,
        };
        Ok(Box::new(OpenFile::new(self.mounted()?, path, flags)?))
    }

    fn describe(&self, path: &[u8]) -> Outcome<Details> {
        let mut found = no_information();
        checked(lfs::lfs_stat(self.mounted()?, c_path(path).as_ptr(), &raw mut found))?;
        Ok(Details {
            kind: if found.type_ == DIRECTORY_TYPE { EntryKind::Directory } else { EntryKind::File },
            size: found.size.into(),
            modified: files::seconds_of_fat_time(u32::from_le_bytes(self.attribute(path, TIME_ATTRIBUTE)?)),
        })
    }

    fn list(&self, path: &[u8], visit: &mut dyn FnMut(&[u8])) -> Outcome<()> {
        let (mut place, mut entry) = (MaybeUninit::<LfsDir>::zeroed(), no_information());
        let (lfs, directory) = (self.mounted()?, place.as_mut_ptr());
        checked(lfs::lfs_dir_open(lfs, directory, c_path(path).as_ptr()))?;
        let outcome = loop {
            match checked(lfs::lfs_dir_read(lfs, directory, &raw mut entry)) {
                Ok(1..) => match entry.name.split(|&byte| byte == 0).next() {
                    None | Some(b"." | b"..") => {}
                    Some(name) => visit(name),
                },
                ended => break ended.map(drop),
            }
        };
        lfs::lfs_dir_close(lfs, directory);
        outcome
    }

    fn make_directory(&self, path: &[u8]) -> Outcome<()> {
        checked(lfs::lfs_mkdir(self.mounted()?, c_path(path).as_ptr()))?;
        self.set_attribute(path, TIME_ATTRIBUTE, &files::fat_time_now().to_le_bytes())
    }

    fn remove(&self, path: &[u8]) -> Outcome<()> {
        checked(lfs::lfs_remove(self.mounted()?, c_path(path).as_ptr())).map(drop)
    }

    fn rename(&self, from: &[u8], to: &[u8]) -> Outcome<()> {
        // The library would cut such a directory off from the root.
        if to.strip_prefix(from).is_some_and(|rest| rest.starts_with(b"/")) {
            return Err(Fault::INVALID);
        }
        checked(lfs::lfs_rename(self.mounted()?, c_path(from).as_ptr(), c_path(to).as_ptr())).map(drop)
    }

    fn space(&self, _path: &[u8]) -> Outcome<Space> {
        let (total, used) = (self.flash.size(), checked(lfs::lfs_fs_size(self.mounted()?))? as u32 * BLOCK);
        Ok(Space { total: total.into(), free: total.saturating_sub(used).into() })
    }
}

/// What the library refers to while a file is open.
struct FileParts {
    file: LfsFile,
    config: LfsFileConfig,
    attribute: LfsAttr,
    time: u32,
    cache: [u8; PAGE],
}

struct OpenFile {
    lfs: Mounted,
    /// From a box, which `drop` frees.
    parts: *mut FileParts,
    is_open: bool,
}

impl OpenFile {
    fn new(lfs: Mounted, path: &[u8], flags: i32) -> Outcome<Self> {
        let parts = Box::into_raw(Box::new(MaybeUninit::<FileParts>::zeroed())).cast::<FileParts>();
        let mut opened = Self { lfs, parts, is_open: false };
        // SAFETY: the parts have just been allocated, and zeros are valid for each.
        let config = unsafe {
            (*parts).attribute =
                LfsAttr { type_: TIME_ATTRIBUTE, buffer: (&raw mut (*parts).time).cast(), size: 4 };
            let (buffer, attrs) = ((&raw mut (*parts).cache).cast(), &raw mut (*parts).attribute);
            (*parts).config = LfsFileConfig { buffer, attrs, attr_count: 1 };
            &raw const (*parts).config
        };
        checked(lfs::lfs_file_opencfg(lfs, opened.file(), c_path(path).as_ptr(), flags, config))?;
        opened.is_open = true;
        Ok(opened)
    }

    fn file(&self) -> *mut LfsFile {
        // SAFETY: the parts live as long as this does.
        unsafe { &raw mut (*self.parts).file }
    }

    fn seek(&self, position: u64) -> Outcome<usize> {
        checked(lfs::lfs_file_seek(
            self.lfs,
            self.file(),
            position.try_into().map_err(|_| Fault::TOO_LARGE)?,
            0,
        ))
    }

    /// Sets the time that is stored with any changes.
    fn stamp(&mut self) {
        // SAFETY: the parts live as long as this does, and the library is not running.
        unsafe { (*self.parts).time = files::fat_time_now().to_le() };
    }

    fn finish(&mut self) -> Outcome<()> {
        if !mem::take(&mut self.is_open) {
            return Ok(());
        }
        self.stamp();
        checked(lfs::lfs_file_close(self.lfs, self.file())).map(drop)
    }
}

impl Drop for OpenFile {
    fn drop(&mut self) {
        let _ = self.finish();
        // SAFETY: they came from a box, and the library has let go of them.
        drop(unsafe { Box::from_raw(self.parts.cast::<MaybeUninit<FileParts>>()) });
    }
}

impl File for OpenFile {
    fn read_at(&mut self, position: u64, buffer: &mut [u8]) -> Outcome<usize> {
        if position >= self.size()? {
            return Ok(0);
        }
        self.seek(position)?;
        checked(lfs::lfs_file_read(self.lfs, self.file(), buffer.as_mut_ptr().cast(), buffer.len() as u32))
    }

    fn write_at(&mut self, position: u64, bytes: &[u8]) -> Outcome<()> {
        self.seek(position)?;
        checked(lfs::lfs_file_write(self.lfs, self.file(), bytes.as_ptr().cast(), bytes.len() as u32))
            .map(drop)
    }

    fn size(&mut self) -> Outcome<u64> {
        Ok(checked(lfs::lfs_file_size(self.lfs, self.file()))? as u64)
    }

    fn flush(&mut self) -> Outcome<()> {
        self.stamp();
        checked(lfs::lfs_file_sync(self.lfs, self.file())).map(drop)
    }

    fn close(mut self: Box<Self>) -> Outcome<()> {
        self.finish()
    }
}
