//! The state of the simulation, and how time changes it.

use std::collections::VecDeque;

use mmbc_core::hal::hardware::{ADC_PINS, Channel, Counter, Device, Function, PIN_COUNT, Pull, PwmSetting};

use super::pio::Blocks;
use super::recording::Recording;
use super::replies::Replies;
use super::script::{Event, Source, Stimulus};
use super::streams::{Sampling, Streams};
use super::units::{MICRO, SECOND, SUPPLY_VOLTS};

/// What the ADC would measure of a chip at 27 degrees, and of VSYS on USB through its divider by 3.
const ROOM_DEGREES: f64 = 27.0;
const VSYS_VOLTS: f64 = 5.0 / 3.0;
const VBUS_PIN: u8 = 24;

/// Something that inverts a pin when its time comes.
#[derive(Clone, Copy)]
pub struct Flip {
    pub time: u64,
    pub pin: u8,
    /// Half the period of a wave from outside; or `None` for the end of the program's own pulse.
    pub repeat: Option<u64>,
}

/// The masks have a bit for each pin.
#[derive(Default)]
pub struct Board {
    pub now: u64,
    pub latches: u32,
    pub levels: u32,
    /// The pins that follow the latches, and those that follow each PIO block.
    pub outputs: u32,
    pio_pins: [u32; 2],
    pulled: u32,
    pulled_up: u32,
    driven_outside: u32,
    high_outside: u32,
    volts: [f64; PIN_COUNT],
    degrees: f64,
    pub is_bootsel_pressed: bool,
    pub flips: Vec<Flip>,
    pub counters: Vec<(u8, Counter)>,
    pub slices: [(PwmSetting, bool); 8],
    pub replies: Replies,
    pub pio: Blocks,
    pub streams: Streams,
    script: VecDeque<Event>,
    pub recording: Option<Recording>,
}

pub fn set_bit(mask: &mut u32, pin: u8, is_on: bool) {
    *mask = *mask & !(1 << pin) | u32::from(is_on) << pin;
}

impl Board {
    pub fn new(script: Vec<Event>, recording: Option<Recording>) -> Board {
        let mut board = Board { script: script.into(), recording, degrees: ROOM_DEGREES, ..Board::default() };
        board.apply(VBUS_PIN, Source::Volts(SUPPLY_VOLTS));
        board.apply(ADC_PINS.end - 1, Source::Volts(VSYS_VOLTS));
        board
    }

    pub fn connect(&mut self, pin: u8, function: Function, pull: Pull) {
        set_bit(&mut self.outputs, pin, function == Function::Output);
        for (block, pins) in (0..).zip(&mut self.pio_pins) {
            set_bit(pins, pin, function == Function::Pio(block));
        }
        self.pull(pin, pull);
    }

    pub fn pull(&mut self, pin: u8, pull: Pull) {
        set_bit(&mut self.pulled, pin, pull != Pull::None);
        set_bit(&mut self.pulled_up, pin, pull == Pull::Up);
    }

    /// Of an input of the ADC.
    pub fn sample(&self, input: u8) -> u16 {
        let volts = match ADC_PINS.clone().nth(input.into()) {
            Some(pin) => self.volts[usize::from(pin)],
            None => 0.706 - (self.degrees - ROOM_DEGREES) * 0.001721,
        };
        (volts / SUPPLY_VOLTS * 4095.0).round().clamp(0.0, 4095.0) as u16
    }

    /// Works out the pins' levels after any change, and tells whatever watches them.
    pub fn settle(&mut self) {
        let (mut driven, mut high) = (self.outputs, self.outputs & self.latches);
        for (pins, block) in self.pio_pins.iter().zip(&self.pio.blocks) {
            driven |= pins & block.shared.directions;
            high |= pins & block.shared.directions & block.shared.outputs;
        }
        let levels = high
            | !driven & (self.driven_outside & self.high_outside | !self.driven_outside & self.pulled_up);
        let changed = levels ^ std::mem::replace(&mut self.levels, levels);
        for (pin, counter) in &mut self.counters {
            if changed >> *pin & 1 == 1 && counter.wants(levels >> *pin & 1 == 1) {
                counter.count(self.now / MICRO);
            }
        }
        if changed != 0 {
            self.pio.wake(self.now);
        }
        if let Some(recording) = &mut self.recording {
            recording.pins(self.now, levels, driven | self.driven_outside | self.pulled);
        }
    }

