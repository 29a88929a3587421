//! An experiment as the page plans it, gathers its rows and shows them.

use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::{pack, to_js};
use crate::Scenario;
use crate::engine::param::NO_TEXT;
use crate::experiment::figure::{self, Shown, Style, Subject};
use crate::experiment::{Axis, Experiment, Results, Row, Shard, csv};
use crate::labs::opportunistic::params::POLICY;
use crate::math::stats::Interval;
use crate::scenario::plan::parse_seeds;

/// A longer table is for the CSV.
const MAX_LINES: usize = 200;

/// An experiment as the user has typed it.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Form {
    /// Each parameter's key, and its values.
    pub axes: Vec<(String, String)>,
    pub seeds: String,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Showing {
    metric: String,
    differences: bool,
    curves: bool,
    style: Style,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sheet {
    svg: String,
    /// Whether two numeric axes allow a heat map.
    has_map: bool,
    quantity: String,
    /// What the differences are taken from, and their unit.
    contrast: Option<(String, &'static str)>,
    lines: Vec<Line>,
    points: usize,
    notes: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SheetLine"))]
struct Line {
    point: usize,
    about: String,
    seeds: usize,
    value: Option<String>,
    difference: Option<String>,
    /// Whether the difference's interval leaves out zero.
    significant: bool,
}

#[wasm_bindgen]
pub struct Study(Results);

#[wasm_bindgen]
impl Study {
    #[wasm_bindgen(constructor)]
    pub fn new(scenario: &str, form: JsValue) -> Result<Self, JsError> {
        let (mut scenario, form): (_, Form) = (Scenario::from_link(scenario)?, from_value(form)?);
        let axis = |(key, values): &(String, String)| Axis::typed(scenario.param(key)?, values);
        let axes: Vec<_> = form.axes.iter().map(axis).collect::<Result<_, _>>()?;
        // Where the stage's policy decides what is varied, the ticked ones take its place.
        let replaces = |Axis { param, .. }: &Axis| {
            param.key == POLICY.key || scenario.settings.is(param, "script")
        };
        if axes.iter().any(|axis| axis.has_policies() && replaces(axis)) {
            scenario.set(POLICY.key, NO_TEXT)?;
        }
        let seeds = parse_seeds(&form.seeds).map_err(|error| error.at("seeds"))?;
        Ok(Self(Results::new(Experiment::new(scenario, axes, seeds)?)))
    }

    /// Its runs, in a form that only this build of the program can read.
    pub fn pack(&self) -> Result<Vec<u8>, JsError> {
        pack(&(self.link(), Vec::from_iter(self.0.rows())))
    }

    pub fn unpack(bytes: &[u8]) -> Result<Self, JsError> {
        let (link, rows): (&str, Vec<Row>) = postcard::from_bytes(bytes)?;
        let mut results = Results::new(Experiment::from_link(link)?);
        rows.into_iter().try_for_each(|row| results.insert(row))?;
        Ok(Self(results))
    }

    /// Takes the runs that it shares with another.
    pub fn adopt(&mut self, other: &Self) {
        self.0.adopt(&other.0);
    }

    pub fn link(&self) -> String {
        self.0.experiment.link()
    }

    pub fn size(&self) -> String {
        self.0.experiment.size()
    }

    pub fn runs(&self) -> usize {
        self.0.experiment.len()
    }

    pub fn done(&self) -> usize {
        self.0.done()
    }

    pub fn has(&self, index: usize) -> bool {
        self.0.has(index)
    }

    pub fn insert(&mut self, row: JsValue) -> Result<(), JsError> {
        Ok(self.0.insert(from_value(row)?)?)
    }

    /// The link to a point's run under the first seed.
    #[wasm_bindgen(js_name = pointLink)]
    pub fn point_link(&self, point: usize) -> Result<String, JsError> {
        Ok(self.0.experiment.scenario(point)?.link())
    }

    pub fn csv(&self) -> String {
        csv::write(&self.0, Shard::WHOLE)
    }

    /// The figure and the table of the results so far.
    pub fn sheet(&self, showing: JsValue) -> Result<JsValue, JsError> {
        let Showing { metric, differences, curves, style } = from_value(showing)?;
        let (results, experiment) = (&self.0, &self.0.experiment);
        let metric = experiment.scenario.lab().metric(&metric).unwrap_or(experiment.main_metric());
        let (contrast, declared) = (experiment.contrast(), &experiment.metrics()[metric]);
        let points = 0..experiment.points().min(MAX_LINES);
        let values: Vec<_> = points.clone().map(|point| results.interval(point, metric)).collect();
        let changes: Vec<_> =
            points.clone().map(|point| results.difference(point, contrast?, metric)).collect();
        let [plain, paired] = [(false, &values), (true, &changes)].map(|(paired, column)| {
            Shown::new(declared.unit, paired, column.iter().flatten().map(|it| it.mean))
        });
        let signed = |it: Interval| {
            format!("{}{}", if it.mean > 0.0 { "+" } else { "" }, paired.interval(it.mean, it.half))
        };
        let line = |point: usize| Line {
            point,
            about: experiment.describe(point),
            seeds: values[point].map_or(0, |it| it.count),
            value: values[point].map(|it| plain.interval(it.mean, it.half)),
            difference: changes[point].map(signed),
            significant: changes[point].is_some_and(|it| it.is_clear(1.0)),
        };
        let baseline = |at: usize| {
            let axis = &experiment.axes[at];
            (format!("{}={}", axis.param.key, axis.text(0)), paired.unit)
        };
        let spans = |axis: &&Axis| axis.values.len() > 1 && axis.numbers().is_some();
        let against = contrast.filter(|_| differences);
        to_js(&Sheet {
            svg: figure::draw(results, Subject { metric, against, curves }, &style),
            has_map: experiment.axes.iter().filter(spans).count() > 1,
            quantity: plain.label(declared.label),
            contrast: contrast.map(baseline),
            lines: points.map(line).collect(),
            points: experiment.points(),
            notes: experiment.policy_notes(),
        })
    }
}
