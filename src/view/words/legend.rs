//! The legend lists the marks that are on the stage, and no others.

use foldhash::HashSet;

use crate::engine::event::Event;
use crate::engine::mark::Mark;
use crate::engine::scene::{NodeMark, Role, Scene};
use crate::view;
use crate::view::messages::shown;

/// What each mark means, unless the view or the lab has its own word for it.
const MEANINGS: &[(Mark, &str)] = &[
    (Mark::Star, "star"),
    (Mark::Region, "its NCL"),
    (Mark::Ring, "relay"),
    (Mark::Dropped, "dropped"),
    (Mark::Down, "down"),
    (Mark::Battery, "battery"),
    (Mark::Dissent, "disagrees"),
    (Mark::Parts, "buffer parts"),
    (Mark::Journey, "journey"),
    (Mark::Gained, "changed"),
    (Mark::Lost, "before"),
];

/// `own` is the lab's words for its marks. Messages come and go, so they are listed last.
pub fn legend(scene: &Scene, own: &[(Mark, &'static str)]) -> Vec<(Mark, String)> {
    let view = view::of(scene);
    let mut marks = view.marks(scene);
    marks.extend(scene.before.iter().flat_map(|before| view.changes([before, scene])));
    marks.extend(shown(scene).map(|event| view.message_mark(scene, event)));
    let mut legend: Vec<(Mark, String)> = Vec::new();
    let names = view.names(scene);
    for mark in marks {
        if legend.iter().any(|(it, _)| *it == mark) {
            continue;
        }
        let mut named = Vec::from_iter(names.iter().filter(|it| it.0 == mark).map(|it| it.1));
        named.sort_unstable();
        named.dedup();
        let named = (!named.is_empty()).then(|| named.join(", "));
        let meaning = view.meanings().iter().chain(own).chain(MEANINGS).find(|it| it.0 == mark);
        legend.extend(named.or(meaning.map(|it| it.1.to_owned())).map(|words| (mark, words)));
    }
    legend
}

pub fn those<const N: usize>(marks: [(Mark, bool); N]) -> Vec<Mark> {
    marks.into_iter().filter_map(|(mark, is_shown)| is_shown.then_some(mark)).collect()
}

pub fn bodies<'a>(scene: &Scene, nodes: impl Iterator<Item = &'a NodeMark> + Clone) -> Vec<Mark> {
    let any = |is: &dyn Fn(&NodeMark) -> bool| nodes.clone().any(|node| !node.failed && is(node));
    let plays = |role: Role| any(&|node| node.role == role);
    those([
        (Mark::Star, any(&|node| node.central)),
        (Mark::Square, plays(Role::Source)),
        (Mark::Disc, any(&|node| node.role == Role::Holder && !node.is_stale(scene.chosen))),
        (Mark::Hatch, any(&|node| node.is_stale(scene.chosen))),
        (Mark::Ring, plays(Role::Relay)),
        (Mark::Forwarder, plays(Role::Forwarder)),
        (Mark::Down, nodes.clone().any(|node| node.failed)),
    ])
}

/// Whether anything was gained between two scenes, and whether anything was lost. Each view's things
/// are pairs of numbers, because a set of each type would add kilobytes to the first picture.
pub fn turnover(scenes: [&Scene; 2], things: fn(&Scene) -> Vec<[usize; 2]>) -> [bool; 2] {
    let [had, has] = scenes.map(|scene| HashSet::from_iter(things(scene)));
    [!has.is_subset(&had), !had.is_subset(&has)]
}

pub fn message(scene: &Scene, event: &Event) -> Mark {
    match event.mark() {
        _ if event.hop().is_some() && event.from == event.to && scene.spotlight.is_none() => {
            Mark::Wave
        }
        mark => mark.unwrap_or(Mark::Control),
    }
}
