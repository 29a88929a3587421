//! What the Network view draws, says and lists.

use super::links::WAVE_LIFE;
use super::search::{rings, search};
use super::{Homes, Network};
use crate::engine::units::Bytes;
use crate::view::camera::Camera;
use crate::view::interface::*;
use crate::view::picture::age;

pub struct NetworkView;

impl View for NetworkView {
    fn plan<'a>(&self, scene: &'a Scene, room: Room<'a>) -> Box<dyn Plan + 'a> {
        Box::new(Network::new(scene, room))
    }

    fn has_homes(&self) -> bool {
        true
    }

    /// A wheel is shown whole, however many its clients.
    fn first_camera(&self, scene: &Scene, opening: Camera) -> Camera {
        if scene.wheel().is_some() { Camera::default() } else { opening }
    }

    fn drawn_at(&self, _: &Scene, room: Room, point: Point) -> Drawn {
        let Point { x, y } = Homes::drawn_at(point, room.area);
        Drawn { place: Some([x, y]), ..Drawn::default() }
    }

    fn draws(&self, scene: &Scene, event: &Event) -> bool {
        match event.mark() {
            Some(Mark::Dropped) => false,
            _ if message(scene, event) == Mark::Wave && age(scene, event.time) >= WAVE_LIFE => {
                false
            }
            // A search is drawn whole, in place of its messages.
            Some(Mark::Query | Mark::Data)
                if search(scene).is_some_and(|it| Some(it.request) == event.request) =>
            {
                false
            }
            // Until a page has changed, reports are empty and beside the point.
            Some(Mark::Invalidation) => scene.wheel().is_none_or(|wheel| wheel.has_news),
            // Every meeting passes queries, and all of them together hide the rest.
            Some(Mark::Query) => event.item == scene.chosen || scene.wheel().is_some(),
            _ => true,
        }
    }

    fn marks(&self, scene: &Scene) -> Vec<Mark> {
        let Some(ground) = scene.ground() else { return Vec::new() };
        let any = |is: &dyn Fn(&NodeMark) -> bool| scene.count(is) > 0;
        let tagged = |letter: &str| any(&|node| node.tag == letter);
        let picked = scene
            .selected
            .is_some_and(|node| ground.regions.iter().any(|it| it.members.contains(&node)));
        let search = search(scene).filter(|_| scene.spotlight.is_none());
        let rest = those([
            (Mark::Way, ground.paths.iter().any(|path| !path.is_stale)),
            (Mark::Astray, ground.paths.iter().any(|path| path.is_stale)),
            (Mark::Ttl, ground.search.as_ref().is_some_and(|it| !rings(it).is_empty())),
            (
                Mark::Query,
                search.and_then(|it| it.rounds.last()).is_some_and(|it| !it.hops.is_empty()),
            ),
            (Mark::Data, search.is_some_and(|it| !it.reply.is_empty())),
            (Mark::Arrow, !scene.tree.is_empty()),
            (Mark::Strip, any(&|node| node.capacity > Bytes(1) && !node.cells.is_empty())),
            (Mark::Hatch, any(&|node| node.cells.iter().any(|cell| cell.stale))),
            (Mark::Timer, any(&|node| node.timer.is_some())),
            (Mark::Cover, !ground.coverage.is_empty()),
            (Mark::Modified, tagged("M")),
            (Mark::Shared, tagged("S")),
            (Mark::Exclusive, tagged("E")),
            (Mark::Invalid, tagged("I")),
            (Mark::Region, picked),
            (
                Mark::Battery,
                any(&|node| node.battery.is_some_and(|charge| charge < NodeMark::NEARLY_FULL)),
            ),
            (Mark::Dissent, any(&|node| node.dissenting)),
            (Mark::Parts, any(&|node| !node.dividers.is_empty() && !node.cells.is_empty())),
            (Mark::Journey, !scene.journey.is_empty()),
            (Mark::Wait, ground.wheel.iter().any(|wheel| !wheel.waits.is_empty())),
            (Mark::Line, scene.open_contacts().next().is_some()),
            (Mark::Ended, scene.contacts.iter().any(|contact| contact.end < scene.time)),
        ]);
        [bodies(scene, scene.present().map(|it| it.1)), rest].concat()
    }

    fn changes(&self, scenes: [&Scene; 2]) -> Vec<Mark> {
        let turnover = turnover(scenes, |scene| {
            let parts =
                scene.present().map(|(id, it)| [id.index(), usize::MAX - it.part(scene.chosen)]);
            let links = scene.open_contacts().map(|it| it.nodes.map(NodeId::index));
            parts.chain(links).collect()
        });
        those([(Mark::Gained, turnover.contains(&true))])
    }

    fn table(&self, scene: &Scene, names: &Names, _: Span) -> Table {
        let rows = scene.present().map(|(id, node)| (id, [roles(node), cache(scene, node)]));
        let caption = "The stage. Roles concern the chosen item.";
        Table::new(names, caption, ["Role", "Items in its cache"], rows)
    }
}

fn roles(node: &NodeMark) -> String {
    let roles = [
        (node.central, "star"),
        (node.role == Role::Source, "source"),
        (node.role == Role::Holder, "holder"),
        (node.role == Role::Relay, "relay"),
        (node.role == Role::Forwarder, "forwarder"),
        (node.failed, "down"),
        (!node.tag.is_empty(), &node.tag),
    ];
    listed(roles.into_iter().filter(|(has, _)| *has).map(|(_, role)| role.to_owned()))
}
