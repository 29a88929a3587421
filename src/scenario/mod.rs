//! Scenarios: a preset, changed parameters and perhaps a user's files, in every form they take.

pub mod counts;
#[cfg(feature = "web")]
mod drawing;
#[cfg(any(feature = "cli", feature = "web"))]
pub mod extract;
mod figures;
mod files;
mod fitting;
pub mod goal;
pub mod link;
pub mod named;
pub mod packed;
pub mod plan;
pub mod presets;
mod report;
mod simulation;
pub mod slider;
mod slides;
pub mod tables;
#[cfg(feature = "cli")]
pub mod toml;
pub mod toml_text;

use std::fmt;

pub(crate) use files::NamedFile;
use files::UserTable;
use presets::Preset;
pub use report::Report;
pub use simulation::{Simulation, run};

use crate::engine::assumption::READING;
use crate::engine::intervention::Intervention;
use crate::engine::memo::Memo;
use crate::engine::model::Model;
use crate::engine::param::{Param, unless};
use crate::engine::settings::Settings;
use crate::error::{Error, Result, quoted, refuse, suggestion};
use crate::labs::opportunistic::params::POLICY;
use crate::labs::{Lab, opportunistic};
use crate::network::sketch::{self, Stroke};
use crate::network::source::{Network, Role, SEED, idle_for_source};

/// Everything that a run depends on.
#[derive(Clone)]
pub struct Scenario {
    pub(crate) preset: &'static Preset,
    pub(crate) settings: Settings,
    pub(crate) trace: Option<NamedFile>,
    pub(crate) tables: Vec<UserTable>,
    /// The preset's own come first, in both.
    pub(crate) strokes: Vec<Stroke>,
    pub(crate) interventions: Vec<Intervention>,
}

/// A scenario at its first moment.
pub(crate) struct Start {
    pub network: Network,
    pub model: Box<dyn Model>,
    /// How the workload was fitted to the trace, if it was.
    pub fitted: Vec<String>,
    /// What else the user should know about how the scenario was taken.
    pub notes: Vec<String>,
}

impl Scenario {
    /// A preset as it stands, such as `campus`.
    pub fn preset(name: &str) -> Result<Self> {
        presets::find(name).map(Self::of)
    }

    fn of(preset: &'static Preset) -> Self {
        let (strokes, interventions) = (preset.strokes(), preset.interventions());
        Self {
            preset,
            settings: preset.settings(),
            trace: None,
            tables: Vec::new(),
            strokes,
            interventions,
        }
    }

    /// The scenario of a link, given whole or as the part from `#` on.
    pub fn from_link(link: &str) -> Result<Self> {
        Ok(link::Link::parse(link)?.scenario)
    }

    /// The part of a link from `#` on.
    pub fn link(&self) -> String {
        link::Link::from(self.clone()).to_string()
    }

