//! Dates and the time of day.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    global::Global,
    numerals::{Digits, read_integer},
    storage::{Scratch, StrRef, Text, text},
};

use crate::clock::{DAY_SECONDS, calendar::Date, move_clock, now, now_exactly};

/// From that of 1 January 1970.
const DAY_NAMES: [&str; 7] = ["Thursday", "Friday", "Saturday", "Sunday", "Monday", "Tuesday", "Wednesday"];

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Present {
    Now,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Milliseconds {
    Off,
    On,
}

static MILLISECONDS: Global<Cell<Milliseconds>> = Global::new(Cell::new(Milliseconds::Off));

fn write_fields(out: StrRef, fields: [i64; 3], separator: u8) -> Result<()> {
    fields.into_iter().enumerate().try_for_each(|(index, field)| {
        out.append(text(&[separator][..index.min(1)]))?;
        out.append(text(if (0..10).contains(&field) { b"0" } else { b"" }))?;
        out.append(text(&Digits::signed(field)))
    })
}

fn write_date(out: StrRef, seconds: i64) -> Result<()> {
    let Date { year, month, day } = Date::from_days(seconds.div_euclid(DAY_SECONDS));
    write_fields(out, [day, month, year], b'-')
}

fn write_time(out: StrRef, seconds: i64) -> Result<()> {
    let seconds = seconds.rem_euclid(DAY_SECONDS);
    write_fields(out, [seconds / 3600, seconds / 60 % 60, seconds % 60], b':')
}

/// The numbers between the separators, of which at least `fewest` must be there.
fn read_fields<const N: usize>(written: Text, separators: &[u8], fewest: usize) -> Result<[i64; N]> {
    let (mut fields, mut count) = ([0; N], 0);
    let parts = written.bytes().split(|byte| separators.contains(byte)).map(<[u8]>::trim_ascii);
    for part in parts.filter(|part| !part.is_empty()) {
        *fields.get_mut(count).ok_or(Error::INVALID_SYNTAX)? = read_integer(part).0;
        count += 1;
    }
    if count < fewest { Err(Error::INVALID_SYNTAX) } else { Ok(fields) }
}

/// The year comes last, unless the first field is too large for a day.
fn date_of([first, month, last]: [i64; 3]) -> Date {
    let (day, year) = if first > 1000 { (last, first) } else { (first, last) };
    Date { year: if (0..100).contains(&year) { year + 2000 } else { year }, month, day }
}

fn days_of(fields: [i64; 3]) -> Result<i64> {
    match date_of(fields) {
        date @ Date { year: 1902..=2999, month: 1..=12, day: 1..=31 } => Ok(date.to_days()),
        _ => Err(Error::Fixed("Invalid date")),
    }
}

fn seconds_of(fields: [i64; 3]) -> Result<i64> {
    match fields {
        [hour @ 0..24, minute @ 0..60, second @ 0..60] => Ok(hour * 3600 + minute * 60 + second),
        _ => Err(Error::Fixed("Invalid time")),
    }
}

fn name_of_day(days: i64) -> Text<'static> {
    text(DAY_NAMES[days.rem_euclid(7) as usize].as_bytes())
}

/// `DATE$`
///
/// Needs: local_time.
pub fn todays_date(out: &Scratch) -> Result<Text<'_>> {
    let out = out.empty();
    write_date(out, now()).map(|()| out.get())
}

/// `TIME$`
///
/// Needs: local_time.
pub fn time_of_day(out: &Scratch) -> Result<Text<'_>> {
    let (out, (seconds, millis)) = (out.empty(), now_exactly());
    write_time(out, seconds)?;
    if MILLISECONDS.get() == Milliseconds::On {
        out.push(b'.')?;
        out.append(text(&Digits::signed(1000 + millis)[1..]))?;
    }
    Ok(out.get())
}

/// `OPTION MILLISECONDS setting`
///
/// Whether TIME$ shows them.
pub fn option_milliseconds(setting: Milliseconds) {
    MILLISECONDS.set(setting);
}

/// `DATE$ = date`
///
/// Needs: local_time.
pub fn set_date(date: Text) -> Result<()> {
    let problem = match date_of(read_fields(date, b"-/", 3)?) {
        Date { year: ..1900 | 10_000.., .. } => "Year is not valid",
        Date { month: ..1 | 13.., .. } => "Month is not valid",
        date @ Date { day: 1..=31, .. } if Date::from_days(date.to_days()) == date => {
            move_clock((date.to_days() - now().div_euclid(DAY_SECONDS)).wrapping_mul(DAY_SECONDS));
            return Ok(());
        }
        _ => "Day is invalid",
    };
    Err(Error::Fixed(problem))
}

/// `TIME$ = time`
///
/// Needs: local_time.
pub fn set_time(time: Text) -> Result<()> {
    move_clock(seconds_of(read_fields(time, b":", 1)?)? - now().rem_euclid(DAY_SECONDS));
    Ok(())
}

/// `TIME$ = seconds`
///
/// Moves the clock by that much.
pub fn shift_time(seconds: i64) {
    move_clock(seconds);
}

/// `DATETIME$(now)`
///
/// Needs: local_time.
pub fn date_time_now(out: &Scratch, _now: Present) -> Result<Text<'_>> {
    date_time(out, now())
}

/// `DATETIME$(seconds)`
pub fn date_time(out: &Scratch, seconds: i64) -> Result<Text<'_>> {
    let out = out.empty();
    write_date(out, seconds)?;
    out.push(b' ')?;
    write_time(out, seconds).map(|()| out.get())
}

/// `EPOCH(now)`
///
/// Needs: local_time.
pub fn epoch_now(_now: Present) -> i64 {
    now()
}

/// `EPOCH(datetime)`
pub fn epoch(datetime: Text) -> Result<i64> {
    let [first, month, last, hour, minute, second] = read_fields(datetime, b"-/ :", 6)?;
    Ok(days_of([first, month, last])? * DAY_SECONDS + seconds_of([hour, minute, second])?)
}

/// `DAY$(now)`
///
/// Needs: local_time.
pub fn day_now(_now: Present) -> Text<'static> {
    name_of_day(now().div_euclid(DAY_SECONDS))
}

/// `DAY$(date)`
pub fn day_name(date: Text) -> Result<Text<'static>> {
    days_of(read_fields(date, b"-/", 3)?).map(name_of_day)
}
