//! The few shapes that the stage is made of, on a canvas.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use wasm_bindgen::JsValue;
use web_sys::CanvasRenderingContext2d;

use super::Point;
use super::theme::FONT;

/// Shapes add to a path, which [`Pen::fill`] and [`Pen::stroke`] then paint. The canvas's fallible
/// calls fail only on a negative radius, and the worst outcome is a missing mark.
pub struct Pen(pub CanvasRenderingContext2d);

impl Pen {
    /// Starts a picture in CSS pixels, on a canvas with `ratio` device pixels to each.
    pub fn clear(&self, size: Point, ratio: f64, colour: &str) {
        self.0.set_transform(ratio, 0.0, 0.0, ratio, 0.0, 0.0).ok();
        self.0.set_line_cap("round");
        self.0.set_line_join("round");
        self.0.set_text_align("center");
        self.0.set_text_baseline("middle");
        self.opacity(1.0).block(Point::default(), size + Point::new(1.0, 1.0), colour);
    }

    pub fn opacity(&self, opacity: f64) -> &Self {
        self.0.set_global_alpha(opacity.clamp(0.0, 1.0));
        self
    }

    /// Dashes and gaps of this length, or a solid line for 0.
    pub fn dash(&self, length: f64) -> &Self {
        let pattern = (length > 0.0).then_some(JsValue::from(length));
        self.0.set_line_dash(&pattern.into_iter().collect::<js_sys::Array>()).ok();
        self
    }

    pub fn begin(&self) -> &Self {
        self.0.begin_path();
        self
    }

    pub fn line(&self, from: Point, to: Point) -> &Self {
        self.0.move_to(from.x, from.y);
        self.0.line_to(to.x, to.y);
        self
    }

    pub fn curve(&self, from: Point, control: Point, to: Point) -> &Self {
        self.0.move_to(from.x, from.y);
        self.0.quadratic_curve_to(control.x, control.y, to.x, to.y);
        self
    }

    pub fn circle(&self, centre: Point, radius: f64) -> &Self {
        self.arc(centre, radius, 1.0)
    }

    /// A share of a circle, clockwise from the top.
    pub fn arc(&self, centre: Point, radius: f64, share: f64) -> &Self {
        self.0.move_to(centre.x, centre.y - radius);
        self.0.arc(centre.x, centre.y, radius, -FRAC_PI_2, share * TAU - FRAC_PI_2).ok();
        self
    }

    pub fn square(&self, centre: Point, half: f64) -> &Self {
        self.0.rect(centre.x - half, centre.y - half, 2.0 * half, 2.0 * half);
        self
    }

    pub fn diamond(&self, centre: Point, radius: f64) -> &Self {
        self.polygon((0..4).map(|i| centre + Point::polar(radius, f64::from(i) * FRAC_PI_2)))
    }

    pub fn star(&self, centre: Point, radius: f64) -> &Self {
        self.polygon((0..10).map(|i| {
            let reach = if i % 2 == 0 { radius } else { 0.48 * radius };
            centre + Point::polar(reach, f64::from(i) * PI / 5.0 - FRAC_PI_2)
        }))
    }

    pub fn burst(&self, centre: Point, radius: f64) -> &Self {
        self.polygon(
            (0..24)
                .map(|i| centre + Point::polar(radius * [1.0, 0.72][i % 2], i as f64 * PI / 12.0)),
        )
    }

    /// Clockwise, as a circle is, so that a path of both fills as their union.
    pub fn band(&self, from: Point, to: Point, width: f64) -> &Self {
        let side = (to - from).unit().normal() * (width / 2.0);
        self.polygon([from - side, to - side, to + side, from + side].into_iter())
    }

    pub fn cross(&self, centre: Point, half: f64) -> &Self {
        let arm = Point::new(half, half);
        self.line(centre - arm, centre + arm).line(centre - arm.normal(), centre + arm.normal())
    }

    pub fn arrowhead(&self, tip: Point, heading: Point, length: f64) -> &Self {
        let (base, wing) = (tip - heading * length, heading.normal() * (0.46 * length));
        self.polygon([tip, base + wing, base - wing].into_iter())
    }

    pub fn polygon(&self, mut corners: impl Iterator<Item = Point>) -> &Self {
        if let Some(first) = corners.next() {
            self.0.move_to(first.x, first.y);
        }
        corners.for_each(|corner| self.0.line_to(corner.x, corner.y));
        self.0.close_path();
        self
    }

    /// Diagonal lines across a box.
    pub fn hatch(&self, corner: Point, size: Point, gap: f64) -> &Self {
        for i in 0..((size.x + size.y) / gap) as u32 {
            let reach = (f64::from(i) + 0.7) * gap;
            let (right, down) = (reach.min(size.x), reach.min(size.y));
            let ends = [Point::new(right, reach - right), Point::new(reach - down, down)];
            self.line(corner + ends[0], corner + ends[1]);
        }
        self
    }

    pub fn fill(&self, colour: &str) -> &Self {
        self.0.set_fill_style_str(colour);
        self.0.fill();
        self
    }

    pub fn stroke(&self, colour: &str, width: f64) -> &Self {
        self.0.set_stroke_style_str(colour);
        self.0.set_line_width(width);
        self.0.stroke();
        self
    }

    pub fn block(&self, corner: Point, size: Point, colour: &str) {
        self.0.set_fill_style_str(colour);
        self.0.fill_rect(corner.x, corner.y, size.x, size.y);
    }

    pub fn font(&self, size: f64) {
        self.0.set_font(&format!("600 {size:.0}px {FONT}"));
    }

    /// Centred text, with a halo that lifts it off whatever lies beneath.
    pub fn text(&self, text: &str, at: Point, colour: &str, halo: &str) {
        self.0.set_stroke_style_str(halo);
        self.0.set_line_width(3.0);
        self.0.stroke_text(text, at.x, at.y).ok();
        self.0.set_fill_style_str(colour);
        self.0.fill_text(text, at.x, at.y).ok();
    }
}
