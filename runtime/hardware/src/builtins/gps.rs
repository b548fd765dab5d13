//! A GPS receiver on a serial port, which sends NMEA 0183 sentences.

use alloc::{boxed::Box, vec::Vec};
use core::cell::RefCell;

use mmbc_core::{
    Error, Result,
    global::Global,
    numerals::read_float,
    storage::{Scratch, Text},
    value::{Number, Value},
};
use mmbc_files::serial::Serial;
use mmbc_language::{
    builtins::system::clock::date_time,
    console,
    interrupts::{self, Source},
};

use super::{ALREADY_OPEN, micros, rtc::seconds_from_digits, switch};

const NOT_ACTIVATED: Error = Error::Fixed("GPS not activated");

/// The standard allows 82 bytes, and receivers overstep that a little.
const LONGEST_SENTENCE: usize = 128;

/// After this long without a sentence, the data no longer count as valid.
const STALE_MICROS: u64 = 2_000_000;

/// 1 January 2000, until the receiver knows better.
const FIRST_SECOND: i64 = 946_684_800;

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum GpsItem {
    Latitude,
    Longitude,
    Speed,
    Track,
    Altitude,
    Dop,
    Geoid,
    Fix,
    Satellites,
    Valid,
}

struct Receiver {
    port: Serial,
    zone_seconds: i64,
    echoes: bool,
    sentence: Vec<u8>,
    heard_at: u64,
    position: Position,
}

struct Position {
    items: [f64; GpsItem::Valid as usize + 1],
    /// Local time, in seconds since 1970.
    time: i64,
}

static RECEIVER: Global<RefCell<Option<Box<Receiver>>>> = Global::new(RefCell::new(None));

/// The fields of a sentence such as `$GPRMC,...*6A`, if its checksum is right.
fn fields(sentence: &[u8]) -> Option<Vec<&[u8]>> {
    let [b'$', body @ .., b'*', high, low] = sentence.trim_ascii() else { return None };
    let checksum = char::from(*high).to_digit(16)? << 4 | char::from(*low).to_digit(16)?;
    let sum = body.iter().fold(0, |sum, byte| sum ^ byte);
    (checksum == sum.into()).then(|| body.split(|&byte| byte == b',').collect())
}

fn number(field: &[u8]) -> f64 {
    field.strip_prefix(b"-").map_or_else(|| read_float(field).0, |digits| -read_float(digits).0)
}

/// From degrees and minutes run together, and a point of the compass.
fn degrees(field: &[u8], side: &[u8]) -> f64 {
    let whole = libm::trunc(number(field) / 100.0);
    let size = whole + (number(field) - 100.0 * whole) / 60.0;
    if matches!(side, b"S" | b"W") { -size } else { size }
}

impl Position {
    fn update(&mut self, fields: &[&[u8]], zone_seconds: i64) {
        use GpsItem::*;
        let mut set = |item: GpsItem, value: f64| self.items[item as usize] = value;
        // The first two letters say only which satellites were used.
        let (latitude, north, longitude, east) = match *fields {
            [
                [_, _, b'R', b'M', b'C'],
                time,
                status,
                latitude,
                north,
                longitude,
                east,
                speed,
                track,
                date,
                ..,
            ] => {
                set(Valid, if status == b"A" { 1.0 } else { 0.0 });
                set(Speed, number(speed));
                set(Track, number(track));
                if let (&[day, month, year], &[hour, minute, second, ..]) =
                    (date.as_chunks().0, time.as_chunks().0)
                    && let Ok(time) = seconds_from_digits([day, month, year, hour, minute, second])
                {
                    self.time = time + zone_seconds;
                }
                (latitude, north, longitude, east)
            }
            [
                [_, _, b'G', b'G', b'A'],
                _,
                latitude,
                north,
                longitude,
                east,
                fix,
                count,
                dop,
                height,
                _,
                geoid,
                ..,
            ] => {
                for (item, field) in
                    [(Fix, fix), (Satellites, count), (Dop, dop), (Altitude, height), (Geoid, geoid)]
                {
                    set(item, number(field));
                }
                (latitude, north, longitude, east)
            }
            _ => return,
        };
        if !latitude.is_empty() && !longitude.is_empty() {
            set(Latitude, degrees(latitude, north));
            set(Longitude, degrees(longitude, east));
        }
    }
}

