//! A workload to suit a trace. It goes by the contacts alone, and so favours no scheme.

use super::params::{DEADLINE, DELTA, GENERATION, HORIZON, INTERVAL, K, LIFETIME, TURN, WARMUP};
use crate::engine::param::Param;
use crate::engine::quantity::Unit;
use crate::engine::units::{NodeId, Seconds};
use crate::network::flood::{Flood, flood};
use crate::network::source::Network;
use crate::network::trace::Trace;

const FLOODS: usize = 256;
/// The share of requests that flooding should be able to answer.
const WANTED: f64 = 0.8;
/// Where that cannot be had, the share of the most that can.
const NEARLY: f64 = 0.95;
/// Below this, the trace is called sparse.
const SPARSE: f64 = 0.5;
/// The most lifetimes in a run, so that an item lasts long enough to be watched.
const GENERATIONS: f64 = 16.0;
/// The fewest nodes that should have an item.
const SOURCES: f64 = 8.0;

pub struct Fit {
    pub values: Vec<Fitted>,
    /// Why few requests can be answered, if that is so.
    pub sparsity: Option<String>,
}

pub struct Fitted {
    pub param: &'static Param,
    pub value: String,
    phrase: Option<String>,
}

impl Fit {
    pub fn to(Network { trace, movement, .. }: &Network) -> Self {
        let (nodes, warm_up) = (trace.node_count() as f64, warm_up(trace));
        let measured = trace.duration() - warm_up.unwrap_or(trace.duration() * 0.5);
        let spread = Spread::of(trace, trace.end - measured);
        let (deadline, answerable) = spread.deadline(measured);
        // As in NCL 7.1.2, an item lives for two deadlines, and a node has a turn in each.
        let lifetime = (deadline * 2.0).max(round(measured * GENERATIONS.recip()));
        let turn_for = |requests: f64| measured * (nodes / requests);
        let fewest = (10.0 * nodes).clamp(60.0, 800.0);
        let turn = round(deadline.max(turn_for(4000.0)).min(turn_for(fewest)));
        let k = (nodes.sqrt() / 2.0).ceil().min(12.0);
        let chance = ((SOURCES / nodes).clamp(0.2, 1.0) * 10.0).ceil() / 10.0;

        let fitted = |param, value, phrase| Fitted { param, value, phrase };
        let time = |param, time: Seconds, before: &str| {
            let value = Unit::Duration.write(time.min(LONGEST).0);
            fitted(param, value.clone(), Some(format!("{before} {value}")))
        };
        let mut values = Vec::from_iter(warm_up.map(|it| time(&WARMUP, it, "a warm-up of")));
        values.extend([
            time(&LIFETIME, lifetime, "items that live"),
            time(&INTERVAL, round(lifetime * 0.25), "an update every"),
            time(&TURN, turn, "a request from each node every"),
            time(&DEADLINE, deadline, "a deadline of"),
            time(&DELTA, round(deadline * 0.25), "Δ ="),
            fitted(&K, k.to_string(), Some(format!("K = {k}"))),
            fitted(&GENERATION, Unit::Share.write(chance), None),
            fitted(&HORIZON, "auto".into(), None),
        ]);
        let mend = if movement.is_some() { " A longer range makes more contacts." } else { "" };
        Self { values, sparsity: (answerable < SPARSE).then(|| spread.sparsity() + mend) }
    }

    /// Names the values that are in use.
    pub fn sentence(&self, is_used: impl Fn(&Fitted) -> bool) -> String {
        let phrases = self.values.iter().filter(|it| is_used(it)).flat_map(|it| &it.phrase);
        let list = Vec::from_iter(phrases.map(String::as_str)).join(", ");
        format!("The workload is fitted to this trace: {list}.")
    }
}

/// The most that a parameter takes.
const LONGEST: Seconds = Seconds(3650.0 * 86_400.0);

