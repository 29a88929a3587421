//! The page's edits of a sketch. What names a node or an item follows it, and goes when it goes.

use super::link::Link;
use crate::engine::param::Value;
use crate::engine::units::ItemId;
use crate::error::{Result, refuse};
use crate::labs::opportunistic::params::CENTRES;
use crate::math::geometry::Point;
use crate::network::sketch::Stroke;

impl Link {
    /// Adds a stroke, or replaces the one at `index`. With no fields, that one is rubbed out.
    pub fn draw(&mut self, index: Option<usize>, fields: &[&str]) -> Result<()> {
        let new = match fields {
            [] => None,
            ["node", "", at @ ..] if index.is_none() => Some(self.new_node(at)?),
            _ => Some(Stroke::of(fields)?),
        };
        let strokes = &mut self.scenario.strokes;
        let Some(index) = index else {
            strokes.extend(new);
            return Ok(());
        };
        if index >= strokes.len() {
            refuse!("the sketch has changed meanwhile: try again");
        }
        let old = strokes.splice(index..=index, new.clone()).next();
        match (old, new) {
            (Some(Stroke::Node { name, .. }), new) => {
                self.rename(&name, new.as_ref().and_then(Stroke::node))?
            }
            (Some(Stroke::Item { .. }), None) => self.forget_item(index),
            _ => {}
        }
        Ok(())
    }

    /// With the first name that is free and, unless it is given one, the roomiest of some places.
    fn new_node(&self, at: &[&str]) -> Result<Stroke> {
        let strokes = &self.scenario.strokes;
        let mut names = ('A'..='Z').map(String::from).chain((1..).map(|nth| format!("N{nth}")));
        let name = names.find(|name| strokes.iter().all(|it| it.node() != Some(name)));
        let room = |place: &Point| {
            let gaps = strokes.iter().filter_map(|it| match *it {
                Stroke::Node { at: [x, y], .. } => {
                    Some(Point::new(2.0 * (x - place.x), y - place.y).length())
                }
                _ => None,
            });
            gaps.fold(f64::MAX, f64::min) as u64
        };
        let grid = (0..35u32).rev().map(|nth| {
            Point::new(8.0 + 14.0 * f64::from(nth % 7), 10.0 + 20.0 * f64::from(nth / 7))
        });
        let Point { x, y } = grid.max_by_key(room).unwrap_or_default();
        let free = [x.to_string(), y.to_string()];
        let [x, y] = if let [x, y] = *at { [x, y] } else { free.each_ref().map(String::as_str) };
        Stroke::of(&["node", &name.unwrap_or_default(), x, y])
    }

    /// With no new name, whatever names the node is removed.
    fn rename(&mut self, old: &str, new: Option<&str>) -> Result<()> {
        let stays = |name: &mut String| {
            new.filter(|_| name == old).into_iter().for_each(|new| new.clone_into(name));
            new.is_some() || name != old
        };
        for index in (0..self.scenario.strokes.len()).rev() {
            if !self.scenario.strokes[index].names_mut().iter_mut().all(stays)
                && let Stroke::Item { .. } = self.scenario.strokes.remove(index)
            {
                self.forget_item(index);
            }
        }
        self.scenario.interventions.retain_mut(|it| it.action.node_mut().is_none_or(stays));
        let renamed = |value: Value| {
            let mut names = Vec::from_iter(CENTRES.write(value).split(',').map(str::to_owned));
            names.retain_mut(stays);
            if names.is_empty() { CENTRES.default.to_owned() } else { names.join(",") }
        };
        self.scenario.set(CENTRES.key, &renamed(self.scenario.settings.value(&CENTRES)))?;
        for (_, value) in self.versus.iter_mut().filter(|(it, _)| it.key == CENTRES.key) {
            *value = CENTRES.parse(&renamed(*value))?;
        }
        Ok(())
    }

    /// `index` is where its stroke was. Items are numbered in order, so the later ones move up.
    fn forget_item(&mut self, index: usize) {
        let earlier = self.scenario.strokes[..index].iter();
        let gone =
            ItemId::from_index(earlier.filter(|it| matches!(it, Stroke::Item { .. })).count());
        self.scenario.interventions.retain_mut(|it| {
            let Some(item) = it.action.item_mut() else { return true };
            let stays = *item != gone;
            item.0 -= u32::from(*item > gone);
            stays
        });
    }

    /// A link can only add to its preset. So a figure that has lost anything is spelled out.
    pub fn settle(&mut self) {
        let (scenario, preset) = (&self.scenario, self.scenario.preset);
        if !scenario.strokes.starts_with(&preset.strokes())
            || !scenario.interventions.starts_with(&preset.interventions())
        {
            self.scenario.preset = preset.plain();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const START: &str = "#v=1&preset=sketch&centres=A%2CB&draw=node:A:0:0&draw=node:B:9:9&draw=edge:A:B:1h\
        &draw=item:A:1MB:1&draw=item:B:1MB:2&do=1h:request:1:B&do=2h:request:2:A&do=3h:publish:2";

    fn after(link: &str, index: Option<usize>, fields: &[&str]) -> Link {
        let mut link = Link::parse(link).unwrap();
        link.draw(index, fields).unwrap();
        link.settle();
        link
    }

    #[test]
    fn a_new_name_reaches_all_that_had_the_old() {
        let renamed = after(START, Some(0), &["node", "Ann", "0", "0", ""]);
        assert_eq!(renamed.to_string(), START.replace('A', "Ann"));
    }

    #[test]
    fn a_node_takes_its_edges_items_requests_and_star_with_it() {
        assert_eq!(
            after(START, Some(0), &[]).to_string(),
            "#v=1&preset=sketch&centres=B&draw=node:B:9:9&draw=item:B:1MB:2&do=3h:publish:1"
        );
    }

    #[test]
    fn a_new_node_gets_a_free_name_and_the_roomiest_place() {
        assert!(after(START, None, &["node", ""]).to_string().contains("&draw=node:C:92:90&"));
    }

    #[test]
    fn a_figure_with_a_node_moved_is_spelled_out_and_runs_as_before() {
        let digest = |link: &str| {
            let report = crate::run(&Link::parse(link).unwrap().scenario).unwrap();
            report.digest().to_owned()
        };
        let figure = Link::parse("#preset=fig-ncl-8").unwrap();
        let index = figure.scenario.strokes.iter().position(|it| it.node() == Some("R"));
        let moved = after("#preset=fig-ncl-8", index, &["node", "R", "1", "2"]).to_string();
        assert!(moved.starts_with("#v=1&preset=sketch&") && moved.contains("node:R:1:2"));
        assert_eq!(digest(&moved), digest("#preset=fig-ncl-8"));
    }
}
