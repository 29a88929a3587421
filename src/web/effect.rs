//! What a change of one parameter did to the picture, in one sentence, from the same moment before
//! and after it. One run cannot say what it does to the results: `survey.rs` asks many.

use serde::{Deserialize, Serialize};

use super::controls::{main_slider, value_words};
use super::run::Run;
use crate::engine::metric::Measure;
use crate::engine::param::{Kind, Param};
use crate::engine::reason;
use crate::engine::scene::{Focus, Role, Scene};
use crate::engine::slider::{Count, MainSlider};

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
    /// Absent if the parameter is back where it was, or has no effect.
    moved: Option<Moved>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Moved {
    pub key: String,
    /// The link to the side's scenario as it was.
    pub before: String,
}

impl Effect {
    pub fn new(param: &'static Param, runs: [&Run; 2], scene: &Scene) -> Self {
        let slider =
            main_slider(&runs[1].scenario, param).filter(|slider| slider.view == scene.view.name());
        let is_moved = runs[0].scenario.settings != runs[1].scenario.settings
            && runs[1].scenario.idle(param).is_none();
        Self {
            sentence: sentence(param, runs, scene),
            cause: slider.map(|slider| slider.does),
            moved: is_moved
                .then(|| Moved { key: param.key.into(), before: runs[0].scenario.link() }),
        }
    }
}

/// Both runs stand at the scene's moment, so the numbers are the ones on the page.
fn sentence(param: &'static Param, [old, new]: [&Run; 2], scene: &Scene) -> String {
    let [from, to] = [old, new].map(|run| value_words(&run.scenario, param));
    let is_text = matches!(param.kind, Kind::Text(_));
    if from == to && !is_text {
        return format!("{} is {to}, as before.", param.label);
    }
    let slider = main_slider(&new.scenario, param);
    let tallies = slider.map_or_else(Vec::new, |slider| tallies(slider, [old, new], scene));
    let seen: Vec<&str> = tallies.iter().filter_map(|it| it.change.as_deref()).collect();
    let same = Vec::from_iter(tallies.iter().map(|it| it.things.as_str())).join(" and ");
    let effect = match slider.and(same_pages(scene)).or_else(|| unmoved(param, slider, [old, new]))
    {
        _ if !seen.is_empty() => format!(": {}.", seen.join(", ")),
        Some(why) => format!(": {why}"),
        None if !same.is_empty() => format!(": as many {same} at this moment."),
        None => ".".to_owned(),
    };
    match is_text {
        true => format!("{} edited{effect}", param.label),
        false => format!("{} {from} → {to}{effect}", param.label),
    }
}

/// Something that was counted both before and after.
struct Tally {
    things: String,
    /// Absent where the two counts are equal.
    change: Option<String>,
}

/// What the view on show cannot count is counted in the slider's own view.
fn tallies(slider: &MainSlider, runs: [&Run; 2], scene: &Scene) -> Vec<Tally> {
    let Some(before) = scene.before.as_deref() else { return Vec::new() };
    let elsewhere = |count| {
        let focus = Focus { item: scene.chosen, view: slider.view, ..Focus::default() };
        let [before, after] = runs.map(|run| run.playhead.scene(&focus));
        tally(count, &before, &after)
    };
    let anywhere = |&count| tally(count, before, scene).or_else(|| elsewhere(count));
    slider.counts.iter().filter_map(anywhere).collect()
}

fn tally(count: Count, before: &Scene, after: &Scene) -> Option<Tally> {
    let [one, many] = match count {
        Count::TopDemand => return top_demand(before, after),
        Count::LeftOut => after.naming.nouns().map(|noun| format!("{noun} left out")),
        Count::Relays => ["relay", "relays"].map(String::from),
        Count::FreshCopies => ["fresh copy", "fresh copies"].map(String::from),
        Count::Copies => ["copy", "copies"].map(String::from),
        Count::Links => ["link", "links"].map(String::from),
    };
    let change = difference(counted(count, before)?, counted(count, after)?, [&one, &many]);
    Some(Tally { things: many, change })
}

fn top_demand(before: &Scene, after: &Scene) -> Option<Tally> {
    let top = after.items.iter().rev().max_by(|a, b| a.demand.total_cmp(&b.demand))?;
    let was = before.items.iter().find(|item| item.id == top.id)?;
    let [from, to] = [was, top].map(|item| format!("{:.0}%", 100.0 * item.demand));
    let name = after.naming.item(top.id);
    let draws = (from != to).then(|| format!("draws {to} of the requests, not {from}"));
    let copies = difference(was.copies as usize, top.copies as usize, ["copy", "copies"]);
    let facts = Vec::from_iter(draws.into_iter().chain(copies.map(|it| format!("has {it}"))));
    let change = (!facts.is_empty()).then(|| format!("{name} {}", facts.join(", and ")));
    Some(Tally { things: format!("copies of {name}"), change })
}

/// What a viewer would count in the view that is on show.
fn counted(count: Count, scene: &Scene) -> Option<usize> {
    Some(match count {
        Count::Relays => match scene.freshness() {
            Some(tree) => tree.members.iter().map(|member| member.relays.len()).sum(),
            None => scene.count(|node| node.role == Role::Relay),
        },
        Count::FreshCopies => {
            scene.count(|node| node.role == Role::Holder && !node.is_stale(scene.chosen))
        }
        Count::LeftOut => scene.reach()?.left_out(),
        Count::Copies => scene.items.iter().map(|item| item.copies as usize).sum(),
        Count::TopDemand => return None,
        Count::Links => scene.open_contacts().count(),
    })
}

