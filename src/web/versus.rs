//! Compare: side B is side A with some parameters overridden.

use serde::Serialize;

use super::controls::{Control, control};
use super::run::Run;
use crate::Scenario;
use crate::engine::param::{Kind, Param, Value};
use crate::engine::settings::Settings;
use crate::error::{Result, refuse};
use crate::labs::opportunistic::SCRIPTED;
use crate::labs::opportunistic::params::POLICY;
use crate::scenario::link::Link;

pub type Overrides = Vec<(&'static Param, Value)>;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Comparison {
    /// The overridden parameters, as each side has them.
    sides: [Vec<Control>; 2],
    /// Why the sides do not meet the same world, if they do not.
    caveat: Option<&'static str>,
    /// Side B's network, its nodes and its contacts, if it is not side A's.
    network: Option<(String, usize, usize)>,
    #[serde(skip)]
    moving_b: Vec<&'static str>,
    #[serde(skip)]
    pub settings_b: Settings,
}

impl Comparison {
    pub fn new(a: &Run, b: &Run, overrides: &Overrides) -> Self {
        let params = || overrides.iter().map(|(param, _)| *param);
        let reshapes_workload = |param: &Param| {
            a.scenario.settings.value(param) != b.scenario.settings.value(param)
                && param.reshapes_workload
        };
        let caveat = if a.network.key != b.network.key {
            Some("The sides have different networks and requests.")
        } else {
            let caveat = "Same network, but the items and requests may differ.";
            params().any(reshapes_workload).then_some(caveat)
        };
        let side = |run: &Run| params().map(|param| control(&run.scenario, param)).collect();
        let (own, trace) = (a.network.key != b.network.key, &b.network.trace);
        let moving_b = b.scenario.lab().params().filter(|p| moves_b(&b.scenario, overrides, p));
        Self {
            sides: [side(a), side(b)],
            caveat,
            network: own
                .then(|| (b.network.label.clone(), trace.node_count(), trace.contacts.len())),
            moving_b: moving_b.map(|param| param.key).collect(),
            settings_b: b.scenario.settings.clone(),
        }
    }

    pub fn moves_b(&self, param: &Param) -> bool {
        self.moving_b.contains(&param.key)
    }
}

/// Whether side B takes a parameter from side A, and has a use for it.
pub fn moves_b(b: &Scenario, overrides: &Overrides, param: &Param) -> bool {
    overrides.iter().all(|(own, _)| own.key != param.key) && b.idle(param).is_none()
}

/// Edits a parameter of side A or, if its key begins with `vs.`, overrides it on side B.
pub fn change(
    link: &mut Link,
    key: &str,
    edit: impl FnOnce(&mut Scenario, &str) -> Result<()>,
) -> Result<()> {
    let Some(own) = key.strip_prefix("vs.") else { return edit(&mut link.scenario, key) };
    let mut rival = link.rival()?.unwrap_or_else(|| link.scenario.clone());
    edit(&mut rival, own)?;
    // A policy chooses its own schemes.
    if own == POLICY.key {
        link.versus.retain(|(param, _)| SCRIPTED.iter().all(|(key, _)| *key != param.key));
    }
    link.set(key, &rival.get(own)?)
}

/// Opens a comparison on the lab's first choice of scheme: with none of it, if that is a contrast.
pub fn contrast(link: &mut Link) -> Result<()> {
    for param in link.scenario.lab().params() {
        let Kind::Choice(choices) = param.kind else { continue };
        let current = link.scenario.settings.text(param);
        let others = choices().into_iter().filter(|choice| choice.name != current);
        if let Some(choice) = others.min_by_key(|choice| choice.name != "none") {
            return link.set(&format!("vs.{}", param.key), choice.name);
        }
    }
    refuse!("this lab has no schemes to compare")
}
