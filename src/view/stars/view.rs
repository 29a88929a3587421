//! What the Stars view draws, says and lists.

use super::Stars;
use crate::view::interface::*;

pub struct StarsView;

impl View for StarsView {
    fn plan<'a>(&self, scene: &'a Scene, room: Room<'a>) -> Box<dyn Plan + 'a> {
        Box::new(Stars::new(scene, room))
    }

    fn has_homes(&self) -> bool {
        true
    }

    fn are_alike(&self, scenes: [&Scene; 2]) -> bool {
        let is_plain =
            |it: &Scene| it.reach().is_some() && it.before.is_none() && it.spotlight.is_none();
        let [a, b] = scenes;
        let marks = |it: &NodeMark| (it.central, it.failed);
        scenes.into_iter().all(is_plain)
            && (&a.view, &a.places, a.selected) == (&b.view, &b.places, b.selected)
            && a.nodes.iter().map(marks).eq(b.nodes.iter().map(marks))
    }

    /// With no stars, the lab says why.
    fn caption(&self, scene: &Scene, _: &Names) -> Option<String> {
        let reach = scene.reach()?;
        let [node, nodes] = scene.naming.nouns();
        let out = match reach.left_out() {
            0 => "None is left out".to_owned(),
            // A bare number would be read as a node's name.
            1 => format!("One {node} is left out, with under 50%"),
            count => format!("{count} {nodes} are left out, with under 50%"),
        };
        Some(format!(
            "Each {node} is shaded by its chance of reaching a star within {}. {out}.",
            reach.horizon
        ))
    }

    fn marks(&self, scene: &Scene) -> Vec<Mark> {
        let Some(reach) = scene.reach() else {
            return bodies(scene, scene.present().map(|it| it.1));
        };
        let (stars, out) = (scene.count(|node| node.central), reach.left_out());
        let some_in = scene.nodes.len() > stars + out;
        those([
            (Mark::Star, stars > 0),
            (Mark::Shade, some_in),
            (Mark::Out, out > 0),
            (Mark::Catchment, some_in),
            (Mark::Down, scene.count(|node| node.failed) > 0),
        ])
    }

    fn meanings(&self) -> &'static [(Mark, &'static str)] {
        &[
            (Mark::Shade, "likely to reach a star"),
            (Mark::Out, "left out"),
            (Mark::Catchment, "nearest to this star"),
        ]
    }

    fn changes(&self, scenes: [&Scene; 2]) -> Vec<Mark> {
        let stars = |it: &Scene| {
            it.present().filter(|it| it.1.central).map(|it| [it.0.index(), 0]).collect()
        };
        those([(Mark::Gained, turnover(scenes, stars).contains(&true))])
    }

    fn table(&self, scene: &Scene, names: &Names, _: Span) -> Table {
        let rows = scene.present().map(|(id, node)| {
            let Some(reach) = scene.reach() else { return (id, Default::default()) };
            let ranked = reach.ranking.iter().zip(1..).find(|((it, _), _)| *it == id);
            let state = [(node.central, "star"), (reach.is_left_out(id), "left out")];
            let cells = [
                listed(state.into_iter().filter(|it| it.0).map(|it| it.1.to_owned())),
                reach.nearest[id.index()]
                    .map(|(star, _)| names.nodes[star.index()].clone())
                    .unwrap_or_default(),
                percent(reach.chance(id)),
                ranked.map(|((_, value), rank)| format!("{rank} ({value:.2})")).unwrap_or_default(),
            ];
            (id, cells)
        });
        let head = ["State", "Nearest star", "Chance in time", "Rank (value)"];
        Table::new(names, "Who can reach a star", head, rows)
    }
}