impl Receiver {
    fn listen(&mut self) -> Result<()> {
        loop {
            let bytes = self.port.peek()?;
            let end = bytes.iter().position(|&byte| byte == b'\n');
            let taken = &bytes[..end.map_or(bytes.len(), |end| end + 1)];
            if taken.is_empty() {
                break;
            }
            if self.echoes {
                console::write(taken);
            }
            for &byte in taken {
                if byte == b'$' || self.sentence.len() == LONGEST_SENTENCE {
                    self.sentence.clear();
                }
                self.sentence.push(byte);
            }
            let count = taken.len();
            self.port.consume(count);
            if let Some(fields) = end.and_then(|_| fields(&self.sentence)) {
                self.position.update(&fields, self.zone_seconds);
                self.heard_at = micros();
                self.sentence.clear();
            }
        }
        if micros() > self.heard_at + STALE_MICROS {
            self.position.items[GpsItem::Valid as usize] = 0.0;
        }
        Ok(())
    }
}

fn latest<T>(ask: impl FnOnce(&Position) -> T) -> Result<T> {
    let mut receiver = RECEIVER.borrow_mut();
    let receiver = receiver.as_mut().ok_or(NOT_ACTIVATED)?;
    receiver.listen().map(|()| ask(&receiver.position))
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum GpsChannel {
    Gps,
}

/// `OPEN specification AS gps [, zone=0 [, monitor=0]]`
///
/// The zone is in hours ahead of UTC. With `monitor`, all that is received is printed.
/// Needs: serial, ticker.
pub fn open_gps(specification: Text, _gps: GpsChannel, zone: f64, monitor: i64) -> Result<()> {
    if RECEIVER.borrow().is_some() {
        return Err(ALREADY_OPEN);
    }
    if !(-12.0..=14.0).contains(&zone) {
        return Err(Error::Fixed("Invalid Time Offset"));
    }
    let (echoes, port) = (switch(monitor)?, Serial::open(specification.bytes())?);
    let position = Position { items: Default::default(), time: FIRST_SECOND };
    let zone_seconds = (zone * 3600.0) as i64;
    RECEIVER.replace(Some(Box::new(Receiver {
        port,
        zone_seconds,
        echoes,
        sentence: Vec::new(),
        heard_at: 0,
        position,
    })));
    // It has no handler, but keeps up with the port while the program waits.
    interrupts::arm(Source::Gps, || latest(|_| None).ok()?);
    Ok(())
}

/// `CLOSE gps`
pub fn close_gps(_gps: GpsChannel) -> Result<()> {
    RECEIVER.take().map(drop).ok_or(NOT_ACTIVATED)
}

/// `GPS(item)`
pub fn gps_item(item: GpsItem) -> Result<Number<'static>> {
    latest(|position| position.items[item as usize]).map(|value| match item {
        GpsItem::Fix | GpsItem::Satellites | GpsItem::Valid => Value::Int(value as i64),
        _ => Value::Float(value),
    })
}

/// `GPS(DATE); from=0, length=10`, `GPS(TIME); from=11, length=8`
///
/// Each is a part of what DATETIME$ would give.
pub fn gps_date_or_time(out: &Scratch, from: i64, length: i64) -> Result<Text<'_>> {
    let whole = Scratch::new();
    let whole = date_time(&whole, latest(|position| position.time)?)?;
    Ok(out.holding(whole.part(from as usize, length as usize)).get())
}
