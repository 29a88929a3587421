//! Nodes that stand still in a honeycomb, where those a number of hops from one node form a ring.

use super::{Movement, Order, Scenery, Track};
use crate::math::geometry::Point;

/// Five full rows, with the gateways.
pub const HONEYCOMB: usize = 27;

/// The middle row is the longest, and has room for a gateway at each end.
pub fn mesh(order: &Order) -> Movement {
    let nodes = order.nodes.unwrap_or(HONEYCOMB);
    let above = (((nodes + 2) as f64 / 7.0).sqrt().round() as usize).max(1);
    let longest = (nodes + 2 + above * (above + 1)).div_ceil(2 * above + 1);
    let gap = order.side / (longest - 1) as f64;
    let rise = 0.75f64.sqrt() * gap;
    let size = Point::new(order.side, 2.0 * above as f64 * rise);
    let row = |row: usize| {
        let short = row.abs_diff(above);
        let ends = usize::from(short == 0);
        (ends..longest - short - ends)
            .map(move |nth| Point::new(gap * (nth as f64 + 0.5 * short as f64), rise * row as f64))
    };
    let mut places: Vec<Point> = (0..=2 * above).flat_map(row).collect();
    // Rounded, so that nodes as far out as each other keep the order of their rows.
    places.sort_by_key(|&place| (100.0 * (place - size * 0.5).length() / gap).round() as u64);
    let tracks = places.into_iter().take(nodes).map(Track::still).collect();
    let ends = [0.0, size.x].map(|x| Point::new(x, 0.5 * size.y));
    Movement::numbered(Scenery { size, ..Scenery::default() }, tracks, order.duration, ends)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::units::Seconds;

    #[test]
    fn a_mesh_has_every_node_asked_for_and_six_round_the_first() {
        let places = |nodes| {
            let (nodes, duration) = (Some(nodes), Seconds(1.0));
            let movement = mesh(&Order { seed: 1, nodes, duration, side: 600.0, speed: 0.0 });
            Vec::from_iter(movement.places(Seconds::ZERO).flatten())
        };
        assert!((1..200).all(|nodes| places(nodes).len() == nodes));
        let all = places(HONEYCOMB);
        let is_next = |it: &&Point| ((**it - all[0]).length() - 100.0).abs() < 0.01;
        assert_eq!(all.iter().filter(is_next).count(), 6);
    }
}
