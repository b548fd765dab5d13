//! A file's time as FAT keeps it, and PicoMite's A: too: the date in the high half, the time in the low.

use super::{DAY_SECONDS, calendar::Date, now};

const FIRST_YEAR: i64 = 1980;

/// By the program's clock.
pub fn fat_time_now() -> u32 {
    let now = now();
    let (Date { year, month, day }, time) =
        (Date::from_days(now.div_euclid(DAY_SECONDS)), now.rem_euclid(DAY_SECONDS));
    let date = (year - FIRST_YEAR).clamp(0, 127) << 9 | month << 5 | day;
    (date << 16 | (time / 3600) << 11 | (time / 60 % 60) << 5 | (time % 60 / 2)) as u32
}

/// Since 1970.
pub fn seconds_of_fat_time(time: u32) -> i64 {
    let field = |start: u32, bits: u32| i64::from(time >> start & ((1 << bits) - 1));
    let date =
        Date { year: FIRST_YEAR + field(25, 7), month: field(21, 4).clamp(1, 12), day: field(16, 5).max(1) };
    date.to_days() * DAY_SECONDS + field(11, 5) * 3600 + field(5, 6) * 60 + field(0, 5) * 2
}
