//! Virtual time.

use std::{
    fmt,
    ops::{Add, Sub},
    time::Duration,
};

use clextol_analysis::code::Value;

/// A moment since the scenario's start, or a length of time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(u64);

impl Time {
    /// CL's tenth of a millisecond and EXTOL's sixtieth of a second are both whole in this.
    const PER_SECOND: u64 = 30_000;
    pub const ZERO: Self = Self(0);
    pub(crate) const SECOND: Self = Self(Self::PER_SECOND);

    /// What is negative or no number is no time at all.
    pub(crate) fn of_seconds(seconds: f64) -> Self {
        Self((seconds * Self::PER_SECOND as f64).round() as u64)
    }

    /// Of a [`Value::Time`].
    pub(crate) fn of_value(time: i64) -> Self {
        Self::of_seconds(time as f64 / Value::SECOND as f64)
    }

    pub fn seconds(self) -> f64 {
        self.0 as f64 / Self::PER_SECOND as f64
    }

    /// As a [`Value::Time`] counts it.
    pub fn to_value(self) -> i64 {
        (self.0 / (Self::PER_SECOND / Value::SECOND as u64)) as i64
    }

    pub(crate) fn milliseconds_rounded_up(self) -> u64 {
        self.0.div_ceil(Self::PER_SECOND / 1000)
    }

    pub(crate) fn just_before(self) -> Self {
        self - Self(1)
    }

    /// The first multiple of `period` that is later than this.
    pub(crate) fn next(self, period: Self) -> Self {
        Self((self.0 / period.0 + 1).saturating_mul(period.0))
    }

    /// The first multiple of `period` that is not earlier than this.
    pub(crate) fn rounded_up(self, period: Self) -> Self {
        Self(self.0.div_ceil(period.0).saturating_mul(period.0))
    }
}

impl From<Duration> for Time {
    fn from(duration: Duration) -> Self {
        Self::of_seconds(duration.as_secs_f64())
    }
}

impl Add for Time {
    type Output = Self;

    fn add(self, more: Self) -> Self {
        Self(self.0.saturating_add(more.0))
    }
}

impl Sub for Time {
    type Output = Self;

    fn sub(self, less: Self) -> Self {
        Self(self.0.saturating_sub(less.0))
    }
}

/// `0:04:30`, with days before it and milliseconds after it if there are any.
impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (seconds, milliseconds) = (self.0 / Self::PER_SECOND, self.0 % Self::PER_SECOND * 1000 / Self::PER_SECOND);
        let days = if seconds < 86400 { String::new() } else { format!("{} d ", seconds / 86400) };
        let fraction = if milliseconds == 0 { String::new() } else { format!(".{milliseconds:03}") };
        f.pad(&format!("{days}{}:{:02}:{:02}{fraction}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60))
    }
}
