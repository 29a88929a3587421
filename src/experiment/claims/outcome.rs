//! What a trial's runs come to.

use serde::Serialize;

use super::verdict::Verdict;
use super::{ANY, Along, At, Check, Observation, Trial};
use crate::engine::metric::{Measure, mean};
use crate::engine::views::ViewName;
use crate::math::stats::Interval;
use crate::network::source::NETWORK;
use crate::scenario::Scenario;
use crate::scenario::link::Link;
use crate::scenario::plan::{Plan, parse_metric};

const EQUAL: usize = 0;
const PAPER: usize = 1;

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ClaimOutcome"))]
pub struct Outcome {
    pub id: &'static str,
    pub title: &'static str,
    pub source: &'static str,
    pub printed: &'static str,
    /// The traces used. A generated one says that it is synthetic.
    pub traces: Vec<String>,
    pub seeds: usize,
    #[serde(flatten)]
    pub equal: Judgement,
    pub paper: Judgement,
    /// The place among the findings of the one that the assumptions are tried on.
    pub crux: usize,
    pub assumptions: Vec<Switched>,
    /// Present if the claim compares stretches of one run's figure, and not two runs.
    pub distribution: Option<Distribution>,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Distribution {
    pub title: &'static str,
    /// Whether its warm-up is all but the last second of the trace, whose length no link knows.
    pub whole_trace: bool,
}

/// A claim under one reading.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Judgement {
    pub verdict: Verdict,
    pub findings: Vec<Finding>,
    pub figure: Curves,
    /// One of its runs.
    pub link: String,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Finding {
    pub what: &'static str,
    pub verdict: Verdict,
    pub printed: String,
    pub measured: String,
    pub from: Option<Interval>,
    pub to: Option<Interval>,
    /// Of the pairs of runs with one seed.
    pub difference: Option<Interval>,
    /// Two of its runs side by side, on its metric.
    pub link: String,
}

/// The crux under the equal reading, with one assumption on.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Switched {
    pub key: &'static str,
    pub label: &'static str,
    pub source: &'static str,
    pub words: &'static str,
    /// Whether the paper's reading turns it on.
    pub stated: bool,
    pub finding: Finding,
    /// How far it moves the finding, seed by seed: a level in its own unit, and a change as a share.
    pub effect: Option<Interval>,
    pub moves: String,
    /// A run with it off and on, side by side.
    pub link: String,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ClaimFigure"))]
pub struct Curves {
    pub x_label: &'static str,
    pub x: Vec<&'static str>,
    /// Where they lie, if they are numbers.
    #[serde(skip)]
    pub positions: Option<Vec<f64>>,
    pub y_label: &'static str,
    pub unit: Measure,
    pub series: Vec<Curve>,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ClaimCurve"))]
pub struct Curve {
    pub label: &'static str,
    pub points: Vec<Option<Interval>>,
}

/// One variant of a trial, with what its runs showed.
#[derive(Clone, Copy)]
struct Evidence<'a> {
    trial: &'a Trial,
    observations: &'a [Observation],
    variant: usize,
}

impl Trial {
    /// Takes an observation for every run, in order.
    pub fn outcome(&self, observations: &[Observation]) -> Outcome {
        let (claim, of) = (self.claim, |variant| Evidence { trial: self, observations, variant });
        let name = |at: usize| match &self.cell(EQUAL, at).scenario {
            Scenario { trace: Some(trace), .. } => trace.name.clone(),
            it => format!("{} (synthetic)", it.get(NETWORK.key).as_deref().unwrap_or("cell")),
        };
        let mut traces: Vec<String> = (0..claim.series.len()).map(name).collect();
        traces.dedup();
        Outcome {
            id: claim.id,
            title: claim.title,
            source: claim.source,
            printed: claim.printed,
            traces,
            seeds: self.seeds,
            equal: of(EQUAL).judgement(),
            paper: of(PAPER).judgement(),
            crux: claim.crux,
            assumptions: (PAPER + 1..self.variants.len()).map(|at| of(at).switched()).collect(),
            distribution: match claim.along {
                Along::Figure { title, whole_trace, .. } => {
                    Some(Distribution { title, whole_trace })
                }
                Along::Param(..) => None,
            },
        }
    }
}

fn interval(values: impl Iterator<Item = f64>) -> Option<Interval> {
    Interval::of(&values.collect::<Vec<_>>())
}

fn side_by_side(a: Scenario, b: Scenario, check: &Check) -> String {
    let differing = a.lab().params().filter(|it| a.settings.value(it) != b.settings.value(it));
    // Both sides of a comparison share a trace.
    let is_comparable = a.trace.as_ref().map(|it| &it.hash) == b.trace.as_ref().map(|it| &it.hash);
    let versus = differing.map(|it| (it, b.settings.value(it))).filter(|_| is_comparable).collect();
    let plan = Plan { metric: parse_metric(&a, check.metric).ok(), ..Plan::default() };
    // A scene with no items has only its stars to show.
    let is_itemless = a.get("generation").is_ok_and(|chance| chance == "0%");
    let view = if is_itemless { ViewName::Stars } else { ViewName::default() };
    Link { versus, plan, view, ..a.into() }.to_string()
}

impl Evidence<'_> {
    /// One seed's value at a point. An average along the axis needs every place.
    fn value(self, seed: usize, metric: &str, (series, place): At) -> Option<f64> {
        let (trial, places) = (self.trial, self.trial.claim.span(place));
        let at = |&place: &usize| {
            let run = trial.cell(self.variant, trial.claim.cell(series, place)).run;
            self.observations[trial.index(run, seed)][trial.column(metric, place)]
        };
        mean(places.iter().map(at).sum::<Option<f64>>()?, places.len() as f64)
    }

