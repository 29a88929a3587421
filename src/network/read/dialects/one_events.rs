//! The ONE's connection events: `time CONN id id up`, among its other events. They mean what
//! its `StandardEventsReader` and `DTNHost.forceConnection` make of them.

use std::collections::BTreeMap;

use crate::error::quoted;
use crate::network::hosts;
use crate::network::read::contacts::Contacts;
use crate::network::read::events::{Event, Links, SecondUp, is_up};
use crate::network::read::options::Format;
use crate::network::read::table::{Columns, Row};

pub const COLUMNS: Columns = Columns::new(Format::One, [2, 3], 0, 4);

/// Where the state stands in another column, someone has added columns, and it is a table of events.
pub fn recognises(rows: &[Row]) -> bool {
    let is_moved =
        |row: &Row| row.fields.iter().position(|it| is_up(it).is_some()).is_some_and(|at| at > 4);
    rows.iter().find(|row| is_connection(row)).is_some_and(|row| !is_moved(row))
}

pub fn is_connection(row: &Row) -> bool {
    row.fields.get(1).is_some_and(|action| action.eq_ignore_ascii_case("CONN"))
}

/// An event about a message.
pub fn is_other(row: &Row) -> bool {
    row.fields.get(1).is_some_and(|action| ["C", "S", "DE", "A", "DR", "R"].contains(&&**action))
}

/// A second `up` is ignored, and the first `down` closes the link.
pub fn pair(contacts: &mut Contacts) {
    unify_hosts(contacts);
    let events = std::mem::take(&mut contacts.events);
    let has_interfaces = events.iter().any(|event| event.interface != events[0].interface);
    let on_one = events.iter().map(|&event| Event { interface: 0, ..event });
    let mut links = Links::of(on_one.collect(), SecondUp::Ignored);
    if has_interfaces {
        // A sixth column that someone has added, such as a signal's strength, parts ups from downs.
        let apart = Links::of(events, SecondUp::Ignored);
        if apart.strays <= links.strays {
            links = apart;
            contacts
                .notes
                .push("Two hosts are in contact while any of their interfaces is.".into());
        }
    }
    contacts.add_links(links);
}

/// A host goes by its number, and keeps the name that it has first. Where two names with one number
/// meet each other, the file was not written for the ONE, and its names stand.
fn unify_hosts(contacts: &mut Contacts) {
    let (names, mut firsts) = (&contacts.ids.names, BTreeMap::new());
    let first =
        |(name, id): (&String, u32)| Some(*firsts.entry(hosts::number(name)?).or_insert(id));
    let Some(host): Option<Vec<u32>> = names.iter().zip(0..).map(first).collect() else { return };
    let Some(alias) = (0..host.len()).find(|&id| host[id] as usize != id) else { return };
    let meets_itself =
        |&Event { nodes: [a, b], .. }: &Event| a != b && host[a as usize] == host[b as usize];
    if !contacts.events.iter().any(meets_itself) {
        contacts.events.iter_mut().for_each(|it| it.nodes = it.nodes.map(|id| host[id as usize]));
        let [alias, name] = [alias, host[alias] as usize].map(|id| quoted(&names[id]));
        contacts.notes.push(format!("Hosts go by their number, so {alias} is {name}."));
    }
}
