//! Gives the runtime its drives, in such a way that no end of the program leaves one in disorder.

use alloc::boxed::Box;
use alloc::rc::{Rc, Weak};
use alloc::vec::Vec;
use core::cell::RefCell;

use mmbc_core::hal::files;
use mmbc_core::hal::{
    Global,
    files::{Details, Drive, Fault, File, Mode, Outcome, Space, Volume},
};

use super::ending::{self, Duty, unbroken};
use super::flash::DriveArea;
use crate::drives::littlefs;

/// Empty once the file is closed.
type Slot = RefCell<Option<Box<dyn File>>>;

// Ctrl-C's handler uses these too, but only when the program has been stopped outside them.
pub static DRIVE_A: Global<littlefs::Volume> = Global::new(littlefs::Volume::new(&DriveArea));
static OPEN: Global<RefCell<Vec<Weak<Slot>>>> = Global::new(RefCell::new(Vec::new()));

pub fn install(volume: Volume, drive: impl Drive + 'static) {
    files::install_drive(volume, Box::leak(Box::new(Guarded(Box::new(drive)))));
    ending::at_end(Duty::CloseFiles, || {
        OPEN.take().iter().filter_map(Weak::upgrade).for_each(|slot| drop(slot.take()));
    });
}

struct Guarded(Box<dyn Drive>);

impl Drive for Guarded {
    fn open(&self, path: &[u8], mode: Mode) -> Outcome<Box<dyn File>> {
        unbroken(|| {
            let slot = Rc::new(RefCell::new(Some(self.0.open(path, mode)?)));
            let mut open = OPEN.borrow_mut();
            open.retain(|slot| slot.strong_count() > 0);
            open.push(Rc::downgrade(&slot));
            Ok(Box::new(GuardedFile(slot)) as Box<dyn File>)
        })
    }

    fn describe(&self, path: &[u8]) -> Outcome<Details> {
        unbroken(|| self.0.describe(path))
    }

    fn list(&self, path: &[u8], visit: &mut dyn FnMut(&[u8])) -> Outcome<()> {
        unbroken(|| self.0.list(path, visit))
    }

    fn make_directory(&self, path: &[u8]) -> Outcome<()> {
        unbroken(|| self.0.make_directory(path))
    }

    fn remove(&self, path: &[u8]) -> Outcome<()> {
        unbroken(|| self.0.remove(path))
    }

    fn rename(&self, from: &[u8], to: &[u8]) -> Outcome<()> {
        unbroken(|| self.0.rename(from, to))
    }

    fn space(&self, path: &[u8]) -> Outcome<Space> {
        unbroken(|| self.0.space(path))
    }

    fn format(&self) -> Outcome<()> {
        unbroken(|| self.0.format())
    }
}

struct GuardedFile(Rc<Slot>);

impl GuardedFile {
    fn with<T>(&self, work: impl FnOnce(&mut dyn File) -> Outcome<T>) -> Outcome<T> {
        unbroken(|| work(self.0.borrow_mut().as_deref_mut().ok_or(Fault::INVALID)?))
    }
}

impl File for GuardedFile {
    fn read_at(&mut self, position: u64, buffer: &mut [u8]) -> Outcome<usize> {
        self.with(|file| file.read_at(position, buffer))
    }

    fn write_at(&mut self, position: u64, bytes: &[u8]) -> Outcome<()> {
        self.with(|file| file.write_at(position, bytes))
    }

    fn size(&mut self) -> Outcome<u64> {
        self.with(|file| file.size())
    }

    fn flush(&mut self) -> Outcome<()> {
        self.with(|file| file.flush())
    }

    fn close(self: Box<Self>) -> Outcome<()> {
        unbroken(|| self.0.take().map_or(Ok(()), File::close))
    }
}

impl Drop for GuardedFile {
    fn drop(&mut self) {
        unbroken(|| drop(self.0.take()));
    }
}
