//! The caption over the stage, and the inspector.

use super::{holders, is_stale};
use crate::engine::figure::{Axis, Figure, Series, Style};
use crate::engine::journal::Explanation;
use crate::engine::names::Names;
use crate::engine::reason::{capitalised, counted};
use crate::engine::scene::{Focus, Inspection, Row, Section, section};
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::labs::adhoc::presence::Sighting;
use crate::labs::adhoc::why::drop_time_rule;
use crate::labs::adhoc::world::World;
use crate::math::order::Ordered;

/// Of the terms of Eq. 8.
const MOST_TERMS: usize = 5;

pub fn inspect(world: &World, now: Seconds, focus: &Focus) -> Inspection {
    let chosen = world.setup.script.chosen(focus, world.setup.items);
    let view = View { world, now, chosen, names: Names::plain(&world.setup.movement.names) };
    let inspection = match (focus.request, focus.node) {
        (Some(request), _) => view.request(request),
        (_, Some(node)) => view.node(node),
        _ => Inspection { sections: vec![view.item()], ..Inspection::default() },
    };
    Inspection { caption: view.caption(), ..inspection }
}

struct View<'a> {
    world: &'a World,
    now: Seconds,
    chosen: ItemId,
    names: Names<'a>,
}

impl View<'_> {
    fn caption(&self) -> String {
        let item = self.chosen;
        match holders(self.world, item).count() {
            0 => format!("No node caches {item}, so a query must reach its gateway, the square."),
            holders => format!(
                "Queries ripple out and chunks come back. {} {item}, which is one hop away wherever the ground is tinted.",
                counted(holders, "node caches", "nodes cache")
            ),
        }
    }

    fn item(&self) -> Section {
        let (world, item) = (self.world, self.chosen);
        let (gateway, stale) = (
            world.setup.gateway(item),
            holders(world, item).filter(|&it| is_stale(world, it, item)),
        );
        let rows = [
            Row { node: Some(gateway), ..Row::new("Gateway", self.names.of(gateway)) },
            Row::new("Version", world.latest(item)),
            Row::new("Holders", holders(world, item).count()),
            Row::new("With an older version", stale.count()),
        ];
        section(capitalised(item.to_string()), rows)
    }

    fn node(&self, node: NodeId) -> Inspection {
        let (world, setup) = (self.world, &self.world.setup);
        let own = &world.nodes[node.index()];
        let subtitle = match own.cluster.head {
            _ if setup.movement.tracks[node.index()].place(self.now).is_none() => {
                "not in the scene".into()
            }
            _ if !world.radio.is_up(node) => "down".into(),
            _ if setup.is_gateway(node) => "gateway".into(),
            Some(head) if head == node => "cluster head".into(),
            _ => format!("{} of {} chunks cached", own.used, setup.capacity),
        };
        let asking = setup.all_items().filter_map(|item| {
            let pending = world.holding(node, item).pending?;
            let row =
                Row::new(item, format!("{} of {} chunks", pending.got.count_ones(), setup.chunks));
            Some(Row { item: Some(item), request: Some(pending.id.request), ..row })
        });
        let mut inspection = Inspection {
            title: capitalised(self.names.of(node)),
            subtitle,
            sections: vec![
                section("Cache", setup.all_items().filter_map(|item| self.copy(node, item))),
                section("Asking for", asking),
            ],
            ..Inspection::default()
        };
        if setup.caching.listens() && !setup.is_gateway(node) {
            self.work_out(node, &mut inspection);
        }
        inspection
    }

    fn copy(&self, node: NodeId, item: ItemId) -> Option<Row> {
        let holding = self.world.holding(node, item);
        let left = match holding.drop_at < Seconds::NEVER {
            true => format!("{} left", holding.drop_at - self.now),
            false => "no timer".into(),
        };
        let detail = format!("{} chunks of {}", holding.chunks.count_ones(), holding.version);
        let older =
            (holding.outdated != 0).then(|| format!(", {} older", holding.outdated.count_ones()));
        let row = Row::new(item, left).detail(detail + &older.unwrap_or_default());
        (holding.cached() > 0).then(|| Row {
            item: Some(item),
            stale: is_stale(self.world, node, item),
            ..row
        })
    }

    /// Eqs. 5 to 9 for the chosen item, as of the last step that has ended.
    fn work_out(&self, node: NodeId, inspection: &mut Inspection) {
        let (filter, item) = (&self.world.setup.filter, self.chosen);
        let (sightings, step) =
            (&self.world.holding(node, item).sightings, filter.step_of(self.now).saturating_sub(1));
        let mut parts: Vec<(Sighting, f64)> = filter.completeness(sightings, step).collect();
        parts.order_by(|a, b| b.1.total_cmp(&a.1));
        let presence = filter.presence(sightings, step);
        let terms: Vec<String> =
            parts.iter().take(MOST_TERMS).map(|(_, part)| format!("{part:.2}")).collect();
        let sum = match parts.len() {
            0 => "0".into(),
            1..=MOST_TERMS => terms.join(" + "),
            _ => terms.join(" + ") + " + …",
        };
        let drop_time = filter.drop_time(presence);
        let reason = |headline, equation, source| Explanation {
            headline,
            equation,
            source,
            parts: Vec::new(),
        };
        inspection.reasons = vec![
            reason(
                format!("Presence of {item} nearby"),
                format!("p = min(1, {sum}) = {presence:.2}"),
                "Hamlet Eq. 8",
            ),
            reason(
                format!("Received now, it would stay {drop_time}"),
                drop_time_rule(presence, [filter.shortest, filter.longest], drop_time),
                "Hamlet Eq. 9",
            ),
        ];
        let row = |&(Sighting { step: seen, index, hold }, part): &(Sighting, f64)| {
            let (ago, weight) =
                (filter.step * f64::from(step - seen), filter.weight(hold, step - seen));
            Row::new(format!("{ago} ago"), format!("φ = {part:.2}"))
                .detail(format!("presence index {index:.2} × weight {weight:.2}; Δ = {hold} steps"))
        };
        inspection.sections.push(section(format!("Sightings of {item}"), parts.iter().map(row)));
        inspection.figures.extend(parts.first().map(|&(Sighting { step: seen, hold, .. }, _)| {
            let point = |age: u32| (f64::from(age), filter.weight(hold, age));
            Figure {
                title: "The filter".into(),
                caption: "The weight of its strongest sighting, by Eq. 5.".into(),
                x: Axis::linear("Steps since"),
                y: Axis::linear("Weight"),
                series: vec![
                    Series::new("Weight", Style::Line, (0..=filter.memory).map(point)),
                    Series::new("Now", Style::Rings, [point(step - seen)]),
                ],
            }
        }));
    }

    fn request(&self, id: RequestId) -> Inspection {
        let state =
            self.world.open.iter().find(|(request, _)| *request == id).map(|(_, solved)| solved);
        let state = match state {
            Some(Some(_)) => "solved",
            Some(None) => "asking",
            None => "over",
        };
        self.world.setup.script.inspect(id, state, self.now, self.world.setup.span, &self.names)
    }
}
