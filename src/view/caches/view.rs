//! What the Caches view draws, says and lists.

use super::{ALL_COLUMNS_UP_TO, Caches};
use crate::engine::units::Bytes;
use crate::view::interface::*;

pub struct CachesView;

impl View for CachesView {
    fn plan<'a>(&self, scene: &'a Scene, room: Room<'a>) -> Box<dyn Plan + 'a> {
        Box::new(Caches::new(scene, room.area))
    }

    /// Messages would distract from what a slider has changed.
    fn draws(&self, scene: &Scene, event: &Event) -> bool {
        let is_hop = event.hop() == Some(Purpose::Copy) && event.from != event.to;
        (is_hop || event.mark() == Some(Mark::Dropped)) && scene.before.is_none()
    }

    fn topic(&self, _: &Scene) -> Option<Topic> {
        Some(Topic::Copies)
    }

    fn caption(&self, scene: &Scene, _: &Names) -> Option<String> {
        let [node, _] = scene.naming.nouns();
        let copies: usize = scene.present().map(|(_, node)| node.cells.len()).sum();
        let held = match copies {
            0 => "No copy is cached".to_owned(),
            count => format!("{} cached", counted(count, "copy is", "copies are")),
        };
        let full = match scene.count(|node| scene.is_full(node)) {
            0 => "no buffer is".to_owned(),
            count => counted(count, "buffer is", "buffers are"),
        };
        let row = if scene.naming.pages { "a page" } else { "an item" };
        Some(format!("Each row is {row}, and each column a {node}. {held}, and {full} full."))
    }

    fn marks(&self, scene: &Scene) -> Vec<Mark> {
        let has_column = |node: &NodeMark| {
            scene.nodes.len() <= ALL_COLUMNS_UP_TO || node.central || !node.cells.is_empty()
        };
        those([
            (Mark::Star, scene.count(|node| node.central) > 0),
            (Mark::Cell, scene.count(|node| !node.cells.is_empty()) > 0),
            (
                Mark::Square,
                scene
                    .items
                    .iter()
                    .map(|it| (it.id, scene.node(it.source)))
                    .any(|(id, source)| has_column(source) && source.cell(id).is_none()),
            ),
            (Mark::Full, scene.count(|node| scene.is_full(node)) > 0),
        ])
    }

    fn message_mark(&self, scene: &Scene, event: &Event) -> Mark {
        let is_hop = event.hop() == Some(Purpose::Copy) && scene.spotlight.is_none();
        if is_hop { Mark::Hop } else { message(scene, event) }
    }

    fn meanings(&self) -> &'static [(Mark, &'static str)] {
        &[(Mark::Cell, "copy"), (Mark::Full, "full"), (Mark::Hop, "copy handed over")]
    }

    fn changes(&self, scenes: [&Scene; 2]) -> Vec<Mark> {
        let [gained, lost] = turnover(scenes, |scene| {
            let nodes = scene.present();
            nodes
                .flat_map(|(id, it)| {
                    it.cells.iter().map(move |cell| [id.index(), cell.item.index()])
                })
                .collect()
        });
        those([(Mark::Gained, gained), (Mark::Lost, lost)])
    }

    fn table(&self, scene: &Scene, names: &Names, _: Span) -> Table {
        let row = |(id, node): (NodeId, &NodeMark)| {
            let used: Bytes = node.cells.iter().map(|cell| cell.size).sum();
            let share = percent(used.0 as f64 / node.capacity.0.max(1) as f64);
            (id, [cache(scene, node), share + if scene.is_full(node) { " (full)" } else { "" }])
        };
        let demands = scene.items.iter().take(10);
        let demands =
            listed(demands.map(|it| format!("{} {}", names.item(it.id), percent(it.demand))));
        let caption = format!("The caches. Shares of the requests: {demands}.");
        Table::new(names, caption, ["Items in its cache", "Buffer used"], scene.present().map(row))
    }
}
