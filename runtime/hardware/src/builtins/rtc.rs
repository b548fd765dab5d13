//! RTC: a DS1307, DS3231, DS3232 or PCF8563 on the system I2C bus.

use mmbc_core::{
    Error, Result,
    storage::{Place, Text, text},
    value::Value,
};
use mmbc_language::{
    builtins::system::clock::{epoch, shift_time},
    clock::now,
};

use super::{i2c::Bus, small, unsigned};

const NOT_RESPONDING: Error = Error::Fixed("RTC not responding");

/// Seven registers in a row hold the time in BCD: second, minute, hour, two for the day, month and year.
#[derive(Clone, Copy)]
struct Model {
    address: u8,
    first_register: u8,
    /// Which of the two is the day of the month. The other is that of the week.
    day: usize,
}

const MODELS: [Model; 2] =
    [Model { address: 0x68, first_register: 0, day: 4 }, Model { address: 0x51, first_register: 2, day: 3 }];

struct Clock(Bus, Model);

impl Clock {
    fn find() -> Result<Clock> {
        let bus = Bus::system()?;
        let mut clocks = MODELS.into_iter().map(|model| Clock(bus, model));
        clocks.find(|clock| clock.write(&[0]).is_ok()).ok_or(NOT_RESPONDING)
    }

    /// The first byte is the number of a register.
    fn write(&self, bytes: &[u8]) -> Result<()> {
        self.0.write(self.1.address, bytes, false)?.map_or(Ok(()), |_| Err(NOT_RESPONDING))
    }

    fn read<const N: usize>(&self, register: u8) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.write(&[register])?;
        self.0.read(self.1.address, &mut bytes, false)?.map_or(Ok(bytes), |_| Err(NOT_RESPONDING))
    }
}

/// Seconds since 1970, from the day, month, year of the century, hour, minute and second, each as two digits.
pub(super) fn seconds_from_digits(fields: [[u8; 2]; 6]) -> Result<i64> {
    epoch(text(fields.map(|[tens, units]| [tens, units, b' ']).as_flattened()))
}

/// `RTC GETTIME`
///
/// Needs: pins, i2c, local_time.
pub fn read_rtc() -> Result<()> {
    let clock = Clock::find()?;
    let time: [u8; 7] = clock.read(clock.1.first_register)?;
    // The top bits are flags.
    let fields =
        [time[clock.1.day] & 0x3f, time[5] & 0x1f, time[6], time[2] & 0x3f, time[1] & 0x7f, time[0] & 0x7f];
    shift_time(seconds_from_digits(fields.map(|bcd| [b'0' + (bcd >> 4), b'0' + (bcd & 15)]))? - now());
    Ok(())
}

/// `RTC SETTIME year, month, day, hour, minute, second`
///
/// Needs: pins, i2c, local_time.
pub fn set_rtc(year: i64, month: i64, day: i64, hour: i64, minute: i64, second: i64) -> Result<()> {
    let bcd = |value: i64, low: u32, high: u32| {
        unsigned(value, low, high).map(|value| ((value / 10 % 10) << 4 | (value % 10)) as u8)
    };
    let (year, month, day) = (bcd(year, 0, 2099)?, bcd(month, 1, 12)?, bcd(day, 1, 31)?);
    let (hour, minute, second) = (bcd(hour, 0, 23)?, bcd(minute, 0, 59)?, bcd(second, 0, 59)?);
    let clock = Clock::find()?;
    let mut message = [clock.1.first_register, second, minute, hour, 1, 1, month, year];
    message[1 + clock.1.day] = day;
    clock.write(&message)?;
    read_rtc()
}

/// `RTC SETTIME time`
///
/// As "dd-mm-yy hh:mm:ss". The year may have four digits, and the seconds may be left out.
/// Needs: pins, i2c, local_time.
pub fn set_rtc_from_text(time: Text) -> Result<()> {
    let mut fields = time.bytes().split(|byte| b"-/ :".contains(byte));
    let mut next = || str::from_utf8(fields.next()?).ok()?.parse::<i64>().ok();
    match [(); 6].map(|()| next()) {
        [Some(day), Some(month), Some(year), Some(hour), Some(minute), second] => {
            set_rtc(year, month, day, hour, minute, second.unwrap_or(0))
        }
        _ => Err(Error::Fixed("Date/time format")),
    }
}

/// `RTC GETREG register, target`
///
/// Needs: pins, i2c.
pub fn read_rtc_register(register: i64, target: Place) -> Result<()> {
    let [value] = Clock::find()?.read(small(register, 255)?)?;
    target.set(Value::Int(value.into()))
}

/// `RTC SETREG register, value`
///
/// Needs: pins, i2c.
pub fn write_rtc_register(register: i64, value: i64) -> Result<()> {
    Clock::find()?.write(&[small(register, 255)?, small(value, 255)?])
}
