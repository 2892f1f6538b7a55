//! Points in time.

use std::fmt;
use std::str::FromStr;

const TICKS_PER_SECOND: u64 = 10_000_000;
/// Days from 0000-03-01, where the calendar arithmetic starts, to 1601-01-01.
const EPOCH_DAYS: u64 = 584_694;
const DAYS_PER_ERA: u64 = 146_097;

/// A time in units of 100 ns since the start of 1601, as Windows counts it. 0 stands for "unknown".
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Timestamp(pub u64);

impl Timestamp {
    /// The time for `[year, month, day, hour, minute, second]`, if that is a time from 1601 on.
    pub fn from_parts(parts: [u16; 6]) -> Option<Self> {
        let [year, month, day, hour, minute, second] = parts.map(u64::from);
        if year < 1601 || !(1..=12).contains(&month) || !(1..=31).contains(&day) {
            return None;
        }
        // Years start in March here, which puts the leap day last.
        let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
        let days = year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day - 1 - EPOCH_DAYS;
        (((days * 24 + hour) * 60 + minute) * 60 + second).checked_mul(TICKS_PER_SECOND).map(Self)
    }

    /// The time for a number of seconds since the start of 1970, if that is a time from 1601 on.
    #[doc(hidden)]
    pub fn from_unix_seconds(seconds: i64) -> Option<Self> {
        const FROM_1601_TO_1970: i64 = 11_644_473_600;
        u64::try_from(seconds.checked_add(FROM_1601_TO_1970)?).ok()?.checked_mul(TICKS_PER_SECOND).map(Self)
    }

    /// `[year, month, day, hour, minute, second]`.
    pub fn parts(self) -> [u16; 6] {
        let seconds = self.0 / TICKS_PER_SECOND;
        let days = seconds / 86_400 + EPOCH_DAYS;
        let day_of_era = days % DAYS_PER_ERA;
        let year_of_era = (day_of_era - day_of_era / 1460 + day_of_era / 36_524 - day_of_era / 146_096) / 365;
        let day_of_year = day_of_era - (365 * year_of_era + year_of_era / 4 - year_of_era / 100);
        let from_march = (5 * day_of_year + 2) / 153;
        let year = days / DAYS_PER_ERA * 400 + year_of_era + u64::from(from_march >= 10);
        let (month, day) = ((from_march + 2) % 12 + 1, day_of_year - (153 * from_march + 2) / 5 + 1);
        [year, month, day, seconds / 3600 % 24, seconds / 60 % 60, seconds % 60].map(|part| part as u16)
    }

    /// The time without its fraction of a second.
    pub const fn whole_seconds(self) -> Self {
        Self(self.0 - self.0 % TICKS_PER_SECOND)
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [year, month, day, hour, minute, second] = self.parts();
        write!(f, "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")?;
        match self.0 % TICKS_PER_SECOND {
            0 => f.write_str("Z"),
            fraction => write!(f, ".{fraction:07}Z"),
        }
    }
}

impl FromStr for Timestamp {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = || {
            let bare = text.trim().trim_end_matches('Z');
            let (whole, fraction) = bare.split_once('.').unwrap_or((bare, ""));
            let (mut parts, mut numbers) = ([0; 6], whole.split(['-', 'T', ' ', ':']));
            for (part, number) in parts.iter_mut().zip(&mut numbers) {
                *part = number.parse().ok()?;
            }
            let ticks: u64 = format!("{fraction:0<7.7}").parse().ok()?;
            Self::from_parts(parts).filter(|_| numbers.next().is_none())?.0.checked_add(ticks).map(Self)
        };
        parse().ok_or_else(|| format!("expected a time such as \"2024-03-14T09:30:00Z\", found {text:?}"))
    }
}

json_string!(Timestamp, "A time such as 2024-03-14T09:30:00Z.");

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_times_convert_both_ways() {
        for (ticks, text) in [
            (0, "1601-01-01T00:00:00Z"),
            (116_444_736_000_000_000, "1970-01-01T00:00:00Z"),
            (133_536_836_961_230_000, "2024-02-29T12:34:56.1230000Z"),
        ] {
            assert_eq!(Timestamp(ticks).to_string(), text);
            assert_eq!(text.parse(), Ok(Timestamp(ticks)));
        }
        assert_eq!(Timestamp(u64::MAX).to_string().parse(), Ok(Timestamp(u64::MAX)));
    }
}
