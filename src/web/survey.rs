//! What the stage says from many seeds: a change's effect, Eq. 1, and the sliders' curves.

use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::controls::main_slider;
use super::effect::Moved;
use super::evidence::{Batch, Evidence};
use super::to_js;
use super::versus::moves_b;
use crate::Scenario;
use crate::engine::metric::{Measure, Metric};
use crate::engine::param::Param;
use crate::engine::views::ViewName;
use crate::error::Error;
use crate::experiment::effect::{Change, Statement};
use crate::experiment::runs::{Runs, SEEDS, Setting};
use crate::experiment::shortfall::Shortfall;
use crate::math::stats::Interval;
use crate::scenario::link::Link;
use crate::scenario::slider::{STOPS, Slider, across};

/// What is on the stage.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Surveyed {
    link: String,
    /// For each side, the change whose effect is on show.
    moved: Vec<Option<Moved>>,
    /// The main sliders by key, whose ranges depend on the network.
    sliders: Vec<(String, Option<Slider>)>,
    /// The key of the metric that the curves show, any other word for each slider's own, or none.
    curves: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Answers {
    sides: Vec<Verdicts>,
    curves: Vec<Curve>,
    metrics: &'static [Metric],
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Verdicts {
    /// Of the change that was just made.
    effect: Option<Statement>,
    /// How this side differs from side A, or else how its tree does by Eq. 1.
    remark: Option<Statement>,
    /// Whether the remark says that p is missed.
    is_short: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SliderCurve"))]
struct Curve {
    key: &'static str,
    /// 1 for side B of a comparison.
    side: usize,
    title: &'static str,
    measure: Measure,
    /// What the metric counts, if it is a plain number.
    unit: Option<&'static str>,
    /// How many seeds every point has.
    seeds: usize,
    points: Vec<(f64, Interval)>,
    /// Why it has no points, if they were refused.
    refusal: Option<String>,
}

/// The settings across one slider, on one side.
struct Stops {
    param: &'static Param,
    side: usize,
    title: &'static str,
    metric: usize,
    stops: Vec<(f64, Setting)>,
}

struct Side {
    present: Setting,
    effect: Option<Change>,
    contrast: Option<Change>,
    shortfall: Option<Shortfall>,
}

#[wasm_bindgen]
pub struct Survey {
    sides: Vec<Side>,
    curves: Vec<Stops>,
    touched: Option<String>,
}

#[wasm_bindgen]
impl Survey {
    #[wasm_bindgen(constructor)]
    pub fn new(surveyed: JsValue) -> Result<Self, JsError> {
        Ok(Self::of(&from_value(surveyed)?)?)
    }

    /// The runs behind the caption's words.
    pub fn urgent(&self, Evidence(runs): &Evidence) -> Result<JsValue, JsError> {
        let changes = self.sides.iter().flat_map(|side| side.effect.iter().chain(&side.contrast));
        let shortfalls = self.sides.iter().flat_map(|side| &side.shortfall);
        let wanted = changes.flat_map(|it| it.wanted(runs));
        let wanted = wanted.chain(shortfalls.flat_map(|it| it.wanted(runs)));
        to_js(&Batch::from(Vec::from_iter(wanted)))
    }

    /// The runs behind the curves. The present setting's come too, so that the next verdict needs
    /// half as many.
    pub fn later(&self, Evidence(runs): &Evidence) -> Result<JsValue, JsError> {
        let is_touched = |curve: &&Stops| self.touched.as_deref() == Some(curve.param.key);
        let (first, rest): (Vec<_>, Vec<_>) = self.curves.iter().partition(is_touched);
        let present = self.sides.iter().map(|side| &side.present).filter(|_| !rest.is_empty());
        let mut wanted = runs.wanted(first.into_iter().flat_map(Stops::settings), 0..SEEDS);
        wanted
            .extend(runs.wanted(rest.iter().flat_map(|it| it.settings()).chain(present), 0..SEEDS));
        to_js(&Batch::from(wanted))
    }

    pub fn answers(&self, Evidence(runs): &Evidence) -> Result<JsValue, JsError> {
        let verdicts = |Side { effect, contrast, shortfall, .. }: &Side| Verdicts {
            effect: effect.as_ref().map(|it| it.statement(runs)),
            remark: match contrast {
                Some(contrast) => Some(contrast.statement(runs)),
                None => shortfall.as_ref().and_then(|it| it.statement(runs)),
            },
            is_short: shortfall.as_ref().is_some_and(|it| it.is_short(runs)),
        };
        to_js(&Answers {
            sides: self.sides.iter().map(verdicts).collect(),
            curves: self.curves.iter().map(|it| it.curve(runs)).collect(),
            metrics: self.sides[0].present.scenario.lab().metrics,
        })
    }
}

impl Survey {
    fn of(Surveyed { link, moved, sliders, curves }: &Surveyed) -> Result<Self, Error> {
        let link = Link::parse(link)?;
        let (a, b) = (&link.scenario, link.rival()?);
        let main = sliders.iter().filter_map(|(key, range)| Some((a.lab().param(key)?, (*range)?)));
        let deltas = main.clone().find(|(param, _)| param.key == "delta").map(|(_, range)| range);
        let touched = moved.iter().flatten().next().map(|it| it.key.clone());
        let mut survey = Self { sides: Vec::new(), curves: Vec::new(), touched };
        for (side, scenario) in [a].into_iter().chain(&b).enumerate() {
            let change = |from: Scenario, param: Option<&Param>, opening| Change {
                settings: [from.into(), scenario.clone().into()],
                metrics: judged_by(scenario, param),
                opening,
            };
            let effect = |it: &Moved| {
                Scenario::from_link(&it.before)
                    .map(|old| change(old, a.lab().param(&it.key), "Over"))
            };
            let has_tree = link.view == ViewName::Tree && side == 0;
            survey.sides.push(Side {
                present: scenario.clone().into(),
                effect: moved.get(side).and_then(Option::as_ref).map(effect).transpose()?,
                contrast: (side > 0).then(|| change(a.clone(), None, "Against A, over")),
                shortfall: deltas.filter(|_| has_tree).and_then(|it| Shortfall::of(scenario, it)),
            });
            let is_moved = |&(param, _): &(&Param, Slider)| match side {
                0 => a.idle(param).is_none(),
                _ => moves_b(scenario, &link.versus, param),
            };
            let stops = |(param, range)| Stops::new(scenario, param, range, side, curves.as_ref()?);
            survey.curves.extend(main.clone().filter(is_moved).filter_map(stops));
        }
        Ok(survey)
    }
}

/// A main slider's own metric and its cost. For any other control, the first two headlines.
fn judged_by(scenario: &Scenario, param: Option<&Param>) -> Vec<usize> {
    match param.and_then(|param| main_slider(scenario, param)) {
        Some(own) => [own.metric]
            .into_iter()
            .chain(own.cost)
            .filter_map(|it| scenario.lab().metric(it))
            .collect(),
        None => scenario.headlines()[..2].to_vec(),
    }
}

impl Stops {
    fn new(
        scenario: &Scenario,
        param: &'static Param,
        range: Slider,
        side: usize,
        chosen: &str,
    ) -> Option<Self> {
        let (lab, own) = (scenario.lab(), main_slider(scenario, param)?.curve);
        let (metric, title) = match lab.metric(chosen) {
            Some(metric) => (metric, lab.metrics[metric].label),
            None => (lab.metric(own)?, lab.charts().into_iter().find(|it| it.metric == own)?.title),
        };
        let axis = across(param, range, STOPS)?;
        let stop = |(place, position)| {
            let mut scenario = scenario.clone();
            scenario.set(param.key, &axis.text(place)).ok().map(|()| (position, scenario.into()))
        };
        let stops = axis.numbers()?.into_iter().enumerate().map(stop).collect::<Option<_>>()?;
        Some(Self { param, side, title, metric, stops })
    }

    fn settings(&self) -> impl Iterator<Item = &Setting> + Clone {
        self.stops.iter().map(|(_, setting)| setting)
    }

    /// Every point has the same seeds, so the curve's shape is the slider's and not luck's.
    fn curve(&self, runs: &Runs) -> Curve {
        let Self { param, side, title, metric, .. } = *self;
        let (lab, seeds) =
            (self.stops[0].1.scenario.lab(), runs.seeds_done(self.settings(), SEEDS));
        let point = |(x, it): &(f64, Setting)| Some((*x, runs.interval(it, 0..seeds, metric)?));
        let refusals = self.settings().map(|it| runs.refusal(it).map(str::to_owned));
        Curve {
            key: param.key,
            side,
            title,
            measure: lab.metrics[metric].unit,
            unit: lab.unit_of(lab.metrics[metric].key),
            seeds,
            points: self.stops.iter().filter_map(point).collect(),
            refusal: refusals.collect::<Option<Vec<_>>>().and_then(|mut all| all.pop()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn survey(link: &str, key: &str, range: Slider) -> Survey {
        let (sliders, curves) = (vec![(key.to_owned(), Some(range))], Some("own".to_owned()));
        Survey::of(&Surveyed { link: link.into(), moved: Vec::new(), sliders, curves }).unwrap()
    }

    #[test]
    fn a_curve_spans_its_slider_wherever_that_stands() {
        let of = |link| survey(link, "delta", [0.0, 43_200.0, 900.0]).curves.remove(0).stops;
        let hours = Vec::from_iter(of("").iter().map(|(position, _)| position / 3600.0));
        assert_eq!(hours, [0.0, 2.0, 4.0, 6.0, 8.0, 10.0, 12.0]);
        assert_eq!(of(""), of("#delta=5h"));
        assert_ne!(of(""), of("#k=7"));
    }

    #[test]
    fn a_slider_has_a_curve_for_each_side_that_it_moves() {
        let sides_of_k = |link| {
            Vec::from_iter(survey(link, "k", [1.0, 12.0, 1.0]).curves.iter().map(|it| it.side))
        };
        assert_eq!(sides_of_k("#vs.zipf=2"), [0, 1]);
        assert_eq!(sides_of_k("#placement=none&vs.placement=ncl"), [1]);
        assert_eq!(sides_of_k("#vs.k=7"), [0]);
    }
}
