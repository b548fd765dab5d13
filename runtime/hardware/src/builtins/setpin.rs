//! SETPIN, and the interrupts that it sets.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    error::within,
    global::Global,
    hal::hardware::{
        COUNTERS, Counter, Counting, PIO, Pull, driver,
        pin::{Job, Peripheral, Pin, Signal},
        state::{Mode, WATCHED, gpio, set_bits},
    },
    value::Value,
};
use mmbc_language::interrupts::{self, Handler, Source};

use super::{micros, unsigned};

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum PlainMode {
    /// `OFF`, `0`
    Off,
    Dout,
    Heartbeat,
    Pwm,
    Pio0,
    Pio1,
    Pio2,
}

/// `SETPIN pin, mode [, extra]`
///
/// Needs: pins.
pub fn set_plain_pin(pin: Value, mode: PlainMode, extra: Option<OpenCollector>) -> Result<()> {
    let pin = Pin::named(pin)?;
    let mode = match mode {
        _ if extra.is_some() => return Err(Error::Fixed("Unexpected text")),
        PlainMode::Off => Mode::Off,
        PlainMode::Dout => Mode::Output,
        PlainMode::Heartbeat => Mode::Heartbeat,
        PlainMode::Pwm => Mode::Serves(Peripheral::Pwm),
        PlainMode::Pio0 => Mode::Pio(0),
        PlainMode::Pio1 => Mode::Pio(1),
        PlainMode::Pio2 if PIO.get().is_some_and(|pio| pio.blocks() > 2) => Mode::Pio(2),
        PlainMode::Pio2 => return Err(Error::INVALID_SYNTAX),
    };
    pin.set_mode(mode, Pull::None)
}

