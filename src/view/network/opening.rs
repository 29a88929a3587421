//! Where a map opens: close enough to its source that the back row can follow single nodes.

use super::ground::Lens;
use crate::engine::scene::{Role, Scene};
use crate::network::mobility::Scenery;
use crate::view::Point;
use crate::view::camera::Camera;
use crate::view::plan::Area;

/// A map of no more nodes than this opens whole.
const FEW: usize = 40;
/// How many nodes are in sight, on average, where a larger one opens.
const IN_SIGHT: f64 = 48.0;

/// The source's place, in metres. A broadcast wheel is always seen whole.
pub fn anchor(scene: &Scene) -> Option<Point> {
    let (source, _) = scene.present().find(|(_, node)| node.role == Role::Source)?;
    scene.places.get(source.index()).copied().flatten().filter(|_| scene.wheel.is_none())
}

pub fn camera(map: &Scenery, nodes: usize, anchor: Point, stage: Point) -> Camera {
    if nodes <= FEW {
        return Camera::default();
    }
    let lens = Lens::fitting(map.size, Area { corner: Point::default(), size: stage });
    let size = map.size * lens.scale + Point::new(1.0, 1.0);
    // A long thin map would have to be zoomed without end to cover the stage.
    let covering = (0.94 * stage.x / size.x).max(0.94 * stage.y / size.y).min(3.0);
    let thinning = (nodes as f64 / IN_SIGHT * stage.x * stage.y / (size.x * size.y)).sqrt();
    let zoom = covering.max(thinning.min(6.0));
    // The middle keeps half a stage from the map's edges, so that no blank is in sight.
    let half = (stage * (0.47 / zoom)).within(Point::default(), size * 0.5);
    let middle = lens.project(anchor).within(lens.origin + half, lens.origin + size - half);
    Camera::looking_at(middle, zoom, stage)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crowded_map_opens_across_the_stage_with_its_source_in_sight() {
        let map = Scenery { size: Point::new(3000.0, 3000.0), ..Scenery::default() };
        for stage in [Point::new(1000.0, 500.0), Point::new(370.0, 400.0)] {
            for source in [Point::default(), Point::new(2900.0, 1200.0)] {
                let lens = Lens::fitting(map.size, camera(&map, 380, source, stage).area(stage));
                let (low, high) = (lens.origin, lens.project(map.size));
                assert!(low.x < 0.04 * stage.x && low.y < 0.04 * stage.y);
                assert!(high.x > 0.96 * stage.x && high.y > 0.96 * stage.y);
                assert_eq!(
                    lens.project(source).within(Point::default(), stage),
                    lens.project(source)
                );
            }
        }
    }
}
