//! Whole runs: the papers' figures as small stories, and properties of random scenarios.

mod campus;
mod freshness;
mod ncl;
mod properties;
mod story;