/// Other MMBasics have it, and PicoMite refuses it.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum OpenCollector {
    Oc,
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum DigitalInput {
    Din,
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Resistor {
    Pullup,
    Pulldown,
}

fn pull(resistor: Option<Resistor>) -> Pull {
    match resistor {
        None => Pull::None,
        Some(Resistor::Pullup) => Pull::Up,
        Some(Resistor::Pulldown) => Pull::Down,
    }
}

/// `SETPIN pin, mode [, resistor]`
///
/// Needs: pins.
pub fn set_input_pin(pin: Value, _mode: DigitalInput, resistor: Option<Resistor>) -> Result<()> {
    Pin::named(pin)?.set_mode(Mode::Input, pull(resistor))
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum AnalogMode {
    Ain,
    Araw,
}

/// `SETPIN pin, mode [, bits=12]`
///
/// The ADC always gives 12 bits.
/// Needs: pins.
pub fn set_analog_pin(pin: Value, mode: AnalogMode, bits: i64) -> Result<()> {
    let pin = Pin::named(pin)?;
    Job::Analog.check(&[pin])?;
    if within(bits, 8, 12)? % 2 != 0 {
        return Err(Error::Fixed("Invalid bit count"));
    }
    pin.set_mode(if mode == AnalogMode::Ain { Mode::Volts } else { Mode::RawSample }, Pull::None)
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum CountingMode {
    Fin,
    Pin,
    Cin,
}

/// `SETPIN pin, mode [, setting]`
///
/// The setting is FIN's gate in milliseconds, PIN's number of cycles, or CIN's choice of edges.
/// Needs: pins, counters.
pub fn set_counting_pin(pin: Value, mode: CountingMode, setting: Option<i64>) -> Result<()> {
    let (pin, counters) = (Pin::named(pin)?, driver(&COUNTERS)?);
    Job::Count.check(&[pin])?;
    let (mode, counting, pull) = match mode {
        CountingMode::Fin => {
            let gate = 1000 * unsigned(setting.unwrap_or(1000), 1, 100_000)?;
            (Mode::Frequency, Counting::Frequency { gate }, Pull::None)
        }
        CountingMode::Pin => (
            Mode::Period,
            Counting::Period { cycles: unsigned(setting.unwrap_or(1), 1, 10_000)? },
            Pull::None,
        ),
        CountingMode::Cin => {
            let edges = unsigned(setting.unwrap_or(1), 1, 5)?;
            let pull = [Pull::Down, Pull::Up, Pull::None, Pull::Down, Pull::Up][edges as usize - 1];
            (Mode::Count, Counting::Edges { rising: edges != 2, falling: edges != 1 }, pull)
        }
    };
    pin.set_mode(mode, pull)?;
    counters.set(pin.0, Some(Counter::new(counting, 0, micros())));
    Ok(())
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum EdgeMode {
    Inth,
    Intl,
    Intb,
}

#[derive(Clone, Copy)]
struct Watch {
    pin: Pin,
    handler: Handler,
    was_high: bool,
}

/// In order of priority. One whose pin is no longer watched is free.
static WATCHES: Global<[Cell<Option<Watch>>; 10]> = Global::new([const { Cell::new(None) }; 10]);

fn live(slot: &Cell<Option<Watch>>) -> Option<Watch> {
    slot.get().filter(|watch| WATCHED.get() & watch.pin.mask() != 0)
}

fn changed_pin() -> Option<Handler> {
    let levels = gpio().ok()?.levels();
    WATCHES.iter().find_map(|slot| {
        let watch = live(slot)?;
        let is_high = levels & watch.pin.mask() != 0;
        slot.set(Some(Watch { was_high: is_high, ..watch }));
        let ignored = if is_high { Mode::OnFall } else { Mode::OnRise };
        watch.handler.if_set().filter(|_| is_high != watch.was_high && watch.pin.mode() != ignored)
    })
}

/// `SETPIN pin, mode, handler [, resistor]`
///
/// Needs: pins, ticker.
pub fn set_interrupt_pin(
    pin: Value,
    mode: EdgeMode,
    handler: Handler,
    resistor: Option<Resistor>,
) -> Result<()> {
    let (pin, gpio) = (Pin::named(pin)?, gpio()?);
    pin.set_mode([Mode::OnRise, Mode::OnFall, Mode::OnChange][mode as usize], pull(resistor))?;
    WATCHES.iter().for_each(|slot| slot.set(live(slot)));
    let slot = WATCHES.iter().find(|slot| slot.get().is_none()).ok_or(Error::Fixed("Too many interrupts"))?;
    // A resistor takes time to move the level, and that must not count as an edge.
    gpio.timed(false, &mut || gpio.delay(20));
    slot.set(Some(Watch { pin, handler, was_high: gpio.levels() & pin.mask() != 0 }));
    set_bits(&WATCHED, pin.mask(), true);
    interrupts::arm(Source::Pin, changed_pin);
    Ok(())
}

/// In the order of `Signal::numbered`.
#[rustfmt::skip]
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum SignalName {
    Pwm0A, Pwm0B, Pwm1A, Pwm1B, Pwm2A, Pwm2B, Pwm3A, Pwm3B,
    Pwm4A, Pwm4B, Pwm5A, Pwm5B, Pwm6A, Pwm6B, Pwm7A, Pwm7B,
    Uart0Tx, Uart0Rx, Uart1Tx, Uart1Rx,
    I2c0Sda, I2c0Scl, I2c1Sda, I2c1Scl,
    Spi0Sck, Spi0Tx, Spi0Rx, Spi1Sck, Spi1Tx, Spi1Rx,
}

/// `SETPIN pin, signal`
///
/// Needs: pins.
pub fn set_signal_pin(pin: Value, signal: SignalName) -> Result<()> {
    let (pin, signal) = (Pin::named(pin)?, Signal::numbered(signal as u8));
    Job::Carry(signal).check(&[pin])?;
    serve(&[pin], signal.peripheral)
}

fn serve(pins: &[Pin], peripheral: Peripheral) -> Result<()> {
    // These idle high, and would read as noise with nothing attached.
    let pull = if matches!(peripheral, Peripheral::Uart | Peripheral::I2c) { Pull::Up } else { Pull::None };
    pins.iter().try_for_each(|pin| pin.check_mode(Mode::Serves(peripheral)))?;
    pins.iter().try_for_each(|pin| pin.set_mode(Mode::Serves(peripheral), pull))
}

fn serve_unit(pins: &[Pin], peripheral: Peripheral, unit: u8) -> Result<()> {
    Job::Serve(peripheral, unit).check(pins)?;
    serve(pins, peripheral)
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum ComName {
    Com1,
    Com2,
}

/// `SETPIN pin, other_pin, port`
///
/// Needs: pins, uart_pins.
pub fn set_com_pins(pin: Value, other_pin: Value, port: ComName) -> Result<()> {
    serve_unit(&[Pin::named(pin)?, Pin::named(other_pin)?], Peripheral::Uart, port as u8)
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum I2cName {
    I2c,
    I2c2,
}

/// `SETPIN pin, other_pin, bus`
///
/// Needs: pins.
pub fn set_i2c_pins(pin: Value, other_pin: Value, bus: I2cName) -> Result<()> {
    serve_unit(&[Pin::named(pin)?, Pin::named(other_pin)?], Peripheral::I2c, bus as u8)
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum SpiName {
    Spi,
    Spi2,
}

/// `SETPIN pin, second_pin, third_pin, bus`
///
/// Needs: pins.
pub fn set_spi_pins(pin: Value, second_pin: Value, third_pin: Value, bus: SpiName) -> Result<()> {
    serve_unit(
        &[Pin::named(pin)?, Pin::named(second_pin)?, Pin::named(third_pin)?],
        Peripheral::Spi,
        bus as u8,
    )
}
