//! PLAY ARRAY: a recording, with four 16-bit samples in each element.

use alloc::{boxed::Box, vec};

use mmbc_core::{
    Error, Result,
    array_view::{ARRAY_SIZE_MISMATCH, Dimensions, same_size},
    buffer::collected,
    error::count_within,
    storage::Array,
};
use mmbc_language::interrupts::Handler;

use super::at_end;
use crate::{
    Frame, Track,
    player::{Playing, Voice},
    with_player,
};

const KIND: &str = "ARRAY";

struct Recording {
    frames: vec::IntoIter<Frame>,
    rate: u32,
}

impl Track for Recording {
    fn rate(&self) -> u32 {
        self.rate
    }

    fn next_frame(&mut self) -> Option<Frame> {
        self.frames.next()
    }
}

/// `PLAY ARRAY left, right, hertz [, start=0] [, end] [, handler]`
///
/// Needs: sound, ticker.
pub fn play_arrays(
    left: &Array<i64>,
    right: &Array<i64>,
    hertz: f64,
    start: i64,
    end: Option<i64>,
    handler: Option<Handler>,
) -> Result<()> {
    let sides = [Dimensions::One.integers(left, 1)?, Dimensions::One.integers(right, 2)?];
    let count = 4 * same_size(&sides.map(<[_]>::len), ARRAY_SIZE_MISMATCH)?;
    if !(10.0..=48000.0).contains(&hertz) {
        return Err(Error::Fixed("Invalid frequency 10.0 - 48000.0"));
    }
    let start = count_within(start, 0, count - 1)?;
    let end = end.map_or(Ok(count), |end| count_within(end, start, count))?;
    let frames =
        collected((start..end).map(|at| sides.map(|side| (side[at / 4].get() >> (at % 4 * 16)) as i16)))?;
    let playing = Playing::new(KIND, Box::new(Recording { frames: frames.into_iter(), rate: hertz as u32 }));
    with_player(|player| player.claim(KIND).map(|()| player.voice = Voice::Track(playing)))?;
    at_end(handler.unwrap_or(Handler::NONE));
    Ok(())
}
