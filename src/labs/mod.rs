//! The labs. Each declares its parameters, metrics and charts, and builds a [`Model`] from them.

pub mod adhoc;
pub mod broadcast;
pub mod consistency;
mod ledger;
pub mod opportunistic;
mod scripted;
#[cfg(test)]
mod testing;
mod timetable;

use serde::Serialize;

use crate::engine::intervention::Intervention;
use crate::engine::mark::Mark;
use crate::engine::memo::Memo;
use crate::engine::metric::{Chart, Metric};
use crate::engine::model::Model;
use crate::engine::param::{Group, Param};
use crate::engine::settings::Settings;
use crate::engine::slider::MainSlider;
use crate::engine::views::ViewName;
use crate::error::Result;
use crate::network::source::{Network, TraceFile};

pub struct Lab {
    pub name: &'static str,
    pub label: &'static str,
    /// The first group holds the main sliders.
    pub groups: &'static [Group],
    pub metrics: &'static [Metric],
    charts: &'static [Chart],
    /// One for each main slider.
    pub main_sliders: &'static [MainSlider],
    pub look: Look,
    pub network: fn(&Settings, Option<&TraceFile>, &mut Memo) -> Result<Network>,
    pub build: fn(&Settings, &[Intervention], &Network, &mut Memo) -> Result<Built>,
}

/// How the page presents a lab.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Look {
    pub views: &'static [ViewName],
    /// The metrics of the three charts that are always in sight.
    #[serde(skip)]
    pub headlines: [&'static str; 3],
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

    pub fn main_slider(&self, param: &Param) -> Option<&'static MainSlider> {
        self.main_sliders.iter().find(|slider| slider.param.key == param.key)
    }

    /// The metric's place among the readings.
    pub fn metric(&self, key: &str) -> Option<usize> {
        self.metrics.iter().position(|metric| metric.key == key)
    }
}
