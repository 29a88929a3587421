//! A user's log in a lab that has a timetable, and a fixed number of items.

use super::timetable::{Action, MAX_EVENTS, Request, Timetable};
use crate::engine::intervention::{self, Intervention};
use crate::engine::units::{ItemId, NodeId};
use crate::error::{Error, Result};
use crate::network::log::{Gives, Requests, Room, item_number};
use crate::network::trace::Trace;

/// Puts the log in place of the requests, and of the updates if it has any.
pub fn follow(
    timetable: &mut Timetable,
    log: &Requests,
    (trace, interventions): (&Trace, &[Intervention]),
    may_ask: impl Fn(NodeId) -> bool,
) -> Result<()> {
    let askers = Vec::from_iter(NodeId::all(trace.node_count()).filter(|&node| may_ask(node)));
    let first = askers.first().map_or(0, |node| node.index());
    let room = Room {
        trace,
        span: timetable.span,
        askers: first..first + askers.len(),
        seed: timetable.seed,
    };
    let placed = log.place(&room)?;
    let refusal = |cause: String| Err(log.blame(Error::new(cause)));
    if log.log.entries.len() as f64 > MAX_EVENTS {
        return refusal(format!(
            "this lab takes {MAX_EVENTS} rows, and the log has more: cut it shorter"
        ));
    }
    let numbers = placed
        .items
        .iter()
        .map(|it| item_number(&it.name).filter(|it| it.index() < timetable.items));
    let (count, most) = (placed.items.len(), timetable.items);
    timetable.notes.extend_from_slice(&placed.notes);
    let ids = match numbers.collect::<Option<Vec<_>>>() {
        Some(numbers) => numbers,
        None if log.replays() => {
            return Err(log.no_replay(
                placed.requests[0].line,
                &format!("the scenario's items go from 1 to {most}"),
            ));
        }
        None if count > most => {
            let mend = if most > 1 { "raise items, or use" } else { "use" };
            return refusal(format!(
                "it has {count} items, and the scenario {most}: {mend} a scene such as campus"
            ));
        }
        None => {
            timetable
                .notes
                .push("The log's items stand for the scenario's, from the most requested.".into());
            timetable.item_names = placed.items.iter().map(|it| it.name.clone()).collect();
            (0..count).map(ItemId::from_index).collect()
        }
    };
    let describes = placed.items.iter().any(|it| it.size.is_some() || it.source.is_some());
    if describes || placed.requests.iter().any(|it| it.wait.is_some()) {
        timetable.notes.push(
            "This lab has its own sizes, sources and deadlines, so the log's are not used.".into(),
        );
    }
    timetable.requests.retain(|it| log.replays() && it.time < timetable.span.measured_from);
    timetable.shares = vec![0.0; most];
    for asked in &placed.requests {
        let request = Request { time: asked.time, node: asked.node, item: ids[asked.item.index()] };
        timetable.shares[request.item.index()] += (placed.requests.len() as f64).recip();
        timetable.requests.push(request);
    }
    leave_out(timetable, if log.replays() { interventions } else { &[] }, trace);
    timetable
        .actions
        .retain(|(_, action)| !(log.log.gives.updates && matches!(action, Action::Publish(_))));
    placed
        .updates
        .iter()
        .for_each(|&(time, item)| timetable.add(time, Action::Publish(ids[item.index()])));
    Ok(())
}

/// A run's table lists the requests that `do` made, and `do` is about to make them again.
fn leave_out(timetable: &mut Timetable, interventions: &[Intervention], trace: &Trace) {
    for Intervention { time, action } in interventions {
        let intervention::Action::Request(item, name) = action else { continue };
        let made = trace.node_named(name).map(|node| Request { time: *time, node, item: *item });
        timetable
            .requests
            .iter()
            .rposition(|it| Some(*it) == made)
            .map(|at| timetable.requests.remove(at));
    }
}

/// Whether a log takes the place of a parameter, where these are the keys that draw the lab's requests.
pub fn replaces(drawing: &[&str], key: &str, gives: Gives, replays: bool) -> bool {
    !replays && drawing.contains(&key) || gives.updates && key == "interval"
}
