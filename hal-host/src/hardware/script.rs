//! The script of inputs. Each line has a time in milliseconds, what is affected, and its values.

use mmbc_core::hal::hardware::PIN_COUNT;

use super::replies::Bus;
use super::units::SUPPLY_VOLTS;

/// The simulation could not keep up with the edges of a faster wave.
const FASTEST_HERTZ: f64 = 1e6;

/// What is wired to a pin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    Nothing,
    Volts(f64),
    Wave { hertz: f64 },
}

#[derive(Debug, PartialEq)]
pub enum Stimulus {
    Pin(u8, Source),
    Degrees(f64),
    Bootsel(bool),
    /// For I2C, the device's address comes first.
    Reply(Bus, Vec<u16>),
}

#[derive(Debug, PartialEq)]
pub struct Event {
    pub time: u64,
    pub stimulus: Stimulus,
}

/// The events in order of time.
pub fn parse(text: &str) -> Result<Vec<Event>, String> {
    let mut events = Vec::new();
    for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
        events.extend(event(line).map_err(|problem| format!("line {number}: {problem}"))?);
    }
    events.sort_by_key(|event| event.time);
    Ok(events)
}

/// Up to a comment. A text keeps its opening quote.
fn words(line: &str) -> Result<Vec<&str>, String> {
    let (mut words, mut rest) = (Vec::new(), line);
    loop {
        rest = rest.trim_start_matches([' ', '\t', ',']);
        let (word, after) = match rest.chars().next() {
            None | Some('\'') => return Ok(words),
            Some('"') => {
                let end = 1 + rest[1..].find('"').ok_or("a closing quote is missing")?;
                (&rest[..end], &rest[end + 1..])
            }
            Some(_) => rest.split_at(rest.find([' ', '\t', ',', '\'']).unwrap_or(rest.len())),
        };
        words.push(word);
        rest = after;
    }
}

fn event(line: &str) -> Result<Option<Event>, String> {
    let words = words(line)?;
    let [time, name, values @ ..] = &words[..] else {
        return if words.is_empty() { Ok(None) } else { Err("write a time, a name and a value".into()) };
    };
    let millis = number(time).filter(|&millis| millis >= 0.0).ok_or(format!("`{time}` is not a time"))?;
    let name = name.to_uppercase();
    let pin =
        name.strip_prefix("GP").and_then(|gp| gp.parse().ok()).filter(|&gp| usize::from(gp) < PIN_COUNT);
    let stimulus = match (name.as_str(), pin, Bus::named(&name), values) {
        (_, _, Some(bus), _) => Stimulus::Reply(bus, reply(bus, values)?),
        (_, Some(pin), _, [value]) => Stimulus::Pin(pin, source(&value.to_uppercase())?),
        ("TEMP", _, _, [value]) => {
            Stimulus::Degrees(number(value).ok_or(format!("`{value}` is not a number"))?)
        }
        ("BOOTSEL", _, _, [value @ ("0" | "1")]) => Stimulus::Bootsel(*value == "1"),
        ("BOOTSEL", ..) => return Err("BOOTSEL takes 0 or 1".into()),
        ("TEMP", ..) | (_, Some(_), ..) => return Err(format!("{name} takes one value")),
        _ => return Err(format!("`{name}` is not a pin, a bus, TEMP or BOOTSEL")),
    };
    Ok(Some(Event { time: (millis * 1e6).round() as u64, stimulus }))
}

fn number(word: &str) -> Option<f64> {
    word.parse().ok().filter(|number: &f64| number.is_finite())
}

fn source(word: &str) -> Result<Source, String> {
    let hertz =
        word.strip_suffix("HZ").and_then(number).filter(|&hertz| hertz > 0.0 && hertz <= FASTEST_HERTZ);
    match (word, word.strip_suffix('V').and_then(number), hertz) {
        ("Z", ..) => Ok(Source::Nothing),
        ("0", ..) => Ok(Source::Volts(0.0)),
        ("1", ..) => Ok(Source::Volts(SUPPLY_VOLTS)),
        (_, Some(volts), _) => Ok(Source::Volts(volts)),
        (_, _, Some(hertz)) => Ok(Source::Wave { hertz }),
        _ => Err(format!(
            "`{word}` is not 0, 1, Z, volts such as 1.5V, or a wave such as 50Hz up to 1000000Hz"
        )),
    }
}

fn reply(bus: Bus, values: &[&str]) -> Result<Vec<u16>, String> {
    let (mut words, largest) = (Vec::new(), if matches!(bus, Bus::Spi(_)) { 0xffff } else { 0xff });
    for value in values {
        if let Some(text) = value.strip_prefix('"') {
            words.extend(text.bytes().map(u16::from));
            continue;
        }
        let word = match value.to_uppercase().strip_prefix("&H") {
            Some(digits) => u16::from_str_radix(digits, 16),
            None => value.parse(),
        };
        words.push(
            word.ok()
                .filter(|&word| word <= largest)
                .ok_or(format!("`{value}` is not from 0 to {largest}"))?,
        );
    }
    match (bus, words.first()) {
        (Bus::I2c(_), None | Some(0x80..)) => Err("an address from 0 to 127 comes first".into()),
        _ => Ok(words),
    }
}
