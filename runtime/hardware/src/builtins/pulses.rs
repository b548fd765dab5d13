//! Making pulses and timing them: PULSE, PULSIN and DISTANCE.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    global::Global,
    hal::hardware::{
        Gpio, PULSES, Pull, driver,
        pin::Pin,
        state::{Mode, gpio},
    },
    value::Value,
};

use super::{micros, unsigned};

/// A shorter pulse is waited for.
const BACKGROUND_MICROS: u64 = 3000;

/// Sound takes this long to go a centimetre and back.
const MICROS_PER_CENTIMETRE: f64 = 58.0;

/// The pulses in the background, and when each ends.
static RUNNING: Global<[Cell<(Pin, u64)>; 5]> = Global::new([const { Cell::new((Pin(0), 0)) }; 5]);

/// `PULSE pin, milliseconds`
///
/// A pulse that is already running is given the new width, from now.
/// Needs: pins, pulses.
pub fn pulse(pin: Value, milliseconds: f64) -> Result<()> {
    let (pin, gpio, invert_at) = (Pin::named(pin)?, gpio()?, driver(&PULSES)?);
    if pin.mode() != Mode::Output {
        return Err(pin.is("not an output"));
    }
    if milliseconds < 0.0 {
        return Err(Error::OUT_OF_BOUNDS);
    }
    let (width, now) = ((milliseconds * 1000.0 + 0.5) as u64, micros());
    let is_running = invert_at(pin.0, None);
    RUNNING.iter().filter(|slot| slot.get().0 == pin).for_each(|slot| slot.set((pin, 0)));
    if width < BACKGROUND_MICROS && !is_running {
        if width > 0 {
            gpio.timed(false, &mut || invert_for(gpio, pin, width as u32));
        }
    } else if width == 0 {
        gpio.toggle(pin.mask());
    } else {
        let is_over = |(pin, end): (Pin, u64)| end <= now || pin.mode() != Mode::Output;
        let slot = RUNNING.iter().find(|slot| is_over(slot.get()));
        let end = now.saturating_add(width);
        slot.ok_or(Error::Fixed("Too many concurrent PULSE commands"))?.set((pin, end));
        gpio.toggle(if is_running { 0 } else { pin.mask() });
        invert_at(pin.0, Some(end));
    }
    Ok(())
}

fn invert_for(gpio: &dyn Gpio, pin: Pin, micros: u32) {
    gpio.toggle(pin.mask());
    gpio.delay(micros);
    gpio.toggle(pin.mask());
}

/// Waits for the next change to a level, and not for one that has already happened.
fn await_edge(gpio: &dyn Gpio, pin: Pin, is_high: bool, limit: u32) -> Option<u32> {
    let waited = gpio.await_level(pin.0, !is_high, limit)?;
    gpio.await_level(pin.0, is_high, limit.saturating_sub(waited))
}

/// `PULSIN(pin, polarity [, wait=100000 [, longest]])`
///
/// All in microseconds. Gives -1 if either limit is reached.
/// Needs: pins.
pub fn pulse_width(pin: Value, polarity: i64, wait: i64, longest: Option<i64>) -> Result<i64> {
    let (pin, gpio, is_high) = (Pin::named(pin)?, gpio()?, polarity != 0);
    if pin.mode() != Mode::Input {
        return Err(pin.is("not an input"));
    }
    let longest = unsigned(longest.unwrap_or(wait), 5, 10_000_000);
    let (wait, longest) = (unsigned(wait, 5, 10_000_000)?, longest?);
    let mut width = None;
    gpio.timed(false, &mut || {
        width = await_edge(gpio, pin, is_high, wait).and_then(|_| gpio.await_level(pin.0, !is_high, longest));
    });
    Ok(width.map_or(-1, i64::from))
}

/// `DISTANCE(trigger_pin [, echo_pin])`
///
/// In centimetres, by an HC-SR04. Gives -1 if nothing is in range, and -2 if there is no sensor.
/// Needs: pins.
pub fn distance(trigger_pin: Value, echo_pin: Option<Value>) -> Result<f64> {
    let (trigger, gpio) = (Pin::named(trigger_pin)?, gpio()?);
    let echo = echo_pin.map_or(Ok(trigger), Pin::named)?;
    echo.check_free()?;
    trigger.set_mode(Mode::Output, Pull::None)?;
    let mut outcome = Ok(0.0);
    gpio.timed(false, &mut || {
        invert_for(gpio, trigger, 20);
        gpio.delay(50);
        outcome = echo.set_mode(Mode::Input, Pull::Up).map(|()| {
            gpio.delay(50);
            match await_edge(gpio, echo, true, 100_000).map(|_| gpio.await_level(echo.0, false, 38_000)) {
                None => -2.0,
                Some(None) => -1.0,
                Some(Some(width)) => f64::from(width) / MICROS_PER_CENTIMETRE,
            }
        });
    });
    outcome
}
