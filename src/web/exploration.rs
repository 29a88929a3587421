//! A search as the page plans it, feeds it and shows it.

use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::evidence::{Batch, Evidence};
use super::to_js;
use crate::engine::param::Param;
use crate::error::Error;
use crate::experiment::explore::{Findings, Search, main_params};
use crate::experiment::{Axis, Plan};
use crate::scenario::Scenario;
use crate::scenario::goal::Goal;
use crate::scenario::link::Link;
use crate::scenario::plan::parse_metric;

/// A search as the user has typed it.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Quest {
    /// Each metric's key, whether it must be at least the limit, and the limit.
    goals: Vec<(String, bool, String)>,
    minimise: String,
    /// The keys of the sliders.
    over: Vec<String>,
    /// Each other parameter's key, and its values.
    axes: Vec<(String, String)>,
    seeds: Option<usize>,
}

impl Quest {
    fn plan(&self, scenario: &Scenario) -> Result<Plan, Error> {
        let mut plan = Plan {
            minimise: Some(parse_metric(scenario, &self.minimise)?),
            over: Some(self.over.iter().map(|key| scenario.param(key)).collect::<Result<_, _>>()?),
            seeds: self.seeds,
            ..Plan::default()
        };
        for (key, is_at_least, limit) in &self.goals {
            let metric = parse_metric(scenario, key)?;
            plan.aim(Goal::new(metric, *is_at_least, limit).map_err(|it| it.at(metric.label))?);
        }
        for (key, values) in &self.axes {
            plan.vary(Axis::typed(scenario.param(key)?, values)?);
        }
        Ok(plan)
    }
}

/// The search that a link holds. Where it has none, one to start from, with no limit for its goal.
#[wasm_bindgen(js_name = questOf)]
pub fn quest_of(link: &str) -> Result<JsValue, JsError> {
    let Link { scenario, plan, .. } = Link::parse(link)?;
    let plan = if plan.goals.is_empty() { Plan::default() } else { plan };
    let [benefit, cost, _] = scenario.headlines().map(|it| &scenario.lab().metrics[it]);
    let goals = plan.goals.iter().map(|it| (it.metric.key.into(), it.is_at_least, it.typed()));
    let first = plan.goals.is_empty().then(|| (benefit.key.into(), true, String::new()));
    let over = plan.over.unwrap_or_else(|| main_params(&scenario, &plan.axes));
    to_js(&Quest {
        goals: goals.chain(first).collect(),
        minimise: plan.minimise.unwrap_or(cost).key.into(),
        over: over.into_iter().map(|param: &Param| param.key.into()).collect(),
        axes: plan.axes.iter().map(|axis| (axis.param.key.into(), axis.typed_list())).collect(),
        seeds: plan.seeds,
    })
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Explored {
    /// Absent until a setting has been run.
    svg: Option<String>,
    /// Absent until the search is over.
    conclusion: Option<String>,
    answer: Option<Answer>,
    remarks: Vec<String>,
    /// The names of the two metrics in the figure.
    plotted: [&'static str; 2],
    /// How far each parameter alone moves those two.
    ranking: Vec<(&'static str, [String; 2])>,
    /// Each point on it, its words, and its readings of the goals and the cost.
    frontier: Vec<(usize, String, Vec<String>)>,
    /// The runs that are done, and about how many it takes in all.
    progress: [usize; 2],
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "BestSetting"))]
struct Answer {
    point: usize,
    words: String,
    /// Each metric's name, its reading there, and that of the present setting.
    readings: Vec<(&'static str, String, String)>,
}

#[wasm_bindgen]
pub struct Exploration(Search);

#[wasm_bindgen]
impl Exploration {
    #[wasm_bindgen(constructor)]
    pub fn new(scenario: &str, quest: JsValue) -> Result<Self, JsError> {
        let scenario = Scenario::from_link(scenario)?;
        let plan = from_value::<Quest>(quest)?.plan(&scenario)?;
        Ok(Self(Search::new(Link { plan, ..scenario.into() })?))
    }

    pub fn link(&self) -> String {
        self.0.link()
    }

    #[wasm_bindgen(js_name = pointLink)]
    pub fn point_link(&self, point: usize) -> String {
        self.0.setting(point).link.clone()
    }

    /// The runs that it needs next.
    pub fn advance(&mut self, Evidence(runs): &Evidence) -> Result<JsValue, JsError> {
        to_js(&Batch::from(self.0.advance(runs)))
    }

    pub fn findings(&self, Evidence(runs): &Evidence, style: JsValue) -> Result<JsValue, JsError> {
        let (findings, style) = (Findings::new(&self.0, runs), from_value(style)?);
        let answer = |point| Answer {
            point,
            words: findings.describe(point),
            readings: findings.answer(point),
        };
        let row = |&it: &usize| (it, findings.describe(it), findings.readings(it, false));
        to_js(&Explored {
            svg: (!findings.frontier.is_empty()).then(|| findings.svg(&style)),
            conclusion: findings.conclusion(),
            answer: findings.best.or(findings.nearest).map(answer),
            remarks: findings.remarks(),
            plotted: findings.plotted().map(|metric| metric.label),
            ranking: findings.ranking(),
            frontier: findings.frontier.iter().map(row).collect(),
            progress: [self.0.runs_done(runs), self.0.expected_runs()],
        })
    }
}
