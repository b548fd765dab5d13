//! The pins of a Pico: their names, and the jobs that each can do (RP2040 datasheet, section 1.4.3).

use core::ops::Range;

use crate::{Error, Result, numerals::Digits, operations::dynamic::to_int, value::Value};

/// Of the Pico and the Pico 2 alike.
pub const PIN_COUNT: usize = 30;
pub const ADC_PINS: Range<u8> = 26..30;
pub const COUNTING_PINS: Range<u8> = 6..10;

/// A bare GPn is passed as this number plus n, which no header number can be mistaken for.
pub const GP_NAMES: i64 = 0x4750_0000;
pub const LAST_GP_NAME: i64 = GP_NAMES + 0xffff;

pub const INVALID_CONFIGURATION: Error = Error::Fixed("Invalid configuration");

/// The last four are not on the header, and so are numbered after it.
const HEADER_NUMBERS: [u8; PIN_COUNT] = [
    1, 2, 4, 5, 6, 7, 9, 10, 11, 12, 14, 15, 16, 17, 19, 20, 21, 22, 24, 25, 26, 27, 29, 41, 42, 43, 31, 32,
    34, 44,
];

const BY_HEADER_NUMBER: [Option<Pin>; 45] = {
    let (mut pins, mut gp) = ([None; 45], 0);
    while gp < PIN_COUNT {
        pins[HEADER_NUMBERS[gp] as usize] = Some(Pin(gp as u8));
        gp += 1;
    }
    pins
};

/// A pin that exists, by its GP number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin(pub u8);

/// The n of "GPn", in any case.
pub fn gp_number(name: &[u8]) -> Option<u16> {
    match name {
        [b'G' | b'g', b'P' | b'p', digits @ ..] if !digits.is_empty() => {
            digits.iter().try_fold(0_u16, |number, digit| {
                digit
                    .is_ascii_digit()
                    .then(|| number.saturating_mul(10).saturating_add((digit - b'0').into()))
            })
        }
        _ => None,
    }
}

impl Pin {
    pub fn all() -> impl Iterator<Item = Pin> {
        (0..PIN_COUNT as u8).map(Pin)
    }

    /// From a header number, a bare GPn or a string.
    #[inline]
    pub fn named(name: Value) -> Result<Pin> {
        match name {
            Value::Int(number) => Pin::numbered(number),
            _ => Pin::named_otherwise(name),
        }
    }

    #[inline(never)]
    fn named_otherwise(name: Value) -> Result<Pin> {
        let Value::Str(text) = name else { return Pin::numbered(to_int(name)?) };
        let number = gp_number(text.bytes()).ok_or(Error::Fixed("Invalid pin string"))?;
        Pin::numbered(GP_NAMES + i64::from(number))
    }

    #[inline]
    pub fn numbered(number: i64) -> Result<Pin> {
        match number {
            GP_NAMES..=LAST_GP_NAME if number < GP_NAMES + PIN_COUNT as i64 => Ok(Pin(number as u8)),
            GP_NAMES..=LAST_GP_NAME => Err(Error::Fixed("Invalid GPIO")),
            _ => (usize::try_from(number).ok().and_then(|number| *BY_HEADER_NUMBER.get(number)?))
                .ok_or(Error::Fixed("Invalid pin")),
        }
    }

    pub fn header_number(self) -> i64 {
        HEADER_NUMBERS[usize::from(self.0)].into()
    }

    #[inline]
    pub fn mask(self) -> u32 {
        1 << self.0
    }

    /// `Pin 4/GP2 is ...`
    #[cold]
    pub fn is(self, what: &str) -> Error {
        let [header, gp] = [self.header_number(), self.0.into()].map(Digits::signed);
        Error::joined(&[b"Pin ", &header, b"/GP", &gp, b" is ", what.as_bytes()])
    }

    /// The one signal of that kind that the pin can carry, if any.
    pub fn signal(self, peripheral: Peripheral) -> Option<Signal> {
        let gp = self.0;
        let (unit, line) = match peripheral {
            Peripheral::Pwm => (gp / 2 % 8, gp % 2),
            Peripheral::Uart => ((gp + 4) / 8 % 2, gp % 4),
            Peripheral::I2c => (gp / 2 % 2, gp % 2),
            // The second of each four is a chip select, which is the program's job.
            Peripheral::Spi => (gp / 8 % 2, (gp + 2) % 4),
        };
        (usize::from(line) < peripheral.lines().len()).then_some(Signal { peripheral, unit, line })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peripheral {
    Pwm,
    Uart,
    I2c,
    Spi,
}

impl Peripheral {
    pub fn name(self) -> &'static str {
        ["PWM", "UART", "I2C", "SPI"][self as usize]
    }

    pub fn lines(self) -> &'static [&'static str] {
        match self {
            Peripheral::Pwm => &["A", "B"],
            Peripheral::Uart => &["TX", "RX"],
            Peripheral::I2c => &["SDA", "SCL"],
            Peripheral::Spi => &["SCK", "TX", "RX"],
        }
    }
}

/// One wire of one unit of a peripheral, such as I2C1SDA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signal {
    pub peripheral: Peripheral,
    pub unit: u8,
    pub line: u8,
}

impl Signal {
    /// Counts through the lines of the eight PWM slices, and then of both units of each bus.
    pub fn numbered(number: u8) -> Signal {
        let (peripheral, first, lines) = match number {
            0..16 => (Peripheral::Pwm, 0, 2),
            16..20 => (Peripheral::Uart, 16, 2),
            20..24 => (Peripheral::I2c, 20, 2),
            _ => (Peripheral::Spi, 24, 3),
        };
        Signal { peripheral, unit: (number - first) / lines, line: (number - first) % lines }
    }
}

/// What only some pins can do.
#[derive(Clone, Copy)]
pub enum Job {
    Analog,
    Count,
    Carry(Signal),
    /// Carry one line each of this unit.
    Serve(Peripheral, u8),
}

impl Job {
    /// The index of the first pin that cannot do it.
    pub fn misfit(self, pins: &[Pin]) -> Option<usize> {
        pins.iter().enumerate().position(|(index, pin)| match self {
            Job::Analog => !ADC_PINS.contains(&pin.0),
            Job::Count => !COUNTING_PINS.contains(&pin.0),
            Job::Carry(signal) => pin.signal(signal.peripheral) != Some(signal),
            Job::Serve(peripheral, unit) => {
                let signal = pin.signal(peripheral).filter(|signal| signal.unit == unit);
                signal.is_none() || pins[..index].iter().any(|other| other.signal(peripheral) == signal)
            }
        })
    }

    pub fn check(self, pins: &[Pin]) -> Result<()> {
        self.misfit(pins).map_or(Ok(()), |_| Err(INVALID_CONFIGURATION))
    }
}
