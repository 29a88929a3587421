//! What a change of one parameter did, in one sentence, from the same moment before and after it.

use serde::Serialize;

use super::controls::value_text;
use super::run::Run;
use crate::engine::lever::{Count, Lever};
use crate::engine::metric::Measure;
use crate::engine::param::{Kind, Param};
use crate::engine::reason::capitalised;
use crate::engine::scene::{Role, Scene};

/// The runs as they were before a parameter began to move.
pub struct Before {
    pub param: &'static Param,
    /// The side whose own control it was.
    pub side: usize,
    pub runs: Vec<Run>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Effect {
    sentence: String,
    /// What the parameter does in general, where the view on show is the one for it.
    cause: Option<&'static str>,
}

impl Effect {
    pub fn new(param: &'static Param, runs: [&Run; 2], scene: &Scene) -> Self {
        let lever = runs[1].scenario.lab().lever(param).filter(|lever| lever.view == scene.view);
        Self { sentence: sentence(param, runs, scene), cause: lever.map(|lever| lever.does) }
    }
}

/// Both runs stand at the scene's moment, so the numbers are the ones on the page.
fn sentence(param: &'static Param, [old, new]: [&Run; 2], scene: &Scene) -> String {
    let [from, to] = [old, new].map(|run| value_text(&run.scenario, param));
    let is_text = matches!(param.kind, Kind::Text(_));
    if from == to && !is_text {
        return format!("{} is back at {to}.", param.label);
    }
    let lever = new.scenario.lab().lever(param);
    let counts = lever.iter().flat_map(|lever| lever.counts);
    let seen: Vec<String> =
        counts.filter_map(|&count| change(count, scene.before.as_deref()?, scene)).collect();
    let measured = results(lever, [old, new]);
    let effect = match (seen.is_empty(), measured.is_empty()) {
        (false, true) => format!("{}.", seen.join(", ")),
        (false, false) => format!("{}. {measured}.", seen.join(", ")),
        (true, false)
            if scene.before.is_some() && lever.is_some_and(|it| !it.counts.is_empty()) =>
        {
            format!("{} at this moment. {measured}.", sameness(lever))
        }
        (true, false) => format!("{measured}."),
        (true, true) => unmoved(param, lever, [old, new]),
    };
    match is_text {
        true => format!("{} edited: {effect}", param.label),
        false => format!("{} {from} → {to}: {effect}", param.label),
    }
}

fn change(count: Count, before: &Scene, after: &Scene) -> Option<String> {
    if count == Count::TopDemand {
        let top = after.items.iter().rev().max_by(|a, b| a.demand.total_cmp(&b.demand))?;
        let was = before.items.iter().find(|item| item.id == top.id)?;
        let [from, to] = [was, top].map(|item| format!("{:.0}%", 100.0 * item.demand));
        let name = after.naming.item(top.id);
        let copies = difference(was.copies as usize, top.copies as usize, ["copy", "copies"]);
        let copies = copies.map(|copies| format!(", and has {copies}")).unwrap_or_default();
        return (from != to)
            .then(|| format!("{name} draws {to} of the requests, not {from}{copies}"));
    }
    let [one, many] = after.naming.nouns().map(|noun| format!("{noun} left out"));
    let nouns = if count == Count::LeftOut { [one.as_str(), &many] } else { nouns(count) };
    difference(counted(count, before)?, counted(count, after)?, nouns)
}

fn nouns(count: Count) -> [&'static str; 2] {
    match count {
        Count::Relays => ["relay", "relays"],
        Count::FreshCopies => ["fresh copy", "fresh copies"],
        Count::LeftOut => ["left out", "left out"],
        Count::Copies | Count::TopDemand => ["copy", "copies"],
        Count::Links => ["link", "links"],
        Count::Timers => ["timer running", "timers running"],
    }
}

fn sameness(lever: Option<&Lever>) -> String {
    let counts = lever.iter().flat_map(|lever| lever.counts);
    format!("as many {}", counts.map(|&it| nouns(it)[1]).collect::<Vec<_>>().join(" and "))
}

/// What a viewer would count in the view that is on show.
fn counted(count: Count, scene: &Scene) -> Option<usize> {
    Some(match count {
        Count::Relays => match &scene.freshness {
            Some(tree) => tree.members.iter().map(|member| member.relays.len()).sum(),
            None => scene.count(|node| node.role == Role::Relay),
        },
        Count::FreshCopies => {
            scene.count(|node| node.role == Role::Holder && !node.is_stale(scene.chosen))
        }
        Count::LeftOut => scene.reach.as_ref()?.left_out(),
        Count::Copies => scene.items.iter().map(|item| item.copies as usize).sum(),
        Count::TopDemand => return None,
        Count::Links => scene.open_contacts().count(),
        Count::Timers => scene.count(|node| node.timer.is_some()),
    })
}

fn difference(old: usize, new: usize, [one, many]: [&str; 2]) -> Option<String> {
    let (gap, way) = (old.abs_diff(new), if new > old { "more" } else { "fewer" });
    (gap > 0).then(|| format!("{gap} {way} {}", if gap == 1 { one } else { many }))
}

/// A main slider's own metric and its cost. For any other control, the first charts that moved.
fn results(lever: Option<&Lever>, runs: [&Run; 2]) -> String {
    let (lab, readings) = (runs[1].scenario.lab(), runs.map(|run| run.playhead.cursor().measure()));
    let values = |key: &str| [0, 1].map(|at| runs[at].reading(key, &readings[at]));
    let title = |key: &str| lab.charts.iter().find(|it| it.metric == key).map(|it| it.title);
    let moved = |key: &str| {
        let metric = &lab.metrics[lab.metric(key)?];
        let label = title(key).unwrap_or(metric.label);
        let [from, to] = values(key).map(|value| metric.unit.show(value));
        (from != to).then(|| format!("{label} {from} → {to} so far"))
    };
    let cost = lever.and_then(|lever| {
        let [old, new] = values(lever.cost?);
        let times = new? / old.filter(|&old| old > 0.0)?;
        let name = title(lever.cost?).unwrap_or("cost").to_lowercase();
        ((times - 1.0).abs() >= 0.005)
            .then(|| format!("{} times the {name}", Measure::Number.show(Some(times))))
    });
    match (lever.and_then(|lever| moved(lever.metric)), cost) {
        (Some(own), Some(cost)) => format!("{own}, at {cost}"),
        (Some(own), None) => own,
        (None, Some(cost)) => capitalised(cost),
        (None, None) => {
            let charted = lab.charts.iter().filter_map(|chart| moved(chart.metric));
            charted.take(2).collect::<Vec<_>>().join(", ")
        }
    }
}

fn unmoved(param: &'static Param, lever: Option<&Lever>, [old, new]: [&Run; 2]) -> String {
    let cursors = [old, new].map(|run| run.playhead.cursor());
    if let Some(idle) = new.scenario.idle(param) {
        return format!("no change. {idle}");
    }
    if cursors[1].time() <= new.span().measured_from {
        return "no change yet, as nothing is measured during the warm-up.".to_owned();
    }
    match lever {
        _ if cursors[0].model().digest() != cursors[1].model().digest() => {
            "the run differs, but too little to move its results so far.".to_owned()
        }
        Some(lever) => format!("no change so far, because {}.", lever.unmoved),
        None => "no change so far: every message has gone the same way.".to_owned(),
    }
}
