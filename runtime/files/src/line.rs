//! How LINE INPUT # makes a line of the bytes that come.

use mmbc_core::{
    Error, Result,
    storage::{StrRef, text},
};

const TAB_WIDTH: usize = 4;
const BACKSPACE: u8 = 8;

/// Adds the start of `bytes` to the line. Says how many it used, and whether they ended the line.
pub(super) fn extend(line: StrRef, bytes: &[u8]) -> (usize, Result<bool>) {
    let append = |bytes: &[u8]| line.append(text(bytes)).map_err(|_| Error::Fixed("Line is too long"));
    let plain = bytes.iter().position(|&byte| byte < b' ').unwrap_or(bytes.len());
    let room = mmbc_core::storage::MAX_LENGTH - line.get().len();
    if let Err(error) = append(&bytes[..plain]) {
        // What did not fit is left for the next read, but for the byte that was one too many.
        return (room + 1, Err(error));
    }
    let length = line.get().len();
    let added = match bytes[plain..] {
        [] => return (plain, Ok(false)),
        [b'\n', ..] => return (plain + 1, Ok(true)),
        [b'\r', b'\n', ..] => return (plain + 2, Ok(true)),
        [b'\r' | 0, ..] => Ok(()),
        [b'\t', ..] => append(&[b' '; TAB_WIDTH][length % TAB_WIDTH..]),
        [BACKSPACE, ..] => line.replace_from(length.saturating_sub(1), text(b"")),
        [other, ..] => append(&[other]),
    };
    (plain + 1, added.map(|()| false))
}
