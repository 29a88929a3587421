//! The broadcast schedule as a wheel that turns past a pointer, with a ring for each disk.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::Network;
use super::notes::{LETTER, Notes, SMALLEST_TYPE, Tone};
use crate::engine::units::NodeId;
use crate::engine::views::Wheel;
use crate::view::Point;
use crate::view::pen::Align;
use crate::view::picture::Picture;
use crate::view::plan::Area;
use crate::view::target::Pick;

/// The radius from which each disk has its own ring. A smaller wheel's would hold no letters.
const RINGS_FROM: f64 = 100.0;
/// The radius from which there is room under the wheel for its key.
const KEY_FROM: f64 = 150.0;

#[derive(Debug, Clone, Copy)]
pub struct Dial {
    pub hub: Point,
    pub radius: f64,
}

impl Dial {
    /// Leaves room above for the pointer and its words.
    pub fn new(area: Area) -> Self {
        let is_large = area.size.x.min(area.size.y) > 2.5 * KEY_FROM;
        let room = if is_large {
            area.inset(14.0, 48.0, 10.0, 30.0)
        } else {
            area.inset(4.0, (0.11 * area.size.x.min(area.size.y)).max(27.0), 2.0, 3.0)
        };
        Self { hub: room.middle(), radius: 0.5 * room.size.x.min(room.size.y) }
    }

    /// Where a message between two places is seen to leave the first: for the hub, at the rim.
    pub fn port(self, at: Point, other: Point) -> Point {
        if at == self.hub { at + (other - at).unit() * self.radius } else { at }
    }

    fn depth(self) -> f64 {
        self.radius * if self.radius >= RINGS_FROM { 0.2 } else { 0.3 }
    }

    /// The radius of the middle of a disk's ring.
    fn ring(self, disk: u8) -> f64 {
        let nth = if self.radius >= RINGS_FROM { f64::from(disk) } else { 0.0 };
        self.radius - self.depth() * (nth + 0.5)
    }

    /// A point `along` a slot from its start, and `out` from the middle of its ring, in depths.
    fn point(self, wheel: &Wheel, slot: usize, along: f64, out: f64) -> Point {
        let turn = (slot as f64 + along - wheel.turned) / wheel.slots.len() as f64;
        let radius = self.ring(wheel.slots[slot].1) + out * self.depth();
        self.hub + Point::polar(radius, turn * TAU - FRAC_PI_2)
    }

    /// The width of a slot, if no other of its ring is beside it to crowd its label.
    fn width(self, wheel: &Wheel, slot: usize) -> (f64, bool) {
        let (count, ring) = (wheel.slots.len(), self.ring(wheel.slots[slot].1));
        let is_apart = |by: usize| self.ring(wheel.slots[(slot + by) % count].1) != ring;
        (TAU * ring / count as f64, is_apart(1) && is_apart(count - 1))
    }
}

