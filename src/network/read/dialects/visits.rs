//! Logs of who was at which access point or other place. Two nodes are in contact while they are
//! at one place. Places and nodes are named apart, so user 3 is not access point 3.

use crate::error::Result;
use crate::network::read::contacts::Contacts;
use crate::network::read::ids::Ids;
use crate::network::trace::{Interval, Millis};

/// Dartmouth's logs name this place for a node that has left the network.
const AWAY: &str = "OFF";

/// Until they become contacts, an interval's two nodes are a visitor and a place.
pub fn add(
    contacts: &mut Contacts,
    places: &mut Ids,
    [node, place]: [&str; 2],
    [start, end]: [Millis; 2],
) -> Result<()> {
    let place = places.of(place)?;
    let nodes = [contacts.ids.of(node)?, place];
    contacts.intervals.push(Interval { nodes, start, end });
    Ok(())
}

/// For a log of arrivals alone.
pub fn stay_until_next(contacts: &mut Contacts, places: &Ids) {
    let visits = &mut contacts.intervals;
    visits.sort_by_key(|visit| (visit.nodes[0], visit.start));
    for next in 1..visits.len() {
        if visits[next - 1].nodes[0] == visits[next].nodes[0] {
            visits[next - 1].end = visits[next].start;
        }
    }
    visits.retain(|visit| places.names[visit.nodes[1] as usize] != AWAY);
    contacts.notes.push("Each node stays at a place until its next row.".into());
}

pub fn co_locate(contacts: &mut Contacts, places: &Ids) -> Result<()> {
    contacts.close_open_ends();
    let mut visits = std::mem::take(&mut contacts.intervals);
    let (count, places) = (visits.len(), places.names.len());
    contacts
        .notes
        .push(format!("Nodes meet while at one place. Visits: {count}; places: {places}."));
    visits.sort_by_key(|visit| (visit.nodes[1], visit.start));
    let mut present: Vec<Interval> = Vec::new();
    for visit in visits {
        let Interval { nodes: [node, place], start, mut end } = visit;
        // One who leaves just as another comes does not meet them.
        present.retain(|it| it.nodes[1] == place && (it.end > start || it.start == start));
        if let Some(own) = present.iter().position(|it| it.nodes[0] == node) {
            end = end.max(present.swap_remove(own).end);
        }
        let meeting = |other: &Interval| Interval {
            nodes: [other.nodes[0], node],
            start,
            end: end.min(other.end),
        };
        contacts.intervals.extend(present.iter().map(meeting));
        contacts.check_size()?;
        present.push(Interval { end, ..visit });
    }
    Ok(())
}
