//! WS2812: chains of LEDs on one wire.

use mmbc_core::{
    Result,
    buffer::with_room,
    error::count_within,
    hal::hardware::{
        BitTimes, LEDS, Pull, driver,
        pin::Pin,
        state::{Mode, gpio},
    },
    storage::AnyArray,
    value::Value,
};

use super::payload::Outgoing;

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum LedType {
    /// The original WS2812.
    O,
    /// WS2812B.
    B,
    /// SK6812.
    S,
    /// SK6812 with a white LED.
    W,
}

impl LedType {
    /// From the data sheets, with the microseconds of silence that begin a new picture.
    fn timing(self) -> (BitTimes, u32) {
        match self {
            LedType::O => ([[350, 800], [700, 600]], 50),
            LedType::B => ([[400, 850], [800, 450]], 280),
            LedType::S | LedType::W => ([[300, 900], [600, 600]], 80),
        }
    }
}

fn light(kind: LedType, pin: Value, count: i64, colours: Outgoing) -> Result<()> {
    let colours = colours.items(count_within(count, 1, 256)?, |colour| colour as u32)?;
    let (pin, gpio, send) = (Pin::named(pin)?, gpio()?, driver(&LEDS)?);
    pin.check_may_send()?;
    pin.set_mode(Mode::Output, Pull::None)?;
    let mut bytes = with_room(4 * colours.len())?;
    for [white, red, green, blue] in colours.into_iter().map(u32::to_be_bytes) {
        bytes.extend_from_slice(&[green, red, blue, white][..3 + usize::from(kind == LedType::W)]);
    }
    let (times, silence) = kind.timing();
    gpio.timed(false, &mut || gpio.delay(silence));
    send(pin.0, &bytes, times);
    Ok(())
}

/// `WS2812 kind, pin, count, colours`, `DEVICE WS2812 kind, pin, count, colours`,
/// `BITBANG WS2812 kind, pin, count, colours`
///
/// Needs: pins, leds.
pub fn light_leds(kind: LedType, pin: Value, count: i64, colours: &AnyArray) -> Result<()> {
    light(kind, pin, count, Outgoing::Array(colours))
}

/// `WS2812 kind, pin, count, colour`, `DEVICE WS2812 kind, pin, count, colour`,
/// `BITBANG WS2812 kind, pin, count, colour`
///
/// Needs: pins, leds.
pub fn light_led(kind: LedType, pin: Value, count: i64, colour: i64) -> Result<()> {
    light(kind, pin, count, Outgoing::List(&[colour]))
}
