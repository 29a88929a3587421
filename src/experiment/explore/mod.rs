//! Explore: the cheapest setting that meets some goals.
//!
//! Each round moves one parameter at a time from the best setting so far. It then takes those
//! effects as adding up, and tries the mixtures that promise most. One round starts from a cheaper
//! miss instead, and the last ones look closer. The winners are run again under seeds that no round has used.

mod findings;
mod space;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use findings::Findings;
#[cfg(feature = "web")]
pub use space::main_params;
use space::{Places, Space};

use super::runs::{Runs, SEEDS, Setting, Wanted};
use super::{Experiment, Plan};
use crate::engine::metric::Metric;
use crate::engine::random::Stream;
use crate::error::{Result, refuse};
use crate::scenario::goal::Goal;
use crate::scenario::link::Link;

/// How far each round looks from its centre, as a share of a slider, or else right across it.
const REACHES: [Option<f64>; 5] = [None, Some(1.0 / 3.0), None, Some(1.0 / 8.0), Some(1.0 / 24.0)];
/// A later round that looks right across starts from a miss that costs at most this share of the best.
/// What lifts a cheap setting to the goals is often not what helps a dear one.
const CHEAPER: f64 = 0.9;
/// The others start from the widest margin that costs at most this many times the best, since a
/// margin to spare is what can be traded for cost.
const DEARER: f64 = 1.1;
/// The first round also tries so many settings at random, which finds what one slider alone would not.
const SCATTERED: usize = 12;
/// A round tries the cheapest mixture that promises each of these margins, since effects do not quite add up.
const MARGINS: [f64; 7] = [-0.02, 0.0, 0.02, 0.04, 0.08, 0.16, 0.32];
const MAX_FINALISTS: usize = 12;
/// So many are confirmed side by side.
const AT_ONCE: usize = 2;
const MAX_SEEDS: usize = 200;

pub struct Search {
    space: Space,
    plan: Plan,
    cost: &'static Metric,
    seeds: usize,
    /// In the order that they were tried. The first is the present setting.
    points: Vec<(Places, Setting)>,
    round: usize,
    /// For each axis, this round's points along it, until they have been mixed.
    lines: Option<Vec<Vec<usize>>>,
    /// The first round's, which pass through the present setting.
    first_lines: Vec<Vec<usize>>,
    /// The points to confirm, from the cheapest. There are none until the rounds are over.
    finalists: Vec<usize>,
}

/// A setting's mean cost, and the margin by which it meets each goal.
#[derive(Clone)]
struct Score {
    cost: f64,
    margins: Vec<f64>,
}

type Scored = (usize, Score);

impl Score {
    fn margin(&self) -> f64 {
        self.margins.iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// This, after the change that took `from` to `to`. Costs multiply, and margins add.
    fn changed(&self, from: &Self, to: &Self) -> Self {
        let margins = self.margins.iter().zip(&from.margins).zip(&to.margins);
        Self {
            cost: if from.cost > 0.0 {
                self.cost * to.cost / from.cost
            } else {
                self.cost + to.cost
            },
            margins: margins.map(|((own, from), to)| own + to - from).collect(),
        }
    }
}

/// From the cheapest, those that are worth more than any cheaper one.
fn frontier<T>(mut all: Vec<T>, cost_and_worth: impl Fn(&T) -> (f64, f64)) -> Vec<T> {
    all.sort_by(|a, b| {
        let (a, b) = (cost_and_worth(a), cost_and_worth(b));
        a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1))
    });
    let mut most = f64::NEG_INFINITY;
    all.retain(|it| {
        let is_better = cost_and_worth(it).1 > most;
        most = most.max(cost_and_worth(it).1);
        is_better
    });
    all
}

