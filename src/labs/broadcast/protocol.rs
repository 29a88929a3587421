//! The lab's part of the Protocol view.

use super::params::{HOARD, PREFETCH};
use super::schemes::reports::PERIOD;
use super::setup::SERVER;
use super::state::World;
use crate::engine::event::{Event, Kind, Word};
use crate::engine::protocol::{Length, Protocol};
use crate::engine::units::{NodeId, Seconds};
use crate::labs::scripted::Moment;

/// What each scheme does, in the view's own marks.
const RULES: [(&str, &str); 6] = [
    ("polling", "A client asks the server before every read of a cached page."),
    ("ttl", "A client trusts a page for its time to live, and asks the server after that."),
    ("stateless-async", "The server tells every client of each update at once."),
    ("stateless-sync", "The server tells every client of the updates at fixed times."),
    ("stateful-async", "The server tells a page's holders of each update at once."),
    ("stateful-sync", "The server sends each client its own report at fixed times."),
];

pub fn protocol(world: &World, at: &Moment) -> Protocol {
    let (settings, page) = (&world.setup.settings, at.chosen);
    let rule = RULES.iter().find(|it| settings.chose("scheme", it.0)).map_or("", |it| it.1);
    let rule = match () {
        _ if settings.chose(HOARD.key, "on") => {
            "Before it leaves, a client hoards the pages that it is likeliest to read."
        }
        _ if settings.chose(PREFETCH.key, "on") => {
            "A client takes pages off the air before it reads them."
        }
        _ => rule,
    };
    let mut events = vec![world.event(Kind::Published, SERVER, page, world.latest(page))];
    for (id, client) in NodeId::all(world.clients.len()).zip(&world.clients) {
        let event = |kind| Event::new(world.now, kind, id);
        events.extend(client.absence().map(|word| event(Kind::Down(Word(word)))));
        let asked = client.waiting.iter();
        events.extend(asked.map(|it| {
            event(Kind::Requested).item(it.page).request(it.read.id).since(it.read.since)
        }));
        if let Some(entry) = client.entry(page) {
            let timer =
                (entry.ttl > Seconds::ZERO).then_some(Kind::TimerSet(Word("TTL"), entry.ttl));
            let kinds = [Some(Kind::Stored), (!entry.is_valid).then_some(Kind::Invalidated), timer];
            events.extend(
                kinds
                    .into_iter()
                    .flatten()
                    .map(|it| event(it).copy(page, entry.version).since(entry.checked)),
            );
        }
    }
    let period = Length::new(PERIOD.key, "report period", settings.seconds(&PERIOD));
    Protocol {
        caption: format!("{rule} The bars follow {}.", at.names.item(page)),
        caches: world.clients.len() - 1,
        is_cell: true,
        lengths: Vec::from_iter((PERIOD.idle)(settings).is_none().then(|| vec![period])),
        events,
        ..Protocol::default()
    }
}
