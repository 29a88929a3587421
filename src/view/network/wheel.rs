//! The broadcast schedule as a wheel that turns past a pointer, with a ring for each disk.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::ground::Lens;
use crate::engine::units::NodeId;
use crate::view::Point;
use crate::view::picture::Picture;
use crate::view::target::Pick;

/// Each ring's depth, as a share of the radius.
const RING: f64 = 0.17;
const NUMBERS_FROM: f64 = 15.0;

impl Picture<'_> {
    pub fn wheel(&self, lens: Lens) {
        let Some(wheel) = self.scene.wheel() else { return };
        let (pen, theme, hub, radius) =
            (self.pen, self.theme, self.place(NodeId(0)), wheel.radius * lens.scale);
        let width = TAU / wheel.slots.len() as f64;
        let angle = |slot: f64| (slot - wheel.turned) * width - FRAC_PI_2;
        let ring = |disk: u8| radius * (1.0 - RING * (f64::from(disk) + 0.5));
        let middle =
            |slot: usize| hub + Point::polar(ring(wheel.slots[slot].1), angle(slot as f64 + 0.5));
        for disk in 0..=wheel.slots.iter().map(|slot| slot.1).max().unwrap_or(0) {
            pen.opacity(0.45)
                .begin()
                .circle(hub, ring(disk))
                .stroke(&theme.line, 0.9 * RING * radius);
        }
        pen.opacity(1.0).font(11.0);
        for (slot, &(item, disk)) in wheel.slots.iter().enumerate() {
            let corner = |(along, out): (f64, f64)| {
                hub + Point::polar(ring(disk) + out * RING * radius, angle(slot as f64 + along))
            };
            pen.begin().polygon(
                [(0.06, -0.45), (0.06, 0.45), (0.94, 0.45), (0.94, -0.45)].map(corner).into_iter(),
            );
            pen.fill(self.colour(Some(item)));
            if Some(item) == self.scene.chosen {
                pen.stroke(&theme.ink, 2.5);
            }
            if width * ring(disk) >= NUMBERS_FROM {
                pen.text(&(item.0 + 1).to_string(), middle(slot), &theme.ink, &theme.paper);
            }
            self.target(
                middle(slot),
                Point::new(6.0, 6.0),
                Pick { item: Some(item), ..Pick::default() },
            );
        }
        for &(client, slot) in &wheel.waits {
            let (to, colour) =
                (middle(slot as usize), self.colour(Some(wheel.slots[slot as usize].0)));
            pen.dash(5.0).begin().line(self.place(client), to).stroke(colour, 2.0).dash(0.0);
        }
        let (top, (on_air, _)) =
            (hub - Point::new(0.0, radius), wheel.slots[wheel.turned as usize]);
        pen.begin()
            .arrowhead(top - Point::new(0.0, 1.0), Point::new(0.0, 1.0), 14.0)
            .fill(&theme.ink)
            .font(14.0);
        pen.text(
            &format!("on air: {on_air}"),
            top - Point::new(0.0, 26.0),
            &theme.ink,
            &theme.paper,
        );
    }
}
