//! The 1-Wire bus, with the timings of Maxim's application note 126, and its DS18B20 thermometer.

use alloc::vec::Vec;
use core::cell::Cell;

use mmbc_core::{
    Result,
    error::count_within,
    global::Global,
    hal::{
        self,
        hardware::{
            Gpio, PIN_COUNT, Pull,
            pin::Pin,
            state::{Mode, PRESET, gpio, set_bits},
        },
    },
    storage::{AnyArray, Place, Text},
    value::Value,
};

use super::{
    micros,
    payload::{Incoming, Outgoing, zeros},
    small, unsigned,
};

const RESET_BEFORE: u8 = 1;
const RESET_AFTER: u8 = 2;
const SINGLE_BITS: u8 = 4;
const POWER_AFTER: u8 = 8;

const SKIP_ROM: u8 = 0xcc;
const CONVERT: u8 = 0x44;
const WRITE_SCRATCHPAD: u8 = 0x4e;
const READ_SCRATCHPAD: u8 = 0xbe;

const NO_TEMPERATURE: f64 = 1000.0;

static HAS_ANSWERED: Global<Cell<bool>> = Global::new(Cell::new(false));
/// The pins that TEMPR START holds, and when each conversion is over.
static CONVERSIONS: Global<[Cell<Option<u64>>; PIN_COUNT]> =
    Global::new([const { Cell::new(None) }; PIN_COUNT]);

#[derive(Clone, Copy)]
struct Wire {
    gpio: &'static dyn Gpio,
    pin: Pin,
}

impl Wire {
    /// Lets go of the line, for an outside resistor to pull it up.
    fn on(pin: Pin) -> Result<Wire> {
        let gpio = gpio()?;
        pin.set_mode(Mode::Input, Pull::None)?;
        gpio.toggle(gpio.latches() & pin.mask());
        Ok(Wire { gpio, pin })
    }

    /// Pulls the line low, lets it go, and samples it, after these many microseconds each.
    fn slot(self, low: u32, before_sample: u32, rest: u32) -> bool {
        let Wire { gpio, pin } = self;
        let mut is_high = false;
        gpio.timed(true, &mut || {
            gpio.drive(pin.0, true);
            gpio.delay(low);
            gpio.drive(pin.0, false);
            gpio.delay(before_sample);
            is_high = gpio.levels() & pin.mask() != 0;
        });
        gpio.timed(false, &mut || gpio.delay(rest));
        is_high
    }

    /// Says whether a device answered. A line that stays low is no answer.
    fn reset(self) -> bool {
        let is_pulled_low = !self.slot(480, 70, 410);
        HAS_ANSWERED.set(is_pulled_low && self.gpio.levels() & self.pin.mask() != 0);
        HAS_ANSWERED.get()
    }

    /// Sends the low bits of a byte, lowest first. To send a 1 is also to read a bit.
    fn exchange(self, byte: u8, bits: u8) -> u8 {
        (0..bits).fold(0, |read, bit| {
            let is_high = if byte >> bit & 1 == 1 { self.slot(4, 7, 59) } else { self.slot(60, 0, 10) };
            read | u8::from(is_high) << bit
        })
    }

    /// Replaces each byte with what was read meanwhile.
    fn transact(self, flags: u8, bytes: &mut [u8]) -> Result<()> {
        if flags & RESET_BEFORE != 0 {
            self.reset();
        }
        let bits = if flags & SINGLE_BITS != 0 { 1 } else { 8 };
        bytes.iter_mut().for_each(|byte| *byte = self.exchange(*byte, bits));
        if flags & RESET_AFTER != 0 {
            self.reset();
        }
        if flags & POWER_AFTER != 0 {
            set_bits(&PRESET, self.pin.mask(), true);
            self.pin.set_mode(Mode::Output, Pull::None)?;
        }
        Ok(())
    }
}

/// `MM.ONEWIRE`, `MM.INFO(ONEWIRE)`
///
/// Whether a device answered the last reset.
pub fn one_wire_status() -> i64 {
    HAS_ANSWERED.get().into()
}

/// `ONEWIRE RESET pin`
///
/// Needs: pins.
pub fn one_wire_reset(pin: Value) -> Result<()> {
    Wire::on(Pin::named(pin)?)?.transact(RESET_BEFORE, &mut [])
}

fn write(pin: Value, flags: i64, length: i64, data: Outgoing) -> Result<()> {
    let (pin, flags) = (Pin::named(pin)?, small(flags, 15)?);
    let mut bytes = data.bytes(count_within(length, 1, 255)?)?;
    Wire::on(pin)?.transact(flags, &mut bytes)
}

/// `ONEWIRE WRITE pin, flags, length, data...`
///
/// Needs: pins.
pub fn one_wire_write_list(pin: Value, flags: i64, length: i64, data: &[i64]) -> Result<()> {
    write(pin, flags, length, Outgoing::List(data))
}

