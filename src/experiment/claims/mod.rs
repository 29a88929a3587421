//! The papers' published results as data, and the trials that put them to the test.
//!
//! A claim is a figure (series of scenarios along an axis) and checks on its points. A lab adds its
//! claims as one more file in [`PAPERS`].

#[cfg(feature = "web")]
mod drawing;
mod freshness;
mod hamlet;
mod ncl;
mod outcome;
mod record;
mod slides;
mod social;
#[cfg(test)]
mod tests;
mod traces;
mod trial;
mod verdict;

#[cfg(feature = "cli")]
pub use outcome::Finding;
pub use outcome::Outcome;
pub use record::Record;
#[cfg(feature = "web")]
pub use traces::TRACES;
pub use traces::{TraceName, Traces};
pub use trial::{Observation, Trial};
use verdict::Expect;

use crate::error::{Error, Result, quoted, suggestion};

pub static PAPERS: &[Paper] =
    &[ncl::PAPER, freshness::PAPER, social::PAPER, hamlet::PAPER, slides::PAPER];

pub struct Paper {
    pub title: &'static str,
    pub authors: &'static str,
    pub claims: &'static [Claim],
}

pub fn all() -> impl Iterator<Item = &'static Claim> + Clone {
    PAPERS.iter().flat_map(|paper| paper.claims)
}

pub fn find(id: &str) -> Result<&'static Claim> {
    all().find(|claim| claim.id == id).ok_or_else(|| {
        let ids = || all().map(|claim| claim.id);
        let (known, hint) = (ids().collect::<Vec<_>>().join(", "), suggestion(id, ids()));
        Error::new(format!("{} is not one of the claims ({known}){hint}", quoted(id)))
    })
}

pub struct Claim {
    pub id: &'static str,
    /// The claim in one short sentence.
    pub title: &'static str,
    /// Where the paper makes it.
    pub source: &'static str,
    pub printed: &'static str,
    /// What every run shares, as link fields.
    setting: &'static str,
    along: Along,
    /// Each curve's label, and its own link fields, which win over the axis's. `key=@metric` gives a
    /// length of time the value that the series before measured.
    series: &'static [(&'static str, &'static str)],
    /// The metric that the figure draws.
    metric: &'static str,
    checks: &'static [Check],
    /// The place of the check that the claim turns on. Each assumption is tried on it alone.
    crux: usize,
}

/// A figure's horizontal axis.
enum Along {
    Param(&'static str, &'static [&'static str]),
    /// Stretches of one of the run's own figures, each averaged: a label and its range. With
    /// `relative`, ranges are shares of the figure's width.
    Figure {
        title: &'static str,
        relative: bool,
        /// Rates are learned from all of the trace, unless the user sets a warm-up.
        whole_trace: bool,
        stretches: &'static [(&'static str, f64, f64)],
    },
}

impl Along {
    fn labels(&self) -> Vec<&'static str> {
        match self {
            Self::Param(_, values) => values.to_vec(),
            Self::Figure { stretches, .. } => stretches.iter().map(|(label, ..)| *label).collect(),
        }
    }
}

/// A series and a place on the axis, by their labels. [`ALL`] averages along the axis, and [`ANY`]
/// takes the place where the check does best.
type At = (&'static str, &'static str);
const ALL: &str = "*";
const ANY: &str = "?";

/// One printed figure: how a metric changes from one point to another, for the same seed.
#[derive(Clone, Copy)]
struct Check {
    what: &'static str,
    metric: &'static str,
    from: At,
    to: At,
    expect: Expect,
    /// A metric without which this one would mislead.
    beside: Option<&'static str>,
}

const fn check(
    what: &'static str,
    metric: &'static str,
    from: At,
    to: At,
    expect: Expect,
) -> Check {
    Check { what, metric, from, to, expect, beside: None }
}
