//! What the runtime needs of a drive.

use alloc::{boxed::Box, vec::Vec};

use crate::Error;

pub type Outcome<T> = Result<T, Fault>;

/// A failure of a drive or a port: its MM.ERRNO and its text. The constants are those of PicoMite's A:.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault(pub i8, pub &'static str);

impl Fault {
    pub const NO_FILE: Fault = Fault(-2, "Could not find the file");
    pub const NO_PATH: Fault = Fault(-3, "Could not find the path");
    pub const DEVICE: Fault = Fault(-5, "Error during device operation");
    pub const DENIED: Fault = Fault(-13, "Access denied");
    pub const EXISTS: Fault = Fault(-17, "Entry already exists");
    pub const NOT_A_DIRECTORY: Fault = Fault(-20, "Entry is not a dir");
    pub const IS_A_DIRECTORY: Fault = Fault(-21, "Entry is a dir");
    pub const INVALID: Fault = Fault(-22, "Invalid parameter");
    pub const TOO_LARGE: Fault = Fault(-27, "File too large");
    pub const FULL: Fault = Fault(-28, "No space left on device");
    pub const NAME_TOO_LONG: Fault = Fault(-36, "File name too long");
    pub const NOT_EMPTY: Fault = Fault(-39, "Dir is not empty");
}

impl From<Fault> for Error {
    #[cold]
    fn from(Fault(number, message): Fault) -> Error {
        Error::numbered(number.into(), message)
    }
}

/// Every mode but the first creates a file that is missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Read,
    /// Empties the file.
    Write,
    Append,
    /// Reads and writes, keeping what is there.
    Update,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    File,
    Directory,
    /// A device or a pipe, which is written to but never replaced.
    Device,
}

#[derive(Clone, Copy)]
pub struct Details {
    pub kind: EntryKind,
    pub size: u64,
    /// Seconds from the start of 1970, by the local clock.
    pub modified: i64,
}

/// In bytes.
pub struct Space {
    pub total: u64,
    pub free: u64,
}

/// A tree of files. Each path starts at its root, as `/` or `/a/b`, and holds no `.` or `..`.
/// A drive may tell letter cases apart, as the runtime finds the right spelling.
pub trait Drive {
    fn open(&self, path: &[u8], mode: Mode) -> Outcome<Box<dyn File>>;

    fn describe(&self, path: &[u8]) -> Outcome<Details>;

    /// Gives the name of each entry of a directory but `.` and `..`.
    fn list(&self, path: &[u8], visit: &mut dyn FnMut(&[u8])) -> Outcome<()>;

    fn make_directory(&self, path: &[u8]) -> Outcome<()>;

    /// Removes a file or an empty directory.
    fn remove(&self, path: &[u8]) -> Outcome<()>;

    /// Replaces any file at `to`, in one step if the drive can.
    fn rename(&self, from: &[u8], to: &[u8]) -> Outcome<()>;

    fn space(&self, path: &[u8]) -> Outcome<Space>;

    /// Removes everything, if the drive is of a kind that may be wiped.
    fn format(&self) -> Outcome<()> {
        Err(Fault::DENIED)
    }

    /// The path of the root on the [native volume](super::Volume::Native), if it is a folder there.
    fn mount_point(&self) -> Option<Vec<u8>> {
        None
    }

    /// Hears that this directory has become the current one.
    fn enter(&self, _path: &[u8]) {}
}

/// An open file. The runtime keeps the position and buffers what is read. Writes come in small
/// pieces: the file buffers them, and its HAL delivers them however the program ends.
pub trait File {
    /// Gives 0 only at or past the end.
    fn read_at(&mut self, position: u64, buffer: &mut [u8]) -> Outcome<usize>;

    /// Past the end, the gap is filled with zeros.
    fn write_at(&mut self, position: u64, bytes: &[u8]) -> Outcome<()>;

    /// Includes what is still buffered.
    fn size(&mut self) -> Outcome<u64>;

    /// Makes what was written survive a loss of power.
    fn flush(&mut self) -> Outcome<()>;

    fn close(self: Box<Self>) -> Outcome<()>;

    /// How much is worth reading at a time.
    fn block_size(&self) -> usize {
        512
    }
}
