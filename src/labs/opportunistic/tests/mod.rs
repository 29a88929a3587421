//! Whole runs: the papers' figures as small stories, and properties of random scenarios.

mod bandwidth;
mod baselines;
mod campus;
mod centres;
mod freshness;
mod interventions;
mod intro;
mod ncl;
mod ours;
mod policy;
mod properties;
mod readings;
mod refreshing;
mod social;
mod story;
