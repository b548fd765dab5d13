//! IR: receiving from Sony and NEC remote controls, and sending as a Sony one.
//!
//! A frame opens with a burst that is longer than the time between two polls for interrupts.
//! The poll that meets one times the rest of the frame.

use core::{cell::Cell, iter};

use mmbc_core::{
    Error, Result,
    global::Global,
    hal::hardware::{
        Pull,
        pin::Pin,
        state::{Mode, gpio},
    },
    storage::Place,
    value::Value,
};
use mmbc_language::interrupts::{self, Handler, Source};

use super::{ALREADY_OPEN, micros, report::Report, small};

/// Half a cycle of the 38 kHz carrier.
const HALF_CYCLE_MICROS: u32 = 13;
const SONY_UNIT_MICROS: u32 = 600;

/// A key is still held if its frames are no further apart than this.
const HELD_MICROS: u64 = 150_000;
const FIRST_REPEAT_MICROS: u64 = 900_000;
const REPEAT_MICROS: u64 = 250_000;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Frame {
    Key {
        device: u32,
        code: u32,
    },
    /// NEC's sign that the last key is still held.
    Repeat,
}

#[derive(Clone, Copy)]
struct Receiver {
    pin: Pin,
    device: Report,
    key: Report,
    handler: Handler,
    /// The last key, and when it was last heard.
    held: Option<(Frame, u64)>,
    next_repeat: u64,
}

static RECEIVER: Global<Cell<Option<Receiver>>> = Global::new(Cell::new(None));

/// The sensor's output is low during a burst. One that stays low must not hold the program up again.
static WAS_LOW: Global<Cell<bool>> = Global::new(Cell::new(false));

/// `next` gives the microseconds of each burst and gap in turn, if it ends within a limit.
/// The start of the first burst may have been missed.
fn decode(mut next: impl FnMut(u32) -> Option<u32>) -> Option<Frame> {
    next(10_000).filter(|&burst| burst > 1400)?;
    let mut bits = 0;
    match next(5000)? {
        300..=900 => {
            let mut count = 0;
            loop {
                bits |= u32::from(next(1500)? > 900) << count;
                count += 1;
                if count > 20 || next(900).is_none() {
                    break;
                }
            }
            let key = Frame::Key { device: bits >> 7 & 0x1f, code: bits & 0x7f | bits >> 12 << 7 };
            matches!(count, 12 | 15 | 20).then_some(key)
        }
        2000..=2500 => Some(Frame::Repeat),
        4000.. => {
            for _ in 0..32 {
                next(900)?;
                bits = bits << 1 | u32::from(next(2000)? > 840);
            }
            Some(Frame::Key { device: bits >> 16, code: bits >> 8 & 0xff })
        }
        _ => None,
    }
}

fn received_key() -> Option<Handler> {
    let (mut receiver, gpio) = (RECEIVER.get()?, gpio().ok()?);
    let is_low = || gpio.levels() & receiver.pin.mask() == 0;
    let mut frame = None;
    if !WAS_LOW.replace(is_low()) && WAS_LOW.get() {
        gpio.timed(false, &mut || {
            let mut is_burst = false;
            frame = decode(|limit| {
                is_burst = !is_burst;
                gpio.await_level(receiver.pin.0, is_burst, limit)
            });
            WAS_LOW.set(is_low());
        });
    }
    let (frame, now) = (frame?, micros());
    let held = receiver.held.filter(|held| now - held.1 <= HELD_MICROS).map(|held| held.0);
    let frame = if frame == Frame::Repeat { held? } else { frame };
    let is_due = held != Some(frame) || now >= receiver.next_repeat;
    if is_due {
        receiver.next_repeat = now + if held == Some(frame) { REPEAT_MICROS } else { FIRST_REPEAT_MICROS };
    }
    RECEIVER.set(Some(Receiver { held: Some((frame, now)), ..receiver }));
    let (Frame::Key { device, code }, true) = (frame, is_due) else { return None };
    receiver.device.set(device);
    receiver.key.set(code);
    receiver.handler.if_set()
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum InfraredMode {
    Ir,
}

fn sensor_pin() -> Option<Pin> {
    Pin::all().find(|pin| pin.mode() == Mode::Infrared)
}

/// `SETPIN pin, mode`
///
/// Needs: pins.
pub fn set_infrared_pin(pin: Value, _mode: InfraredMode) -> Result<()> {
    let pin = Pin::named(pin)?;
    match sensor_pin().filter(|&other| other != pin) {
        Some(other) => Err(other.has_the_job()),
        None => pin.set_mode(Mode::Infrared, Pull::Up),
    }
}

/// `IR device, key, handler`
///
/// Effects: any.
/// Needs: pins, ticker, addresses.
pub fn open_infrared(device: Place, key: Place, handler: Handler) -> Result<()> {
    let pin = sensor_pin().ok_or(Error::Fixed("Pin not configured for IR"))?;
    if RECEIVER.get().is_some() {
        return Err(ALREADY_OPEN);
    }
    let (device, key) = (Report::to(device)?, Report::to(key)?);
    pin.hold();
    RECEIVER.set(Some(Receiver { pin, device, key, handler, held: None, next_repeat: 0 }));
    interrupts::arm(Source::Infrared, received_key);
    Ok(())
}

/// `IR CLOSE`
///
/// Needs: pins.
pub fn close_infrared() -> Result<()> {
    RECEIVER.take().ok_or(Error::Fixed("Not Open")).map(|receiver| receiver.pin.release())
}

/// `IR SEND pin, device, key`
///
/// Needs: pins.
pub fn send_infrared(pin: Value, device: i64, key: i64) -> Result<()> {
    let (pin, gpio) = (Pin::named(pin)?, gpio()?);
    let bits = u32::from(small(device, 31)?) << 7 | u32::from(small(key, 127)?);
    pin.set_mode(Mode::Output, Pull::None)?;
    let units = iter::once(4).chain((0..12).map(|bit| 1 + (bits >> bit & 1)));
    // After each change of the pin, the time to the next.
    let mut waits = units.flat_map(|units| {
        let halves = (units * (SONY_UNIT_MICROS / HALF_CYCLE_MICROS)) as usize;
        iter::repeat_n(HALF_CYCLE_MICROS, halves - 1).chain([HALF_CYCLE_MICROS + SONY_UNIT_MICROS])
    });
    gpio.timed(true, &mut || {
        gpio.pace(&mut || {
            let wait = waits.next()?;
            gpio.toggle(pin.mask());
            Some(wait)
        })
    });
    Ok(())
}
