//! One machine's part of an experiment.

use std::fmt;
use std::ops::Range;

use crate::error::{Result, quoted, refuse};

/// Part `number` of `count`, from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    pub number: usize,
    pub count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { number: 1, count: 1 };

    /// Reads `2/8`, for an experiment of so many runs. No shard may be empty, because a file
    /// without rows cannot say what it is part of.
    pub fn parse(text: &str, runs: usize) -> Result<Self> {
        let parts = text.split_once('/').map(|(i, n)| (i.trim().parse(), n.trim().parse()));
        match parts {
            Some((Ok(_), Ok(count))) if count > runs => {
                refuse!("{count} shards are more than the experiment has runs: use at most {runs}")
            }
            Some((Ok(number @ 1..), Ok(count))) if number <= count => Ok(Self { number, count }),
            _ => {
                refuse!("{} is not a shard: write I/N with I from 1 to N, as in 2/8", quoted(text))
            }
        }
    }

    /// Its runs, out of so many. They are neighbours, so that they share networks.
    pub fn runs(self, runs: usize) -> Range<usize> {
        let end = |number: usize| (runs as u64 * number as u64 / self.count as u64) as usize;
        end(self.number - 1)..end(self.number)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}
