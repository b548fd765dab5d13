//! Reading and writing pins, one at a time or as ports.

use mmbc_core::{
    Error, Result,
    hal::hardware::{
        BOOTSEL, COUNTERS, Counter, Counting, TEMPERATURE_INPUT, driver,
        pin::Pin,
        state::{Mode, PRESET, gpio, set_bits},
    },
    storage::{Scratch, Text, text},
    value::{Number, Value},
};

use super::{adc, micros, unsigned};

/// `PIN(pin)`
///
/// An output gives what was written to it.
/// Needs: pins, analog.
#[inline]
pub fn read_pin(pin: Value) -> Result<Number<'static>> {
    let pin = Pin::named(pin)?;
    let levels = match pin.mode() {
        Mode::Output => gpio()?.latches(),
        mode if mode.is_digital_input() => gpio()?.levels(),
        _ => return measure(pin),
    };
    Ok(Value::Int((levels >> pin.0 & 1).into()))
}

fn measure(pin: Pin) -> Result<Number<'static>> {
    // The time comes first, so that the counter has seen every edge up to it.
    let now = micros();
    let counter = match pin.mode() {
        Mode::Volts => return adc::volts(pin.adc_input()).map(Value::Float),
        Mode::RawSample => return adc::sample(pin.adc_input()).map(|sample| Value::Int(sample.into())),
        _ => COUNTERS.get().and_then(|counters| counters.get(pin.0)).ok_or_else(|| pin.is("not an input"))?,
    };
    let reading = counter.reading(now);
    Ok(match counter.counting {
        Counting::Edges { .. } => Value::Int(reading),
        Counting::Frequency { gate } => Value::Float(reading as f64 * 1e6 / f64::from(gate)),
        Counting::Period { cycles } => Value::Float(reading as f64 / 1000.0 / f64::from(cycles)),
    })
}

/// `PIN(pin) = value`
///
/// Needs: pins.
#[inline]
pub fn write_pin(pin: Value, value: i64) -> Result<()> {
    let pin = Pin::named(pin)?;
    if pin.mode() != Mode::Output {
        return preset(pin, value);
    }
    write_outputs(pin.mask(), if value == 0 { 0 } else { u32::MAX })
}

#[inline]
fn write_outputs(pins: u32, levels: u32) -> Result<()> {
    gpio().map(|gpio| gpio.toggle((gpio.latches() ^ levels) & pins))
}

fn preset(pin: Pin, value: i64) -> Result<()> {
    match pin.mode() {
        Mode::Off if !pin.is_reserved() => set_bits(&PRESET, pin.mask(), value != 0),
        Mode::Count => {
            let counters = driver(&COUNTERS)?;
            counters.set(pin.0, counters.get(pin.0).map(|old| Counter::new(old.counting, value, micros())));
        }
        _ => return Err(pin.is("not an output")),
    }
    Ok(())
}

/// `PIN(TEMP)`
///
/// Of the chip, in degrees Celsius.
/// Needs: analog.
pub fn chip_temperature() -> Result<f64> {
    Ok(27.0 - (adc::to_volts(adc::sample(TEMPERATURE_INPUT)?.into()) - 0.706) / 0.001721)
}

/// `PIN(BOOTSEL)`
///
/// Needs: bootsel.
pub fn bootsel_button() -> Result<i64> {
    driver(&BOOTSEL).map(|is_pressed| is_pressed().into())
}

/// Visits each pin of a port with the number of its bit. A group counts on in the way its start is written.
fn each_port_pin(groups: &[i64], mut visit: impl FnMut(Option<Pin>, u32) -> Result<()>) -> Result<()> {
    let (groups, []) = groups.as_chunks() else { return Err(Error::INVALID_SYNTAX) };
    let mut bit = 0;
    for &[start, count] in groups {
        for offset in 0..unsigned(count, 0, 44)? {
            visit(Pin::numbered(start.wrapping_add(offset.into())).ok(), bit)?;
            bit += 1;
        }
    }
    Ok(())
}

/// `PORT(pin_groups...)`
///
/// Each group is a first pin and a count. The first pin of all is bit 0.
/// Needs: pins.
pub fn read_port(pin_groups: &[i64]) -> Result<i64> {
    let (levels, latches) = gpio().map(|gpio| (gpio.levels(), gpio.latches()))?;
    let mut value = 0_u32;
    each_port_pin(pin_groups, |pin, bit| {
        let is_high = match pin {
            Some(pin) if pin.mode() == Mode::Output => latches & pin.mask() != 0,
            Some(pin) if pin.mode().is_digital_input() => levels & pin.mask() != 0,
            _ => return Err(Error::Fixed("Invalid input pin")),
        };
        value |= u32::from(is_high).checked_shl(bit).unwrap_or(0);
        Ok(())
    })?;
    Ok((value as i32).into())
}

/// `PORT(pin_groups...) = value`
///
/// Needs: pins.
pub fn write_port(pin_groups: &[i64], value: i64) -> Result<()> {
    let (mut pins, mut levels) = (0, 0);
    each_port_pin(pin_groups, |pin, bit| {
        let pin = pin.filter(|pin| pin.mode() == Mode::Output).ok_or(Error::Fixed("Invalid output pin"))?;
        pins |= pin.mask();
        levels = levels & !pin.mask() | ((value as i32 >> bit.min(31)) as u32 & 1) << pin.0;
        Ok(())
    })?;
    write_outputs(pins, levels)
}

/// `MM.INFO(PINNO pin)`
pub fn pin_number(pin: Value) -> Result<i64> {
    Pin::named(pin).map(Pin::header_number)
}

/// `MM.INFO(PIN pin)`
///
/// Needs: pins.
pub fn pin_status<'a>(out: &'a Scratch, pin: Value) -> Result<Text<'a>> {
    let out = out.empty();
    let write = |words: &str| out.append(text(words.as_bytes()));
    let pin = match (Pin::named(pin), pin) {
        (Ok(pin), _) if pin.is_reserved() => return write("Boot Reserved").map(|()| out.get()),
        (Ok(pin), _) => pin,
        (Err(error), Value::Str(_)) => return Err(error),
        (Err(_), _) => return write("Invalid").map(|()| out.get()),
    };
    write(match pin.mode() {
        Mode::Off => "OFF",
        Mode::Input => "DIN",
        Mode::Output => "DOUT",
        Mode::Heartbeat => "HEARTBEAT",
        Mode::Volts => "AIN",
        Mode::RawSample => "ADCRAW",
        Mode::Frequency => "FIN",
        Mode::Period => "PER",
        Mode::Count => "CIN",
        Mode::OnRise => "INTH",
        Mode::OnFall => "INTL",
        Mode::OnChange => "INTB",
        Mode::Infrared => "IR",
        Mode::Pio(block) => ["PIO0", "PIO1", "PIO2"][usize::from(block)],
        Mode::Serves(peripheral) => peripheral.name(),
    })?;
    if let Mode::Serves(peripheral) = pin.mode()
        && let Some(signal) = pin.signal(peripheral)
    {
        out.push(b'0' + signal.unit)?;
        write(peripheral.lines()[usize::from(signal.line)])?;
    }
    if pin.is_held() {
        write(": Reserved for function")?;
    }
    Ok(out.get())
}