impl Network<'_> {
    pub(super) fn wheel(&self, picture: &Picture) {
        let Some((wheel, dial)) = self.scene.wheel().zip(self.dial) else { return };
        let (pen, theme) = (picture.pen, picture.theme);
        let slowest = wheel.slots.iter().map(|slot| slot.1).max().unwrap_or(0);
        for disk in 0..=if dial.radius >= RINGS_FROM { slowest } else { 0 } {
            pen.opacity(0.45).begin_circle(dial.hub, dial.ring(disk));
            pen.stroke(&theme.line, 0.9 * dial.depth());
        }
        pen.opacity(1.0).dash(5.0);
        for &(client, slot) in &wheel.waits {
            let (page, to) =
                (wheel.slots[slot as usize].0, dial.point(wheel, slot as usize, 0.5, 0.0));
            pen.begin().line(picture.place(client), to).stroke(picture.colour(Some(page)), 2.5);
        }
        pen.dash(0.0);
        (0..wheel.slots.len()).for_each(|slot| self.wedge(picture, wheel, dial, slot));
        (0..wheel.slots.len()).for_each(|slot| self.letter(picture, wheel, dial, slot));

        let (top, size) = (
            dial.hub - Point::new(0.0, dial.radius + 1.0),
            (0.09 * dial.radius).clamp(SMALLEST_TYPE, 19.0),
        );
        pen.begin().arrowhead(top, Point::new(0.0, 1.0), 0.85 * size).fill(&theme.ink).font(size);
        let on_air = self.scene.naming.item(wheel.slots[wheel.turned as usize].0);
        pen.text(
            &format!("on air: {on_air}"),
            top - Point::new(0.0, 1.5 * size),
            &theme.ink,
            &theme.paper,
        );
        if slowest > 0 && dial.radius >= KEY_FROM {
            let below = dial.hub + Point::new(0.0, dial.radius + 17.0);
            let key = "outer ring: fast disk · inner ring: slow disk";
            pen.font(15.0).text(key, below, &theme.muted, &theme.paper);
        }
    }

    /// A slot that someone waits for is outlined.
    fn wedge(&self, picture: &Picture, wheel: &Wheel, dial: Dial, slot: usize) {
        let (pen, page) = (picture.pen, wheel.slots[slot].0);
        let steps = (160 / wheel.slots.len()).max(1);
        let gap = (1.0 / dial.width(wheel, slot).0).min(0.1);
        let along = |step: usize| gap + (1.0 - 2.0 * gap) * step as f64 / steps as f64;
        let edge = |out: f64| (0..=steps).map(move |step| (step, out));
        let corners = edge(0.45).chain(edge(-0.45).rev());
        pen.begin().polygon(corners.map(|(step, out)| dial.point(wheel, slot, along(step), out)));
        pen.fill(picture.colour(Some(page)));
        let is_sought = !self.scene.naming.letters && Some(page) == self.scene.chosen;
        if is_sought || wheel.waits.iter().any(|wait| wait.1 as usize == slot) {
            pen.stroke(&picture.theme.ink, 2.5);
        }
        let reach = (0.4 * dial.width(wheel, slot).0.min(dial.depth())).max(6.0);
        let pick = Pick { item: Some(page), ..Pick::default() };
        picture.target(dial.point(wheel, slot, 0.5, 0.0), Point::new(reach, reach), pick);
    }

    fn letter(&self, picture: &Picture, wheel: &Wheel, dial: Dial, slot: usize) {
        let (pen, theme, page) = (picture.pen, picture.theme, wheel.slots[slot].0);
        let (label, at) = (self.scene.naming.label(page), dial.point(wheel, slot, 0.5, 0.0));
        let (width, is_apart) = dial.width(wheel, slot);
        let fitting = (0.62 * dial.depth()).min(0.46 * width / (LETTER * label.len() as f64));
        if fitting >= SMALLEST_TYPE - 1.0 {
            let lettering = theme.lettering(picture.colour(Some(page)));
            pen.font(fitting.clamp(SMALLEST_TYPE, 26.0)).write(
                &label,
                at,
                lettering,
                Align::Centre,
            );
        } else if width >= 18.0 || is_apart && width >= 7.0 {
            pen.font(SMALLEST_TYPE).text(&label, at, &theme.ink, &theme.paper);
        }
    }

    /// Under each client, the first page that it waits for.
    pub(super) fn note_waits(&self, notes: &mut Notes) {
        let Some(wheel) = self.scene.wheel() else { return };
        let count = wheel.slots.len() as f64;
        for waits in wheel.waits.chunk_by(|a, b| a.0 == b.0) {
            let (client, slot): (NodeId, u32) = waits[0];
            let page = self.scene.naming.label(wheel.slots[slot as usize].0);
            let left = wheel.slot
                * ((f64::from(slot) - wheel.turned.floor()).rem_euclid(count) + 1.0
                    - wheel.turned.fract());
            let [_, below, ..] = self.around(client, notes.type_size);
            let is_roomy = self.unit() >= 18.0 && self.scene.naming.letters;
            let text =
                if is_roomy { format!("{page} in {left}") } else { format!("awaits {page}") };
            notes.label(text, Tone::Plain, [below]);
        }
    }
}