/// Until a third of the contacts have begun. A trace of a second or two has no room for a choice.
fn warm_up(trace: &Trace) -> Option<Seconds> {
    let third = trace.contacts.get(trace.contacts.len() / 3).map(|it| it.start - trace.start);
    let fits = |time: &Seconds| Seconds(1.0) <= *time && *time + Seconds(1.0) <= trace.duration();
    let time = third.filter(fits).or(Some(trace.duration() * (1.0 / 3.0)).filter(fits))?;
    let step = step(time.min(trace.duration() - time));
    Some((step * (time / step).floor()).min(LONGEST))
}

/// How long flooding takes, from a sample of nodes and moments after the warm-up.
struct Spread {
    others: f64,
    /// For each flood, the time that the trace has left, and its delay to each node that it reaches.
    floods: Vec<(Seconds, Vec<Seconds>)>,
}

impl Spread {
    fn of(trace: &Trace, from: Seconds) -> Self {
        let start = |nth: usize| Flood {
            // Steps of the golden ratio keep a node's number from going with the time.
            source: NodeId::from_index(
                ((nth as f64 * 0.618_034).fract() * trace.node_count() as f64) as usize,
            ),
            from: from + (trace.end - from) * (nth as f64 / FLOODS as f64),
            until: trace.end,
        };
        let starts = Vec::from_iter((0..FLOODS).map(start));
        let mut floods = Vec::from_iter(starts.iter().map(|it| (it.until - it.from, Vec::new())));
        flood(trace, &starts, |nth, node, time| {
            floods[nth].1.extend((node != starts[nth].source).then(|| time - starts[nth].from));
            true
        });
        Self { others: (trace.node_count() as f64 - 1.0).max(1.0), floods }
    }

    /// The share of requests that flooding answers, if an item lives for two deadlines and is
    /// requested evenly through its life.
    fn answerable(&self, deadline: Seconds) -> f64 {
        let (mut served, mut lived) = (0.0, 0.0);
        for (left, delays) in &self.floods {
            let life = left.min(deadline * 2.0);
            let too_early = |delay: Seconds| (delay - deadline).max(Seconds::ZERO);
            let in_time = delays.iter().filter(|&&delay| delay <= life);
            served += in_time.map(|&delay| (life - too_early(delay)).0).sum::<f64>();
            lived += life.0 * self.others;
        }
        served / lived
    }

    /// The shortest that lets flooding answer enough, and the share that it then answers.
    fn deadline(&self, measured: Seconds) -> (Seconds, f64) {
        let ladder = std::iter::successors(Some(measured * 0.5), |it| Some(*it * 0.8)).take(24);
        let tried = Vec::from_iter(ladder.map(round).map(|it| (it, self.answerable(it))));
        let best = tried.iter().map(|it| it.1).fold(0.0, f64::max);
        let is_enough = |it: &&(Seconds, f64)| it.1 >= WANTED.min(NEARLY * best);
        *tried.iter().rfind(is_enough).filter(|_| best > 0.0).unwrap_or(&tried[0])
    }

    fn sparsity(&self) -> String {
        let reached: usize = self.floods.iter().map(|(_, delays)| delays.len()).sum();
        let share = (100.0 * reached as f64 / (self.others * FLOODS as f64)).round();
        format!(
            "This trace is sparse, so many requests cannot be answered: after the warm-up, chains of contacts lead from a node to about {share}% of the others."
        )
    }
}

/// The coarsest unit that a length of time has at least four of.
fn step(time: Seconds) -> Seconds {
    let steps = [86_400.0, 21_600.0, 3600.0, 900.0, 300.0, 60.0, 10.0].map(Seconds);
    steps.into_iter().find(|&step| time >= step * 4.0).unwrap_or(Seconds(1.0))
}

/// Down to a length that reads well, and is at least a second.
fn round(time: Seconds) -> Seconds {
    step(time) * (time / step(time)).floor().max(1.0)
}