fn difference(old: usize, new: usize, [one, many]: [&str; 2]) -> Option<String> {
    let (gap, way) = (old.abs_diff(new), if new > old { "more" } else { "fewer" });
    (gap > 0).then(|| format!("{gap} {way} {}", if gap == 1 { one } else { many }))
}

/// Why a broadcast's caches can hold no other pages at their new size, if they cannot.
fn same_pages(scene: &Scene) -> Option<String> {
    let before = scene.before.as_deref().filter(|_| scene.naming.pages)?;
    let [old, new] = [before, scene].map(|it| it.nodes.last().map_or(0, |it| it.capacity.0));
    let sizes = || scene.items.iter().map(|page| page.size.0);
    let least = sizes().min()?.max(1);
    let share = Measure::Ratio.show(Some(least as f64 / sizes().sum::<u64>() as f64));
    match new / least {
        count if old == new || old / least != count => None,
        0 => Some(format!("no change, as no whole page fits. The smallest needs {share}.")),
        count => sizes().all(|size| size == least).then(|| {
            let pages = reason::counted(count as usize, "whole page", "whole pages");
            format!("no change, as both sizes hold {pages}. Each page needs {share}.")
        }),
    }
}

/// Why the run is as it was, if it is.
fn unmoved(param: &Param, slider: Option<&MainSlider>, [old, new]: [&Run; 2]) -> Option<String> {
    let cursors = [old, new].map(|run| run.playhead.cursor());
    if let Some(idle) = new.scenario.idle(param) {
        return Some(format!("no change. {idle}"));
    }
    if cursors[1].time() <= new.span().measured_from {
        return Some("no change yet, as nothing is measured during the warm-up.".to_owned());
    }
    let [before, after] = cursors.map(|it| (it.model().digest(), it.measure()));
    (before == after).then(|| match slider {
        Some(slider) => format!("no change so far, because {}.", slider.unmoved),
        None => "no change so far: every message has gone the same way.".to_owned(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;
    use crate::engine::units::Seconds;
    use crate::engine::views::ViewName;
    use crate::web::run::View;

    /// What a move of one slider of `intro` is said to do, in a view and at an hour.
    fn said(key: &str, values: [&str; 2], name: ViewName, hour: f64) -> String {
        said_of("intro", key, values, name, hour)
    }

    fn said_of(preset: &str, key: &str, values: [&str; 2], name: ViewName, hour: f64) -> String {
        let view = View { name, time: Seconds::HOUR * hour, ..View::default() };
        let [(old, before), (new, after)] = values.map(|value| {
            let scenario = Scenario::from_link(&format!("#preset={preset}&{key}={value}")).unwrap();
            let mut run = Run::new(scenario, &mut Default::default()).unwrap();
            while run.work(None) < 1.0 {}
            let scene = run.scene(&view);
            (run, scene)
        });
        let scene = Scene { before: Some(before.into()), ..after };
        sentence(new.scenario.param(key).unwrap(), [&old, &new], &scene)
    }

    #[test]
    fn every_view_counts_as_many_left_out_as_stars_does() {
        for view in ViewName::ALL {
            let said = said("k", ["3", "1"], view, 36.0);
            assert!(said.starts_with("K 3 → 1: 15 more phones left out."), "{view:?}: {said}");
        }
    }

    #[test]
    fn nothing_is_counted_before_there_are_stars() {
        assert_eq!(
            said("k", ["3", "1"], ViewName::Stars, 10.0),
            "K 3 → 1: no change yet, as nothing is measured during the warm-up."
        );
    }

    /// Its eight pages are of one size.
    #[test]
    fn a_cache_that_gains_no_whole_page_says_so() {
        let said = |values| said_of("disks", "cache", values, ViewName::Caches, 0.02);
        assert_eq!(
            said(["0", "0.1"]),
            "Cache size 0% → 10%: no change, as no whole page fits. The smallest needs 12.5%."
        );
        assert_eq!(
            said(["0.35", "0.25"]),
            "Cache size 35% → 25%: no change, as both sizes hold 2 whole pages. Each page needs 12.5%."
        );
        assert_eq!(said(["0.1", "0.15"]), "Cache size 10% → 15%: 4 more copies.");
    }

    #[test]
    fn the_top_items_copies_are_compared_even_if_its_share_has_not_moved() {
        let before = crate::view::testing::scenes("preset=intro", ViewName::Caches, 1).remove(0);
        let mut after = before.clone();
        after.items[0].copies += 2;
        let change = top_demand(&before, &after).unwrap().change;
        assert_eq!(change.unwrap(), "item A has 2 more copies");
    }

    #[test]
    fn a_sentence_has_names_and_units_and_claims_no_move_that_was_not_made() {
        let placed = said("placement", ["none", "cachedata"], ViewName::Network, 36.0);
        assert_eq!(placed, "Placement No cache → CacheData.");
        let unmoved = said("k", ["3", "3"], ViewName::Network, 36.0);
        assert_eq!(unmoved, "K is 3, as before.");
        let lab = Scenario::default().lab();
        assert_eq!(lab.unit_of("refresh_overhead"), Some("transfers per update"));
        assert_eq!(lab.unit_of("fresh_ratio"), None);
    }
}
