//! Spreads a layout over a stage of any shape, so that it fills the stage and no two nodes touch.

use crate::view::Point;
use crate::view::layout::Layout;

/// How far nodes move from the layout's own shape towards an even cover. A small network has the
/// room to keep its groups apart.
const EVENNESS: [f64; 2] = [0.2, 0.72];
const SMALL: usize = 32;
/// Every stage stretches the arrangement made for this one, so that resizing swaps no nodes.
const MODEL_STAGE: Point = Point::new(1.8, 1.0);
/// The least distance between nodes, as a share of the pitch.
const CLEARANCE: [f64; 2] = [0.6, 0.8];
/// The most room that a node gets, so that the marks of a tiny network stay a sensible size.
pub const WIDEST_PITCH: f64 = 130.0;

#[derive(Debug, Default)]
pub struct Spread {
    pub homes: Vec<Point>,
    /// The side of the square that each node has to itself. Marks are sized by it.
    pub pitch: f64,
}

impl Spread {
    pub fn new(Layout { points, berths, .. }: &Layout, stage: Point) -> Self {
        let room = room(berths.iter().copied()).max(1.0);
        let pitch_in = |size: Point| (size.x * size.y / room).sqrt();
        let margin = (0.42 * pitch_in(stage)).max(26.0).min(0.2 * stage.x.min(stage.y));
        let (low, high) = (Point::new(margin, margin), stage - Point::new(margin, margin));
        let pitch = pitch_in(high - low).min(WIDEST_PITCH);

        let (origin, kind) = (Point::default(), usize::from(points.len() > SMALL));
        let shape = stretched(points.clone(), origin, MODEL_STAGE);
        let mut even = shape.clone();
        share_out(
            &mut (0..shape.len()).collect::<Vec<_>>(),
            &mut even,
            berths,
            origin,
            MODEL_STAGE,
        );
        let mixed = shape.iter().zip(even).map(|(point, even)| point.towards(even, EVENNESS[kind]));
        let mut homes = stretched(mixed.collect(), low, high);
        separate(&mut homes, berths, CLEARANCE[kind] * pitch, low, high);
        Self { homes, pitch }
    }
}

fn room(berths: impl Iterator<Item = f64>) -> f64 {
    berths.map(|berth| berth * berth).sum()
}

/// Scales each axis so that the points just reach the box's sides.
fn stretched(mut points: Vec<Point>, low: Point, high: Point) -> Vec<Point> {
    let axes: [fn(&mut Point) -> &mut f64; 2] = [|point| &mut point.x, |point| &mut point.y];
    for (axis, (low, high)) in axes.into_iter().zip([(low.x, high.x), (low.y, high.y)]) {
        let widen =
            |(least, most): (f64, f64), value: &mut f64| (least.min(*value), most.max(*value));
        let (least, most) = points.iter_mut().map(axis).fold((f64::MAX, f64::MIN), widen);
        for value in points.iter_mut().map(axis) {
            let share = if most - least > 1e-6 { (*value - least) / (most - least) } else { 0.5 };
            *value = low + (high - low) * share;
        }
    }
    points
}

/// Halves the nodes and the box along its longer side until each node has its own cell, and moves
/// it to that cell's middle. Neighbours stay neighbours.
fn share_out(nodes: &mut [usize], points: &mut [Point], berths: &[f64], low: Point, high: Point) {
    if nodes.len() < 2 {
        nodes.iter().for_each(|&node| points[node] = low.towards(high, 0.5));
        return;
    }
    let wide = high.x - low.x > high.y - low.y;
    let along = |node: usize| if wide { points[node].x } else { points[node].y };
    nodes.sort_by(|&a, &b| along(a).total_cmp(&along(b)));
    let half = nodes.len() / 2;
    let room_of = |nodes: &[usize]| room(nodes.iter().map(|&node| berths[node]));
    let cut = low.towards(high, room_of(&nodes[..half]) / room_of(nodes));
    let (first_high, second_low) = match wide {
        true => (Point::new(cut.x, high.y), Point::new(cut.x, low.y)),
        false => (Point::new(high.x, cut.y), Point::new(low.x, cut.y)),
    };
    let (first, second) = nodes.split_at_mut(half);
    share_out(first, points, berths, low, first_high);
    share_out(second, points, berths, second_low, high);
}

/// Pushes apart the pairs that are nearer than `least`, times their mean berth.
fn separate(points: &mut [Point], berths: &[f64], least: f64, low: Point, high: Point) {
    let mut order: Vec<usize> = (0..points.len()).collect();
    let widest = least * berths.iter().copied().fold(1.0, f64::max);
    for _ in 0..200 {
        order.sort_by(|&a, &b| points[a].x.total_cmp(&points[b].x));
        let mut crowded = false;
        for (rank, &a) in order.iter().enumerate() {
            for &b in &order[rank + 1..] {
                let apart = points[b] - points[a];
                if apart.x > widest {
                    break;
                }
                let gap = least * (berths[a] + berths[b]) / 2.0;
                if apart.dot(apart) < gap * gap {
                    // A little too far, or the last overlaps would only shrink and never end.
                    let push = apart.unit() * (0.5 * (1.04 * gap - apart.length()));
                    points[a] = (points[a] - push).within(low, high);
                    points[b] = (points[b] + push).within(low, high);
                    crowded = true;
                }
            }
        }
        if !crowded {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::random::Stream;

    #[test]
    fn a_lumpy_layout_fills_any_stage_without_overlaps() {
        let mut random = Stream::new(1, "layout");
        for (count, width, height) in [(60, 880.0, 480.0), (403, 880.0, 480.0), (60, 360.0, 420.0)]
        {
            let lump = |_| Point::polar(random.unit().powi(4), random.between(0.0, 6.3));
            let points = (0..count).map(lump).collect();
            let berths = (0..count).map(|node| if node < 4 { 1.7 } else { 1.0 }).collect();
            let layout = Layout { points, berths, ..Layout::default() };
            let Spread { homes, pitch } = Spread::new(&layout, Point::new(width, height));

            for (i, &home) in homes.iter().enumerate() {
                assert!((0.0..width).contains(&home.x) && (0.0..height).contains(&home.y));
                assert!(
                    homes[..i].iter().all(|&b| (home - b).length() >= 0.99 * CLEARANCE[1] * pitch)
                );
            }
            let ninth =
                |home: &Point| ((3.0 * home.x / width) as u8, (3.0 * home.y / height) as u8);
            assert_eq!(homes.iter().map(ninth).collect::<std::collections::BTreeSet<_>>().len(), 9);
        }
    }
}
