//! The words above the Network view: the running scheme's idea, and what the stage shows of it.

use super::ground::ground;
use super::holders;
use crate::engine::reason::{capitalised, counted};
use crate::engine::views::Search;
use crate::labs::adhoc::run::Run;
use crate::labs::adhoc::schemes::{DISCOVERY, SCHEME};
use crate::labs::scripted::Moment;

/// Flooding is the ground that the caching schemes stand on, so under it they speak.
const DISCOVERIES: [(&str, &str); 3] = [
    ("eureka", "A query goes on only towards where its item seems denser."),
    ("ring", "An unanswered query is sent again with twice the TTL."),
    ("digests", "A query goes to a star, which knows what its neighbours hold."),
];

const CACHINGS: [(&str, &str); 5] = [
    ("hamlet", "The rarer an item seems nearby, the longer a node keeps it."),
    ("fixed", "Queries flood, and a requester keeps its copy for a fixed time."),
    ("cachedata", "A relay keeps an item that two neighbours have asked for."),
    ("cachepath", "A relay notes the way to a nearby copy, and keeps no data."),
    ("hybridcache", "A relay keeps a small item, and only the way to a large one."),
];

pub fn caption(run: &Run, at: &Moment) -> String {
    let (settings, ground) = (&run.world.setup.settings, ground(run, at));
    let discovery = DISCOVERIES.iter().find(|it| settings.is(&DISCOVERY, it.0));
    let idea = discovery.or(CACHINGS.iter().find(|it| settings.is(&SCHEME, it.0)));
    let (item, holders) = (at.names.item(at.chosen), holders(&run.world, at.chosen).count());
    let tint =
        if ground.coverage.is_empty() { "" } else { ", and the tint is one hop from a copy" };
    let shown = match &ground.search {
        Some(search) => searched(search, at),
        None if holders == 0 => format!("Only its gateway, the filled square, has {item}."),
        None => format!("{} {item}{tint}.", counted(holders, "node caches", "nodes cache")),
    };
    idea.map_or(shown.clone(), |(_, idea)| format!("{idea} {shown}"))
}

fn searched(search: &Search, at: &Moment) -> String {
    let (who, item) = (capitalised(at.names.of(search.requester)), at.names.item(at.chosen));
    match search.provider {
        Some(provider) => format!("{who} gets {item} from {}.", at.names.of(provider)),
        None => format!("{who} asks for {item}, and has no answer yet."),
    }
}
