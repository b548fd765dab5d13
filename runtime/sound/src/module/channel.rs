//! One channel of a module: its note, and the effects on it.

use core::ops::Range;

use super::{MIXING_RATE, Sample};

/// A period counts ticks of this clock, the Amiga's.
const CLOCK: u32 = 3_546_895;

const PERIODS: (i32, i32) = (113, 856);

/// What an eighth of a semitone multiplies a period by, out of 65536.
const EIGHTH_UP: i32 = 65065;
const EIGHTH_DOWN: i32 = 66011;

/// A quarter of the vibrato's sine wave.
const SWING: [u8; 17] = [0, 24, 49, 74, 97, 120, 141, 161, 180, 197, 212, 224, 235, 244, 250, 253, 255];

#[derive(Clone, Copy, Default)]
pub(super) struct Note {
    sample: usize,
    period: i32,
    pub effect: u8,
    pub value: u8,
}

impl Note {
    pub fn new(bytes: &[u8]) -> Note {
        Note {
            sample: usize::from(bytes[0] & 0xf0 | bytes[2] >> 4),
            period: i32::from(bytes[0] & 15) << 8 | i32::from(bytes[1]),
            effect: bytes[2] & 15,
            value: bytes[3],
        }
    }
}

pub(super) fn signed_nibble(byte: u8) -> i32 {
    ((byte << 4) as i8 >> 4).into()
}

fn raised(period: i32, eighths: i32) -> i32 {
    let factor = i64::from(if eighths > 0 { EIGHTH_UP } else { EIGHTH_DOWN });
    (((0..eighths.abs()).fold(i64::from(period) << 16, |period, _| (period * factor) >> 16) + 0x8000) >> 16)
        as i32
}

/// Steps through a sample.
#[derive(Clone, Default)]
pub(super) struct Sampler {
    rest: Range<usize>,
    repeat: Range<usize>,
    /// Out of 4096.
    fraction: u32,
    step: u32,
    volume: i32,
}

impl Sampler {
    pub fn start(&mut self, sample: &Sample, offset: usize) {
        let end = if sample.repeat.is_empty() { sample.bytes.end } else { sample.repeat.end };
        (self.rest, self.repeat, self.fraction) =
            (sample.bytes.start + offset..end, sample.repeat.clone(), 0);
    }

    pub fn tune(&mut self, rate: u32, volume: i32) {
        (self.step, self.volume) = ((rate.min(1 << 19) << 12) / MIXING_RATE, volume);
    }

    pub fn next(&mut self, file: &[u8]) -> i32 {
        if self.rest.is_empty() {
            if self.repeat.is_empty() {
                return 0;
            }
            self.rest =
                self.repeat.start + (self.rest.start - self.rest.end) % self.repeat.len()..self.repeat.end;
        }
        let level = file.get(self.rest.start).map_or(0, |&level| i32::from(level as i8));
        self.fraction += self.step;
        self.rest.start += (self.fraction >> 12) as usize;
        self.fraction &= 0xfff;
        level * self.volume
    }
}

/// A vibrato or a tremolo.
#[derive(Clone, Copy, Default)]
struct Wobble {
    speed: u8,
    depth: u8,
    phase: u8,
}

impl Wobble {
    /// A nibble of 0 keeps its last value.
    fn next(&mut self, value: u8) -> i32 {
        let keep = |new: u8, old: u8| if new == 0 { old } else { new };
        (self.speed, self.depth) = (keep(value >> 4, self.speed), keep(value & 15, self.depth));
        let level =
            i32::from(SWING[usize::from(16 - (self.phase % 32).abs_diff(16))]) * i32::from(self.depth);
        let level = if self.phase < 32 { level } else { -level };
        self.phase = (self.phase + self.speed) % 64;
        level
    }
}

#[derive(Clone, Default)]
pub(super) struct Channel {
    pub note: Note,
    pub sampler: Sampler,
    sample: Sample,
    period: i32,
    volume: i32,
    /// Where a slide to a note ends, and its speed.
    goal: i32,
    glide: i32,
    offset: usize,
    vibrato: Wobble,
    tremolo: Wobble,
    loop_row: usize,
    loops_left: usize,
}

impl Channel {
    /// Marks a row if `times` is 0, and otherwise gives it that many times.
    pub fn loop_back(&mut self, row: usize, times: usize) -> Option<usize> {
        if times == 0 {
            self.loop_row = row;
            return None;
        }
        self.loops_left = self.loops_left.checked_sub(1).unwrap_or(times);
        (self.loops_left > 0).then_some(self.loop_row)
    }

    fn strike(&mut self, samples: &[Sample]) {
        let note = self.note;
        if let Some(sample) = samples.get(note.sample.wrapping_sub(1)) {
            (self.sample, self.volume) = (sample.clone(), sample.volume);
        }
        match (note.effect, note.value) {
            (0x3, speed @ 1..) => self.glide = speed.into(),
            (0x9, offset @ 1..) => self.offset = usize::from(offset) << 8,
            (0xe, tuning @ 0x50..0x60) => self.sample.tuning = signed_nibble(tuning),
            _ => {}
        }
        if note.period > 0 {
            self.goal = raised(note.period, self.sample.tuning);
            if !matches!(note.effect, 0x3 | 0x5) {
                (self.period, self.vibrato.phase, self.tremolo.phase) = (self.goal, 0, 0);
                self.sampler.start(&self.sample, if note.effect == 0x9 { self.offset } else { 0 });
            }
        }
    }

    fn slide(&mut self, by: i32) {
        self.period = (self.period + by).clamp(PERIODS.0.min(self.period), PERIODS.1.max(self.period));
    }

    pub fn play_tick(&mut self, tick: u32, samples: &[Sample]) {
        let Note { effect, value, .. } = self.note;
        let (high, low) = (i32::from(value >> 4), i32::from(value & 15));
        if tick == if (effect, high) == (0xe, 0xd) { low as u32 } else { 0 } {
            self.strike(samples);
        }
        let (mut bend, mut swell) = (0, 0);
        match (effect, high, tick) {
            (0x0, ..) => bend = raised(self.period, 8 * [0, high, low][tick as usize % 3]) - self.period,
            (0x1, _, 1..) => self.slide(-i32::from(value)),
            (0x2, _, 1..) => self.slide(value.into()),
            (0x3 | 0x5, _, 1..) => self.period += (self.goal - self.period).clamp(-self.glide, self.glide),
            (0x4, _, 1..) => bend = self.vibrato.next(value) / 128,
            (0x6, _, 1..) => bend = self.vibrato.next(0) / 128,
            (0x7, _, 1..) => swell = self.tremolo.next(value) / 64,
            (0xc, _, 0) => self.volume = value.into(),
            (0xe, 0x1, 0) => self.slide(-low),
            (0xe, 0x2, 0) => self.slide(low),
            (0xe, 0x9, _) if tick.checked_rem(low as u32) == Some(0) => self.sampler.start(&self.sample, 0),
            (0xe, 0xa, 0) => self.volume += low,
            (0xe, 0xb, 0) => self.volume -= low,
            (0xe, 0xc, _) if tick == low as u32 => self.volume = 0,
            _ => {}
        }
        if matches!(effect, 0x5 | 0x6 | 0xa) && tick > 0 {
            self.volume += if high > 0 { high } else { -low };
        }
        self.volume = self.volume.clamp(0, 64);
        self.sampler.tune(CLOCK / (self.period + bend).max(1) as u32, (self.volume + swell).clamp(0, 64));
    }
}
