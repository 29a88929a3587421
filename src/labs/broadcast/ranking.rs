//! One client's replacement rule at work, as the table beside the wheel has it.

use super::interface::{Candidate, Term, victim};
use super::run::Run;
use super::setup::SERVER;
use super::state::Entry;
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds, Version};
use crate::engine::views::{RankedPage, Ranking};
use crate::labs::scripted::Moment;

/// With more pages than this, only those that are nearest to going are listed.
const MOST_ROWS: usize = 10;

/// The picked client, or else the first.
pub fn client(at: &Moment) -> NodeId {
    at.focus.node.filter(|&node| node != SERVER).unwrap_or(NodeId(1))
}

/// What a client would give up now, if some page that it lacks has no room.
pub fn next_to_go(run: &Run, client: NodeId, now: Seconds) -> Option<Candidate<'_>> {
    let (world, setup) = (&run.world, &run.world.setup);
    let lacks = |page: &usize| world.client(client).entry(ItemId::from_index(*page)).is_none();
    let largest = (0..setup.sizes.len()).filter(lacks).map(|page| setup.sizes[page]).max()?;
    let next = victim(run.replacement[client.index()].as_ref(), Candidate::all(world, client, now));
    next.filter(|_| world.used(client) + largest > setup.capacity)
}

pub fn ranking(run: &Run, at: &Moment) -> Ranking {
    let (world, client, now) = (&run.world, client(at), at.now);
    let (rule, has_cache) = (&run.replacement[client.index()], world.setup.capacity > Bytes::ZERO);
    let victim = next_to_go(run, client, now).map(|it| it.entry.page);
    let entry = |page| {
        let (version, ttl) = (Version(0), Seconds::ZERO);
        let absent = Entry { page, version, is_valid: false, checked: now, ttl, used: now };
        world.client(client).entry(page).copied().unwrap_or(absent)
    };
    let entries = Vec::from_iter((0..world.pages.len()).map(ItemId::from_index).map(entry));
    let mut pages = Vec::from_iter(entries.iter().map(|it| Candidate::new(world, client, it, now)));
    let is_cached = |it: &Candidate| world.client(client).entry(it.entry.page).is_some();
    let terms = |page: &Candidate| -> Vec<Term> {
        let wait = ("Wait", "on average", Seconds(page.costs().0).to_string());
        if has_cache { rule.terms(page) } else { vec![page.frequency_term(), wait] }
    };
    let columns = terms(&pages[0]).into_iter().map(|it| [it.0, it.1].map(String::from)).collect();
    if pages.len() > MOST_ROWS {
        pages.retain(is_cached);
        let order = |it: &Candidate| (Some(it.entry.page) != victim, rule.worth(it));
        pages.sort_by(|a, b| order(a).0.cmp(&order(b).0).then(order(a).1.total_cmp(&order(b).1)));
        pages.truncate(MOST_ROWS);
        pages.sort_by_key(Candidate::index);
    }
    let row = |page: &Candidate| RankedPage {
        page: page.entry.page,
        numbers: terms(page).into_iter().map(|it| it.2).collect(),
        is_spared: is_cached(page) && !rule.is_eligible(page),
    };
    let motto = if has_cache { rule.motto() } else { "with no cache, every read waits" };
    Ranking { client, rule: motto.into(), columns, rows: pages.iter().map(row).collect(), victim }
}
