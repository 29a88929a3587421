//! What the Time view draws, says and lists.

use super::Time;
use crate::engine::views::Followed;
use crate::view::interface::*;

pub struct TimeView;

impl View for TimeView {
    fn plan<'a>(&self, scene: &'a Scene, room: Room<'a>) -> Box<dyn Plan + 'a> {
        Box::new(Time::new(scene, &room.layout.names, room.area))
    }

    fn drawn_at(&self, scene: &Scene, room: Room, point: Point) -> Drawn {
        let time = Time::new(scene, &room.layout.names, room.area);
        Drawn { moment: time.moment_at(point), ..Drawn::default() }
    }

    fn topic(&self, scene: &Scene) -> Option<Topic> {
        scene.story()?.followed.map(|_| Topic::Updates)
    }

    fn caption(&self, scene: &Scene, names: &Names) -> Option<String> {
        let story = scene.story()?;
        let Some((followed, item, origin)) = story.followed else {
            let [node, _] = scene.naming.nouns();
            let hops = match scene.chosen.filter(|_| !story.hops.is_empty()) {
                Some(item) => format!("The arrows are all that moves of {}", names.item(item)),
                None => "This stretch of time has no request or update to follow".to_owned(),
            };
            return Some(format!("Each lane is a {node}, and each tie a meeting. {hops}."));
        };
        let (who, item) = (capitalised(names.of(origin)), names.item(item));
        let took = story.arrival.map(|(time, node)| (time - story.from, node));
        let told = match (followed, took) {
            (Followed::Request(_), Some((took, _))) if took.0 == 0.0 => {
                format!("{who} asks for {item}, and has it at once.")
            }
            (Followed::Request(_), Some((took, _))) => {
                format!("{who} asks for {item}, and has it after {took}.")
            }
            (Followed::Request(_), None) => format!("{who} asks for {item}, and gets no answer."),
            (Followed::Update(_), Some((took, node))) => {
                format!(
                    "{who} updates {item}. The new version reaches {} after {took}.",
                    names.of(node)
                )
            }
            (Followed::Update(_), None) => {
                format!("{who} updates {item}. No copy has it within {}.", story.until - story.from)
            }
        };
        Some(match (story.flood.last(), story.arrival) {
            (Some(&(best, _)), Some((time, _))) if best > story.from && best < time => {
                format!("{told} Sent to everyone met, it would take {}.", best - story.from)
            }
            (Some(&(best, _)), Some((time, _))) if best > story.from && best == time => {
                format!("{told} Sent to everyone met, it would be no faster.")
            }
            _ => told,
        })
    }

    fn marks(&self, scene: &Scene) -> Vec<Mark> {
        let Some(story) = scene.story() else { return Vec::new() };
        let ways = those([
            (Mark::Tie, !story.contacts.is_empty()),
            (Mark::Path, !story.path.is_empty()),
            (Mark::Wait, story.is_request()),
            (Mark::Flood, !story.flood.is_empty()),
        ]);
        let hops = story.hops.iter().map(|hop| message(scene, hop));
        [bodies(scene, story.lanes.iter().map(|&node| scene.node(node))), ways, hops.collect()]
            .concat()
    }

    fn meanings(&self) -> &'static [(Mark, &'static str)] {
        &[
            (Mark::Tie, "meeting"),
            (Mark::Path, "the way it went"),
            (Mark::Wait, "waiting"),
            (Mark::Flood, "flooding's way"),
        ]
    }

    fn table(&self, scene: &Scene, names: &Names, span: Span) -> Table {
        let rows = scene.story().into_iter().flat_map(|story| {
            let hop = |hop: &Event| {
                let what = match hop.hop() {
                    Some(Purpose::Query) => "query",
                    Some(Purpose::Update) => "update",
                    _ => "data",
                };
                let way = if story.path.contains(hop) { "the way it went" } else { "another hop" };
                (hop.time, [hop.from, hop.to], what, way)
            };
            let flood =
                story.flood.iter().map(|&(time, nodes)| (time, nodes, "", "flooding's way"));
            story.hops.iter().map(hop).chain(flood).map(|(time, [from, to], what, way)| {
                let to = if from == to { "all in range" } else { &names.nodes[to.index()] };
                (from, [to, &span.clock(time), what, way].map(String::from))
            })
        });
        Table::new(names, "The hops of what is followed", ["To", "At", "Sends", "Part of"], rows)
    }
}
