//! A workload from the user's log. What the log leaves out, the scenario draws as it would anyway.

use std::sync::Arc;

use xxhash_rust::xxh64::xxh64;

use super::{Item, Period, Request, Versions, Workload, items, params};
use crate::engine::intervention::{Action, Intervention};
use crate::engine::names::Labels;
use crate::engine::random::Stream;
use crate::engine::scene::ITEM_COLOURS;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::error::{Result, quoted};
use crate::network::log::{Gives, Placed, PlacedItem, Requests, item_number};
use crate::network::read::trailing_number;
use crate::network::source::SEED;
use crate::network::trace::Trace;

/// What the rest of the lab must know of a log whose items are its own.
pub struct Logged {
    pub names: Arc<[String]>,
    pub labels: Labels,
    pub gives: Gives,
}

impl Workload {
    /// Its items are there from the end of the warm-up, or from their first row, and never expire.
    pub(super) fn of_log(
        settings: &Settings,
        (placed, gives): (Placed, Gives),
        nodes: usize,
        (from, to): Period,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let count = placed.items.len();
        // Short names are shown, and then a link's item=3 should be the third of them.
        let mut order = Vec::from_iter(0..count);
        let is_shown = Labels::fit(placed.items.iter().map(|item| &item.name));
        if is_shown {
            order.sort_by_key(|&it| trailing_number(&placed.items[it].name));
        } else {
            notes.push("The page numbers the log's items from the most requested. Tables have their names.".into());
        }
        let mut ids = vec![ItemId(0); count];
        order.iter().zip(0..).for_each(|(&rank, id)| ids[rank] = ItemId(id));

        let (seed, sizes) = (settings.number(&SEED) as u64, params::sizes(settings, &params::SIZE));
        let item = |&rank: &usize| {
            let PlacedItem { name, size, source, first } = &placed.items[rank];
            // By its name, so that no other row of the log moves it.
            let mut stream = Stream::keyed(seed, "logged items", &[xxh64(name.as_bytes(), 0)]);
            let (drawn_size, drawn_source) =
                (sizes(&mut stream), NodeId::from_index(stream.below(nodes)));
            Item {
                source: source.unwrap_or(drawn_source),
                birth: from.min(*first),
                expiry: Seconds::NEVER,
                size: size.unwrap_or(drawn_size).max(Bytes(1)),
                obscurity: rank as f64 / count as f64,
                versions: Versions::new(from.min(*first)),
                colour: (rank % usize::from(ITEM_COLOURS)) as u8,
            }
        };
        let mut items = Vec::from_iter(order.iter().map(item));
        for (time, item) in &placed.updates {
            items[ids[item.index()].index()].versions.publish(*time);
        }
        if !gives.updates {
            items::publish(&mut items, settings, to)?;
        }
        let is_updated = items.iter().any(|item| item.versions.updates().next().is_some());
        notes.push(left_to_scenario(&placed, gives, is_updated, params::patience(settings)));

        let mut waits = Vec::from_iter(placed.requests.iter().filter_map(|it| it.wait));
        waits.sort_by(Seconds::total_cmp);
        let usual = params::patience(settings);
        let requests = placed.requests.iter().map(|it| Request {
            node: it.node,
            item: ids[it.item.index()],
            issued: it.time,
            deadline: (it.time + it.wait.unwrap_or(usual)).min(to),
            patience: it.wait.unwrap_or(usual),
        });
        let names: Arc<[String]> = order.iter().map(|&it| placed.items[it].name.clone()).collect();
        let labels = if is_shown { Labels::new(&names) } else { Labels::default() };
        Ok(Self {
            items,
            requests: requests.collect(),
            patience: waits.get(waits.len() / 2).copied().unwrap_or(usual),
            is_placed: true,
            logged: Some(Logged { names, labels, gives }),
            ..Self::default()
        })
    }

    /// Puts the log in place of the measured requests.
    pub(super) fn replay(
        &mut self,
        log: &Requests,
        placed: &Placed,
        (from, to): Period,
    ) -> Result<()> {
        self.requests.retain(|request| request.issued < from);
        for asked in &placed.requests {
            let (named, issued) = (&placed.items[asked.item.index()], asked.time);
            let known =
                item_number(&named.name).and_then(|id| Some((id, self.items.get(id.index())?)));
            let Some((id, item)) = known.filter(|(_, it)| it.birth <= issued && issued < it.expiry)
            else {
                let cause = format!(
                    "the scenario has no item {} at that time: its items come and go, and differ by seed",
                    quoted(&named.name)
                );
                return Err(log.no_replay(asked.line, &cause));
            };
            let patience = asked.wait.unwrap_or(self.patience);
            let deadline = (issued + patience).min(item.expiry).min(to);
            self.requests.push(Request { node: asked.node, item: id, issued, deadline, patience });
        }
        self.is_placed = true;
        Ok(())
    }

    /// A run's table lists the requests that `do` made, and `do` is about to make them again.
    pub(super) fn leave_out(&mut self, interventions: &[Intervention], trace: &Trace) {
        for Intervention { time, action } in interventions {
            let Action::Request(item, name) = action else { continue };
            let is_it = |it: &Request| {
                (it.issued, it.item, Some(it.node)) == (*time, *item, trace.node_named(name))
            };
            self.requests.iter().rposition(is_it).map(|at| self.requests.remove(at));
        }
    }

    /// How often a node asks for each item in the whole log, as a share of its favourite's.
    pub(super) fn logged_interests(&self, node: NodeId) -> Vec<f32> {
        let mut counts = vec![0.0; self.items.len()];
        self.requests
            .iter()
            .filter(|it| it.node == node)
            .for_each(|it| counts[it.item.index()] += 1.0);
        let most = counts.iter().copied().fold(1.0, f32::max);
        counts.into_iter().map(|count| count / most).collect()
    }
}

/// See [`crate::labs::Lab::log_replaces`].
pub fn log_replaces(key: &str, settings: &Settings, gives: Gives, replays: bool) -> bool {
    let is_any = |key, names: &[&str]| names.iter().any(|name| settings.chose(key, name));
    // These go by the scenario's own interests, or make its warm-up's requests.
    let still_draws = is_any("placement", &["social", "selfish", "unselfish", "script"])
        || settings.is(&params::INCIDENTAL, "on");
    match key {
        "zipf" | "turn" => !(replays && still_draws),
        _ if replays => false,
        "generation" | "overlap" | "incidental" => true,
        "workload" => is_any(key, &["items", "catalogue"]),
        "lifetime" => gives.deadlines || !settings.is(&params::DEADLINE, "auto"),
        "deadline" => gives.deadlines,
        "size" => gives.sizes,
        "interval" | "feed" | "rhythm" => gives.updates,
        _ => false,
    }
}

fn left_to_scenario(placed: &Placed, gives: Gives, is_updated: bool, patience: Seconds) -> String {
    let left = [
        (!gives.sizes).then(|| "random sizes".to_owned()),
        placed.items.iter().any(|it| it.source.is_none()).then(|| "random sources".to_owned()),
        (!gives.updates && is_updated).then(|| "synthetic updates".to_owned()),
        (!gives.deadlines).then(|| format!("a deadline of {patience}")),
    ];
    let left = Vec::from_iter(left.into_iter().flatten()).join(", ");
    let left =
        if left.is_empty() { left } else { format!(", which supplies what it leaves out: {left}") };
    format!("The log's items take the place of those of the scenario{left}.")
}
