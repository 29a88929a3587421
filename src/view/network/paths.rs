//! The ways to a copy that relays have stored, as arrows over the links.

use super::Network;
use super::notes::{Notes, Tone};
use crate::engine::views::StoredPath;
use crate::view::Point;
use crate::view::picture::Picture;

impl Network<'_> {
    /// Each with its curve's control point. They bow upwards, clear of the caches, and the later
    /// of two on one link bows higher.
    fn arches(&self) -> Vec<(StoredPath, Point)> {
        let paths = self.scene.ground().map_or(&[][..], |ground| &ground.paths);
        let arch = |(index, path): (usize, &StoredPath)| {
            let [from, to] = path.hop.map(|it| self.spot(it));
            let shares_link = |it: &&StoredPath| it.hop.iter().all(|node| path.hop.contains(node));
            let below = paths[..index].iter().filter(shares_link).count() as f64;
            let side = (to.at - from.at).normal();
            let up = side.unit() * if side.y > 0.0 { -1.0 } else { 1.0 };
            let height = (0.55 * side.length()).min(3.6 * self.unit()) * (1.0 + 0.8 * below);
            let control = from.at.towards(to.at, 0.5) + up * height;
            (from.is_shown() && to.is_shown()).then_some((*path, control))
        };
        paths.iter().enumerate().filter_map(arch).collect()
    }

    pub(super) fn paths(&self, picture: &Picture) {
        let (pen, width) = (picture.pen, (0.2 * self.unit()).max(2.2));
        for (StoredPath { item, hop, is_stale }, control) in self.arches() {
            let [from, to] = hop.map(|it| self.spot(it));
            let colour = if is_stale { &picture.theme.alarm } else { picture.colour(Some(item)) };
            let (heading, head) = ((to.at - control).unit(), 3.0 + 3.2 * width);
            let start = from.at + (control - from.at).unit() * from.radius;
            let tip = to.at - heading * (to.radius + 2.0);
            pen.dash(if is_stale { 1.6 * width } else { 0.0 }).begin();
            pen.curve(start, control, tip - heading * (0.8 * head)).stroke(colour, width).dash(0.0);
            pen.begin().arrowhead(tip, heading, head).fill(colour);
        }
    }

    pub(super) fn note_paths(&self, notes: &mut Notes) {
        if !self.seat.is_some_and(|seat| seat.is_lettered) {
            return;
        }
        for (StoredPath { item, hop, is_stale }, control) in self.arches() {
            let [from, to] = hop.map(|it| self.spot(it).at);
            let (top, size) = (from.towards(to, 0.5).towards(control, 0.62), notes.type_size);
            let word = if is_stale { "stale path" } else { "path" };
            let text = format!("{word} to {}", self.scene.naming.label(item));
            let tone = if is_stale { Tone::Alarm } else { Tone::Plain };
            notes.label(text, tone, [1.3, 2.5].map(|it| top - Point::new(0.0, it * size)));
        }
    }
}
