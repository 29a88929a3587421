//! Marking: the rivals and the policies run on the same seeds, and each is judged by its means.

use serde::Serialize;

use super::{Bound, Challenge, Condition};
use crate::engine::metric::Metric;
use crate::error::{Error, Result};
use crate::experiment::figure::Shown;
use crate::experiment::{Experiment, Results, Row};
use crate::math::stats::Interval;
use crate::network::source::SEED;
use crate::scenario::Scenario;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "MarkRole"))]
pub enum Role {
    Policy,
    Rival,
    Bound,
}

pub struct Marking {
    pub challenge: Challenge,
    entrants: Vec<Entrant>,
}

struct Entrant {
    name: String,
    role: Role,
    results: Result<Results>,
    /// The first seed that failed, so that the error does not depend on the order of the runs.
    failed_at: usize,
}

#[derive(Debug, Serialize)]
pub struct Grade {
    pub name: String,
    pub role: Role,
    pub goal: Option<Interval>,
    pub budget: Option<Interval>,
    /// Both are absent for the bound, and until every run has ended.
    pub meets_goal: Option<bool>,
    pub within_budget: Option<bool>,
    /// Why a good mean does not count, if it does not.
    pub shortfall: Option<String>,
    pub error: Option<String>,
}

impl Marking {
    /// Each policy comes with its name, and its text or the reason why it has none.
    pub fn new(challenge: Challenge, policies: Vec<(String, Result<String>)>) -> Self {
        let entrant = |name: &str, role, scenario: Result<Scenario>| {
            let plan = |mut scenario: Scenario| {
                scenario.set(SEED.key, &challenge.scenario.get(SEED.key)?)?;
                scenario.trace.clone_from(&challenge.scenario.trace);
                Experiment::new(scenario, Vec::new(), challenge.seeds).map(Results::new)
            };
            Entrant {
                name: name.into(),
                role,
                results: scenario.and_then(plan),
                failed_at: usize::MAX,
            }
        };
        let own = policies.into_iter().map(|(name, text)| {
            entrant(&name, Role::Policy, text.and_then(|text| challenge.enter(&text)))
        });
        let rivals = challenge.rivals.iter();
        let rivals = rivals.map(|(name, it)| entrant(name, Role::Rival, Ok(it.clone())));
        let mut entrants = Vec::from_iter(own.chain(rivals));
        if let Some(Bound::Run(scenario)) = &challenge.bound {
            entrants.push(entrant(BEST, Role::Bound, Ok(scenario.clone())));
        }
        Self { challenge, entrants }
    }

    /// Each entrant's experiment, unless it was refused.
    pub fn experiments(&self) -> Vec<Option<Experiment>> {
        self.entrants.iter().map(|it| Some(it.results.as_ref().ok()?.experiment.clone())).collect()
    }

    pub fn keep(&mut self, entrant: usize, nth: usize, row: Result<Row>) {
        let Some(entrant) = self.entrants.get_mut(entrant) else { return };
        let kept = row.and_then(|row| entrant.results.as_mut().map_or(Ok(()), |it| it.insert(row)));
        if let (Err(error), true) = (kept, nth < entrant.failed_at) {
            (entrant.results, entrant.failed_at) = (Err(error), nth);
        }
    }

    /// Why a rival could not run, which is the challenge's fault and no student's.
    pub fn fault(&self) -> Option<Error> {
        let mut others = self.entrants.iter().filter(|it| it.role != Role::Policy);
        others.find_map(|it| Some(it.results.as_ref().err()?.clone().at(&it.name)))
    }

    /// A condition's limit, once any rival that it names has run.
    pub fn limit(&self, condition: &Condition) -> Option<f64> {
        let Some(name) = &condition.rival else { return Some(condition.number) };
        let rival = self.entrants.iter().find(|it| it.role == Role::Rival && it.name == *name)?;
        Some(condition.number * rival.interval(condition.metric).filter(|_| rival.is_done())?.mean)
    }

    /// A mean over copies or answers improves if there are hardly any, so it counts only for a
    /// policy that has [`ENOUGH`] of them.
    fn shortfall(&self, entrant: &Entrant, condition: &Condition) -> Option<String> {
        let (_, base, what) = MEANS_OVER.iter().find(|it| it.0.contains(&condition.metric.key))?;
        let lab = self.challenge.scenario.lab();
        let base = &lab.metrics[lab.metric(base)?];
        let mean = |it: &Entrant| Some(it.interval(base).filter(|_| it.is_done())?.mean);
        let rivals = self.entrants.iter().filter(|it| it.role == Role::Rival).filter_map(mean);
        let needed = ENOUGH * rivals.filter(|mean| *mean > 0.0).reduce(f64::min)?;
        let own = mean(entrant).filter(|own| entrant.role == Role::Policy && *own < needed)?;
        let [own, needed] = [own, needed].map(|it| base.unit.show(Some(it)));
        Some(format!("too few {what} to count: {own}, and {needed} are needed"))
    }

