//! The caption under the stage, and the inspector.

use super::{chosen, is_stale};
use crate::engine::names::Names;
use crate::engine::reason::{Explanation, Reason, about, capitalised, counted, why};
use crate::engine::scene::{Focus, Inspection, Row, Section, section};
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::engine::views::ViewName;
use crate::labs::opportunistic::params;
use crate::labs::opportunistic::run::{Run, balancing};
use crate::labs::opportunistic::state::{CachedCopy, World};

pub fn inspect(run: &Run, now: Seconds, focus: &Focus) -> Inspection {
    let (world, chosen) = (&*run.world(), chosen(&run.world(), now, focus));
    let names = Names {
        nodes: &world.setup.trace.names,
        naming: world.setup.workload.naming(&world.setup.settings),
    };
    let view = View { run, world, now, names };
    let mut inspection =
        match (focus.request, focus.node.filter(|node| node.index() < world.nodes.len())) {
            (Some(request), _) => view.followed(request),
            (_, Some(node)) => view.node(node, chosen),
            _ => Inspection {
                sections: chosen.map(|item| view.item(item)).into_iter().collect(),
                ..Inspection::default()
            },
        };
    inspection.caption = match focus.view {
        ViewName::Stars if world.centres.prevailing().is_empty() => view.why_no_stars(),
        _ => view.caption(chosen),
    };
    inspection
}

struct View<'a> {
    run: &'a Run,
    world: &'a World,
    now: Seconds,
    names: Names<'a>,
}

