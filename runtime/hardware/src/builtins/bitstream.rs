//! BITSTREAM: one or two pins that change at listed times.

use alloc::vec::Vec;
use core::{
    mem,
    ops::{BitAnd, BitOr, BitXor},
};

use mmbc_core::{
    Error, Result,
    error::count_within,
    hal::hardware::{
        Function, Gpio, Pull,
        pin::Pin,
        state::{Mode, PRESET, gpio},
    },
    storage::AnyArray,
    value::Value,
};

use super::{payload::Outgoing, small, switch};

const LONGEST_MICROS: i32 = 67_108;

struct Stream {
    pin: Pin,
    is_open_collector: bool,
    /// The microseconds from the start to each change.
    times: Vec<i32>,
    done: usize,
}

impl Stream {
    /// `number` tells one of two streams from the other in errors.
    fn new(pin: Value, count: i64, delays: &AnyArray, mode: i64, number: &[u8]) -> Result<Stream> {
        let (count, pin, is_open_collector) =
            (count_within(count, 1, 10_000)?, Pin::named(pin)?, switch(mode)?);
        pin.check_may_send()?;
        let is_named = usize::from(!number.is_empty());
        if is_open_collector && !count.is_multiple_of(2) {
            let rule = b"Open-collector mode requires even number of transitions";
            return Err(Error::joined(&[rule, &b" for pin"[..8 * is_named], number]));
        }
        if delays.len() < count {
            return Err(Error::joined(&[b"Array ", number, &b" too small"[1 - is_named..]]));
        }
        let mut times = Outgoing::Array(delays).items(count, |delay| i32::try_from(delay).unwrap_or(-1))?;
        let mut sum = 0;
        for time in &mut times {
            if !(0..=LONGEST_MICROS).contains(time) {
                return Err(Error::Fixed("Number range"));
            }
            sum += *time;
            *time = sum;
        }
        Ok(Stream { pin, is_open_collector, times, done: 0 })
    }

    fn prepare(&self, gpio: &dyn Gpio) -> Result<()> {
        let Stream { pin, is_open_collector, .. } = *self;
        if pin.mode() == Mode::Off {
            // A shared line must not be pulled low by mistake.
            PRESET.update(|high| high | (pin.mask() * u32::from(is_open_collector)));
            pin.set_mode(Mode::Output, Pull::None)?;
        }
        if is_open_collector {
            gpio.connect(pin.0, Function::Input, Pull::Up);
            gpio.toggle(gpio.latches() & pin.mask());
        } else {
            gpio.drive(pin.0, true)
        }
        Ok(())
    }

    /// For the logic, an open collector starts high and any other pin low.
    fn level(&self) -> bool {
        self.is_open_collector == self.done.is_multiple_of(2)
    }

    fn advance(&mut self, now: i32) {
        self.done += usize::from(self.times.get(self.done) == Some(&now));
    }
}

/// `logic` combines the levels of two streams that share a pin.
fn play(streams: &mut [Stream], logic: fn(bool, bool) -> bool) -> Result<()> {
    let (gpio, mut now, mut released) = (gpio()?, 0, 0);
    for stream in streams.iter() {
        stream.prepare(gpio)?;
        released |= stream.pin.mask() * u32::from(stream.is_open_collector);
    }
    let high_pins = |streams: &[Stream]| match streams {
        [one, other] if one.pin == other.pin => one.pin.mask() * u32::from(logic(one.level(), other.level())),
        _ => streams.iter().map(|stream| stream.pin.mask() * u32::from(stream.level())).sum(),
    };
    let (open_collectors, mut high) = (released, high_pins(streams));
    let mut step = || {
        streams.iter_mut().for_each(|stream| stream.advance(now));
        let changes = mem::replace(&mut high, high_pins(streams)) ^ high;
        gpio.toggle(changes & !open_collectors);
        released ^= changes;
        for stream in streams.iter().filter(|stream| stream.is_open_collector) {
            gpio.drive(stream.pin.0, released & stream.pin.mask() == 0);
        }
        let next = *streams.iter().filter_map(|stream| stream.times.get(stream.done)).min()?;
        Some(next.abs_diff(mem::replace(&mut now, next)))
    };
    gpio.timed(true, &mut || gpio.pace(&mut step));
    Ok(())
}

/// `BITSTREAM pin, count, delays [, mode=0]`, `DEVICE BITSTREAM pin, count, delays [, mode=0]`,
/// `BITBANG BITSTREAM pin, count, delays [, mode=0]`
///
/// Needs: pins.
pub fn send_bitstream(pin: Value, count: i64, delays: &AnyArray, mode: i64) -> Result<()> {
    play(&mut [Stream::new(pin, count, delays, mode, b"")?], |level, _| level)
}

/// `BITSTREAM pin, count, delays, [mode=0], other_pin, other_count, other_delays [, other_mode=0] [, logic=0]`,
/// `DEVICE BITSTREAM pin, count, delays, [mode=0], other_pin, other_count, other_delays [, other_mode=0] [, logic=0]`,
/// `BITBANG BITSTREAM pin, count, delays, [mode=0], other_pin, other_count, other_delays [, other_mode=0] [, logic=0]`
///
/// On one pin, the logic is 0 for XOR, 1 for AND or 2 for OR, and the first mode serves for both.
/// Needs: pins.
#[expect(clippy::too_many_arguments, reason = "they are the command's")]
pub fn send_two_bitstreams(
    pin: Value,
    count: i64,
    delays: &AnyArray,
    mode: i64,
    other_pin: Value,
    other_count: i64,
    other_delays: &AnyArray,
    other_mode: i64,
    logic: i64,
) -> Result<()> {
    let first = Stream::new(pin, count, delays, mode, b"1")?;
    let mut second = Stream::new(other_pin, other_count, other_delays, other_mode, b"2")?;
    if first.pin == second.pin {
        second.is_open_collector = first.is_open_collector;
    }
    play(&mut [first, second], [bool::bitxor, bool::bitand, bool::bitor][usize::from(small(logic, 2)?)])
}