impl Search {
    pub fn new(Link { scenario, plan, .. }: Link) -> Result<Self> {
        if plan.goals.is_empty() {
            let key = scenario.lab().charts()[0].metric;
            refuse!("a search needs a goal, such as \"{key} >= 80%\"");
        }
        let seeds = plan.seeds.unwrap_or(SEEDS);
        if seeds > MAX_SEEDS {
            refuse!(
                "a search may use {MAX_SEEDS} seeds for each setting, and this asks for {seeds}"
            );
        }
        Experiment::new(scenario.clone(), Vec::new(), 2 * seeds)?;
        let cost = plan.minimise.unwrap_or(&scenario.lab().metrics[scenario.headlines()[1]]);
        let mut search = Self {
            space: Space::new(scenario, &plan)?,
            plan: Plan { minimise: Some(cost), metric: None, ..plan },
            cost,
            seeds,
            points: Vec::new(),
            round: 0,
            lines: None,
            first_lines: Vec::new(),
            finalists: Vec::new(),
        };
        search.add(search.space.home.clone());
        search.first_lines = search.draw_lines(0);
        search.lines = Some(search.first_lines.clone());
        let mut luck = Stream::new(0, "explore");
        for _ in 0..SCATTERED {
            search.add(search.space.axes.iter().map(|it| luck.below(it.values.len())).collect());
        }
        Ok(search)
    }

    /// Names all that the result depends on.
    pub fn link(&self) -> String {
        Link { plan: self.plan.clone(), ..self.space.scenario.clone().into() }.to_string()
    }

