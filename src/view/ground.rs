//! What lies beneath nodes that have true positions: streets or a floor, and the chosen item's map.

use super::Point;
use super::picture::Picture;

/// In metres.
const STREET: f64 = 14.0;

/// From the scene's metres to the screen.
#[derive(Debug, Clone, Copy, Default)]
pub struct Lens {
    pub origin: Point,
    pub scale: f64,
}

impl Lens {
    /// Shows all of a scene of `size`, in the middle of the stage.
    pub fn fitting(size: Point, stage: Point, margin: f64) -> Self {
        let room = stage - Point::new(2.0, 2.0) * margin;
        let scale = (room.x / size.x.max(1.0)).min(room.y / size.y.max(1.0)).max(1e-6);
        Self { origin: (stage - size * scale) * 0.5, scale }
    }

    pub fn project(self, place: Point) -> Point {
        self.origin + place * self.scale
    }
}

impl Picture<'_> {
    pub fn ground(&self) {
        let Some((scenery, lens)) = self.scenery else { return };
        let (pen, theme) = (self.pen, self.theme);
        pen.begin().polygon(scenery.floor.iter().map(|&corner| lens.project(corner)));
        pen.opacity(0.3).fill(&theme.line).opacity(1.0).stroke(&theme.line, 2.0).begin();
        for &[from, to] in &scenery.roads {
            pen.line(lens.project(from), lens.project(to));
        }
        pen.opacity(0.7).stroke(&theme.line, (STREET * lens.scale).max(8.0));

        // Squares of one shade share a path, so that no seam shows between them.
        let coverage = &self.scene.coverage;
        for quarters in 1..=4 {
            pen.begin();
            for &(middle, _) in
                coverage.squares.iter().filter(|(_, share)| (4.0 * share).ceil() as u8 == quarters)
            {
                pen.square(lens.project(middle), 0.5 * coverage.side * lens.scale);
            }
            pen.opacity(0.045 * f64::from(quarters)).fill(self.colour(self.scene.chosen));
        }
        pen.opacity(1.0);
        if let Some(node) = self.hovered.or(self.scene.selected).filter(|_| self.scene.range > 0.0)
        {
            pen.dash(4.0)
                .begin()
                .circle(self.place(node), self.reach())
                .stroke(&theme.muted, 1.2)
                .dash(0.0);
        }
        if self.scene.range > 0.0 {
            self.ruler(lens);
        }
    }

    /// The radio's range on screen.
    pub fn reach(&self) -> f64 {
        self.scenery.map_or(0.0, |(_, lens)| self.scene.range * lens.scale)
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
