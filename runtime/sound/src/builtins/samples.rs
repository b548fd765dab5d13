//! PLAY SAMPLE: one cycle of a wave, repeated at a pitch under an envelope.

#![expect(clippy::too_many_arguments, reason = "they are the command's")]

use alloc::{boxed::Box, vec::Vec};

use mmbc_core::{
    Error, Result,
    array_view::{ARRAY_SIZE_MISMATCH, Dimensions},
    buffer::collected,
    error::within,
    storage::Array,
};
use mmbc_language::interrupts::Handler;

use super::at_end;
use crate::{
    Frame, RATE, Track, frames_in,
    player::{Playing, Voice},
    with_player,
};

const KIND: &str = "SAMPLE";

/// The level of an envelope at its peak.
const FULL: i32 = 1 << 30;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Attack,
    Decay,
    Sustain,
    Release,
    Over,
}

struct Side {
    cycle: Vec<i16>,
    /// A whole cycle is the range of the type.
    phase: u32,
    step: u32,
    /// In frames.
    decay: i32,
    release: i32,
    sustain: i32,
    stage: Stage,
    level: i32,
    /// The level that the stage ends at, and how many frames away that is.
    goal: i32,
    frames_left: i32,
}

impl Side {
    fn new(
        cycle: &Array<i64>,
        argument: u8,
        hertz: f64,
        [attack, decay, sustain, release]: [i64; 4],
    ) -> Result<Side> {
        let cycle = Dimensions::One.integers(cycle, argument)?.iter();
        if !(10.0..=48000.0).contains(&hertz) {
            return Err(Error::Fixed("Invalid frequency 10.0 - 48000.0"));
        }
        let frames = |time: i64| within(time, 0, 30_000).map(|time| frames_in(time as u64 * 1000) as i32);
        Ok(Side {
            cycle: collected(cycle.map(|it| it.get().clamp(i16::MIN.into(), i16::MAX.into()) as i16))?,
            phase: 0,
            step: (hertz / f64::from(RATE) * f64::from(u32::MAX)) as u64 as u32,
            frames_left: frames(attack)?,
            decay: frames(decay)?,
            sustain: FULL / 100 * within(sustain, 0, 100)?,
            release: frames(release)?,
            stage: Stage::Attack,
            level: 0,
            goal: FULL,
        })
    }

    fn next(&mut self) -> i16 {
        while self.frames_left == 0 && !matches!(self.stage, Stage::Sustain | Stage::Over) {
            self.level = self.goal;
            (self.stage, self.goal, self.frames_left) = match self.stage {
                Stage::Attack => (Stage::Decay, self.sustain, self.decay),
                Stage::Decay if self.sustain > 0 => (Stage::Sustain, self.sustain, 0),
                _ => (Stage::Over, 0, 0),
            };
        }
        if self.frames_left > 0 {
            self.level += (self.goal - self.level) / self.frames_left;
            self.frames_left -= 1;
        }
        let sample = self.cycle[((u64::from(self.phase) * self.cycle.len() as u64) >> 32) as usize];
        self.phase = self.phase.wrapping_add(self.step);
        ((i32::from(sample) * (self.level >> 15)) >> 15) as i16
    }
}

struct Note([Side; 2]);

impl Track for Note {
    fn rate(&self) -> u32 {
        RATE
    }

    fn next_frame(&mut self) -> Option<Frame> {
        let frame = self.0.each_mut().map(Side::next);
        self.0.iter().any(|side| side.stage != Stage::Over).then_some(frame)
    }

    fn is_endless(&self) -> bool {
        self.0.iter().all(|side| side.stage == Stage::Sustain)
    }

    fn release(&mut self) {
        for side in self.0.iter_mut().filter(|side| !matches!(side.stage, Stage::Release | Stage::Over)) {
            (side.stage, side.goal, side.frames_left) = (Stage::Release, 0, side.release);
        }
    }
}

/// `PLAY SAMPLE left, right, hertz, attack, decay, sustain, release [, handler]`
///
/// Needs: sound, ticker.
pub fn play_note(
    left: &Array<i64>,
    right: &Array<i64>,
    hertz: f64,
    attack: i64,
    decay: i64,
    sustain: i64,
    release: i64,
    handler: Option<Handler>,
) -> Result<()> {
    play_two_notes(
        left, right, hertz, attack, decay, sustain, release, hertz, attack, decay, sustain, release, handler,
    )
}

/// `PLAY SAMPLE left, right, hertz, attack, decay, sustain, release, hertz2, attack2, decay2, sustain2, release2
/// [, handler]`
///
/// Needs: sound, ticker.
pub fn play_two_notes(
    left: &Array<i64>,
    right: &Array<i64>,
    hertz: f64,
    attack: i64,
    decay: i64,
    sustain: i64,
    release: i64,
    hertz2: f64,
    attack2: i64,
    decay2: i64,
    sustain2: i64,
    release2: i64,
    handler: Option<Handler>,
) -> Result<()> {
    let left = Side::new(left, 1, hertz, [attack, decay, sustain, release])?;
    let right = Side::new(right, 2, hertz2, [attack2, decay2, sustain2, release2])?;
    if left.cycle.len() != right.cycle.len() {
        return Err(ARRAY_SIZE_MISMATCH);
    }
    let playing = Playing::new(KIND, Box::new(Note([left, right])));
    with_player(|player| player.claim(KIND).map(|()| player.voice = Voice::Track(playing)))?;
    at_end(handler.unwrap_or(Handler::NONE));
    Ok(())
}

/// `PLAY RELEASE`
///
/// Needs: sound.
pub fn release_note() -> Result<()> {
    with_player(|player| match (player.kind(), &mut player.voice) {
        (KIND, Voice::Track(playing)) => {
            playing.track.release();
            Ok(())
        }
        _ => Err(Error::Fixed("Not playing a sample")),
    })
}