/// `ONEWIRE WRITE pin, flags, length, data`
///
/// Needs: pins.
pub fn one_wire_write_text(pin: Value, flags: i64, length: i64, data: Text) -> Result<()> {
    write(pin, flags, length, Outgoing::Text(data))
}

/// `ONEWIRE WRITE pin, flags, length, data`
///
/// Needs: pins.
pub fn one_wire_write_array(pin: Value, flags: i64, length: i64, data: &AnyArray) -> Result<()> {
    write(pin, flags, length, Outgoing::Array(data))
}

fn read(pin: Value, flags: i64, length: i64, target: Incoming) -> Result<()> {
    let (pin, flags, length) = (Pin::named(pin)?, small(flags, 15)?, count_within(length, 1, 255)?);
    target.check(length)?;
    let mut bytes = zeros(length)?;
    bytes.fill(0xff);
    Wire::on(pin)?.transact(flags, &mut bytes)?;
    target.store(&bytes)
}

/// `ONEWIRE READ pin, flags, length, a [, b [, c [, d [, e [, f [, g [, h [, i]]]]]]]]`
///
/// There are variables enough for a thermometer's whole scratchpad.
/// Needs: pins.
#[expect(clippy::too_many_arguments, reason = "a list can hold only numbers")]
pub fn one_wire_read<'a>(
    pin: Value,
    flags: i64,
    length: i64,
    a: Place<'a>,
    b: Option<Place<'a>>,
    c: Option<Place<'a>>,
    d: Option<Place<'a>>,
    e: Option<Place<'a>>,
    f: Option<Place<'a>>,
    g: Option<Place<'a>>,
    h: Option<Place<'a>>,
    i: Option<Place<'a>>,
) -> Result<()> {
    let variables: Vec<Place> = [Some(a), b, c, d, e, f, g, h, i].into_iter().flatten().collect();
    read(pin, flags, length, Incoming::Variables(&variables))
}

/// `ONEWIRE READ pin, flags, length, target`
///
/// Needs: pins.
pub fn one_wire_read_array(pin: Value, flags: i64, length: i64, target: &AnyArray) -> Result<()> {
    read(pin, flags, length, Incoming::Array(target))
}

/// `TEMPR START pin [, precision=1 [, milliseconds]]`
///
/// Precision 0 is half a degree, and each step halves that and doubles the time.
/// Needs: pins.
pub fn start_temperature(pin: Value, precision: i64, milliseconds: Option<i64>) -> Result<()> {
    let (pin, precision) = (Pin::named(pin)?, small(precision, 3)?);
    let millis = milliseconds.map_or(Ok(100 << precision), |millis| unsigned(millis, 100, 2000))?;
    let conversion = &CONVERSIONS[usize::from(pin.0)];
    if conversion.take().is_some() {
        pin.release();
    }
    let wire = Wire::on(pin)?;
    wire.transact(RESET_BEFORE, &mut [SKIP_ROM, WRITE_SCRATCHPAD, 0, 0xff, precision << 5 | 0x1f])?;
    // A thermometer with no supply of its own draws on the line.
    wire.transact(RESET_BEFORE | POWER_AFTER, &mut [SKIP_ROM, CONVERT])?;
    conversion.set(Some(micros() + u64::from(millis) * 1000));
    pin.hold();
    Ok(())
}

/// `TEMPR(pin [, milliseconds])`
///
/// In degrees Celsius, or 1000 if the thermometer does not answer properly.
/// Needs: pins.
pub fn temperature(pin: Value, milliseconds: Option<i64>) -> Result<f64> {
    let (name, pin) = (pin, Pin::named(pin)?);
    let conversion = &CONVERSIONS[usize::from(pin.0)];
    if conversion.get().is_none() {
        start_temperature(name, 1, milliseconds)?;
    }
    hal::machine().sleep(conversion.take().unwrap_or(0).saturating_sub(micros()));
    pin.release();
    let mut bytes = [0xff; 11];
    bytes[..2].copy_from_slice(&[SKIP_ROM, READ_SCRATCHPAD]);
    Wire::on(pin)?.transact(RESET_BEFORE, &mut bytes)?;
    pin.release();
    let [_, _, scratchpad @ ..] = bytes;
    Ok(degrees(scratchpad).filter(|_| HAS_ANSWERED.get()).unwrap_or(NO_TEMPERATURE))
}

fn degrees(scratchpad: [u8; 9]) -> Option<f64> {
    let shift = |crc: u8, _| if crc & 1 == 1 { crc >> 1 ^ 0x8c } else { crc >> 1 };
    let is_sound = scratchpad.iter().fold(0, |crc, byte| (0..8).fold(crc ^ byte, shift)) == 0;
    let [low, high, _, _, configuration, ..] = scratchpad;
    let unused_bits = 3 - (configuration >> 5 & 3);
    is_sound.then(|| f64::from(i16::from_le_bytes([low, high]) >> unused_bits << unused_bits) / 16.0)
}