    /// Sets a parameter from text as people type it, such as `90min` or `60%`. The key `do`
    /// adds an intervention, such as `36h:fail:17`, and `draw` adds to a sketch, as in `node:A:20:50`.
    /// Setting `policy` also chooses `script` for each part that the policy has a function for.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        if key == "do" {
            self.interventions.push(Intervention::parse(value).map_err(|error| error.at(key))?);
            return Ok(());
        }
        if key == "draw" {
            self.strokes.push(Stroke::parse(value).map_err(|error| error.at(key))?);
            return Ok(());
        }
        if self.set_option(key, value)? {
            return Ok(());
        }
        let param = self.param(key)?;
        self.settings.set(param, value)?;
        if param.key == POLICY.key {
            for (key, choice) in opportunistic::adoption(&self.settings, &self.preset.settings())? {
                let param = self.param(key)?;
                self.settings.set(param, &param.write(choice))?;
            }
        }
        Ok(())
    }

    /// Keys are set in this order. A policy chooses schemes, which the other keys may then choose otherwise.
    pub(crate) fn turn(key: &str) -> u8 {
        u8::from(key != POLICY.key)
    }

    /// The text of the user's policy, if there is one.
    pub(crate) fn policy(&self) -> Option<&'static str> {
        self.settings.has(&POLICY).then(|| self.settings.script(&POLICY))?
    }

    /// A parameter's value, as text that [`Self::set`] accepts.
    pub fn get(&self, key: &str) -> Result<String> {
        Ok(self.settings.text(self.param(key)?))
    }

    pub(crate) fn is_drawn(&self) -> bool {
        self.preset.is_drawn() || !self.strokes.is_empty()
    }

    pub(crate) fn lab(&self) -> &'static Lab {
        self.preset.lab
    }

    /// The places among the lab's metrics of what is gained, what it costs, and one more.
    pub(crate) fn headlines(&self) -> [usize; 3] {
        let lab = self.lab();
        let keys = (lab.look.headlines)(&self.settings, &self.interventions);
        keys.map(|key| lab.metric(key).expect("a lab leads with its own metrics"))
    }

    pub(crate) fn param(&self, key: &str) -> Result<&'static Param> {
        let key = key.trim();
        self.lab().param(key).ok_or_else(|| {
            let hint = suggestion(key, self.lab().params().map(|param| param.key));
            Error::new(format!("there is no parameter {}{hint}", quoted(key)))
        })
    }

    /// The parameters whose values are not the preset's.
    pub(crate) fn changed(&self) -> Vec<&'static Param> {
        let preset = self.preset.settings();
        self.lab()
            .params()
            .filter(|param| self.settings.value(param) != preset.value(param))
            .collect()
    }

    /// Why a parameter has no effect in this scenario, if it has none.
    pub(crate) fn idle(&self, param: &Param) -> Option<&'static str> {
        if param.key == READING.key {
            let follows = |it: &Param| it.is_stated() && self.settings.is(it, "auto");
            let sets_any = self.lab().params().any(|it| follows(it) && self.idle(it).is_none());
            return unless(sets_any, "No rule that this scene uses is left to the reading.");
        }
        sketch::idle(param.key, &self.strokes)
            .filter(|_| self.is_drawn())
            .or_else(|| idle_for_source(param, &self.settings, self.trace.is_some()))
            .or_else(|| self.idle_for_log(param))
            .or_else(|| (param.idle)(&self.settings))
    }

    pub(crate) fn network(&self, memo: &mut Memo) -> Result<Network> {
        if self.is_drawn() {
            return self.sketch().map_err(|error| error.at("draw"));
        }
        let file = self.trace.as_ref().map(|named| named.content(Role::Trace)).transpose()?;
        (self.lab().network)(&self.settings, file, memo)
    }

    fn sketch(&self) -> Result<Network> {
        if self.lab().name != opportunistic::LAB.name {
            refuse!(
                "a sketch has meetings and no radio, so it cannot run here: use the preset sketch"
            );
        }
        if self.trace.is_some() {
            refuse!("a sketch and a trace would both be the network: leave one out");
        }
        sketch::network(&self.strokes, self.settings.number(&SEED) as u64)
    }

    pub(crate) fn start(&self, memo: &mut Memo) -> Result<Start> {
        self.begin(memo).map_err(|error| self.try_offers(error, memo))
    }

    fn begin(&self, memo: &mut Memo) -> Result<Start> {
        let mut network = self.network(memo)?;
        let of_buffers = self.furnish(&mut network)?;
        let built = (self.lab().build)(&self.settings, &self.interventions, &network, memo)?;
        // A value that was fitted to the trace, and not set, is no news.
        let fit = self.fit_in_use(memo)?;
        let is_set = |param: &&Param| {
            let mut fitted =
                fit.iter().flat_map(|fit| &fit.values).filter(|it| it.param.key == param.key);
            self.tables.is_empty() || fitted.all(|it| it.value != self.settings.text(param))
        };
        let unused = |param: &Param| {
            Some(format!("{}{NO_EFFECT}{}", param.key, self.idle(param).or(network.idle(param))?))
        };
        let unused = self.changed().into_iter().filter(is_set).filter_map(unused);
        let notes = unused.chain(built.notes).chain(of_buffers).collect();
        Ok(Start { network, model: built.model, fitted: self.fit_notes(memo)?, notes })
    }
}

/// What stands between a parameter's key and the reason, in the note on one that is idle.
pub(crate) const NO_EFFECT: &str = " has no effect. ";

/// The `campus` preset.
impl Default for Scenario {
    fn default() -> Self {
        Self::of(presets::all().next().expect("there are presets"))
    }
}

impl fmt::Debug for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.link())
    }
}