impl View<'_> {
    fn copies_of(&self, item: ItemId) -> impl Iterator<Item = &CachedCopy> {
        self.world.nodes.iter().filter_map(move |node| node.cache.get(item))
    }

    fn fresh_copies(&self, item: ItemId) -> usize {
        self.copies_of(item).filter(|copy| !is_stale(self.world, copy, self.now)).count()
    }

    fn why_no_stars(&self) -> String {
        let (setup, [_, nodes]) = (&self.world.setup, self.names.naming.nouns());
        let (span, is_starless) = (setup.span, setup.election.k == 0 && setup.node_count() > 0);
        if is_starless {
            format!("There are no stars: this scheme picks no {nodes} to cache around.")
        } else if self.now < span.measured_from {
            let end = span.clock(span.measured_from);
            format!("There are no stars yet: they are chosen when the warm-up ends, at {end}.")
        } else {
            format!("There are no stars: there are no {nodes} to choose from.")
        }
    }

    /// It speaks of what the stars hold, and not of what they are meant to hold.
    fn caption(&self, chosen: Option<ItemId>) -> String {
        let (world, measured_from) = (self.world, self.world.setup.span.measured_from);
        let [node, nodes] = self.names.naming.nouns();
        if self.now < measured_from {
            return format!(
                "Warm-up: until {}, {nodes} learn how often they meet each other.",
                world.setup.span.clock(measured_from)
            );
        }
        let Some(id) = chosen else { return "No item is alive at this moment.".to_owned() };
        let (item, stars) = (self.names.item(id), world.centres.prevailing());
        let holds = |&&(_, star): &&(_, NodeId)| world.node(star).cache.get(id).is_some();
        let (copies, starred) = (self.copies_of(id).count(), stars.iter().filter(holds).count());
        let state = match (copies, starred) {
            (0, _) => format!("No {node} caches {item}, so only its source can answer"),
            (_, 0) if !stars.is_empty() => format!(
                "{} has {}, none of them at a star",
                capitalised(item),
                counted(copies, "copy", "copies")
            ),
            (_, 0) => format!("{} has {}", capitalised(item), counted(copies, "copy", "copies")),
            _ => format!("{} {item} for everyone", counted(starred, "star keeps", "stars keep")),
        };
        format!("{} swap data only when they meet. {state}.", capitalised(nodes.to_owned()))
    }

    fn item(&self, id: ItemId) -> Section {
        let (item, version) = (self.world.item(id), self.world.latest[id.index()]);
        let age = self.now - item.versions.published(version);
        let mut rows = vec![
            Row { node: Some(item.source), ..Row::new("Source", self.names.of(item.source)) },
            Row::new("Size", item.size),
            Row::new("Version", format!("{version}, {age} old")),
            Row::new(
                "Fresh copies",
                format!("{} of {}", self.fresh_copies(id), self.copies_of(id).count()),
            ),
        ];
        let logged = self.world.setup.workload.logged.as_ref().map(|it| &it.names[id.index()]);
        let other = logged.filter(|name| **name != self.names.naming.label(id));
        rows.extend(other.map(|name| Row::new("In your log", name)));
        rows.extend(
            (item.expiry < Seconds::NEVER).then(|| Row::new("Expires in", item.expiry - self.now)),
        );
        section(capitalised(self.names.item(id)), rows)
    }

    fn node(&self, id: NodeId, chosen: Option<ItemId>) -> Inspection {
        let (world, node) = (self.world, self.world.node(id));
        let central = world.centres.prevailing().iter().any(|(_, centre)| *centre == id);
        let original = |&item: &ItemId| Row {
            item: Some(item),
            ..Row::new(self.names.item(item), world.latest[item.index()])
        };
        let sections = vec![
            section(
                format!("Cache: {} of {}", node.cache.used(), node.cache.capacity),
                (node.cache.copies().iter().map(|copy| self.copy(id, copy)))
                    .chain(node.cache.copies().is_empty().then(|| Row::new("Empty", ""))),
            ),
            section("Source of", node.originals.iter().map(original)),
            chosen.map_or_else(|| section("", []), |item| self.family(id, item)),
            section(
                "Its requests",
                node.waiting
                    .those(|_| true)
                    .into_iter()
                    .map(|own| self.request(own.request, "waiting")),
            ),
            section("Carrying", self.carrying(id)),
            section("Ties", self.ties(id, central)),
        ];
        let mut subtitle: Vec<String> = central.then(|| "central".to_owned()).into_iter().collect();
        subtitle.extend((!node.up).then(|| "down".to_owned()));
        subtitle
            .extend((node.charge < 1.0).then(|| format!("battery {:.0}%", node.charge * 100.0)));
        if self.now >= world.setup.span.measured_from {
            let (metric, [_, nodes]) =
                (world.setup.paths.centrality(id), self.names.naming.nouns());
            subtitle.push(format!("C = {metric:.3} over all {nodes}"));
        }
        let title = capitalised(self.names.of(id));
        Inspection {
            title,
            subtitle: subtitle.join(" · "),
            reasons: self.why_central(id).into_iter().collect(),
            sections,
            ..Inspection::default()
        }
    }

    fn why_central(&self, node: NodeId) -> Option<Explanation> {
        let (centres, setup) = (&self.world.centres, &self.world.setup);
        let (ncl, _) = centres.prevailing().into_iter().find(|(_, centre)| *centre == node)?;
        let changes = centres.successions.iter().filter(|(changed, _)| *changed == ncl);
        let heirs = changes.map(|(_, heir)| *heir);
        let about = about(node, node);
        let decision = match std::iter::once(ncl.0).chain(heirs).rev().nth(1) {
            Some(old) => {
                let factors = [setup.paths.centrality(node), setup.paths.weight(node, old)];
                let rule = balancing::equation_13(factors);
                why!("NCL Eq. 13", "is central in place of {old}", "{rule}"; old)
                    .decide(self.now, about, 0)
            }
            None => setup.election.why_chosen(node)?.decide(self.now, about, 0),
        };
        Some(decision.explain(&self.names))
    }

    /// The nodes that matter to this one under the chosen schemes.
    fn ties(&self, id: NodeId, central: bool) -> Vec<Row> {
        let (world, row) = (self.world, |label, node| Row {
            node: Some(node),
            ..Row::new(label, self.names.of(node))
        });
        let backup = balancing::backup(world, id).filter(|_| central);
        let mut rows = Vec::from_iter(backup.map(|(backup, _)| row("Backup", backup)));
        if world.centres.dissents(id, &world.centres.prevailing()) {
            let ncls = world.centres.known_to(id).iter();
            rows.extend(ncls.map(|&ncl| row("Takes for central", world.centres.centre(id, ncl))));
        }
        if world.setup.settings.is(&params::PLACEMENT, "social") && !world.warming_up {
            rows.extend(world.setup.friends(id).iter().map(|(friend, _)| row("Friend", *friend)));
        }
        rows
    }

    fn followed(&self, id: RequestId) -> Inspection {
        let (world, title) = (self.world, format!("Request {}", id.0 + 1));
        let Some(request) = world.setup.workload.requests.get(id.index()) else {
            return Inspection {
                title,
                subtitle: "not in this run".to_owned(),
                ..Inspection::default()
            };
        };
        let state = match world.requests.get(id) {
            Some(open) if open.answered => "answered",
            Some(_) => "waiting",
            None if id.index() < world.requests.issued() => "unanswered",
            None => "not yet made",
        };
        let rows = [
            Row { node: Some(request.node), ..Row::new("Made by", self.names.of(request.node)) },
            Row { item: Some(request.item), ..Row::new("For", self.names.item(request.item)) },
            Row::new("Made at", self.world.setup.span.clock(request.issued)),
            Row::new("Deadline", self.world.setup.span.clock(request.deadline)),
        ];
        Inspection {
            title,
            subtitle: state.to_owned(),
            sections: vec![section("The request", rows)],
            ..Inspection::default()
        }
    }

    fn copy(&self, node: NodeId, copy: &CachedCopy) -> Row {
        let (world, stale) = (self.world, is_stale(self.world, copy, self.now));
        let mut detail = vec![
            copy.space().to_string(),
            format!("popularity {:.2}", world.popularity(node, copy.item)),
        ];
        let parts = self.run.placement.parts(world.node(node).cache.capacity);
        detail.extend((parts.len() > 1).then(|| format!("in {}", parts[copy.part].0)));
        let duties = self.run.placement.duties(node, copy.item);
        detail.extend(duties.iter().map(|duty| match world.centres.centre(node, duty.ncl) {
            centre if centre == node => "for its own NCL".to_owned(),
            centre if duty.pushing => format!("on its way to {}", self.names.of(centre)),
            centre => format!("for the NCL of {}", self.names.of(centre)),
        }));
        let value = format!("{} {}", copy.version, if stale { "stale" } else { "fresh" });
        Row {
            detail: detail.join(", "),
            stale,
            item: Some(copy.item),
            ..Row::new(self.names.item(copy.item), value)
        }
    }

    fn family(&self, node: NodeId, item: ItemId) -> Section {
        let relative = |(parent, child): (NodeId, NodeId)| {
            let (label, other) = if child == node { ("Parent", parent) } else { ("Child", child) };
            (parent == node || child == node)
                .then(|| Row { node: Some(other), ..Row::new(label, self.names.of(other)) })
        };
        let mut rows: Vec<Row> =
            self.run.refresh.tree(item).into_iter().filter_map(relative).collect();
        rows.sort_by_key(|row| row.label != "Parent");
        section(format!("In the tree of {}", self.names.item(item)), rows)
    }

    fn request(&self, id: RequestId, state: &str) -> Row {
        let request = self.world.request(id);
        let detail = format!(
            "{id} of {}, {} left",
            self.names.of(request.node),
            request.deadline - self.now
        );
        Row {
            detail,
            item: Some(request.item),
            request: Some(id),
            ..Row::new(self.names.item(request.item), state)
        }
    }

    fn carrying(&self, id: NodeId) -> Vec<Row> {
        let node = self.world.node(id);
        let replies =
            node.replies.those(|_| true).into_iter().map(|reply| (reply.request, "reply"));
        let queries =
            node.queries.those(|_| true).into_iter().map(|query| (query.request, "query"));
        let broadcasts = self.world.broadcasts.those(id, |_| true).into_iter();
        let broadcasts = broadcasts.map(|it| (it.request, "broadcast"));
        let mut messages: Vec<_> = replies.chain(queries).chain(broadcasts).collect();
        messages.dedup();
        let updates = self.run.refresh.relaying(self.run.view(id)).into_iter();
        let updates = updates
            .map(|item| Row { item: Some(item), ..Row::new(self.names.item(item), "updates") });
        updates
            .chain(messages.into_iter().map(|(request, kind)| self.request(request, kind)))
            .collect()
    }
}
