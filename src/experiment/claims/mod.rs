//! The papers' published results as data, and the trials that put them to the test.
//!
//! A claim is a figure (series of scenarios along an axis) and checks on its points. A lab adds its
//! claims as one more file in [`PAPERS`].

mod drawing;
mod freshness;
mod hamlet;
mod ncl;
mod slides;
mod social;
#[cfg(test)]
mod tests;
mod trial;
mod verdict;

pub use trial::{Observation, Outcome, Traces, Trial};
use verdict::Expect;

use crate::error::{Error, Result, quoted, suggestion};

static PAPERS: &[&[Claim]] =
    &[ncl::CLAIMS, freshness::CLAIMS, social::CLAIMS, hamlet::CLAIMS, slides::CLAIMS];

pub fn all() -> impl Iterator<Item = &'static Claim> + Clone {
    PAPERS.iter().copied().flatten()
}

pub fn find(id: &str) -> Result<&'static Claim> {
    all().find(|claim| claim.id == id).ok_or_else(|| {
        let ids = || all().map(|claim| claim.id);
        let (known, hint) = (ids().collect::<Vec<_>>().join(", "), suggestion(id, ids()));
        Error::new(format!("{} is not one of the claims ({known}){hint}", quoted(id)))
    })
}

/// A trace that the papers use, and the generated network that stands in for it.
pub struct PaperTrace {
    pub name: &'static str,
    pub network: &'static str,
    /// How to read the public copy as the papers did, as link fields.
    reading: &'static str,
}

pub static TRACES: &[PaperTrace] = &[
    PaperTrace { name: "infocom06", network: "conference", reading: "ids=21-98" },
    PaperTrace { name: "reality", network: "reality", reading: "" },
    PaperTrace { name: "dieselnet", network: "buses", reading: "" },
];

pub struct Claim {
    pub id: &'static str,
    /// Where the paper makes it.
    pub source: &'static str,
    pub printed: &'static str,
    /// What every run shares, as link fields.
    setting: &'static str,
    along: Along,
    /// Each curve's label, and its own link fields, which win over the axis's.
    series: &'static [(&'static str, &'static str)],
    /// The metric that the figure draws.
    metric: &'static str,
    checks: &'static [Check],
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

/// A series and a place on the axis, by their labels. [`ALL`] averages along the axis.
type At = (&'static str, &'static str);
const ALL: &str = "*";

/// One printed figure: how a metric changes from one point to another, for the same seed.
struct Check {
    what: &'static str,
    metric: &'static str,
    from: At,
    to: At,
    expect: Expect,
}

const fn check(
    what: &'static str,
    metric: &'static str,
    from: At,
    to: At,
    expect: Expect,
) -> Check {
    Check { what, metric, from, to, expect }
}
