//! From a name as a program writes it to a path on a drive.

use alloc::vec::Vec;

use mmbc_core::{
    Error, Result,
    hal::files::{
        Details, Drive, EntryKind, Fault, Outcome, Volume,
        volume::{CURRENT, DIRECTORIES, PROGRAM_FILE, START},
    },
};
use mmbc_language::operations::errors::source_name;

#[derive(Clone)]
pub struct Location {
    pub volume: Volume,
    pub drive: &'static dyn Drive,
    /// Each name has a slash before it, so the root is empty.
    names: Vec<u8>,
}

pub(crate) fn is_separator(byte: &u8) -> bool {
    matches!(byte, b'/' | b'\\')
}

impl Location {
    pub fn root(volume: Volume) -> Result<Location> {
        Ok(Location { volume, drive: volume.drive()?, names: Vec::new() })
    }

    pub fn current_on(volume: Volume) -> Result<Location> {
        Ok(Location { names: DIRECTORIES.borrow()[volume as usize].clone(), ..Location::root(volume)? })
    }

    pub fn current() -> Result<Location> {
        Location::current_on(CURRENT.get())
    }

    /// The place that a name means, be there anything or not.
    pub fn of(name: &[u8]) -> Result<Location> {
        Location::of_on(name, CURRENT.get())
    }

    /// [`Self::of`], with another volume for a name that gives none.
    pub fn of_on(name: &[u8], volume: Volume) -> Result<Location> {
        let start = Location::current_on(volume);
        if name.is_empty() { start.and(Err(Fault::NO_FILE.into())) } else { Location::walk(start, name) }
    }

    fn walk(start: Result<Location>, name: &[u8]) -> Result<Location> {
        let (mut location, rest) = match name {
            [letter, b':', rest @ ..] if letter.is_ascii_alphabetic() => {
                let volume = Volume::of_letter(*letter);
                let mut location = Location::current_on(volume)?;
                if volume == Volume::Native {
                    location.names = [b"/", &name[..2]].concat();
                } else if rest.first().is_some_and(is_separator) {
                    location.names.clear();
                }
                (location, rest)
            }
            [first, rest @ ..] if is_separator(first) => (Location::root_for(start?.volume, rest)?, rest),
            _ => (start?, name),
        };
        if rest.iter().any(|byte| b":\"<>|".contains(byte) || byte.is_ascii_control()) {
            return Err(Error::Fixed("Invalid character in filename"));
        }
        rest.split(is_separator).for_each(|name| location.step(name));
        Ok(location.respelled())
    }

    /// A path from the root is the computer's own if only there does its first name exist.
    fn root_for(volume: Volume, path: &[u8]) -> Result<Location> {
        let (root, first) = (Location::root(volume)?, path.split(is_separator).next().unwrap_or_default());
        let is_native = |native: &Location| {
            !matches!(first, b"" | b"." | b"..")
                && native.child(first).details().is_ok()
                && root.child(first).respelled().details().is_err()
        };
        Ok(Location::root(Volume::Native).ok().filter(is_native).unwrap_or(root))
    }

    fn step(&mut self, name: &[u8]) {
        match name {
            b"" | b"." => {}
            b".." => {
                if self.names.is_empty() {
                    *self = self.native();
                }
                *self = self.parent();
            }
            _ => *self = self.child(name),
        }
    }

    /// Gives each name the letter case of the entry that is there. An exact match comes first.
    pub fn respelled(self) -> Location {
        if self.names.is_empty() || self.details().is_ok() {
            return self;
        }
        let (parent, name) = (self.parent().respelled(), self.name());
        let mut found = parent.child(name);
        if found.details().is_err() {
            let mut best: Option<Vec<u8>> = None;
            // A directory that cannot be listed leaves the name as it was written.
            _ = parent.drive.list(parent.path(), &mut |entry| {
                if entry.eq_ignore_ascii_case(name) && best.as_deref().is_none_or(|best| entry < best) {
                    best = Some(entry.to_vec());
                }
            });
            found = best.map_or(found, |best| parent.child(&best));
        }
        found
    }

    /// The same place on the native volume, if it has one there.
    pub fn native(&self) -> Location {
        match (self.drive.mount_point(), Location::root(Volume::Native)) {
            (Some(mount), Ok(root)) => {
                let mount = mount.strip_suffix(b"/").unwrap_or(&mount);
                Location { names: [mount, &self.names].concat(), ..root }
            }
            _ => self.clone(),
        }
    }

    pub fn is_same_as(&self, other: &Location) -> bool {
        let (this, other) = (self.native(), other.native());
        this.volume == other.volume && this.names == other.names
    }

    /// The source file if it is where the compiler saw it, or else the executable.
    pub fn of_program() -> Result<Location> {
        let root = Location::root(Volume::A)?;
        let Ok(native) = Location::root(Volume::Native) else { return Ok(root.child(program_name())) };
        let at = |path: &[u8]| Location { names: path.strip_suffix(b"/").unwrap_or(path).to_vec(), ..native };
        let source = Location::walk(Ok(at(START.get())), source_name()).ok();
        let found = source.filter(|it| it.details().is_ok()).unwrap_or_else(|| at(PROGRAM_FILE.get()));
        Ok(match found.names.strip_prefix(&root.native().names[..]) {
            Some(names @ [b'/', ..]) => Location { names: names.to_vec(), ..root },
            _ => found,
        })
    }

    pub fn path(&self) -> &[u8] {
        if self.names.is_empty() { b"/" } else { &self.names }
    }

    fn last_slash(&self) -> usize {
        self.names.iter().rposition(is_slash).unwrap_or(0)
    }

    pub fn name(&self) -> &[u8] {
        self.names.get(self.last_slash() + 1..).unwrap_or_default()
    }

    pub fn parent(&self) -> Location {
        Location { names: self.names[..self.last_slash()].to_vec(), ..*self }
    }

    pub fn child(&self, name: &[u8]) -> Location {
        Location { names: [&self.names, &b"/"[..], name].concat(), ..*self }
    }

    /// As a program would write it.
    pub fn shown(&self) -> Vec<u8> {
        match self.path() {
            [_, windows @ ..] if windows.get(1) == Some(&b':') => windows.to_vec(),
            path => [self.volume.prefix(), path].concat(),
        }
    }

    pub fn details(&self) -> Outcome<Details> {
        self.drive.describe(self.path())
    }

    pub fn kind(&self) -> Option<EntryKind> {
        self.details().ok().map(|details| details.kind)
    }

    pub fn expect_directory(&self) -> Outcome<()> {
        match self.details() {
            Ok(details) if details.kind == EntryKind::Directory => Ok(()),
            // Such as a missing card.
            Err(fault) if fault.1 != Fault::NO_FILE.1 => Err(fault),
            _ => Err(Fault::NO_PATH),
        }
    }

    /// Makes this its volume's current directory. Only the native volume is entered with it,
    /// or left: CHDIR does not change between A: and B:.
    pub fn make_current(self) -> Result<()> {
        self.expect_directory()?;
        if self.volume == Volume::Native || CURRENT.get() == Volume::Native {
            CURRENT.set(self.volume);
        }
        DIRECTORIES.borrow_mut()[self.volume as usize] = self.names;
        announce_directory()
    }
}

fn is_slash(byte: &u8) -> bool {
    *byte == b'/'
}

pub(crate) fn announce_directory() -> Result<()> {
    Location::current().map(|current| current.drive.enter(current.path()))
}

/// The name of the source file, without its folder.
pub(crate) fn program_name() -> &'static [u8] {
    source_name().rsplit(is_separator).next().unwrap_or_default()
}
