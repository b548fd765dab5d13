//! The oscillators of PLAY TONE and PLAY SOUND. They use only 32-bit integers.

use crate::RATE;

/// How many samples a wave of the program's own has.
pub(crate) const TABLE_LENGTH: usize = 4096;

const PEAK: i32 = i16::MAX as i32;

/// The first half of a sine wave, with its closing zero.
static SINE: [i16; 129] = {
    let mut table = [0; 129];
    let mut at = 0;
    while at < table.len() {
        // The series for the cosine, about the crest.
        let x = (at as f64 - 64.0) * core::f64::consts::PI / 128.0;
        let x2 = x * x;
        let level = 1.0 - x2 / 2.0 * (1.0 - x2 / 12.0 * (1.0 - x2 / 30.0 * (1.0 - x2 / 56.0)));
        table[at] = (level * PEAK as f64) as i16;
        at += 1;
    }
    table
};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wave {
    Off,
    Sine,
    Square,
    Triangle,
    Sawtooth,
    /// One stretch of noise, repeated at the frequency.
    PeriodicNoise,
    /// Its "frequency" is the number of samples for which each level is held.
    WhiteNoise,
    Table,
}

#[derive(Clone, Copy)]
pub(crate) struct Oscillator {
    wave: Wave,
    /// A whole cycle is the range of the type.
    phase: u32,
    step: u32,
    /// Out of 4096.
    gain: i32,
    cycles: u32,
}

/// From a percentage to a gain out of 4096, on a curve that sounds even.
pub(crate) const fn gain(percent: i32) -> i32 {
    percent * (70_000 + percent * (900 + 4 * percent)) / 1000 * 4096 / 20_000
}

fn noise(seed: u32) -> i32 {
    let mixed = seed.wrapping_mul(0x9e37_79b9);
    (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b) as i32 >> 16
}

impl Oscillator {
    pub const OFF: Oscillator = Oscillator { wave: Wave::Off, phase: 0, step: 0, gain: 0, cycles: 0 };

    /// The same wave goes on from where it is, so a new pitch makes no click.
    pub fn set(&mut self, wave: Wave, hertz: f64, gain: i32) {
        let cycles_a_frame = if wave == Wave::WhiteNoise { 1.0 / hertz } else { hertz / f64::from(RATE) };
        let phase = if wave == self.wave && hertz > 0.0 { self.phase } else { 0 };
        *self =
            Oscillator { wave, phase, step: (cycles_a_frame * f64::from(u32::MAX)) as u32, gain, ..*self };
    }

    pub fn next(&mut self, table: &[i16]) -> i32 {
        let (phase, (next, has_wrapped)) = (self.phase, self.phase.overflowing_add(self.step));
        (self.phase, self.cycles) = (next, self.cycles.wrapping_add(has_wrapped.into()));
        let sign = if phase >> 31 == 0 { 1 } else { -1 };
        let level = match self.wave {
            Wave::Off => 0,
            Wave::Sine => {
                let (at, share) = ((phase >> 24 & 127) as usize, (phase >> 16 & 255) as i32);
                sign * ((i32::from(SINE[at]) * (256 - share) + i32::from(SINE[at + 1]) * share) >> 8)
            }
            Wave::Square => sign * PEAK,
            Wave::Triangle => sign * (PEAK - ((phase >> 15 & 0xffff) as i32 - PEAK).abs()),
            Wave::Sawtooth => phase as i32 >> 16,
            Wave::PeriodicNoise => noise(phase >> 20),
            Wave::WhiteNoise => noise(self.cycles),
            Wave::Table => table.get((phase >> 20) as usize).map_or(0, |&level| level.into()),
        };
        (level * self.gain) >> 12
    }
}
