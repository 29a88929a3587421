//! Links that go up and down, to intervals.

use std::collections::BTreeMap;

use super::counted;
use crate::network::trace::{Interval, Millis};

#[derive(Clone, Copy)]
pub struct Event {
    pub time: Millis,
    pub is_up: bool,
    pub nodes: [u32; 2],
    /// Two nodes may have a link on each of several radios.
    pub interface: u32,
}

/// What an `up` does to a link that is up already.
#[derive(Clone, Copy, PartialEq)]
pub enum SecondUp {
    /// It needs a `down` of its own, as in a log that both ends write.
    Nests,
    Ignored,
}

#[derive(Default)]
pub struct Links {
    pub intervals: Vec<Interval>,
    /// Downs with no up.
    pub strays: usize,
    repeats: usize,
    unclosed: usize,
}

impl Links {
    /// A link still up at the last event closes there.
    pub fn of(mut events: Vec<Event>, second_up: SecondUp) -> Self {
        let keeps_order = second_up == SecondUp::Ignored && events.is_sorted_by_key(|it| it.time);
        events.iter_mut().for_each(|it| it.nodes.sort_unstable());
        let link = |it: &Event| (it.nodes, it.interface);
        if !keeps_order {
            events.sort_unstable_by_key(|it| (it.time, link(it), !it.is_up));
        }
        let (mut links, mut open) = (Self::default(), BTreeMap::<_, (Millis, usize)>::new());
        let end = events.last().map_or(0, |event| event.time);
        for instant in events.chunk_by_mut(|a, b| (a.time, link(a)) == (b.time, link(b))) {
            // Where rows are in no order, a down and an up in one instant leave a link as it was.
            if !keeps_order
                && second_up == SecondUp::Ignored
                && open.contains_key(&link(&instant[0]))
            {
                instant.reverse();
            }
            for event @ &Event { time, is_up, nodes, .. } in &*instant {
                match open.get_mut(&link(event)) {
                    Some(_) if is_up && second_up == SecondUp::Ignored => links.repeats += 1,
                    Some((_, depth)) if is_up => *depth += 1,
                    Some(&mut (start, 1)) => {
                        links.intervals.push(Interval { nodes, start, end: time });
                        open.remove(&link(event));
                    }
                    Some((_, depth)) => *depth -= 1,
                    None if is_up => drop(open.insert(link(event), (time, 1))),
                    None => links.strays += 1,
                }
            }
        }
        links.unclosed = open.len();
        let closed =
            open.into_iter().map(|((nodes, _), (start, _))| Interval { nodes, start, end });
        links.intervals.extend(closed);
        links
    }

    pub fn notes(&self) -> impl Iterator<Item = String> + use<> {
        let notes = [
            counted(self.repeats, "up event", "ignored for a link that was up already"),
            counted(self.strays, "down event", "ignored for having no up"),
            counted(self.unclosed, "link", "still up at the last event, and closed there"),
        ];
        notes.into_iter().flatten()
    }
}

/// `None` for a word that is no state of a link.
pub fn is_up(word: &str) -> Option<bool> {
    let is_among = |words: [&str; 4]| words.iter().any(|it| word.eq_ignore_ascii_case(it));
    let up = is_among(["up", "connect", "connected", "start"]);
    (up || is_among(["down", "disconnect", "disconnected", "end"])).then_some(up)
}

/// The same in a column that is known to hold states, where a number may be one too.
pub fn state(word: &str) -> Option<bool> {
    match word {
        "1" | "+1" => Some(true),
        "0" | "-1" => Some(false),
        _ => is_up(word),
    }
}
