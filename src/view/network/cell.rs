//! Lays out a broadcast cell: the wheel round the server, the clients, and one client's table.

use super::digests::is_wide;
use super::seating::{LARGEST, LEGIBLE, Seat};
use super::wheel::Dial;
use crate::engine::names::Naming;
use crate::engine::scene::Scene;
use crate::view::Point;
use crate::view::plan::Area;

/// More clients than this need the table's room.
const MOST_WITH_TABLE: usize = 12;
/// What the table's rows need, with its title and its heads.
const LEAST_TABLE: f64 = 15.0 * (Naming::FEW + 2) as f64;

pub struct Cell {
    pub dial: Dial,
    pub seat: Seat,
    /// The server's first.
    pub places: Vec<Option<Point>>,
    pub table: Option<Area>,
}

impl Cell {
    pub fn new(scene: &Scene, area: Area) -> Self {
        let (clients, Point { x: width, y: height }) = (scene.nodes.len() - 1, area.size);
        let has_room = clients <= MOST_WITH_TABLE && height >= 2.0 * LEAST_TABLE;
        let (rest, table) = match () {
            _ if has_room && is_wide(area) => {
                let table = area.inset(0.59 * width, 14.0, 14.0, 14.0);
                (area.inset(0.0, 0.0, 0.42 * width, 0.0), Some(table))
            }
            _ if has_room && scene.items.len() <= Naming::FEW => {
                let table = area.inset(6.0, 0.5 * height, 6.0, 2.0);
                (area.inset(0.0, 0.0, 0.0, 0.5 * height), Some(table))
            }
            _ => (area, None),
        };
        let Point { x: width, y: height } = rest.size;
        let (wheel, benches) = if width > 1.1 * height {
            let side = (if clients > 4 { 0.64 } else { 0.73 } * width).min(height);
            (rest.inset(0.0, 0.0, width - side, 0.0), rest.inset(side, 4.0, 0.0, 4.0))
        } else {
            (rest.inset(0.0, 0.0, 0.0, 0.34 * height), rest.inset(0.0, 0.66 * height, 0.0, 0.0))
        };

        let bench = |columns: usize| {
            let rows = clients.div_ceil(columns).max(1);
            Point::new(benches.size.x / columns as f64, benches.size.y / rows as f64)
        };
        let unit =
            |columns: usize| (bench(columns).x / 6.0).min(bench(columns).y / 5.6).min(LARGEST);
        let columns = (1..=clients).rev().max_by(|&a, &b| unit(a).total_cmp(&unit(b))).unwrap_or(1);
        let (bench, unit) = (bench(columns), unit(columns));
        let unit = if clients <= MOST_WITH_TABLE { unit.max(LEGIBLE) } else { unit };
        let place = |nth: usize| {
            let (column, row) = ((nth % columns) as f64, (nth / columns) as f64);
            benches.corner
                + Point::new((column + 0.5) * bench.x, (row + 0.5) * bench.y - 1.2 * unit)
        };
        let dial = Dial::new(wheel);
        let places = [dial.hub].into_iter().chain((0..clients).map(place)).map(Some).collect();
        let seat = Seat::lettered(unit, (0.9 * bench.x / unit).min(5.0));
        Self { dial, seat, places, table }
    }
}