    pub fn marks(&self) -> Vec<Grade> {
        let Challenge { goal, budget, bound, .. } = &self.challenge;
        let mark = |it: &Entrant| {
            let judge = |condition: &Condition| {
                let limit =
                    self.limit(condition).filter(|_| it.is_done() && it.role != Role::Bound)?;
                let mean = it.interval(condition.metric).map(|it| it.mean);
                let holds = mean.is_some_and(|mean| condition.holds(mean, limit));
                Some(holds && self.shortfall(it, condition).is_none())
            };
            Grade {
                name: it.name.clone(),
                role: it.role,
                goal: it.interval(goal.metric),
                budget: it.interval(budget.metric),
                meets_goal: judge(goal),
                within_budget: judge(budget),
                shortfall: self.shortfall(it, goal).or_else(|| self.shortfall(it, budget)),
                error: it.results.as_ref().err().map(ToString::to_string),
            }
        };
        let mut marks = Vec::from_iter(self.entrants.iter().map(mark));
        if let Some(Bound::Metric(metric)) = bound {
            let rival = self.entrants.iter().find(|it| it.role == Role::Rival);
            marks.push(Grade {
                name: BEST.into(),
                role: Role::Bound,
                goal: rival.and_then(|rival| rival.interval(metric)),
                budget: None,
                meets_goal: None,
                within_budget: None,
                shortfall: None,
                error: None,
            });
        }
        marks
    }

    /// The marks in words: a heading, and then for each its name, its two means and its verdict.
    pub fn table(&self) -> Vec<[String; 4]> {
        let (marks, Challenge { goal, budget, .. }) = (self.marks(), &self.challenge);
        let column = |metric: &Metric, of: fn(&Grade) -> Option<Interval>| {
            let shown =
                Shown::new(metric.unit, false, marks.iter().filter_map(of).map(|it| it.mean));
            let cell =
                |it: &Grade| of(it).map_or("–".into(), |it| shown.interval(it.mean, it.half));
            (shown.label(metric.label), Vec::from_iter(marks.iter().map(cell)))
        };
        let (goal, goals) = column(goal.metric, |mark| mark.goal);
        let (budget, budgets) = column(budget.metric, |mark| mark.budget);
        let rows = marks.iter().zip(goals).zip(budgets);
        let rows = rows.map(|((it, goal), budget)| [it.name.clone(), goal, budget, it.verdict()]);
        [["Scheme".into(), goal, budget, "Verdict".into()]].into_iter().chain(rows).collect()
    }
}

const BEST: &str = "Best possible";
/// As a share of the fewest that a rival has.
const ENOUGH: f64 = 0.5;
/// Metrics that are means over what a policy can withhold, the metric that counts it, and its name.
const MEANS_OVER: [(&[&str], &str, &str); 2] = [
    (&["fresh_ratio", "refresh_ratio", "refresh_delay_s"], "copies", "copies per item"),
    (&["delay_s"], "answered_ratio", "answers"),
];

impl Entrant {
    fn is_done(&self) -> bool {
        self.results.as_ref().is_ok_and(|results| results.done() == results.experiment.len())
    }

    fn interval(&self, metric: &Metric) -> Option<Interval> {
        let results = self.results.as_ref().ok()?;
        results.interval(0, results.experiment.scenario.lab().metric(metric.key)?)
    }
}

impl Grade {
    pub fn passes(&self) -> bool {
        self.meets_goal == Some(true) && self.within_budget == Some(true)
    }

    pub fn verdict(&self) -> String {
        let words = match (self.meets_goal, self.within_budget) {
            (Some(true), Some(true)) => "passes",
            (Some(true), Some(false)) => "over budget",
            (Some(false), Some(true)) => "misses the goal",
            (Some(false), Some(false)) => "misses the goal, over budget",
            _ => "",
        };
        let error = self.error.as_ref().map(|error| format!("error: {error}"));
        error.or_else(|| self.shortfall.clone()).unwrap_or(words.into())
    }
}