    pub fn advance(&mut self, to: u64) {
        self.advance_until(to, |_| false);
    }

    /// Stops early, and says so, as soon as the condition holds.
    pub fn advance_until(&mut self, to: u64, condition: impl Fn(&Board) -> bool) -> bool {
        self.pio.allow(to.saturating_sub(self.now));
        loop {
            self.move_data();
            self.settle();
            if condition(self) {
                return true;
            }
            let flips = self.flips.iter().map(|flip| flip.time);
            let others = [
                self.script.front().map(|event| event.time),
                self.pio.next_step(),
                self.streams.next_sample(),
            ];
            match flips.chain(others.into_iter().flatten()).min().filter(|&time| time <= to) {
                Some(time) => self.now = self.now.max(time),
                None => break,
            }
            self.run_due_events();
        }
        self.now = self.now.max(to);
        self.pio.skip_to(self.now);
        false
    }

    fn run_due_events(&mut self) {
        while self.script.front().is_some_and(|event| event.time <= self.now) {
            match self.script.pop_front().map(|event| event.stimulus) {
                Some(Stimulus::Pin(pin, source)) => self.apply(pin, source),
                Some(Stimulus::Degrees(degrees)) => self.degrees = degrees,
                Some(Stimulus::Bootsel(is_pressed)) => self.is_bootsel_pressed = is_pressed,
                Some(Stimulus::Reply(bus, words)) => self.replies.add(bus, words),
                None => {}
            }
        }
        self.flips.retain_mut(|flip| {
            if flip.time > self.now {
                return true;
            }
            *flip.repeat.map_or(&mut self.latches, |_| &mut self.high_outside) ^= 1 << flip.pin;
            flip.time = flip.time.saturating_add(flip.repeat.unwrap_or(0));
            flip.repeat.is_some()
        });
        self.take_due_sample();
        self.pio.step(self.now, self.levels);
    }

    fn apply(&mut self, pin: u8, source: Source) {
        self.flips.retain(|flip| flip.pin != pin || flip.repeat.is_none());
        let volts = match source {
            Source::Nothing => 0.0,
            Source::Volts(volts) => volts,
            Source::Wave { hertz } => {
                let half = (SECOND as f64 / hertz / 2.0).round() as u64;
                self.flips.push(Flip { time: self.now.saturating_add(half), pin, repeat: Some(half) });
                SUPPLY_VOLTS
            }
        };
        self.volts[usize::from(pin)] = volts;
        set_bit(&mut self.driven_outside, pin, source != Source::Nothing);
        set_bit(&mut self.high_outside, pin, volts > SUPPLY_VOLTS / 2.0);
    }

    fn take_due_sample(&mut self) {
        let is_due = self.streams.next_sample().is_some_and(|time| time <= self.now);
        let Some(sampling) = self.streams.sampling.filter(|_| is_due) else { return };
        let sample = self.sample((sampling.taken % u64::from(sampling.inputs)) as u8);
        self.streams.channels[Channel::Adc as usize]
            .store((if sampling.as_bytes { sample >> 4 } else { sample }).into());
        self.streams.sampling = Some(Sampling { taken: sampling.taken + 1, ..sampling });
    }

    /// Serves the PIO's queues as far as they allow.
    pub fn move_data(&mut self) {
        for stream in &mut self.streams.channels {
            while let Some((device, item)) = stream.next() {
                match device {
                    Device::FromPio { block, machine } => {
                        match self.pio.machine(block, machine).received.pop_front() {
                            Some(word) => stream.store(word),
                            None => break,
                        }
                    }
                    Device::ToPio { block, machine } => {
                        // The bus repeats a narrow item across the word.
                        let word =
                            u32::from_le_bytes(std::array::from_fn(|index| item[index % item.len()].get()));
                        if !self.pio.machine(block, machine).offer(word) {
                            break;
                        }
                        stream.step_past(item);
                    }
                    Device::Adc => break,
                }
                self.pio.wake(self.now);
            }
        }
    }
}
