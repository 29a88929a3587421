//! Where a map opens: close enough that the back row can follow single nodes.

use super::ground::Lens;
use crate::engine::scene::{Role, Scene};
use crate::network::mobility::Scenery;
use crate::view::Point;
use crate::view::camera::Camera;
use crate::view::plan::Area;

/// A map of no more nodes than this opens whole, and a larger one with about this many in sight.
const FEW: usize = 48;
const CLOSEST: f64 = 5.0;

/// What a map opens on, in metres.
#[derive(Default)]
pub struct Opening {
    anchor: Point,
    places: Vec<Point>,
}

impl Opening {
    /// The source, where all ways lead to one. Otherwise the thick of the crowd.
    pub fn new(scene: &Scene, map: &Scenery) -> Self {
        let places: Vec<Point> = scene.places.iter().flatten().copied().collect();
        let source = scene.present().find(|(_, node)| node.role == Role::Source);
        let source = source.and_then(|(id, _)| *scene.places.get(id.index())?);
        let near = 0.1 * map.size.x.min(map.size.y) + 1.0;
        let company = |&at: &Point| {
            let nearness = |place: Point| (1.0 + ((place - at).length() / near).powi(2)).recip();
            let crowd: f64 = places.iter().map(|&place| nearness(place)).sum();
            // A crowd at the map's edge would be at the stage's edge too.
            let margin = Point::new(near, near);
            (if at.within(margin, map.size - margin) == at { 2.0 * crowd } else { crowd }, at)
        };
        // A sample of a large crowd finds its middle as well as all of it would.
        let sample = places.iter().step_by(1 + places.len() / 400).map(company);
        let busiest = sample.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, at)| at);
        let anchor = source.filter(|_| scene.items.len() == 1).or(busiest).unwrap_or_default();
        Self { anchor, places }
    }

    pub fn camera(&self, map: &Scenery, stage: Point) -> Camera {
        if self.places.len() <= FEW {
            return Camera::default();
        }
        let lens = Lens::fitting(map.size, Area { corner: Point::default(), size: stage }, 0.0);
        let size = map.size * lens.scale + Point::new(1.0, 1.0);
        // A long thin map would have to be zoomed without end to cover the stage.
        let covering = (0.94 * stage.x / size.x).max(0.94 * stage.y / size.y).min(3.0);
        // The zoom at which each node leaves a stage that is centred on the anchor.
        let leaves = |&place: &Point| {
            let offset = (place - self.anchor) * (2.0 * lens.scale);
            (stage.x / offset.x.abs().max(1.0)).min(stage.y / offset.y.abs().max(1.0))
        };
        let mut zooms: Vec<f64> = self.places.iter().map(leaves).collect();
        zooms.sort_by(|a, b| b.total_cmp(a));
        let zoom = covering.max(zooms[FEW].min(CLOSEST));
        // The middle keeps half a stage from the map's edges, so that no blank is in sight.
        let half = (stage * (0.47 / zoom)).within(Point::default(), size * 0.5);
        let middle =
            lens.project(self.anchor).within(lens.origin + half, lens.origin + size - half);
        Camera::looking_at(middle, zoom, stage)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crowded_map_opens_across_the_stage_with_its_anchor_in_sight() {
        let map = Scenery { size: Point::new(3000.0, 3000.0), ..Scenery::default() };
        let place = |at: u32| Point::new(f64::from(at % 20), f64::from(at / 20)) * 150.0;
        for stage in [Point::new(1000.0, 500.0), Point::new(370.0, 400.0)] {
            for anchor in [Point::default(), Point::new(1500.0, 1200.0)] {
                let opening = Opening { anchor, places: (0..400).map(place).collect() };
                let lens = Lens::fitting(map.size, opening.camera(&map, stage).area(stage), 0.0);
                let (low, high) = (lens.origin, lens.project(map.size));
                assert!(low.x < 0.04 * stage.x && low.y < 0.04 * stage.y);
                assert!(high.x > 0.96 * stage.x && high.y > 0.96 * stage.y);
                let is_seen = |at: Point| {
                    lens.project(at).within(Point::default(), stage) == lens.project(at)
                };
                assert!(is_seen(anchor));
                assert!((20..200).contains(&(0..400).filter(|&at| is_seen(place(at))).count()));
            }
        }
    }
}
