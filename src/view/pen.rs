//! The few shapes that the stage is made of, on a canvas.

use std::cell::{Cell, RefCell};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

use wasm_bindgen::JsValue;
use web_sys::CanvasRenderingContext2d;

use super::Point;
use super::plan::Area;
use super::ruler::Ruler;
use super::theme::FONT;

const DOT: f64 = 1.8;
/// Type this far under the floor is raised to it. Any smaller would outgrow its place.
const MOST_RAISED: f64 = 2.0;

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Centre,
    Right,
}

/// Shapes add to a path, which [`Pen::fill`] and [`Pen::stroke`] then paint. The canvas's fallible
/// calls fail only on a negative radius, and the worst outcome is a missing mark.
pub struct Pen<'a> {
    canvas: CanvasRenderingContext2d,
    ruler: &'a Ruler,
    /// Scales every opacity.
    fade: Cell<f64>,
    /// No type is smaller than this.
    floor: f64,
    set: RefCell<Set>,
}

/// What the canvas was last told. Each telling costs the browser a call, and most a parse too.
#[derive(Clone, Default)]
struct Set {
    type_size: u32,
    /// Whether the type that was last asked for cannot reach the floor, so that words are left out.
    is_mute: bool,
    fill: String,
    stroke: String,
    width: Option<f64>,
    opacity: Option<f64>,
}

/// Returns whether the colour is another than the last.
fn swap(last: &mut String, colour: &str) -> bool {
    let is_new = last != colour;
    if is_new {
        colour.clone_into(last);
    }
    is_new
}

impl<'a> Pen<'a> {
    pub fn new(canvas: CanvasRenderingContext2d, ruler: &'a Ruler) -> Self {
        Self { canvas, ruler, fade: Cell::new(1.0), floor: 0.0, set: RefCell::default() }
    }

    pub fn with_floor(self, floor: f64) -> Self {
        Self { floor, ..self }
    }

    /// Whether words in type of this size are written at all.
    pub fn writes(&self, size: f64) -> bool {
        size.round() >= self.floor - MOST_RAISED
    }

    pub fn faded(&self, fade: f64, draw: impl FnOnce()) {
        if fade > 0.0 {
            let outer = self.fade.replace(self.fade.get() * fade);
            self.opacity(1.0);
            draw();
            self.fade.set(outer);
            self.opacity(1.0);
        }
    }

    /// Draws only inside the path.
    pub fn clipped(&self, draw: impl FnOnce()) {
        let set = self.set.borrow().clone();
        self.canvas.save();
        self.canvas.clip();
        draw();
        self.canvas.restore();
        self.set.replace(set);
    }

    /// Starts a picture in CSS pixels, on a canvas with `ratio` device pixels to each.
    pub fn clear(&self, size: Point, ratio: f64, colour: &str) {
        self.canvas.set_transform(ratio, 0.0, 0.0, ratio, 0.0, 0.0).ok();
        self.canvas.set_line_cap("round");
        self.canvas.set_line_join("round");
        self.canvas.set_text_align("center");
        self.canvas.set_text_baseline("middle");
        self.opacity(1.0).block(Point::default(), size + Point::new(1.0, 1.0), colour);
    }

    pub fn opacity(&self, opacity: f64) -> &Self {
        let opacity = opacity.clamp(0.0, 1.0) * self.fade.get();
        if self.set.borrow_mut().opacity.replace(opacity) != Some(opacity) {
            self.canvas.set_global_alpha(opacity);
        }
        self
    }

    /// Dashes and gaps of this length, or a solid line for 0.
    pub fn dash(&self, length: f64) -> &Self {
        self.pattern((length > 0.0).then_some([length; 2]))
    }

    /// Draws with dots this far apart.
    pub fn dotted(&self, gap: f64, draw: impl FnOnce()) {
        self.pattern(Some([DOT, gap - DOT]));
        draw();
        self.pattern(None);
    }

    /// A mark and its gap. Their ends are square, since each round one costs a curve.
    fn pattern(&self, lengths: Option<[f64; 2]>) -> &Self {
        self.canvas.set_line_cap(if lengths.is_some() { "butt" } else { "round" });
        let lengths = lengths.into_iter().flatten().map(JsValue::from);
        self.canvas.set_line_dash(&lengths.collect::<js_sys::Array>()).ok();
        self
    }

    pub fn begin(&self) -> &Self {
        self.canvas.begin_path();
        self
    }

    pub fn line(&self, from: Point, to: Point) -> &Self {
        self.canvas.move_to(from.x, from.y);
        self.canvas.line_to(to.x, to.y);
        self
    }

    pub fn curve(&self, from: Point, control: Point, to: Point) -> &Self {
        self.canvas.move_to(from.x, from.y);
        self.canvas.quadratic_curve_to(control.x, control.y, to.x, to.y);
        self
    }

    pub fn circle(&self, centre: Point, radius: f64) -> &Self {
        self.arc(centre, radius, 1.0)
    }

