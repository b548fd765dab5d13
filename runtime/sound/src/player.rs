//! What is playing, and the mixing of it.

use alloc::{boxed::Box, vec::Vec};
use core::mem;

use mmbc_core::{Error, Result, hal};

use crate::{
    Frame, RATE, Track,
    waves::{Oscillator, gain},
};

pub struct Player {
    pub(crate) voice: Voice,
    pub(crate) is_paused: bool,
    /// The gain of each side.
    pub(crate) volume: [i32; 2],
    /// A tone or a track has come to its end since this was last cleared.
    pub(crate) has_ended: bool,
    /// The wave of PLAY LOAD SOUND.
    pub(crate) table: Vec<i16>,
}

pub(crate) enum Voice {
    Off,
    Tone { sides: [Oscillator; 2], frames_left: u64 },
    Sound([[Oscillator; 2]; 4]),
    Track(Playing),
}

pub(crate) struct Playing {
    /// As MM.INFO(SOUND) gives it.
    kind: &'static str,
    pub track: Box<dyn Track>,
    rate: u32,
    /// The frames on either side of the present, and how far it is between them, out of [`RATE`].
    around: [Frame; 2],
    progress: u32,
    is_over: bool,
}

impl Playing {
    pub fn new(kind: &'static str, track: Box<dyn Track>) -> Playing {
        Playing {
            kind,
            rate: track.rate().clamp(1, 1 << 20),
            track,
            around: [[0; 2]; 2],
            progress: 0,
            is_over: false,
        }
    }

    fn next(&mut self) -> Option<[i32; 2]> {
        self.progress += self.rate;
        while self.progress >= RATE && !self.is_over {
            self.progress -= RATE;
            let next = self.track.next_frame();
            (self.around, self.is_over) = ([self.around[1], next.unwrap_or_default()], next.is_none());
        }
        let share = (self.progress.min(RATE) * 256 / RATE) as i32;
        let [before, after] = self.around.map(|frame| frame.map(i32::from));
        (!self.is_over).then(|| [0, 1].map(|side| (before[side] * (256 - share) + after[side] * share) >> 8))
    }
}

impl Player {
    pub const fn new() -> Player {
        Player {
            voice: Voice::Off,
            is_paused: false,
            volume: [gain(100); 2],
            has_ended: false,
            table: Vec::new(),
        }
    }

    pub(crate) fn kind(&self) -> &'static str {
        match &self.voice {
            Voice::Off => "OFF",
            Voice::Tone { .. } => "TONE",
            Voice::Sound(_) => "SOUND",
            Voice::Track(playing) if playing.is_over => "OFF",
            Voice::Track(playing) => playing.kind,
        }
    }

    /// Whether it has something to play, now or after a pause.
    pub(crate) fn is_busy(&self) -> bool {
        self.kind() != "OFF"
    }

    /// Whether its frames are more than silence.
    pub fn is_sounding(&self) -> bool {
        self.is_busy() && !self.is_paused
    }

    pub fn is_hungry(&self) -> bool {
        matches!(&self.voice, Voice::Track(playing) if playing.track.room() > 0)
    }

    /// The words before the kind, and the kind.
    pub(crate) fn state(&self) -> [&'static [u8]; 2] {
        [if self.is_paused { b"PAUSED " } else { b"" }, self.kind().as_bytes()]
    }

    /// Only a tone can replace a tone, and a sound join a sound.
    pub(crate) fn claim(&mut self, sharing_with: &str) -> Result<()> {
        if self.is_busy() && self.kind() != sharing_with {
            let [paused, kind] = self.state();
            return Err(Error::joined(&[b"Sound output in use for ", paused, kind]));
        }
        (self.is_paused, self.has_ended) = (false, false);
        Ok(())
    }

    /// It neither allocates nor frees, unless a decoder does.
    pub fn next_frame(&mut self) -> Frame {
        if !self.is_sounding() {
            return [0; 2];
        }
        let levels = match &mut self.voice {
            Voice::Off => None,
            Voice::Tone { sides, frames_left } => {
                let levels = sides.each_mut().map(|side| side.next(&[]));
                (mem::replace(frames_left, frames_left.saturating_sub(1)) > 0).then_some(levels)
            }
            Voice::Sound(channels) => {
                Some([0, 1].map(|side| channels.iter_mut().map(|it| it[side].next(&self.table)).sum()))
            }
            Voice::Track(playing) => playing.next(),
        };
        let Some(levels) = levels else {
            self.end();
            return [0; 2];
        };
        [0, 1].map(|side| {
            ((levels[side] * self.volume[side]) >> 12).clamp(i16::MIN.into(), i16::MAX.into()) as i16
        })
    }

    fn end(&mut self) {
        if matches!(self.voice, Voice::Tone { .. }) {
            self.voice = Voice::Off;
        }
        self.has_ended = true;
        hal::ask_attention();
    }

    /// Lets time pass, with as little work as it can.
    pub fn skip(&mut self, frames: u64) {
        match &mut self.voice {
            _ if self.is_paused => {}
            Voice::Tone { frames_left, .. } if *frames_left >= frames => *frames_left -= frames,
            Voice::Tone { .. } => self.end(),
            Voice::Track(playing) if !playing.is_over && !playing.track.is_endless() => {
                let has_ended = (0..frames).any(|_| playing.next().is_none());
                if has_ended {
                    self.end();
                }
            }
            _ => {}
        }
    }
}

impl Default for Player {
    fn default() -> Player {
        Player::new()
    }
}
