//! The four invalidation schemes (Slides, "Pushing methods"). The server reports each update at once
//! or at fixed times, and to everyone or to the clients that it knows to hold the page.

use super::SCHEME;
use crate::labs::broadcast::interface::*;

pub const STATELESS_ASYNC: Named<StartConsistency> = Named::new(
    "stateless-async",
    "Stateless, asynchronous",
    "The server tells everyone of each update at once. Silence is taken for no change.",
    start,
);
pub const STATELESS_SYNC: Named<StartConsistency> = Named::new(
    "stateless-sync",
    "Stateless, synchronous",
    "The server tells everyone at fixed times. A client that misses a report asks for it.",
    start,
);
pub const STATEFUL_ASYNC: Named<StartConsistency> = Named::new(
    "stateful-async",
    "Stateful, asynchronous",
    "The server tells a page's holders of each update at once. Silence is taken for no change.",
    start,
);
pub const STATEFUL_SYNC: Named<StartConsistency> = Named::new(
    "stateful-sync",
    "Stateful, synchronous",
    "The server sends each client its own report at fixed times. One that misses it asks for it.",
    start,
);

/// Whether they carry values.
static CONTENTS: &[Named<bool>] = &[
    Named::new("invalidations", "Invalidations", "Only which pages have changed.", false),
    Named::new("values", "New values", "The changed pages themselves: propagation.", true),
];

pub static REPORTS: Param = Param::new(
    "reports",
    "Reports carry",
    "invalidations",
    Kind::Choice(|| Named::choices(CONTENTS)),
)
.help("What the server's reports hold.")
.source("Slides, Client cache invalidation")
.idle(|settings| {
    unless(
        is_periodic(settings) || is_one_of(settings, [STATELESS_ASYNC, STATEFUL_ASYNC]),
        "This scheme sends no reports.",
    )
});

pub static PERIOD: Param =
    Param::new("period", "Report period", "5s", Kind::typed(Unit::Duration, ["0.5s", "30d"]))
        .help("The time between a synchronous server's reports.")
        .idle(|settings| unless(is_periodic(settings), "Only the synchronous schemes use it."));

fn is_one_of(settings: &Settings, schemes: [Named<StartConsistency>; 2]) -> bool {
    settings.find(&SCHEME, &schemes).is_some()
}

fn is_periodic(settings: &Settings) -> bool {
    is_one_of(settings, [STATELESS_SYNC, STATEFUL_SYNC])
}

#[derive(Clone)]
struct Reports {
    is_stateful: bool,
    period: Option<Seconds>,
    has_values: bool,
    /// At the server: the pages updated since its last report, and those that each client has registered.
    unreported: Vec<ItemId>,
    registered: Vec<Vec<ItemId>>,
}

fn start(settings: &Settings) -> Box<dyn Consistency> {
    Box::new(Reports {
        is_stateful: is_one_of(settings, [STATEFUL_ASYNC, STATEFUL_SYNC]),
        period: is_periodic(settings).then(|| settings.seconds(&PERIOD)),
        has_values: *settings.chosen(&REPORTS, CONTENTS),
        unreported: Vec::new(),
        registered: Vec::new(),
    })
}

impl Reports {
    fn report(&self, server: &mut Server, pages: &[ItemId], occasion: Occasion) {
        let report = Report { pages, has_values: self.has_values, occasion };
        if !self.is_stateful {
            return server.send(None, report);
        }
        for (client, held) in NodeId::all(self.registered.len()).zip(&self.registered).skip(1) {
            let own: Vec<_> = pages.iter().copied().filter(|page| held.contains(page)).collect();
            // An empty periodic report still goes out, because its absence is how a loss shows.
            if occasion == Occasion::Period || !own.is_empty() {
                server.send(Some(client), Report { pages: &own, ..report });
            }
        }
    }
}

impl Consistency for Reports {
    fn trust(&self, client: &Client, _: &Entry) -> Trust {
        match self.period {
            _ if client.is_behind() => Trust::NotYet,
            Some(_) => Trust::Because("the last report did not name it"),
            None => Trust::Because("no report has come"),
        }
    }

    fn store(&mut self, client: &mut Client, page: ItemId) {
        if self.is_stateful {
            client.register(page);
        }
    }

    /// It names its copies' versions, so the answer covers however long it was gone.
    fn reconnect(&mut self, client: &mut Client) {
        if client.is_behind() {
            client.ask();
        }
    }

    fn start(&mut self, server: &mut Server, clients: usize) {
        self.registered = vec![Vec::new(); clients + 1];
        self.period.into_iter().for_each(|period| server.set_timer(period));
    }

    fn update(&mut self, server: &mut Server, page: ItemId) {
        if self.period.is_none() {
            self.report(server, &[page], Occasion::Update);
        } else if !self.unreported.contains(&page) {
            self.unreported.push(page);
        }
    }

    fn timer(&mut self, server: &mut Server) {
        self.period.into_iter().for_each(|period| server.set_timer(period));
        self.report(server, &self.unreported, Occasion::Period);
        self.unreported.clear();
    }

    fn hear(&mut self, server: &mut Server, Listing { from, mut copies, asks }: Listing) {
        copies.retain(|&(page, version)| !asks || version < server.page(page).latest());
        let pages: Vec<_> = copies.into_iter().map(|(page, _)| page).collect();
        if asks {
            let (has_values, occasion) = (self.has_values, Occasion::Asked);
            server.send(Some(from), Report { pages: &pages, has_values, occasion });
        } else {
            self.registered[from.index()] = pages;
        }
    }
}
