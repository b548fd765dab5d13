//! The call table's entries for pins, which it names by their header numbers.

use mmbc_core::{
    Error, Result,
    hal::hardware::{
        Function, Pull,
        pin::{INVALID_CONFIGURATION, Job, Pin},
        state::{Mode, gpio},
    },
    operations::dynamic::to_int,
    value::Value,
};
use mmbc_language::csub::call_table::{PINS, Words};

use crate::builtins::{
    adc,
    pins::{read_pin, write_pin},
};

// PicoMite's numbers for what is done to a pin.
const DIGITAL: i32 = -7;
const ANALOG: i32 = -6;
const DRIVE: i32 = -3;
const FLOAT: i32 = -2;
const LOW: i32 = 5;
const HIGH: i32 = 6;
const INVERT: i32 = 7;
const SINK: i32 = 9;
const RELEASE: i32 = 10;
const NO_PULL_UP: i32 = 13;
const PULL_UP: i32 = 14;
const NO_PULL_DOWN: i32 = 17;
const PULL_DOWN: i32 = 18;

fn serve(offset: usize, words: &Words) -> Result<u64> {
    let [number, second, third, ..] = words.map(|word| word as i32);
    let (name, pin) = (Value::Int(number.into()), Pin::numbered(number.into())?);
    match offset {
        0x0c => configure(pin, second, third).map(|()| 0),
        0x10 => write_pin(name, second.into()).map(|()| 0),
        0x14 => match pin.mode() {
            Mode::Volts | Mode::RawSample => adc::sample(pin.adc_input()).map(u64::from),
            Mode::Output | Mode::Count | Mode::Frequency | Mode::Period => {
                Ok(to_int(read_pin(name)?)? as u64)
            }
            _ => level(pin),
        },
        0x18 => change(pin, second).map(|()| 0),
        _ => level(pin),
    }
}

fn level(pin: Pin) -> Result<u64> {
    Ok((gpio()?.levels() >> pin.0 & 1).into())
}

fn configure(pin: Pin, mode: i32, option: i32) -> Result<()> {
    let mode = match mode {
        0 => Mode::Off,
        1 => Job::Analog.check(&[pin]).map(|()| Mode::Volts)?,
        2 => Mode::Input,
        8 => Mode::Output,
        46 => Job::Analog.check(&[pin]).map(|()| Mode::RawSample)?,
        _ => return Err(INVALID_CONFIGURATION),
    };
    pin.set_mode(mode, Pull::None)?;
    if mode == Mode::Input && option != 0 { change(pin, option) } else { Ok(()) }
}

/// This goes behind SETPIN's back, so the pin's mode stays.
fn change(pin: Pin, operation: i32) -> Result<()> {
    let gpio = gpio()?;
    let latch = |levels: u32| gpio.toggle((gpio.latches() ^ levels) & pin.mask());
    match operation {
        DIGITAL => gpio.connect(pin.0, Function::Input, Pull::None),
        ANALOG => gpio.connect(pin.0, Function::None, Pull::None),
        DRIVE | FLOAT | RELEASE => gpio.drive(pin.0, operation == DRIVE),
        LOW => latch(0),
        HIGH => latch(u32::MAX),
        INVERT => gpio.toggle(pin.mask()),
        SINK => {
            latch(0);
            gpio.drive(pin.0, true);
        }
        NO_PULL_UP | NO_PULL_DOWN => gpio.pull(pin.0, Pull::None),
        PULL_UP | PULL_DOWN => {}
        _ => return Err(Error::Fixed("Unknown PinSetBit command")),
    }
    match operation {
        HIGH | RELEASE | PULL_UP => gpio.pull(pin.0, Pull::Up),
        LOW | PULL_DOWN => gpio.pull(pin.0, Pull::Down),
        _ => {}
    }
    Ok(())
}

/// Needs: pins, analog.
pub fn lend_pins_to_csubs() {
    PINS.provide(serve);
}
