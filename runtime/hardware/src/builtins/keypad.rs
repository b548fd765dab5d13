//! KEYPAD: a matrix of four rows, and three or four columns.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    global::Global,
    hal::hardware::{
        Gpio, Pull,
        pin::Pin,
        state::{Mode, gpio},
    },
    storage::Place,
    value::Value,
};
use mmbc_language::interrupts::{self, Handler, Source};

use super::{ALREADY_OPEN, micros, report::Report};

/// By column and then row. `*` is 10, `#` is 11, and A to D are 20 to 23.
const CODES: [[u8; 4]; 4] = [[1, 4, 7, 10], [2, 5, 8, 0], [3, 6, 9, 11], [20, 21, 22, 23]];

const BOUNCE_MICROS: u64 = 40_000;

#[derive(Clone, Copy)]
struct Keypad {
    /// The rows, and then the columns.
    pins: [Option<Pin>; 8],
    variable: Report,
    handler: Handler,
}

static KEYPAD: Global<Cell<Option<Keypad>>> = Global::new(Cell::new(None));

/// The key that was last seen down, and since when.
static SEEN: Global<Cell<(Option<u8>, u64)>> = Global::new(Cell::new((None, 0)));
static IS_REPORTED: Global<Cell<bool>> = Global::new(Cell::new(false));

impl Keypad {
    fn scan(&self, gpio: &dyn Gpio) -> Option<u8> {
        let (rows, columns) = self.pins.split_at(4);
        columns.iter().flatten().zip(CODES).find_map(|(column, codes)| {
            gpio.drive(column.0, true);
            gpio.delay(5);
            let levels = gpio.levels();
            gpio.drive(column.0, false);
            rows.iter().flatten().zip(codes).find(|(row, _)| levels & row.mask() == 0).map(|(_, code)| code)
        })
    }
}

fn new_key() -> Option<Handler> {
    let (keypad, gpio, now, mut key) = (KEYPAD.get()?, gpio().ok()?, micros(), None);
    gpio.timed(false, &mut || key = keypad.scan(gpio));
    if key != SEEN.get().0 {
        SEEN.set((key, now));
    }
    if now - SEEN.get().1 < BOUNCE_MICROS || IS_REPORTED.replace(key.is_some()) {
        return None;
    }
    keypad.variable.set(key?.into());
    keypad.handler.if_set()
}

/// `KEYPAD key, handler, r1_pin, r2_pin, r3_pin, r4_pin, c1_pin, c2_pin, c3_pin [, c4_pin]`,
/// `DEVICE KEYPAD key, handler, r1_pin, r2_pin, r3_pin, r4_pin, c1_pin, c2_pin, c3_pin [, c4_pin]`
///
/// Effects: any.
/// Needs: pins, ticker, addresses.
#[expect(clippy::too_many_arguments, reason = "they are the command's")]
pub fn open_keypad(
    key: Place,
    handler: Handler,
    r1_pin: Value,
    r2_pin: Value,
    r3_pin: Value,
    r4_pin: Value,
    c1_pin: Value,
    c2_pin: Value,
    c3_pin: Value,
    c4_pin: Option<Value>,
) -> Result<()> {
    if KEYPAD.get().is_some() {
        return Err(ALREADY_OPEN);
    }
    if !matches!(key, Place::Float(_)) {
        return Err(Error::Fixed("Floating point variable required"));
    }
    let (gpio, [a, b, c, d, e, f, g]) = (gpio()?, [r1_pin, r2_pin, r3_pin, r4_pin, c1_pin, c2_pin, c3_pin]);
    let mut pins = [None; 8];
    match c4_pin {
        Some(h) => pins = Pin::free_and_distinct([a, b, c, d, e, f, g, h])?.map(Some),
        None => pins[..7].copy_from_slice(&Pin::free_and_distinct([a, b, c, d, e, f, g])?.map(Some)),
    }
    for pin in pins.into_iter().flatten() {
        pin.set_mode(Mode::Input, Pull::Up)?;
        pin.hold();
        // A column is only ever driven low.
        gpio.toggle(gpio.latches() & pin.mask());
    }
    KEYPAD.set(Some(Keypad { pins, variable: Report::to(key)?, handler }));
    SEEN.set((None, 0));
    IS_REPORTED.set(false);
    interrupts::arm(Source::Keypad, new_key);
    Ok(())
}

/// `KEYPAD CLOSE`, `DEVICE KEYPAD CLOSE`
///
/// Needs: pins.
pub fn close_keypad() {
    KEYPAD.take().into_iter().flat_map(|keypad| keypad.pins).flatten().for_each(Pin::release);
}