    fn point(self, metric: &str, at: At) -> Option<Interval> {
        interval((0..self.trial.seeds).filter_map(|seed| self.value(seed, metric, at)))
    }

    /// Each seed's values at the check's two points.
    fn pairs(self, check: &Check) -> Vec<Option<(f64, f64)>> {
        let value = |seed, at| self.value(seed, check.metric, at);
        (0..self.trial.seeds)
            .map(|seed| value(seed, check.from).zip(value(seed, check.to)))
            .collect()
    }

    /// A metric's label and unit. A figure's values are plain numbers, named by the claim.
    fn metric(self, key: &'static str) -> (&'static str, Measure) {
        let lab = self.trial.scenario().lab();
        lab.metric(key)
            .map_or((key, Measure::Number), |at| (lab.metrics[at].label, lab.metrics[at].unit))
    }

    /// A point's scenario, ready to watch. The middle of the axis stands for all of it.
    fn scenario(self, (series, place): At) -> Scenario {
        let (trial, places) = (self.trial, self.trial.claim.span(place));
        let cell = trial.cell(self.variant, trial.claim.cell(series, places[places.len() / 2]));
        let mut scenario = trial.traces.playable(cell.scenario.clone());
        if let Some(matched) = trial.matched(cell.run)
            && let Some(led) = self.observations[matched.leader][trial.column(matched.metric, 0)]
        {
            scenario.set(matched.key, &format!("{led:.1}s")).ok();
        }
        scenario
    }

    /// A check that may hold anywhere on the axis, at the place where it does best.
    fn placed(self, check: &Check) -> Check {
        let at = |place| Check { from: (check.from.0, place), to: (check.to.0, place), ..*check };
        let places = self.trial.claim.along.labels().into_iter().filter(|_| check.to.1 == ANY);
        let merit = |check: &Check| {
            let Finding { verdict, difference, from, .. } = self.finding(check);
            let change = difference.zip(from).map_or(0.0, |(it, from)| it.mean / from.mean);
            (verdict, (1e6 * change * check.expect.sign()) as i64)
        };
        places.map(at).max_by_key(merit).unwrap_or(*check)
    }

