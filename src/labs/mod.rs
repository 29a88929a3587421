//! The labs. Each declares its parameters, metrics and charts, and builds a [`Model`] from them.

pub mod opportunistic;

use crate::engine::intervention::Intervention;
use crate::engine::memo::Memo;
use crate::engine::metric::{Chart, Metric};
use crate::engine::model::Model;
use crate::engine::param::{Group, Param};
use crate::engine::settings::Settings;
use crate::error::Result;
use crate::network::source::Network;

pub struct Lab {
    pub name: &'static str,
    pub label: &'static str,
    /// The first group holds the main sliders.
    pub groups: &'static [Group],
    pub metrics: &'static [Metric],
    pub charts: &'static [Chart],
    pub build: fn(&Settings, &[Intervention], &Network, &mut Memo) -> Result<Built>,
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

    /// The metric's place among the readings.
    pub fn metric(&self, key: &str) -> Option<usize> {
        self.metrics.iter().position(|metric| metric.key == key)
    }
}
