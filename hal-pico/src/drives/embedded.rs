//! Copies the files of `--embed` to drive A:. The mmbc command's `board/embed.rs` packs them.

use mmbc_core::hal::files::{Drive, Fault, Mode, Outcome};

use super::littlefs::Volume;

/// An attribute of the root: the fingerprint of the last files that were copied in full.
const COPIED: u8 = b'E';

/// Stands for the size of a directory.
const DIRECTORY: u32 = u32::MAX;

/// Does nothing if these very files have been copied before, so that the program's changes to them last.
pub fn unpack(mut archive: &[u8], drive: &'static Volume) -> Outcome<()> {
    let fingerprint = take::<8>(&mut archive)?;
    if drive.attribute(b"/", COPIED)? == fingerprint {
        return Ok(());
    }
    while let Ok([length]) = take(&mut archive) {
        let path = archive.split_off(..length.into()).ok_or(Fault::INVALID)?;
        match u32::from_le_bytes(take(&mut archive)?) {
            DIRECTORY => match drive.make_directory(path) {
                Err(Fault::EXISTS) => {}
                made => made?,
            },
            size => {
                // The drive may have no room for the old file and the new one together.
                let _ = drive.remove(path);
                let mut file = drive.open(path, Mode::Write)?;
                file.write_at(0, archive.split_off(..size as usize).ok_or(Fault::INVALID)?)?;
                file.close()?;
            }
        }
    }
    drive.set_attribute(b"/", COPIED, &fingerprint)
}

fn take<const N: usize>(archive: &mut &[u8]) -> Outcome<[u8; N]> {
    archive.split_off(..N).and_then(|bytes| bytes.try_into().ok()).ok_or(Fault::INVALID)
}