    /// The runs that it needs next, and none once it is over. The same runs always lead the same way.
    pub fn advance(&mut self, runs: &Runs) -> Wanted<'_> {
        while self.round < REACHES.len() && self.searching(runs).is_empty() {
            if let Some(lines) = self.lines.take() {
                self.mix(runs, &lines);
                continue;
            }
            self.round += 1;
            match self.centre(runs) {
                Some(centre) => self.lines = Some(self.draw_lines(centre)),
                None => {
                    let leaders = self.standings(runs).1.into_iter().take(MAX_FINALISTS);
                    (self.round, self.finalists) =
                        (REACHES.len(), leaders.map(|it| it.0).collect());
                }
            }
        }
        match self.round < REACHES.len() {
            true => self.searching(runs),
            false => self.confirming(runs),
        }
    }

    /// About how many runs it takes in all.
    pub fn expected_runs(&self) -> usize {
        let per_round = 4 * self.space.axes.len() + MARGINS.len() / 2;
        let rounds_left = REACHES.len().saturating_sub(self.round + 1);
        (self.points.len() + rounds_left * per_round + MARGINS.len()) * self.seeds
    }

    #[cfg(feature = "web")]
    pub fn runs_done(&self, runs: &Runs) -> usize {
        self.points.len() * self.seeds - self.searching(runs).len()
    }

    pub fn setting(&self, point: usize) -> &Setting {
        &self.points[point].1
    }

    fn searching(&self, runs: &Runs) -> Wanted<'_> {
        runs.wanted(self.points.iter().map(|(_, setting)| setting), 0..self.seeds)
    }

    fn unseen(&self) -> Range<usize> {
        self.seeds..2 * self.seeds
    }

    fn confirming(&self, runs: &Runs) -> Wanted<'_> {
        for batch in self.finalists.chunks(AT_ONCE) {
            let wanted = runs.wanted(batch.iter().map(|&it| self.setting(it)), self.unseen());
            if !wanted.is_empty() || batch.iter().any(|&it| self.is_confirmed(runs, it)) {
                return wanted;
            }
        }
        Vec::new()
    }

    fn meets(&self, runs: &Runs, point: usize, seeds: Range<usize>) -> bool {
        self.score(runs, point, seeds).is_some_and(|it| it.margin() >= 0.0)
    }

    fn is_confirmed(&self, runs: &Runs, point: usize) -> bool {
        self.meets(runs, point, 0..self.seeds) && self.meets(runs, point, self.unseen())
    }

    fn add(&mut self, places: Places) -> usize {
        let setting = self.space.setting(&places);
        self.points.iter().position(|(_, known)| *known == setting).unwrap_or_else(|| {
            self.points.push((places, setting));
            self.points.len() - 1
        })
    }

    fn draw_lines(&mut self, centre: usize) -> Vec<Vec<usize>> {
        let (centre, reach) = (self.points[centre].0.clone(), REACHES[self.round]);
        let line = |axis: usize| {
            let others = self.space.line(axis, centre[axis], reach).into_iter();
            // The centre comes first.
            let places = [centre[axis]].into_iter().chain(others.filter(|&it| it != centre[axis]));
            let moved = |place| [&centre[..axis], &[place], &centre[axis + 1..]].concat();
            places.map(|place| self.add(moved(place))).collect()
        };
        (0..centre.len()).map(line).collect()
    }

    fn mix(&mut self, runs: &Runs, lines: &[Vec<usize>]) {
        let score = |point: usize| self.score(runs, point, 0..self.seeds);
        let Some(centre) = score(lines[0][0]) else { return };
        let mut mixtures = vec![(self.points[lines[0][0]].0.clone(), centre.clone())];
        for (axis, line) in lines.iter().enumerate() {
            let mut wider = Vec::new();
            for (point, moved) in line.iter().filter_map(|&it| Some((it, score(it)?))) {
                wider.extend(mixtures.iter().map(|(places, promise)| {
                    let mut places = places.clone();
                    places[axis] = self.points[point].0[axis];
                    (places, promise.changed(&centre, &moved))
                }));
            }
            mixtures = frontier(wider, |(_, promise)| (promise.cost, promise.margin()));
        }
        for margin in MARGINS {
            let found = mixtures.iter().find(|(_, promise)| promise.margin() >= margin);
            found.or(mixtures.last()).map(|(places, _)| self.add(places.clone()));
        }
    }

    /// From the cheapest, the points that do ever better by the goals: those that miss, and those that
    /// meet them. If none does, the nearest stands for those.
    fn standings(&self, runs: &Runs) -> (Vec<Scored>, Vec<Scored>) {
        let mut misses = frontier(self.scores(runs), |(_, score)| (score.cost, score.margin()));
        let count = misses.partition_point(|(_, score)| score.margin() < 0.0);
        let leaders = misses.split_off(count.min(misses.len().saturating_sub(1)));
        (misses, leaders)
    }

    /// Where this round starts from, unless the rounds are over.
    fn centre(&self, runs: &Runs) -> Option<usize> {
        let (reach, (misses, leaders)) = (REACHES.get(self.round)?, self.standings(runs));
        let least = leaders.first()?.1.cost;
        let cheaper = misses.iter().rfind(|(_, it)| reach.is_none() && it.cost <= CHEAPER * least);
        let roomier = leaders.iter().rfind(|(_, it)| it.cost <= DEARER * least);
        Some(cheaper.or(roomier)?.0)
    }

    fn scores(&self, runs: &Runs) -> Vec<Scored> {
        let scored = |point| Some((point, self.score(runs, point, 0..self.seeds)?));
        (0..self.points.len()).filter_map(scored).collect()
    }

    fn place_of(&self, metric: &Metric) -> usize {
        self.space.scenario.lab().metric(metric.key).expect("a plan names its lab's metrics")
    }

    /// A setting that was refused has none, nor has one whose runs lack a metric.
    fn score(&self, runs: &Runs, point: usize, seeds: Range<usize>) -> Option<Score> {
        let mean = |metric: &Metric| {
            Some(runs.interval(self.setting(point), seeds.clone(), self.place_of(metric))?.mean)
        };
        let margin = |goal: &Goal| Some(goal.margin(mean(goal.metric)?));
        let margins = self.plan.goals.iter().map(margin).collect::<Option<_>>()?;
        Some(Score { cost: mean(self.cost)?, margins })
    }
}
