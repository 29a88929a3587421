//! The user's policies among an experiment's points.

use super::Experiment;
use crate::engine::param::Param;
use crate::error::{Result, refuse};
use crate::labs::opportunistic::SCRIPTED;
use crate::labs::opportunistic::params::POLICY;
use crate::scenario::Scenario;
use crate::scenario::link::Link;
use crate::scenario::named::NamedPolicy;

impl Experiment {
    pub(super) fn check_policies(&self) -> Result<()> {
        let mut axes = self.axes.iter().filter(|axis| axis.has_policies());
        let Some(key) = axes.next().map(|axis| axis.param.key) else { return Ok(()) };
        if let Some(other) = axes.next() {
            let other = other.param.key;
            refuse!("{key} and {other} both list policies, and a run has one: list all under one");
        }
        if self.scenario.policy().is_some() {
            refuse!(
                "the scenario has a policy, and a run has only one: take it out, and list it under {key} with the others"
            );
        }
        // Its file of results could not be read again.
        Link { plan: self.plan(), ..self.scenario.clone().into() }.check_size()
    }

    /// The policy of a point, or of a run.
    pub(super) fn policy(&self, point: usize) -> Option<NamedPolicy> {
        self.axes.iter().enumerate().find_map(|(at, axis)| axis.policy(self.place(point, at)))
    }

    /// The parts that the experiment sets or varies, which no policy takes over.
    pub(super) fn held_parts(&self) -> Vec<&'static str> {
        let varied = self.axes.iter().map(|axis| axis.param);
        let chosen: Vec<&Param> = varied.chain(self.scenario.changed()).collect();
        let parts = SCRIPTED.iter().map(|(key, _)| *key);
        parts.filter(|key| chosen.iter().any(|param| param.key == *key)).collect()
    }

    /// The scenario under a policy, before any varied value is set.
    pub(super) fn under(&self, policy: NamedPolicy) -> Result<Scenario> {
        let mut scenario = self.scenario.clone();
        scenario.set(POLICY.key, &policy.text()?)?;
        for key in self.held_parts() {
            scenario.set(key, &self.scenario.get(key)?)?;
        }
        Ok(scenario)
    }

    /// Says where a policy decides more than the part that it is listed under.
    pub fn policy_notes(&self) -> Vec<String> {
        let parts = self.axes.iter().filter(|axis| axis.param.key != POLICY.key);
        let policies = parts.flat_map(|axis| axis.policies());
        let notes = policies.filter_map(|it| Some((it.name(), self.under(it).ok()?))).flat_map(
            |(name, scenario)| {
                let taken = SCRIPTED.iter().filter(move |(key, _)| {
                    scenario.settings.by_key(key) != self.scenario.settings.by_key(key)
                });
                taken.map(move |(key, hook)| {
                    format!("{name} has {}, so it decides the {key} too.", hook.name())
                })
            },
        );
        notes.collect()
    }

    /// The name of a policy that another experiment has with another text.
    #[cfg(feature = "cli")]
    pub fn changed_policy(&self, other: &Self) -> Option<&'static str> {
        let all = |it: &Self| Vec::from_iter(it.axes.iter().flat_map(|axis| axis.policies()));
        let (own, others) = (all(self), all(other));
        let differs =
            |it: &NamedPolicy| others.iter().any(|other| other.name() == it.name() && other != it);
        own.into_iter().find(differs).map(NamedPolicy::name)
    }
}
