//! Marking: the rivals and the answers run on the same seeds, and each is judged by its means.

use serde::Serialize;

use super::{Bound, Challenge, Condition};
use crate::engine::metric::Metric;
use crate::error::{Error, Result};
use crate::experiment::figure::Shown;
use crate::experiment::{Experiment, Results, Row, counted};
use crate::math::stats::Interval;
use crate::network::source::SEED;
use crate::scenario::Scenario;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "MarkRole"))]
pub enum Role {
    /// A student's answer, be it code or settings.
    Policy,
    Rival,
    Bound,
    IdeaFree,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Trial {
    pub words: String,
    /// The idea-free answers that pass.
    pub passing: Vec<String>,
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
    /// Each answer comes with its name, and its scenario or the reason why it has none.
    pub fn new(challenge: Challenge, answers: Vec<(String, Result<Scenario>)>) -> Self {
        let mut marking = Self { challenge: challenge.clone(), entrants: Vec::new() };
        answers.into_iter().for_each(|(name, it)| marking.add(name, Role::Policy, it));
        challenge.rivals.into_iter().for_each(|(name, it)| marking.add(name, Role::Rival, Ok(it)));
        if let Some(Bound::Run(scenario)) = challenge.bound {
            marking.add(BEST.into(), Role::Bound, Ok(scenario));
        }
        marking
    }

    /// Enters the answers that hold no idea too, after all others. They are no part of the marks.
    pub fn try_idea_free(&mut self) {
        for (name, scenario) in self.challenge.idea_free() {
            self.add(name, Role::IdeaFree, scenario);
        }
    }

    fn add(&mut self, name: String, role: Role, scenario: Result<Scenario>) {
        let Challenge { scenario: own, seeds, .. } = &self.challenge;
        let plan = |mut scenario: Scenario| {
            scenario.set(SEED.key, &own.get(SEED.key)?)?;
            scenario.trace.clone_from(&own.trace);
            Experiment::new(scenario, Vec::new(), *seeds).map(Results::new)
        };
        let results = scenario.and_then(plan);
        self.entrants.push(Entrant { name, role, results, failed_at: usize::MAX });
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
        let mut others = self.entrants.iter().filter(|it| !it.is_answer());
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
        let own = mean(entrant).filter(|own| entrant.is_answer() && *own < needed)?;
        let [own, needed] = [own, needed].map(|it| base.unit.show(Some(it)));
        Some(format!("too few {what} to count: {own}, and {needed} are needed"))
    }

    fn grade(&self, it: &Entrant) -> Grade {
        let Challenge { goal, budget, .. } = &self.challenge;
        let judge = |condition: &Condition| {
            let limit = self.limit(condition).filter(|_| it.is_done() && it.role != Role::Bound)?;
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
    }

    pub fn idea_free(&self) -> Vec<Grade> {
        let tried = self.entrants.iter().filter(|it| it.role == Role::IdeaFree);
        tried.map(|it| self.grade(it)).collect()
    }

    /// What the challenge's author should know of them, once all have ended.
    pub fn trial(&self) -> Option<Trial> {
        let grades = self.idea_free();
        if grades.is_empty()
            || grades.iter().any(|it| it.error.is_none() && it.meets_goal.is_none())
        {
            return None;
        }
        let ran = grades.iter().filter(|it| it.error.is_none()).count();
        let tried = counted(ran as u64, "idea-free answer");
        let passing = Vec::from_iter(grades.into_iter().filter(Grade::passes).map(|it| it.name));
        let words = match passing.len() {
            0 => format!("Of {tried}, none passes this challenge."),
            1 => format!("This challenge is too easy. Of {tried}, one passes."),
            many => format!("This challenge is too easy. Of {tried}, {many} pass."),
        };
        Some(Trial { words, passing })
    }

    pub fn marks(&self) -> Vec<Grade> {
        let marked = self.entrants.iter().filter(|it| it.role != Role::IdeaFree);
        let mut marks = Vec::from_iter(marked.map(|it| self.grade(it)));
        if let Some(Bound::Metric(metric)) = self.challenge.bound {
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
    fn is_answer(&self) -> bool {
        matches!(self.role, Role::Policy | Role::IdeaFree)
    }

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
