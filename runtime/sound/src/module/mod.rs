//! ProTracker modules: samples, and patterns of notes that play them.

mod channel;

use alloc::vec::Vec;
use core::ops::Range;

use self::channel::{Channel, Note, Sampler};
use crate::{Frame, Track};

/// PicoMite mixes at this rate too.
const MIXING_RATE: u32 = 22_050;

const SAMPLES: usize = 31;
const ROWS: usize = 64;

/// Where the parts of the file are.
const SAMPLE_HEADERS: usize = 20;
const SONG_LENGTH: usize = 950;
const ORDER: Range<usize> = 952..1080;
const PATTERNS: usize = 1084;

/// Its ranges are places in the file.
#[derive(Clone, Default)]
struct Sample {
    bytes: Range<usize>,
    /// Empty if it plays once.
    repeat: Range<usize>,
    volume: i32,
    /// In eighths of a semitone.
    tuning: i32,
}

pub(crate) struct Module {
    bytes: Vec<u8>,
    samples: Vec<Sample>,
    channels: Vec<Channel>,
    /// The samples of PLAY MODSAMPLE.
    effects: [Sampler; 4],
    repeats: bool,
    /// The place in the order, and the row, that come next.
    next: (usize, usize),
    ticks_a_row: u32,
    tempo: u32,
    tick: u32,
    /// How many more times the row's ticks are to pass.
    delay: u32,
    frames_left: u32,
    has_finished: bool,
}

impl Module {
    pub fn parse(bytes: Vec<u8>, repeats: bool) -> Option<Module> {
        let channels = usize::from(match *bytes.get(ORDER.end..PATTERNS)? {
            [b'M', b'.' | b'!' | b'&', b'K', b'.' | b'!'] | [b'F', b'L', b'T', b'4'] => 4,
            [count @ b'1'..=b'9', b'C', b'H', b'N'] => count - b'0',
            [tens @ b'1'..=b'3', ones @ b'0'..=b'9', b'C', b'H'] => (tens - b'0') * 10 + ones - b'0',
            _ => return None,
        });
        let mut start = PATTERNS + (usize::from(*bytes[ORDER].iter().max()?) + 1) * ROWS * channels * 4;
        if start > bytes.len() || !(1..=ORDER.len()).contains(&bytes[SONG_LENGTH].into()) {
            return None;
        }
        let samples = bytes[SAMPLE_HEADERS..].chunks(30).take(SAMPLES).map(|header| {
            let length = |at: usize| 2 * usize::from(u16::from_be_bytes([header[at], header[at + 1]]));
            let whole = start..bytes.len().min(start + length(22));
            let repeat = start + length(26)..whole.end.min(start + length(26) + length(28));
            start = whole.end;
            Sample {
                bytes: whole,
                repeat: if repeat.len() > 2 { repeat } else { 0..0 },
                volume: header[25].min(64).into(),
                tuning: channel::signed_nibble(header[24]),
            }
        });
        Some(Module {
            samples: samples.collect(),
            bytes,
            channels: alloc::vec![Channel::default(); channels],
            effects: Default::default(),
            repeats,
            next: (0, 0),
            ticks_a_row: 6,
            tempo: 125,
            tick: 0,
            delay: 0,
            frames_left: 0,
            has_finished: false,
        })
    }

    fn play_row(&mut self) {
        let (position, row) = self.next;
        let start =
            PATTERNS + (usize::from(self.bytes[ORDER][position]) * ROWS + row) * self.channels.len() * 4;
        let (mut to_position, mut to_row, mut back_to) = (None, None, None);
        for (channel, bytes) in self.channels.iter_mut().zip(self.bytes[start..].chunks_exact(4)) {
            let note = Note::new(bytes);
            match (note.effect, usize::from(note.value >> 4), usize::from(note.value & 15)) {
                (0xb, ..) => to_position = Some(usize::from(note.value)),
                (0xd, tens, ones) => to_row = Some((tens * 10 + ones) % ROWS),
                (0xe, 0x6, times) => back_to = channel.loop_back(row, times).or(back_to),
                (0xe, 0xe, rows) => self.delay = rows as u32,
                (0xf, 0, 0) => {}
                (0xf, ..2, _) => self.ticks_a_row = note.value.into(),
                (0xf, ..) => self.tempo = note.value.into(),
                _ => {}
            }
            channel.note = note;
        }
        self.next = match back_to {
            Some(row) => (position, row),
            None if to_position.or(to_row).is_none() && row + 1 < ROWS => (position, row + 1),
            None => (to_position.unwrap_or(position + 1), to_row.unwrap_or(0)),
        };
        let is_past_end = self.next.0 >= self.bytes[SONG_LENGTH].into();
        self.has_finished = is_past_end || to_position.is_some_and(|to| to <= position && to_row.is_none());
        if is_past_end {
            self.next.0 = 0;
        }
    }

    fn play_tick(&mut self) -> Option<()> {
        if self.tick == 0 {
            if self.has_finished && !self.repeats {
                return None;
            }
            self.play_row();
        }
        self.channels.iter_mut().for_each(|channel| channel.play_tick(self.tick, &self.samples));
        self.tick += 1;
        if self.tick >= self.ticks_a_row * (self.delay + 1) {
            (self.tick, self.delay) = (0, 0);
        }
        self.frames_left = MIXING_RATE * 5 / 2 / self.tempo;
        Some(())
    }
}

impl Track for Module {
    fn rate(&self) -> u32 {
        MIXING_RATE
    }

    fn next_frame(&mut self) -> Option<Frame> {
        if self.frames_left == 0 {
            self.play_tick()?;
        }
        self.frames_left -= 1;
        // The Amiga's channels are left, right, right and left.
        let mut sides = [0; 2];
        for (index, channel) in self.channels.iter_mut().enumerate() {
            sides[index.div_ceil(2) % 2] += channel.sampler.next(&self.bytes);
        }
        let effects: i32 = self.effects.iter_mut().map(|effect| effect.next(&self.bytes)).sum();
        let mix = |side: usize| sides[side] + sides[1 - side] / 2 + effects * 3 / 2;
        Some([0, 1].map(|side| mix(side).clamp(i16::MIN.into(), i16::MAX.into()) as i16))
    }

    fn is_endless(&self) -> bool {
        self.repeats
    }

    fn play_sample(&mut self, sample: usize, channel: usize, volume: i32, rate: u32) {
        if let (Some(sample), Some(effect)) = (self.samples.get(sample), self.effects.get_mut(channel)) {
            effect.start(&Sample { repeat: 0..0, ..sample.clone() }, 0);
            effect.tune(rate, volume);
        }
    }
}
