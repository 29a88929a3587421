//! Challenges: a scenario, a goal and a budget, against which policies or settings are marked.

mod condition;
mod controls;
mod file;
mod idea_free;
mod marks;
#[cfg(test)]
mod tests;

pub use condition::Condition;
pub use controls::Allowed;
#[cfg(feature = "cli")]
pub use controls::is_link;
#[cfg(feature = "web")]
pub use marks::Trial;
pub use marks::{Marking, Role};

use crate::engine::metric::Metric;
use crate::error::{Error, Result, quoted, refuse, suggestion};
use crate::labs::opportunistic::params::POLICY;
use crate::labs::opportunistic::policy::{Hook, Policy};
use crate::scenario::Scenario;

macro_rules! built_in {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../challenges/", $name, ".toml")))),*]
    };
}

/// Each one's name and file, from the easiest: those of settings, and then those of code.
pub static BUILT_IN: &[(&str, &str)] = built_in!(
    "enough-stars",
    "near-and-new",
    "trust-a-while",
    "spin-the-disks",
    "beat-random",
    "beat-ncl",
    "narrow-band",
    "pick-stars",
    "stay-fresh"
);

#[derive(Debug, Clone)]
pub struct Challenge {
    pub title: String,
    pub brief: String,
    pub scenario: Scenario,
    pub seeds: usize,
    pub goal: Condition,
    pub budget: Condition,
    /// The schemes that are shown beside the answers, by name. There is at least one.
    pub rivals: Vec<(String, Scenario)>,
    pub bound: Option<Bound>,
    /// The settings that an answer may change. With none, the answer is a policy.
    pub controls: Vec<Allowed>,
    /// The functions that a policy may define.
    pub functions: Vec<Hook>,
    /// The answer to start from, which for settings is empty.
    pub start: String,
}

/// What no policy can beat.
#[derive(Debug, Clone)]
pub enum Bound {
    /// A metric that every run has, such as `answered_bound`.
    Metric(&'static Metric),
    Run(Scenario),
}

pub fn built_in(name: &str) -> Result<&'static str> {
    let found = BUILT_IN.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    found.map(|(_, text)| *text).ok_or_else(|| {
        let names = || BUILT_IN.iter().map(|(name, _)| *name);
        let (all, hint) = (Vec::from_iter(names()).join(", "), suggestion(name, names()));
        Error::new(format!("{} is not one of the challenges ({all}){hint}", quoted(name)))
    })
}

impl Challenge {
    /// The challenge's scenario under an answer.
    pub fn enter(&self, text: &str) -> Result<Scenario> {
        if self.controls.is_empty() { self.under_policy(text) } else { self.under_settings(text) }
    }

    fn under_policy(&self, text: &str) -> Result<Scenario> {
        let mut scenario = self.scenario.clone();
        scenario.set(POLICY.key, text)?;
        let policy = Policy::compile(scenario.policy().unwrap_or_default())?;
        let is_barred = |hook: &Hook| policy.has(*hook) && !self.functions.contains(hook);
        if let Some(barred) = Hook::ALL.into_iter().find(is_barred) {
            let allowed = Vec::from_iter(self.functions.iter().map(|hook| hook.name())).join(", ");
            refuse!("this challenge does not allow {}: define only {allowed}", barred.name());
        }
        Ok(scenario)
    }
}
