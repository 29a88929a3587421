//! A moment on a file's clock with all its digits, so that a time which a run's table prints reads back the same.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::trace::Millis;
use crate::engine::units::Seconds;

const DECIMALS: usize = 18;
const SECOND: i128 = 10i128.pow(DECIMALS as u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Stamp(i128);

impl Stamp {
    pub fn of(millis: Millis) -> Self {
        Self(0).plus(millis)
    }

    /// Seconds that are written as digits, with `mark` before their decimals.
    pub fn parse(text: &str, mark: char) -> Option<Self> {
        let (whole, decimals) = text.split_once(mark).filter(|_| text.is_ascii())?;
        let decimals = decimals.get(..DECIMALS).unwrap_or(decimals);
        let scale = 10i128.pow((DECIMALS - decimals.len()) as u32);
        let part = i128::from(decimals.parse::<u64>().ok()?) * scale;
        let sign = if whole.starts_with('-') { -1 } else { 1 };
        Some(Self(i128::from(whole.parse::<i64>().ok()?) * SECOND + sign * part))
    }

    pub fn plus(self, millis: Millis) -> Self {
        Self(self.0 + i128::from(millis) * (SECOND / 1000))
    }

    /// Through text, which rounds once where a division would round twice.
    pub fn since(self, earlier: Self) -> Seconds {
        Seconds(format!("{}e-{DECIMALS}", self.0 - earlier.0).parse().expect("it is a number"))
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, size) = (if self.0 < 0 { "-" } else { "" }, self.0.abs());
        let text = format!("{sign}{}.{:0DECIMALS$}", size / SECOND, size % SECOND);
        f.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

#[test]
fn a_time_keeps_every_digit_on_a_calendars_clock() {
    let (time, origin) = (86_399.123_456_789_f64, 1_700_006_400_000);
    let written = Stamp::parse(&time.to_string(), '.').unwrap().plus(origin).to_string();
    assert_eq!(written, "1700092799.123456789");
    assert_eq!(Stamp::parse(&written, '.').unwrap().since(Stamp::of(origin)), Seconds(time));
    assert_eq!(Stamp::parse("-0,25", ',').unwrap().plus(-1000).to_string(), "-1.25");
    assert_eq!(Stamp::of(20_000).to_string(), "20");
    assert_eq!(["12", "1.5e3", "1,000.5"].map(|it| Stamp::parse(it, '.')), [None; 3]);
}
