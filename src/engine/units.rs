//! Units and identities as types.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

use serde::{Deserialize, Serialize};

/// A moment on the run's clock, or a length of time. The clock starts at a midnight.
#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Seconds(pub f64);

impl Seconds {
    pub const ZERO: Self = Self(0.0);
    pub const MINUTE: Self = Self(60.0);
    pub const HOUR: Self = Self(3600.0);
    pub const DAY: Self = Self(86_400.0);
    pub const NEVER: Self = Self(f64::INFINITY);

    pub fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    pub fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    pub fn total_cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.total_cmp(&other.0)
    }

    /// Links hold times to the millisecond, so this is the first such time that includes this one.
    pub fn whole_milliseconds(self) -> Self {
        let millis = (self.0 * 1e3).round();
        Self((millis + f64::from(millis / 1e3 < self.0)) / 1e3)
    }

    pub fn hour_of_day(self) -> usize {
        (self.0.rem_euclid(Self::DAY.0) / Self::HOUR.0) as usize % 24
    }

    /// This moment as "Day 2 14:05".
    pub fn clock(self) -> String {
        let minutes = (self.0 / 60.0) as u64;
        format!("Day {} {:02}:{:02}", minutes / 1440 + 1, minutes / 60 % 24, minutes % 60)
    }

    /// This moment in minutes and seconds, as "14:05.20".
    pub fn stopwatch(self) -> String {
        let hundredths = (self.0 * 100.0 + 1e-6) as u64;
        format!("{}:{:02}.{:02}", hundredths / 6000, hundredths / 100 % 60, hundredths % 100)
    }
}

/// A length of time, rounded for reading.
impl fmt::Display for Seconds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.abs() {
            0.0 => write!(f, "0 s"),
            f64::INFINITY => write!(f, "∞"),
            length if length < 0.01 => write!(f, "{:.1} ms", self.0 * 1e3),
            length if length < 1.0 => write!(f, "{:.0} ms", self.0 * 1e3),
            length if length < 10.0 => write!(f, "{:.1} s", self.0),
            length if length < 119.5 => write!(f, "{:.0} s", self.0),
            length if length < 3600.0 => write!(f, "{:.0} min", *self / Self::MINUTE),
            length if length < 172_800.0 => write!(f, "{:.1} h", *self / Self::HOUR),
            _ => write!(f, "{:.1} d", *self / Self::DAY),
        }
    }
}

impl Mul<f64> for Seconds {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor)
    }
}

impl Div for Seconds {
    type Output = f64;
    fn div(self, other: Self) -> f64 {
        self.0 / other.0
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Bytes(pub u64);

impl Bytes {
    pub const ZERO: Self = Self(0);

    pub fn megabytes(self) -> f64 {
        self.0 as f64 / 1e6
    }

    /// This size times `factor`, to the nearest byte.
    pub fn scaled(self, factor: f64) -> Self {
        Self((self.0 as f64 * factor).round() as u64)
    }
}

/// A size, rounded for reading.
impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            1..1_000_000 => write!(f, "{:.0} kB", self.0 as f64 / 1e3),
            1_000_000..10_000_000 => write!(f, "{:.1} MB", self.megabytes()),
            1_000_000_000..10_000_000_000 => write!(f, "{:.1} GB", self.megabytes() / 1e3),
            10_000_000_000.. => write!(f, "{:.0} GB", self.megabytes() / 1e3),
            _ => write!(f, "{:.0} MB", self.megabytes()),
        }
    }
}

macro_rules! additive {
    ($($unit:ident),*) => {$(
        impl Add for $unit {
            type Output = Self;
            fn add(self, other: Self) -> Self { Self(self.0 + other.0) }
        }
        impl Sub for $unit {
            type Output = Self;
            fn sub(self, other: Self) -> Self { Self(self.0 - other.0) }
        }
        impl AddAssign for $unit {
            fn add_assign(&mut self, other: Self) { self.0 += other.0 }
        }
        impl SubAssign for $unit {
            fn sub_assign(&mut self, other: Self) { self.0 -= other.0 }
        }
        impl Sum for $unit {
            fn sum<I: Iterator<Item = Self>>(parts: I) -> Self { parts.fold(Self::ZERO, Add::add) }
        }
    )*};
}
additive!(Seconds, Bytes);

macro_rules! identity {
    ($($(#[$doc:meta])* $name:ident($number:ty);)*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        pub struct $name(pub $number);

        impl $name {
            pub fn index(self) -> usize { self.0 as usize }
            pub fn from_index(index: usize) -> Self { Self(index as $number) }
        }
    )*};
}
identity! {
    /// A node's place in its network's list of names.
    NodeId(u16);
    /// Items are numbered in order of birth, from 0; people see them from 1.
    ItemId(u32);
    /// Requests are numbered in order of issue, from 0; people see them from 1.
    RequestId(u32);
    /// 0 at an item's birth, and one more with each update.
    Version(u32);
}

impl NodeId {
    pub fn all(count: usize) -> impl Iterator<Item = Self> + Clone {
        (0..count).map(Self::from_index)
    }
}

impl fmt::Display for ItemId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "item {}", self.0 + 1)
    }
}

impl fmt::Display for RequestId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "request {}", self.0 + 1)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "v{}", self.0)
    }
}
