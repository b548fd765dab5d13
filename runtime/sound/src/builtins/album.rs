//! The files of a folder, played in turn.

use alloc::{vec, vec::Vec};
use core::cell::RefCell;

use mmbc_core::{
    Error, Result,
    global::Global,
    hal::files::Fault,
    storage::{Text, text},
};
use mmbc_files::{location::Location, wildcard::Listing};
use mmbc_language::interrupts::Handler;

use super::{AT_END, GO_ON, Opened, play_track};
use crate::{player::Voice, with_player};

struct Album {
    kind: &'static str,
    open: fn(Text) -> Result<Opened>,
    /// The start of each file's name.
    folder: Vec<u8>,
    names: Vec<Vec<u8>>,
    playing: usize,
}

static ALBUM: Global<RefCell<Option<Album>>> = Global::new(RefCell::new(None));

/// A file makes an album of one.
pub(super) fn play(
    kind: &'static str,
    name: Text,
    handler: Option<Handler>,
    open: fn(Text) -> Result<Opened>,
) -> Result<()> {
    let (folder, names) = match Location::of(name.bytes()).ok().filter(|it| it.expect_directory().is_ok()) {
        Some(directory) => {
            let mut listing = Listing::within(directory, &[b"*.", kind.as_bytes()].concat())?;
            listing.keep(false);
            let mut folder = listing.directory.shown();
            folder.extend((!folder.ends_with(b"/")).then_some(b'/'));
            (folder, listing.names)
        }
        None => (Vec::new(), vec![name.bytes().to_vec()]),
    };
    let album = Album { kind, open, folder, names, playing: 0 };
    album.start(handler)?;
    ALBUM.replace(Some(album));
    Ok(())
}

impl Album {
    fn start(&self, handler: Option<Handler>) -> Result<()> {
        let name = [&self.folder[..], self.names.get(self.playing).ok_or(Fault::NO_FILE)?].concat();
        play_track(self.kind, text(&name), handler, &|| (self.open)(text(&name)))?;
        GO_ON.set((self.playing + 1 < self.names.len()).then_some(go_on));
        Ok(())
    }
}

/// Says whether there is a track that many further on.
fn step(by: isize) -> Result<bool> {
    let mut album = ALBUM.borrow_mut();
    let Some(album) = album.as_mut() else { return Ok(false) };
    let Some(next) = album.playing.checked_add_signed(by).filter(|&it| it < album.names.len()) else {
        return Ok(false);
    };
    album.playing = next;
    with_player(|player| player.voice = Voice::Off);
    album.start(Some(AT_END.get())).map(|()| true)
}

/// If a track is over, starts the next that can be played, and says whether there was one.
fn go_on() -> bool {
    let is_over = with_player(|player| matches!(player.voice, Voice::Track(_)) && !player.is_busy());
    let has_started = is_over && core::iter::repeat_with(|| step(1)).flatten().next() == Some(true);
    if is_over && !has_started {
        GO_ON.set(None);
        with_player(|player| player.has_ended = true);
    }
    has_started
}

/// `PLAY NEXT; onward=1`, `PLAY PREVIOUS; onward=0`
///
/// At either end of the folder, the track plays on.
/// Needs: sound.
pub fn change_track(onward: i64) -> Result<()> {
    let kind = with_player(|player| player.kind());
    if !matches!(kind, "WAV" | "MP3" | "FLAC") && !super::go_on() {
        return Err(Error::Fixed("Nothing to play"));
    }
    step(if onward == 1 { 1 } else { -1 }).map(drop)
}