    fn finding(self, check: &Check) -> Finding {
        if check.to.1 == ANY {
            let placed = self.placed(check);
            let finding = self.finding(&placed);
            return Finding {
                measured: format!("{}, at {}", finding.measured, placed.to.1),
                ..finding
            };
        }
        let pairs = self.pairs(check);
        let of = |part: fn(&(f64, f64)) -> f64| interval(pairs.iter().flatten().map(part));
        let (from, to, difference) = (of(|it| it.0), of(|it| it.1), of(|it| it.1 - it.0));
        let (_, unit) = self.metric(check.metric);
        let (mut verdict, mut measured) = (Verdict::Differs, "nothing to measure".to_owned());
        if let (Some(from), Some(to), Some(difference)) = (from, to, difference) {
            let show = |interval: Interval| unit.show(Some(interval.mean));
            let percent = |value: f64| 100.0 * value / from.mean;
            let change = match difference.half {
                Some(half) if from.mean > 0.0 => {
                    format!("{:+.1}% ± {:.1} ", percent(difference.mean), percent(half))
                }
                _ => String::new(),
            };
            verdict = check.expect.judge(from, to, difference);
            measured = match check.expect.is_level() {
                true => format!("{} ± {}", show(to), unit.show(to.half)),
                false => format!("{change}({} → {})", show(from), show(to)),
            };
        }
        if let Some(beside) = check.beside {
            let ((label, unit), point) = (self.metric(beside), self.point(beside, check.to));
            let (label, value) = (label.to_lowercase(), unit.show(point.map(|it| it.mean)));
            measured = format!("{measured} ({label} {value})");
        }
        let link = match check.expect.is_level() {
            // There is one run to see, so it stands beside its other reading.
            true => {
                let other = Self { variant: usize::from(self.variant == EQUAL), ..self };
                side_by_side(self.scenario(check.to), other.scenario(check.to), check)
            }
            false => side_by_side(self.scenario(check.from), self.scenario(check.to), check),
        };
        let printed = check.expect.describe(unit);
        Finding { what: check.what, verdict, printed, measured, from, to, difference, link }
    }

    fn judgement(self) -> Judgement {
        let (claim, x) = (self.trial.claim, self.trial.claim.along.labels());
        let findings: Vec<Finding> = claim.checks.iter().map(|check| self.finding(check)).collect();
        let curve = |&(label, _): &(&'static str, &str)| Curve {
            label,
            points: x.iter().map(|place| self.point(claim.metric, (label, *place))).collect(),
        };
        let series = claim.series.iter().map(curve).collect();
        let (x_label, positions) = match claim.along {
            Along::Param(key, values) => {
                let param = self.trial.scenario().param(key).expect("the key has been set already");
                (param.label, values.iter().map(|value| param.unit()?.parse(value).ok()).collect())
            }
            Along::Figure { title, .. } => (title, None),
        };
        let (y_label, unit) = self.metric(claim.metric);
        Judgement {
            verdict: findings.iter().map(|it| it.verdict).min().unwrap_or(Verdict::Differs),
            findings,
            link: self.scenario((claim.series[0].0, super::ALL)).link(),
            figure: Curves { x_label, x, positions, y_label, unit, series },
        }
    }

    /// What each seed adds to the finding: a level, or a change as a share of the mean start.
    fn scores(self, check: &Check) -> Vec<Option<f64>> {
        let pairs = self.pairs(&self.placed(check));
        let start = interval(pairs.iter().flatten().map(|it| it.0)).map(|it| it.mean);
        let score = |(from, to): (f64, f64)| match check.expect.is_level() {
            true => Some(to),
            false => start.filter(|&start| start > 0.0).map(|start| (to - from) / start),
        };
        pairs.iter().map(|pair| score((*pair)?)).collect()
    }

    fn switched(self) -> Switched {
        let (claim, param) = (self.trial.claim, self.trial.variants[self.variant].param);
        let (crux, off) = (&claim.checks[claim.crux], Self { variant: EQUAL, ..self });
        let scores = self.scores(crux).into_iter().zip(off.scores(crux));
        let effect = interval(scores.filter_map(|(on, off)| Some(on? - off?)));
        let (_, unit) = self.metric(crux.metric);
        let moves = match effect {
            None => "nothing to measure".to_owned(),
            Some(Interval { mean: 0.0, half: Some(0.0), .. }) => "no change".to_owned(),
            Some(Interval { mean, half, .. })
                if crux.expect.is_level() && unit != Measure::Ratio =>
            {
                let sign = if mean < 0.0 { "-" } else { "+" };
                format!("{sign}{} ± {}", unit.show(Some(mean.abs())), unit.show(half))
            }
            Some(Interval { mean, half, .. }) => {
                format!("{:+.1} ± {:.1} points", 100.0 * mean, 100.0 * half.unwrap_or_default())
            }
        };
        let Check { from, to, .. } = self.placed(crux);
        let at = if off.scenario(to).idle(param).is_none() { to } else { from };
        Switched {
            key: param.key,
            label: param.label,
            source: param.source,
            words: param.words,
            stated: param.is_stated(),
            finding: self.finding(crux),
            effect,
            moves,
            link: side_by_side(off.scenario(at), self.scenario(at), crux),
        }
    }
}
