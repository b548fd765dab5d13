//! The Gregorian calendar, in days since 1 January 1970.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Date {
    pub year: i64,
    pub month: i64,
    pub day: i64,
}

/// The calendar repeats after an era of 400 years.
const ERA_DAYS: i64 = 146_097;

/// From 1 March of the year 0. Years that begin in March have their leap day last.
const DAYS_BEFORE_1970: i64 = 719_468;

fn days_before_year(year_of_era: i64) -> i64 {
    year_of_era * 365 + year_of_era / 4 - year_of_era / 100 + year_of_era / 400
}

/// March is month 0.
fn days_before_month(month: i64) -> i64 {
    (153 * month + 2) / 5
}

impl Date {
    /// A day beyond the end of its month runs on into the next.
    pub fn to_days(self) -> i64 {
        let year = self.year - i64::from(self.month <= 2);
        let day_of_era = days_before_year(year.rem_euclid(400)) + days_before_month((self.month + 9) % 12);
        year.div_euclid(400) * ERA_DAYS + day_of_era + self.day - 1 - DAYS_BEFORE_1970
    }

    pub fn from_days(days: i64) -> Date {
        let days = days + DAYS_BEFORE_1970;
        let day_of_era = days.rem_euclid(ERA_DAYS);
        let estimate = day_of_era / 365;
        let year = estimate - i64::from(days_before_year(estimate) > day_of_era);
        let day_of_year = day_of_era - days_before_year(year);
        let month = (5 * day_of_year + 2) / 153;
        Date {
            year: days.div_euclid(ERA_DAYS) * 400 + year + i64::from(month >= 10),
            month: (month + 2) % 12 + 1,
            day: day_of_year - days_before_month(month) + 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_directions_agree_with_counting_days() {
        // 70 years before 1970, of which 17 were leap years.
        let mut days = -(70 * 365 + 17);
        for year in 1900..=2800 {
            let february = 28 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
            for (month, length) in (1..).zip([31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) {
                for date in (1..=length).map(|day| Date { year, month, day }) {
                    assert_eq!((date.to_days(), Date::from_days(days)), (days, date));
                    days += 1;
                }
            }
        }
    }
}
