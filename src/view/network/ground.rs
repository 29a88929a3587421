//! What lies beneath nodes that have true positions: streets or a floor, and the chosen item's map.

use crate::engine::scene::Role;
use crate::engine::views::Ground;
use crate::network::mobility::Scenery;
use crate::view::Point;
use crate::view::picture::Picture;
use crate::view::plan::Area;
use crate::view::theme::blend;

/// As a share of the shorter side.
const MARGIN: f64 = 0.085;
const OVERVIEW: f64 = 96.0;

/// From the scene's metres to the screen.
#[derive(Debug, Clone, Copy, Default)]
pub struct Lens {
    pub origin: Point,
    pub scale: f64,
}

impl Lens {
    /// Shows all of a scene of `size` in the middle of an area, with a margin in proportion, or
    /// else of `least`.
    pub fn fitting(size: Point, area: Area, least: f64) -> Self {
        let room = area.grown(-(MARGIN * area.size.x.min(area.size.y)).max(least)).size;
        let scale = (room.x / size.x.max(1.0)).min(room.y / size.y.max(1.0)).max(1e-6);
        Self { origin: area.middle() - size * (0.5 * scale), scale }
    }

    pub fn project(self, place: Point) -> Point {
        self.origin + place * self.scale
    }
}

impl Picture<'_> {
    /// Where the chosen item is one hop away: paler where only a part of it is. The discs are
    /// opaque, so that they show as one shape with one edge.
    pub fn tint(&self, lens: Lens) {
        let Some(Ground { range, coverage, .. }) = self.scene.ground() else { return };
        let shade = |share| blend(&self.theme.paper, self.chosen_colour(), share);
        let reach = range * lens.scale;
        for (is_whole, strength) in [(false, 0.05), (true, 0.12)] {
            let nodes = coverage.iter().filter(|it| it.1 == is_whole && self.in_view(it.0, reach));
            self.pen.begin();
            nodes.for_each(|&(node, _)| _ = self.pen.circle(self.place(node), reach));
            self.pen.stroke(&shade(3.0 * strength), 3.0).fill(&shade(strength));
        }
    }

    pub fn ground(&self, scenery: &Scenery, lens: Lens, street: f64) {
        let (pen, theme) = (self.pen, self.theme);
        pen.begin().polygon(scenery.floor.iter().map(|&corner| lens.project(corner)));
        pen.opacity(0.3).fill(&theme.line).opacity(1.0).stroke(&theme.line, 2.0).begin();
        for &[from, to] in &scenery.roads {
            pen.line(lens.project(from), lens.project(to));
        }
        pen.opacity(0.45).stroke(&theme.line, street).opacity(1.0);

        let range = self.scene.ground().map_or(0.0, |ground| ground.range);
        if let Some(node) = self
            .hovered
            .or(self.scene.selected)
            .filter(|&node| range > 0.0 && self.are_shown([node; 2]))
        {
            pen.dash(4.0)
                .begin()
                .circle(self.place(node), range * lens.scale)
                .stroke(&theme.muted, 1.2)
                .dash(0.0);
        }
        if range > 0.0 {
            self.ruler(lens);
        }
    }

    /// The whole map in a corner, with the part that is on the stage framed.
    pub fn overview(&self, scenery: &Scenery, lens: Lens) {
        let (pen, theme, whole) = (self.pen, self.theme, scenery.size * lens.scale);
        if whole.x <= 1.1 * self.size.x && whole.y <= 1.1 * self.size.y {
            return;
        }
        let scale = OVERVIEW.min(0.22 * self.size.x) / scenery.size.x.max(scenery.size.y);
        let size = scenery.size * scale;
        let small = Lens { origin: self.size - size - Point::new(14.0, 12.0), scale };
        let frame = Area { corner: small.origin, size }.grown(4.0);
        pen.begin().rounded(frame, 5.0).fill(&theme.paper).stroke(&theme.quiet, 1.0).clipped(
            || {
                for (id, node) in self.scene.present() {
                    let Some(&Some(place)) = self.scene.places.get(id.index()) else { continue };
                    let has_copy = node.role != Role::Bystander;
                    let colour = if has_copy { self.chosen_colour() } else { &theme.quiet };
                    pen.block(
                        small.project(place) - Point::new(1.0, 1.0),
                        Point::new(2.0, 2.0),
                        colour,
                    );
                }
                let corner = small.project(lens.origin * -lens.scale.recip());
                let seen = Area { corner, size: self.size * (scale / lens.scale) };
                pen.begin().rounded(seen, 2.0).stroke(&theme.ink, 1.5);
            },
        );
    }

    fn ruler(&self, lens: Lens) {
        let lengths = (0..7).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u32.pow(power)));
        let metres = lengths
            .take_while(|&metres| f64::from(metres) * lens.scale <= 110.0)
            .last()
            .unwrap_or(1);
        let (from, along) =
            (Point::new(16.0, self.size.y - 10.0), Point::new(f64::from(metres) * lens.scale, 0.0));
        self.pen.begin().line(from, from + along).stroke(&self.theme.muted, 2.0).font(12.0);
        let above = from + along * 0.5 - Point::new(0.0, 10.0);
        self.pen.text(&format!("{metres} m"), above, &self.theme.muted, &self.theme.paper);
    }
}
