//! What MM.INFO tells of files and drives.

use mmbc_core::{
    Result,
    hal::files::{Details, EntryKind, Space, Volume, volume::CURRENT},
    storage::{Scratch, Text, text},
};
use mmbc_language::builtins::system::clock::date_time;

use crate::location::Location;

fn look_up(name: Text) -> Result<Option<Details>> {
    if name.len() == 0 { Ok(None) } else { Ok(Location::of(name.bytes())?.details().ok()) }
}

fn is_directory(details: &Details) -> bool {
    details.kind == EntryKind::Directory
}

/// `MM.INFO(EXISTS name)`
///
/// Needs: files.
pub fn entry_exists(name: Text) -> Result<i64> {
    Ok(look_up(name)?.is_some().into())
}

/// `MM.INFO(EXISTS FILE name)`
///
/// Gives -1 for a directory.
///
/// Needs: files.
pub fn file_exists(name: Text) -> Result<i64> {
    Ok(look_up(name)?.map_or(0, |details| if is_directory(&details) { -1 } else { 1 }))
}

/// `MM.INFO(EXISTS DIR name)`
///
/// Needs: files.
pub fn directory_exists(name: Text) -> Result<i64> {
    Ok(look_up(name)?.filter(is_directory).is_some().into())
}

/// `MM.INFO(FILESIZE name)`
///
/// Needs: files.
pub fn file_size(name: Text) -> Result<i64> {
    Ok(look_up(name)?.filter(|details| !is_directory(details)).map_or(0, |details| details.size as i64))
}

/// `MM.INFO(MODIFIED name)`
///
/// Needs: files.
pub fn file_modified<'a>(out: &'a Scratch, name: Text) -> Result<Text<'a>> {
    look_up(name)?.map_or(Ok(out.empty().get()), |details| timestamp(out, details.modified))
}

/// As `yyyy-mm-dd hh:mm:ss`.
pub(super) fn timestamp(out: &Scratch, seconds: i64) -> Result<Text<'_>> {
    let scratch = Scratch::new();
    let day_first = date_time(&scratch, seconds.max(0))?;
    let parts = [(6, 4), (2, 4), (0, 2), (10, 9)].map(|(from, count)| day_first.part(from, count));
    out.collect(parts.into_iter().flat_map(Text::bytes).copied())
}

/// `MM.INFO(DRIVE)`
///
/// Needs: files.
pub fn current_drive() -> Text<'static> {
    text(if CURRENT.get() == Volume::B { Volume::B } else { Volume::A }.prefix())
}

/// `MM.INFO(PATH)`
///
/// The program's folder, with a slash at its end.
///
/// Needs: files.
pub fn program_folder(out: &Scratch) -> Result<Text<'_>> {
    out.collect(Location::of_program()?.parent().child(b"").shown())
}

/// `MM.INFO(CURRENT)`
///
/// Needs: files.
pub fn program_file(out: &Scratch) -> Result<Text<'_>> {
    out.collect(Location::of_program()?.shown())
}

fn space() -> Result<Space> {
    let current = Location::current()?;
    Ok(current.drive.space(current.path())?)
}

/// `MM.INFO(FREE SPACE)`
///
/// Needs: files.
pub fn free_space() -> Result<i64> {
    Ok(space()?.free as i64)
}

/// `MM.INFO(DISK SIZE)`
///
/// Needs: files.
pub fn disk_size() -> Result<i64> {
    Ok(space()?.total as i64)
}

/// `MM.INFO(SDCARD)`
///
/// Needs: files.
pub fn card_status() -> Text<'static> {
    text(match Location::root(Volume::B).map(|root| root.expect_directory()) {
        Ok(Ok(())) => b"Ready",
        Ok(Err(_)) => b"Not present",
        Err(_) => b"Not Configured",
    })
}
