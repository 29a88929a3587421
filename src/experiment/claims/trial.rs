//! A claim's runs over paired seeds, and what they come to.

use serde::Serialize;

use super::verdict::Verdict;
use super::{ALL, Along, At, Check, Claim, TRACES};
use crate::engine::journal::Journal;
use crate::engine::memo::Memo;
use crate::engine::metric::{Measure, Readings, mean};
use crate::engine::model::Cursor;
use crate::engine::units::Seconds;
use crate::error::{Result, quoted, refuse};
use crate::math::stats::Interval;
use crate::network::source::{NETWORK, SEED, TraceFile};
use crate::scenario::{Scenario, Start};

const MAX_SEEDS: usize = 1_000;

/// The papers' traces that the user has supplied.
#[derive(Clone, Default)]
pub struct Traces(Vec<(&'static super::PaperTrace, TraceFile)>);

impl Traces {
    pub fn add(&mut self, name: &str, file: TraceFile) -> Result<()> {
        let Some(trace) = TRACES.iter().find(|trace| trace.name.eq_ignore_ascii_case(name)) else {
            let names: Vec<&str> = TRACES.iter().map(|trace| trace.name).collect();
            refuse!("{} is not one of the papers' traces: {}", quoted(name), names.join(", "));
        };
        self.0.insert(0, (trace, file));
        Ok(())
    }
}

/// What one run shows: its metrics, or one value for each stretch of a figure.
pub type Observation = Readings;

pub struct Trial {
    pub claim: &'static Claim,
    seeds: usize,
    /// By place on the axis, then by series.
    scenarios: Vec<Scenario>,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ClaimOutcome"))]
pub struct Outcome {
    pub id: &'static str,
    pub verdict: Verdict,
    pub source: &'static str,
    pub printed: &'static str,
    /// The traces used. A generated one says that it is synthetic.
    pub traces: Vec<String>,
    pub seeds: usize,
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

impl Along {
    fn labels(&self) -> Vec<&'static str> {
        match self {
            Self::Param(_, values) => values.to_vec(),
            Self::Figure { stretches, .. } => stretches.iter().map(|(label, ..)| *label).collect(),
        }
    }
}

impl Trial {
    /// `changes` are set in every run, last, to test what a verdict depends on.
    pub fn new(
        claim: &'static Claim,
        seeds: usize,
        traces: &Traces,
        changes: &[(String, String)],
    ) -> Result<Self> {
        if !(2..=MAX_SEEDS).contains(&seeds) {
            refuse!("seeds: an interval takes 2 to {MAX_SEEDS} seeds, and {seeds} were asked for");
        }
        let places = match claim.along {
            Along::Param(key, values) => {
                values.iter().map(|value| format!("{key}={value}")).collect()
            }
            Along::Figure { .. } => vec![String::new()],
        };
        let scenario = |place: &str, series: &str| {
            let mut scenario = Scenario::from_link(claim.setting)?;
            let set = |scenario: &mut Scenario, fields: &str| {
                fields
                    .split('&')
                    .filter_map(|field| field.split_once('='))
                    .try_for_each(|(key, value)| scenario.set(key, value))
            };
            set(&mut scenario, place)?;
            set(&mut scenario, series)?;
            let network = scenario.get(NETWORK.key).unwrap_or_default();
            if let Some((trace, file)) = traces.0.iter().find(|(trace, _)| trace.network == network)
            {
                set(&mut scenario, trace.reading)?;
                scenario.supply(file.clone())?;
            }
            changes.iter().try_for_each(|(key, value)| scenario.set(key, value))?;
            Ok(scenario)
        };
        let cells = places
            .iter()
            .flat_map(|place| claim.series.iter().map(move |(_, series)| (place, series)));
        Ok(Self {
            claim,
            seeds,
            scenarios: cells
                .map(|(place, series)| scenario(place, series))
                .collect::<Result<_>>()?,
        })
    }

    /// How many runs it takes.
    pub fn len(&self) -> usize {
        self.seeds * self.scenarios.len()
    }

    /// Seeds change slowest, so that neighbouring runs share a network.
    fn scenario(&self, index: usize) -> Result<Scenario> {
        let mut scenario = self.scenarios[index % self.scenarios.len()].clone();
        let seed = scenario.settings.number(&SEED) as u64 + (index / self.scenarios.len()) as u64;
        scenario.set(SEED.key, &seed.to_string())?;
        Ok(scenario)
    }

    /// Runs with equal keys give equal observations, in whichever trial.
    #[cfg(feature = "cli")]
    pub fn key(&self, index: usize) -> Result<String> {
        let figure = if let Along::Figure { .. } = self.claim.along { self.claim.id } else { "" };
        Ok(format!("{figure}{}", self.scenario(index)?.link()))
    }

    fn start(&self, index: usize, memo: &mut Memo) -> Result<Start> {
        let mut scenario = self.scenario(index)?;
        if let Along::Figure { whole_trace: true, .. } = self.claim.along
            && scenario.get("warmup")? == "auto"
        {
            // A warm-up has to leave something.
            let all = scenario.network(memo)?.trace.duration().0 - 1.0;
            scenario.set("warmup", &format!("{}s", all.max(0.0)))?;
        }
        scenario.start(memo)
    }

    pub fn observe(&self, index: usize, memo: &mut Memo) -> Result<Observation> {
        let start = self.start(index, memo).map_err(|error| error.at(self.claim.id))?;
        let mut cursor = Cursor::new(start.model);
        cursor.advance(Seconds::NEVER, &mut Journal::default());
        let Along::Figure { title, relative, stretches, .. } = self.claim.along else {
            return Ok(cursor.measure());
        };
        let figure =
            cursor.model().figures(cursor.time()).into_iter().find(|figure| figure.title == title);
        let points = figure.map_or_else(Vec::new, |mut figure| figure.series.swap_remove(0).points);
        let average = |&(_, from, to): &(&str, f64, f64)| {
            let place = |index: usize| {
                if relative { index as f64 / points.len() as f64 } else { points[index].0 }
            };
            let within: Vec<f64> = (0..points.len())
                .filter(|&index| (from..to).contains(&place(index)))
                .map(|index| points[index].1)
                .collect();
            mean(within.iter().sum(), within.len() as f64)
        };
        Ok(stretches.iter().map(average).collect())
    }

    /// One seed's value at a point. An average along the axis needs every place.
    fn value(
        &self,
        observations: &[Observation],
        seed: usize,
        metric: &str,
        (series, place): At,
    ) -> Option<f64> {
        let (claim, places) = (self.claim, self.claim.along.labels());
        if place == ALL {
            let values =
                places.iter().map(|place| self.value(observations, seed, metric, (series, place)));
            return mean(values.sum::<Option<f64>>()?, places.len() as f64);
        }
        let series = claim
            .series
            .iter()
            .position(|(label, _)| *label == series)
            .expect("a check names the claim's series");
        let place = places
            .iter()
            .position(|label| *label == place)
            .expect("a check names a place on the claim's axis");
        let runs = &observations[seed * self.scenarios.len()..];
        match claim.along {
            Along::Param(..) => {
                runs[place * claim.series.len() + series][self.scenarios[0]
                    .lab()
                    .metric(metric)
                    .expect("a claim names the lab's metrics")]
            }
            Along::Figure { .. } => runs[series][place],
        }
    }

    /// A metric's label and unit. A figure's values are plain numbers, named by the claim.
    fn metric(&self, key: &'static str) -> (&'static str, Measure) {
        let lab = self.scenarios[0].lab();
        lab.metric(key)
            .map_or((key, Measure::Number), |at| (lab.metrics[at].label, lab.metrics[at].unit))
    }

    fn finding(&self, observations: &[Observation], check: &Check) -> Finding {
        let value = |seed, at| self.value(observations, seed, check.metric, at);
        let pairs: Vec<(f64, f64)> = (0..self.seeds)
            .filter_map(|seed| value(seed, check.from).zip(value(seed, check.to)))
            .collect();
        let interval = |part: fn(&(f64, f64)) -> f64| {
            Interval::of(&pairs.iter().map(part).collect::<Vec<_>>())
        };
        let (from, to, difference) =
            (interval(|pair| pair.0), interval(|pair| pair.1), interval(|pair| pair.1 - pair.0));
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
        Finding {
            what: check.what,
            verdict,
            printed: check.expect.describe(unit),
            measured,
            from,
            to,
            difference,
        }
    }

    /// Takes an observation for every run, in order.
    pub fn outcome(&self, observations: &[Observation]) -> Outcome {
        let (claim, x) = (self.claim, self.claim.along.labels());
        let findings: Vec<Finding> =
            claim.checks.iter().map(|check| self.finding(observations, check)).collect();
        let point = |at| {
            Interval::of(
                &(0..self.seeds)
                    .filter_map(|seed| self.value(observations, seed, claim.metric, at))
                    .collect::<Vec<_>>(),
            )
        };
        let curve = |&(label, _): &(&'static str, &str)| Curve {
            label,
            points: x.iter().map(|place| point((label, *place))).collect(),
        };
        let series = claim.series.iter().map(curve).collect();
        let (x_label, positions) = match claim.along {
            Along::Param(key, values) => {
                let param = self.scenarios[0].param(key).expect("the key has been set already");
                (param.label, values.iter().map(|value| param.unit()?.parse(value).ok()).collect())
            }
            Along::Figure { title, .. } => (title, None),
        };
        let (y_label, unit) = self.metric(claim.metric);
        let name = |scenario: &Scenario| match &scenario.trace {
            Some(trace) => trace.name.clone(),
            None => {
                format!("{} (synthetic)", scenario.get(NETWORK.key).as_deref().unwrap_or("cell"))
            }
        };
        let mut traces: Vec<String> =
            self.scenarios[..claim.series.len()].iter().map(name).collect();
        traces.dedup();
        let middle = self.scenarios.len() / claim.series.len() / 2 * claim.series.len();
        Outcome {
            id: claim.id,
            verdict: findings
                .iter()
                .map(|finding| finding.verdict)
                .min()
                .unwrap_or(Verdict::Differs),
            source: claim.source,
            printed: claim.printed,
            traces,
            seeds: self.seeds,
            findings,
            figure: Curves { x_label, x, positions, y_label, unit, series },
            link: self.scenarios[middle].link(),
        }
    }
}