    /// A path of one arc and nothing else is painted in half the time.
    pub fn begin_circle(&self, centre: Point, radius: f64) -> &Self {
        self.begin().canvas.arc(centre.x, centre.y, radius, 0.0, TAU).ok();
        self
    }

    /// A share of a circle, clockwise from the top.
    pub fn arc(&self, centre: Point, radius: f64, share: f64) -> &Self {
        self.canvas.move_to(centre.x, centre.y - radius);
        self.canvas.arc(centre.x, centre.y, radius, -FRAC_PI_2, share * TAU - FRAC_PI_2).ok();
        self
    }

    pub fn square(&self, centre: Point, half: f64) -> &Self {
        self.canvas.rect(centre.x - half, centre.y - half, 2.0 * half, 2.0 * half);
        self
    }

    pub fn rounded(&self, area: Area, radius: f64) -> &Self {
        let radius = radius.min(0.5 * area.size.x.min(area.size.y)).max(0.0);
        let corners = [(1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0), (1.0, 0.0)];
        self.canvas.move_to(area.middle().x, area.corner.y);
        for [corner, next] in corners.map(|(x, y)| area.at(Point::new(x, y))).array_windows() {
            self.canvas.arc_to(corner.x, corner.y, next.x, next.y, radius).ok();
        }
        self.canvas.close_path();
        self
    }

    /// Straight lines through the points, with their corners rounded.
    pub fn route(&self, points: &[Point], rounding: f64) -> &Self {
        let [first, .., last] = points else { return self };
        self.canvas.move_to(first.x, first.y);
        for &[before, corner, next] in points.array_windows() {
            let room = 0.5 * (corner - before).length().min((next - corner).length());
            self.canvas.arc_to(corner.x, corner.y, next.x, next.y, rounding.min(room)).ok();
        }
        self.canvas.line_to(last.x, last.y);
        self
    }

    pub fn hexagon(&self, centre: Point, radius: f64) -> &Self {
        self.polygon((0..6).map(|i| centre + Point::polar(radius, f64::from(i) * PI / 3.0)))
    }

    pub fn diamond(&self, centre: Point, radius: f64) -> &Self {
        self.polygon((0..4).map(|i| centre + Point::polar(radius, f64::from(i) * FRAC_PI_2)))
    }

    pub fn star(&self, centre: Point, radius: f64) -> &Self {
        self.polygon((0..10).map(|i| {
            let reach = if i % 2 == 0 { radius } else { 0.58 * radius };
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
            self.canvas.move_to(first.x, first.y);
        }
        corners.for_each(|corner| self.canvas.line_to(corner.x, corner.y));
        self.canvas.close_path();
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

    fn fill_with(&self, colour: &str) {
        if swap(&mut self.set.borrow_mut().fill, colour) {
            self.canvas.set_fill_style_str(colour);
        }
    }

    fn stroke_with(&self, colour: &str, width: f64) {
        let mut set = self.set.borrow_mut();
        if swap(&mut set.stroke, colour) {
            self.canvas.set_stroke_style_str(colour);
        }
        if set.width.replace(width) != Some(width) {
            self.canvas.set_line_width(width);
        }
    }

    pub fn fill(&self, colour: &str) -> &Self {
        self.fill_with(colour);
        self.canvas.fill();
        self
    }

    pub fn stroke(&self, colour: &str, width: f64) -> &Self {
        self.stroke_with(colour, width);
        self.canvas.stroke();
        self
    }

    pub fn block(&self, corner: Point, size: Point, colour: &str) {
        self.fill_with(colour);
        self.canvas.fill_rect(corner.x, corner.y, size.x, size.y);
    }

    pub fn font(&self, size: f64) -> &Self {
        self.set.borrow_mut().is_mute = !self.writes(size);
        let size = size.max(self.floor).round() as u32;
        if std::mem::replace(&mut self.set.borrow_mut().type_size, size) != size {
            self.canvas.set_font(&format!("600 {size}px {FONT}"));
        }
        self
    }

    pub fn width(&self, text: &str) -> f64 {
        let measure = || self.canvas.measure_text(text).map_or(0.0, |metrics| metrics.width());
        self.ruler.width(text, self.set.borrow().type_size, measure)
    }

    pub fn write(&self, text: &str, at: Point, colour: &str, align: Align) {
        if self.set.borrow().is_mute {
            return;
        }
        let shift = match align {
            Align::Left => 0.5 * self.width(text),
            Align::Centre => 0.0,
            Align::Right => -0.5 * self.width(text),
        };
        self.fill_with(colour);
        self.canvas.fill_text(text, at.x + shift, at.y).ok();
    }

    /// Centred text, with a halo that lifts it off whatever lies beneath.
    pub fn text(&self, text: &str, at: Point, colour: &str, halo: &str) {
        if self.set.borrow().is_mute {
            return;
        }
        self.stroke_with(halo, 4.0);
        self.canvas.stroke_text(text, at.x, at.y).ok();
        self.fill_with(colour);
        self.canvas.fill_text(text, at.x, at.y).ok();
    }
}
