//! A cluster head's list of what its neighbours hold, on a card beside the map.

use super::Network;
use super::notes::SMALLEST_TYPE;
use super::search::search;
use crate::engine::reason::capitalised;
use crate::engine::scene::Scene;
use crate::engine::units::ItemId;
use crate::view::Point;
use crate::view::pen::Align;
use crate::view::picture::Picture;
use crate::view::plan::Area;

/// A narrow stage has room for the card only under this many nodes.
const MOST_NODES_IF_NARROW: usize = 16;
const NARROW_HEIGHT: f64 = 84.0;

pub fn is_wide(area: Area) -> bool {
    area.size.x > 1.3 * area.size.y && area.size.x >= 640.0
}

/// The map's part of an area, and the card's if there is one.
pub fn divide(scene: &Scene, area: Area) -> (Area, Option<Area>) {
    let Point { x: width, y: height } = area.size;
    match scene.ground().and_then(|ground| ground.digests.as_ref()) {
        Some(_) if is_wide(area) => {
            let card = area.inset(0.7 * width, 0.08 * height, 16.0, 0.08 * height);
            (area.inset(0.0, 0.0, 0.3 * width, 0.0), Some(card))
        }
        Some(_) if scene.nodes.len() <= MOST_NODES_IF_NARROW => {
            let card = area.inset(8.0, 2.0, 8.0, height - NARROW_HEIGHT);
            (area.inset(0.0, NARROW_HEIGHT, 0.0, 0.0), Some(card))
        }
        _ => (area, None),
    }
}

impl Picture<'_> {
    /// An item's letter or number on its colour.
    pub fn tile(&self, item: ItemId, area: Area) {
        let (colour, label) = (self.colour(Some(item)), self.scene.naming.label(item));
        self.pen.begin().rounded(area, 0.18 * area.size.y).fill(colour);
        self.pen.write(&label, area.middle(), self.theme.lettering(colour), Align::Centre);
    }

    pub fn card(&self, area: Area) {
        self.pen.opacity(0.35).begin().rounded(area, 10.0).fill(&self.theme.line).opacity(1.0);
    }
}

impl Network<'_> {
    pub(super) fn digests(&self, picture: &Picture) {
        let digests = self.scene.ground().and_then(|ground| ground.digests.as_ref());
        let Some((digests, card)) = digests.zip(self.panel) else { return };
        let (pen, theme, [noun, _]) = (picture.pen, picture.theme, self.scene.naming.nouns());
        let columns = if is_wide(self.area) { 1 } else { 3 };
        let rows = digests.lists.len().div_ceil(columns).max(2);
        let line = (card.size.y / (rows as f64 + 1.3)).clamp(16.0, 58.0);
        let size = (0.42 * line).clamp(SMALLEST_TYPE, 20.0).round();
        let (inner, width) = (card.inset(0.6 * size, 0.0, 0.0, 0.0), card.size.x / columns as f64);
        picture.card(card);
        let title = format!("The list at star {}", picture.short_name(digests.head));
        let top = inner.corner + Point::new(0.0, 0.6 * line);
        pen.font(size).write(&title, top, &theme.ink, Align::Left);

        // A head that floods has several hearers, and has found no one in its list.
        let hops = search(self.scene).and_then(|it| it.rounds.last()).map(|it| &it.hops[..]);
        let asked =
            Vec::from_iter(hops.unwrap_or_default().iter().filter(|it| it[0] == digests.head));
        for (index, (node, items)) in digests.lists.iter().enumerate() {
            let (column, row) = ((index % columns) as f64, (index / columns) as f64);
            let left = top + Point::new(column * width, (row + 1.0) * line);
            if left.y + 0.45 * line > card.bottom() {
                break;
            }
            if asked == [&[digests.head, *node]]
                && items.iter().any(|&it| Some(it) == self.scene.chosen)
            {
                let row = Area::new(
                    left.x - 0.3 * size,
                    left.y - 0.46 * line,
                    width - 0.6 * size,
                    0.92 * line,
                );
                pen.begin().rounded(row, 6.0).fill(&theme.paper).stroke(&theme.ink, 2.0);
            }
            let name = capitalised(format!("{noun} {}", picture.short_name(*node)));
            pen.write(&name, left, &theme.ink, Align::Left);
            let (start, side) = (left + Point::new(4.7 * size, 0.0), (1.6 * size).min(0.74 * line));
            if items.is_empty() {
                pen.write("nothing", start, &theme.muted, Align::Left);
            }
            let pitch = side + 3.0;
            for (nth, &item) in
                items.iter().enumerate().take(((width - 5.6 * size) / pitch) as usize)
            {
                let middle = start + Point::new(0.5 * side + nth as f64 * pitch, 0.0);
                picture.tile(item, Area::round(middle, 0.5 * side));
            }
        }
    }
}
