//! What the Tree view draws, says and lists.

use super::Tree;
use crate::engine::views::Member;
use crate::view::interface::*;

pub struct TreeView;

impl View for TreeView {
    fn plan<'a>(&self, scene: &'a Scene, room: Room<'a>) -> Box<dyn Plan + 'a> {
        Box::new(Tree::new(scene, room.area))
    }

    /// Messages would distract from what a slider has changed.
    fn draws(&self, scene: &Scene, event: &Event) -> bool {
        let refreshes = event.request.is_none() && event.from != event.to;
        refreshes && event.item == scene.chosen && scene.before.is_none()
    }

    fn topic(&self, _: &Scene) -> Option<Topic> {
        Some(Topic::Updates)
    }

    fn caption(&self, scene: &Scene, names: &Names) -> Option<String> {
        let Some(item) = scene.chosen.map(|item| names.item(item)) else {
            return Some("No item is alive, so there is no tree.".to_owned());
        };
        let copies = scene.count(|node| node.role == Role::Holder);
        let fresh = scene.count(|node| node.role == Role::Holder && !node.is_stale(scene.chosen));
        let state = match (fresh, copies) {
            (_, 0) => {
                return Some(format!(
                    "No copy of {item} is cached, so there is nothing to keep fresh."
                ));
            }
            (1, 1) => "Its one copy is fresh".to_owned(),
            (0, 1) => "Its one copy is stale".to_owned(),
            (0, _) => format!("All {copies} copies are stale"),
            _ if fresh == copies => format!("All {copies} copies are fresh"),
            (1, _) => format!("1 of {copies} copies is fresh"),
            _ => format!("{fresh} of {copies} copies are fresh"),
        };
        Some(match scene.tree.is_empty() {
            true => format!("No tree refreshes {item}. {state}."),
            false => format!(
                "New versions of {item} pass down this tree when parent and child meet. {state}."
            ),
        })
    }

    fn marks(&self, scene: &Scene) -> Vec<Mark> {
        let members = scene.freshness().into_iter().flat_map(|tree| &tree.members);
        let relays = members.clone().flat_map(|member| &member.relays);
        let edges = those([
            (Mark::Ring, relays.clone().any(|relay| !relay.is_done)),
            (Mark::Done, relays.clone().any(|relay| relay.is_done)),
            (Mark::Gauge, members.clone().any(|member| member.chance.is_some())),
        ]);
        [bodies(scene, members.map(|member| scene.node(member.node))), edges].concat()
    }

    fn meanings(&self) -> &'static [(Mark, &'static str)] {
        &[(Mark::Done, "relay, done"), (Mark::Gauge, "chance in time")]
    }

    fn changes(&self, scenes @ [before, scene]: [&Scene; 2]) -> Vec<Mark> {
        let [gained, lost] = turnover(scenes, |scene| {
            let members = scene.freshness().into_iter().flat_map(|tree| &tree.members);
            members
                .flat_map(|it| it.relays.iter().map(|relay| [it.node.index(), relay.node.index()]))
                .collect()
        });
        let has_turned = scene.present().any(|(id, node)| {
            node.role == Role::Holder
                && before.node(id).part(scene.chosen) != node.part(scene.chosen)
        });
        those([(Mark::Gained, gained || has_turned), (Mark::Lost, lost)])
    }

    fn table(&self, scene: &Scene, names: &Names, _: Span) -> Table {
        let name = |node: NodeId| names.nodes[node.index()].clone();
        let row = |member: &Member| {
            let node = scene.node(member.node);
            let state = match node.role {
                Role::Source => "source",
                Role::Holder if node.is_stale(scene.chosen) => "stale",
                Role::Holder => "fresh",
                _ => "forwarder",
            };
            let cells = [
                member.parent.map(name).unwrap_or_default(),
                member.version.0.to_string(),
                member.behind.map(|behind| behind.to_string()).unwrap_or_default(),
                state.to_owned(),
                member.chance.map(percent).unwrap_or_default(),
                listed(member.relays.iter().map(|relay| name(relay.node))),
            ];
            (member.node, cells)
        };
        let head = ["Parent", "Version", "Behind by", "State", "Chance in time", "Relays"];
        let rows = scene.freshness().into_iter().flat_map(|tree| &tree.members).map(row);
        Table::new(names, "The chosen item's tree", head, rows)
    }
}
