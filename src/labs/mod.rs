//! The labs. Each declares its parameters, metrics and charts, and builds a [`Model`] from them.

pub mod adhoc;
pub mod broadcast;
pub mod consistency;
mod ledger;
mod logged;
pub mod opportunistic;
mod scripted;
#[cfg(test)]
mod testing;
mod timetable;

use serde::Serialize;

use crate::engine::intervention::Intervention;
use crate::engine::mark::Mark;
use crate::engine::memo::Memo;
use crate::engine::metric::{Against, BEST_POSSIBLE, Chart, Measure, Metric};
use crate::engine::model::Model;
use crate::engine::param::{Group, Param};
use crate::engine::settings::Settings;
use crate::engine::slider::MainSlider;
use crate::engine::views::ViewName;
use crate::error::Result;
use crate::network::log::Gives;
use crate::network::source::{Network, TraceFile};

pub struct Lab {
    pub name: &'static str,
    pub label: &'static str,
    /// The first group is for sliders that belong in no other.
    pub groups: &'static [Group],
    pub metrics: &'static [Metric],
    charts: &'static [Chart],
    /// The key of a metric, and that of its value in theory, whose help states the assumptions.
    theories: &'static [(&'static str, &'static str)],
    /// In the order that the page has them. A parameter may have one for each set of schemes.
    pub main_sliders: &'static [MainSlider],
    /// The keys of those that say what is asked of a scheme, and not how it works.
    pub task: &'static [&'static str],
    /// Whether a user's log takes the place of a parameter, given what it says and whether it replays the scenario.
    pub log_replaces: fn(&str, &Settings, Gives, bool) -> bool,
    pub look: Look,
    pub network: fn(&Settings, Option<&TraceFile>, &mut Memo) -> Result<Network>,
    pub build: fn(&Settings, &[Intervention], &Network, &mut Memo) -> Result<Built>,
}

/// How the page presents a lab.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Look {
    /// What it teaches, as the scene menu has it.
    #[serde(skip)]
    pub topic: &'static str,
    pub views: &'static [ViewName],
    /// The choices of scheme that the stage names and switches.
    #[serde(skip)]
    pub schemes: &'static [Switch],
    /// Whether a metric, by its key, is of no use under these settings and is not listed.
    #[serde(skip)]
    pub omits: fn(&Settings, &str) -> bool,
    /// The three charted metrics that are always in sight: what is gained, what it costs, and one
    /// more. A run that fails its requests must not gain by the first.
    #[serde(skip)]
    pub headlines: fn(&Settings, &[Intervention]) -> [&'static str; 3],
    /// What the Network view's marks mean here. The legend lists those that are on the stage.
    #[serde(skip)]
    pub legend: &'static [(Mark, &'static str)],
    /// How many times faster than life it plays, unless its contacts decide that.
    pub speed: Option<f64>,
    /// What to call failing a node, and reviving it.
    pub switch: [&'static str; 2],
    /// Whether a star has a battery to drain.
    pub drains: bool,
}

pub struct Switch {
    pub param: &'static Param,
    /// The views that have it, by their names in a link. With none, it is for every view that no
    /// other switch names.
    pub views: &'static [&'static str],
    /// A scheme's name on the stage, where that is not its label without the remark in brackets.
    pub short: &'static [(&'static str, &'static str)],
}

pub struct Built {
    pub model: Box<dyn Model>,
    /// Where the run departs from what was asked, and why.
    pub notes: Vec<String>,
}

impl Lab {
    pub fn params(&self) -> impl Iterator<Item = &'static Param> + use<> {
        self.groups.iter().flat_map(|group| group.params.iter().copied())
    }

    /// In the order that the page has them.
    pub fn charts(&self) -> Vec<&'static Chart> {
        let mut charts = Vec::from_iter(self.charts);
        charts.sort_by_key(|chart| chart.place);
        charts
    }

    pub fn param(&self, key: &str) -> Option<&'static Param> {
        self.params().find(|param| param.key.eq_ignore_ascii_case(key))
    }

    /// Whether a slider is a main one under the schemes that these settings run.
    pub fn is_main(&self, slider: &MainSlider, settings: &Settings) -> bool {
        let runs = |name: &&str| self.look.schemes.iter().any(|it| settings.is(it.param, name));
        slider.under.is_empty() || slider.under.iter().any(runs)
    }

    /// A parameter's slider under the running schemes, or else under any.
    pub fn main_slider(&self, param: &Param, settings: &Settings) -> Option<&'static MainSlider> {
        let own = self.main_sliders.iter().filter(|slider| slider.param.key == param.key);
        own.min_by_key(|slider| !self.is_main(slider, settings))
    }

    /// The parameters whose sliders are main ones on any of these sides, each once.
    pub fn main_params(&self, sides: &[&Settings]) -> Vec<&'static Param> {
        let mut params: Vec<&'static Param> = Vec::new();
        for slider in self.main_sliders {
            let is_new = params.iter().all(|param| param.key != slider.param.key);
            if is_new && sides.iter().any(|settings| self.is_main(slider, settings)) {
                params.push(slider.param);
            }
        }
        params
    }

    /// A metric's short name for the middle of a sentence.
    pub fn name_of(&self, metric: usize) -> String {
        let Metric { key, label, .. } = self.metrics[metric];
        let chart = self.charts.iter().find(|chart| chart.metric == key);
        chart.map_or(label, |chart| chart.title).to_lowercase()
    }

    /// The place of the metric that no scheme can take this one beyond.
    pub fn bound(&self, key: &str) -> Option<usize> {
        match self.charts.iter().find(|chart| chart.metric == key)?.against {
            Some((Against::Metric(bound), BEST_POSSIBLE)) => self.metric(bound),
            _ => None,
        }
    }

    /// What a metric's number counts, where its measure does not say.
    pub fn unit_of(&self, key: &str) -> Option<&'static str> {
        let is_bare = self.metrics[self.metric(key)?].unit == Measure::Number;
        self.charts.iter().find(|chart| is_bare && chart.metric == key).map(|chart| chart.caption)
    }

    /// The place of the metric that gives this one's value in theory.
    pub fn theory(&self, key: &str) -> Option<usize> {
        self.metric(self.theories.iter().find(|(measured, _)| *measured == key)?.1)
    }

    /// The metric's place among the readings.
    pub fn metric(&self, key: &str) -> Option<usize> {
        self.metrics.iter().position(|metric| metric.key == key)
    }
}
