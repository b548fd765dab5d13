//! Making, moving and removing files and directories.

use mmbc_core::{
    Error, Result,
    hal::files::{
        EntryKind, Fault, Mode, Volume,
        volume::{CURRENT, INVALID_DISK},
    },
    storage::{Scratch, Text},
};

use crate::{
    Stream,
    location::{Location, announce_directory, is_separator},
    wildcard::{Listing, has_wildcard},
};

/// `MKDIR name`
///
/// Needs: files.
pub fn make_directory(name: Text) -> Result<()> {
    let location = Location::of(name.bytes())?;
    Ok(location.drive.make_directory(location.path())?)
}

/// `RMDIR name`
///
/// Needs: files.
pub fn remove_directory(name: Text) -> Result<()> {
    let location = Location::of(name.bytes())?;
    if location.details()?.kind == EntryKind::Directory {
        remove(&location)
    } else {
        Err(Fault::NOT_A_DIRECTORY.into())
    }
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum AllAtOnce {
    All,
}

/// `KILL name [, all]`
///
/// Needs: files.
pub fn kill_file(name: Text, _all: Option<AllAtOnce>) -> Result<()> {
    if has_wildcard(name.bytes()) {
        return Err(Error::Fixed("Invalid in a program"));
    }
    remove(&Location::of(name.bytes())?)
}

fn remove(location: &Location) -> Result<()> {
    if location.name().is_empty() {
        return Err(Fault::INVALID.into());
    }
    Ok(location.drive.remove(location.path())?)
}

/// `CHDIR name`
///
/// Needs: files.
pub fn change_directory(name: Text) -> Result<()> {
    if name.len() == 0 { Location::current() } else { Location::of(name.bytes()) }?.make_current()
}

/// `CWD$`
///
/// Needs: files.
pub fn current_directory(out: &Scratch) -> Result<Text<'_>> {
    out.collect(Location::current()?.shown())
}

/// `DRIVE letter`
///
/// `A:/FORMAT` in place of a letter empties a Pico's drive.
/// Needs: files.
pub fn change_drive(letter: Text) -> Result<()> {
    if letter.bytes().eq_ignore_ascii_case(b"A:/FORMAT") {
        let root = Location::root(Volume::A)?;
        root.drive.format()?;
        CURRENT.set(Volume::A);
        return root.make_current();
    }
    let volume = match letter.bytes() {
        [letter, b':'] | [letter, b':', b'/'] => Volume::of_letter(*letter),
        _ => Volume::Native,
    };
    if volume == Volume::Native {
        return Err(INVALID_DISK);
    }
    Location::root(volume)?.expect_directory()?;
    CURRENT.set(volume);
    announce_directory()
}

/// `RENAME old AS new`, `NAME old AS new`
///
/// Needs: files.
pub fn rename_file(old: Text, new: Text) -> Result<()> {
    let (from, mut to) = (Location::of(old.bytes())?, Location::of(new.bytes())?);
    if from.name().is_empty() {
        return Err(Fault::INVALID.into());
    }
    // The new name may differ from the old in letter case alone.
    let written = new.bytes().rsplit(|byte| is_separator(byte) || *byte == b':').next().unwrap_or_default();
    if from.is_same_as(&to) && written.eq_ignore_ascii_case(to.name()) {
        to = to.parent().child(written);
    }
    let (from, to) = (from.native(), to.native());
    if from.volume != to.volume {
        return Err(Error::Fixed("Only valid on current drive"));
    }
    Ok(from.drive.rename(from.path(), to.path())?)
}

/// `COPY source TO target`
///
/// The target may be a directory, and then the source may be a pattern.
///
/// Needs: files.
pub fn copy_file(source: Text, target: Text) -> Result<()> {
    copy(source, CURRENT.get(), target, CURRENT.get())
}

/// `COPY A2A source TO target`
///
/// Needs: files.
pub fn copy_a_to_a(source: Text, target: Text) -> Result<()> {
    copy(source, Volume::A, target, Volume::A)
}

/// `COPY A2B source TO target`
///
/// Needs: files.
pub fn copy_a_to_b(source: Text, target: Text) -> Result<()> {
    copy(source, Volume::A, target, Volume::B)
}

/// `COPY B2A source TO target`
///
/// Needs: files.
pub fn copy_b_to_a(source: Text, target: Text) -> Result<()> {
    copy(source, Volume::B, target, Volume::A)
}

/// `COPY B2B source TO target`
///
/// Needs: files.
pub fn copy_b_to_b(source: Text, target: Text) -> Result<()> {
    copy(source, Volume::B, target, Volume::B)
}

fn copy(source: Text, source_volume: Volume, target: Text, target_volume: Volume) -> Result<()> {
    let source = Location::of_on(source.bytes(), source_volume)?;
    let target = Location::of_on(target.bytes(), target_volume)?;
    let into_directory = |file: &Location| copy_one(file, &target.child(file.name()).respelled());
    if !has_wildcard(source.name()) {
        return if target.expect_directory().is_ok() {
            into_directory(&source)
        } else {
            copy_one(&source, &target)
        };
    }
    target.expect_directory()?;
    let mut listing = Listing::within(source.parent(), source.name())?;
    listing.keep(false);
    listing.names.iter().try_for_each(|name| into_directory(&listing.directory.child(name)))
}

fn copy_one(source: &Location, target: &Location) -> Result<()> {
    let mut original = Stream::open_at(source, Mode::Read)?;
    if source.is_same_as(target) {
        return Err(Error::Fixed("Source and destination are the same"));
    }
    Stream::replace(target, |copy| original.read(usize::MAX, |bytes| copy.write(bytes)).map(drop))
}
