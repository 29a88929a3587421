//! Settings by their cost and their benefit, with the frontier.

use super::chart::path;
use super::frame::legend;
use super::scale::{Shown, extent, round_ticks};
use super::style::{Style, titled};
use super::svg::{Anchor, INK, LINE, MARGIN, MUTED, PAPER, SERIES, Sheet, TYPE, WIDTH, width};
use crate::engine::metric::Metric;

const MEETS: &str = SERIES[0].0;
const FRONTIER: &str = SERIES[1].0;

pub struct Scatter {
    pub title: String,
    pub note: String,
    /// Across, and up.
    pub metrics: [&'static Metric; 2],
    pub dots: Vec<Dot>,
    /// The ids of the dots that it joins.
    pub frontier: Vec<usize>,
    /// Lines across the plot: each one's height and its name.
    pub levels: Vec<(f64, &'static str)>,
    /// Dots that are ringed and named, by their ids. The first has its name below it.
    pub marked: Vec<(usize, &'static str)>,
}

pub struct Dot {
    /// Its `data-point`.
    pub id: usize,
    pub x: f64,
    pub y: f64,
    pub meets: bool,
    pub about: String,
}

/// An axis's title and its labelled ticks, in the metric's own unit.
struct Ruler {
    title: String,
    ticks: Vec<(f64, String)>,
}

impl Ruler {
    fn new(
        metric: &Metric,
        label: Option<&str>,
        values: impl Iterator<Item = f64> + Clone,
    ) -> Self {
        let (shown, (low, high)) = (Shown::new(metric.unit, false, values.clone()), extent(values));
        let (shown, title) = titled(label, metric.label, metric.unit, shown);
        let ticks = round_ticks(low / shown.scale, high / shown.scale).into_iter();
        let ticks = ticks.map(|(value, label)| (value * shown.scale, label)).collect();
        Self { title, ticks }
    }

    fn share(&self, value: f64) -> f64 {
        let (low, high) = extent(self.ticks.iter().map(|tick| tick.0));
        0.03 + 0.94 * (value - low) / (high - low)
    }
}

impl Scatter {
    pub fn svg(&self, style: &Style) -> String {
        let mut sheet = Sheet::new(&self.title, &self.note, WIDTH, style);
        let names = ["Meets the goals", "Misses a goal", "Frontier"];
        legend(&mut sheet, names, |sheet, nth, (x, y)| match nth {
            2 => sheet.add(frontier([(x, y), (x + 32.0, y)])),
            _ => sheet.add(disc((x + 26.0, y), nth == 0)),
        });
        let across = Ruler::new(
            self.metrics[0],
            style.x_label.as_deref(),
            self.dots.iter().map(|dot| dot.x),
        );
        let heights = self.dots.iter().map(|dot| dot.y).chain(self.levels.iter().map(|it| it.0));
        let up = Ruler::new(self.metrics[1], style.y_label.as_deref(), heights);
        let widest = up.ticks.iter().map(|tick| width(&tick.1, TYPE)).fold(20.0, f64::max);
        let (left, right) = (MARGIN + 34.0 + widest, sheet.width - MARGIN - 8.0);
        let (top, height) = (sheet.bottom + 8.0, 1.25 * sheet.plot_height());
        let foot = top + height;
        let x = |value| left + across.share(value) * (right - left);
        let y = |value| foot - up.share(value) * height;

        for (value, label) in &up.ticks {
            sheet.line((left, y(*value)), (right, y(*value)), LINE);
            sheet.text((left - 8.0, y(*value)), Anchor::End, label);
        }
        sheet.line((left, top), (left, foot), MUTED);
        sheet.line((left, foot), (right, foot), MUTED);
        sheet.row(foot + 15.0, across.ticks.iter().map(|(it, label)| (x(*it), &**label)).collect());
        sheet.text(((left + right) / 2.0, foot + 38.0), Anchor::Middle, &across.title);
        sheet.upright((MARGIN + 7.0, (top + foot) / 2.0), &up.title);
        sheet.bottom = foot + 44.0;
        for (&(level, name), side) in self.levels.iter().zip([11.0, -11.0]) {
            sheet.dashes(&path([(left, y(level)), (right, y(level))]));
            sheet.text((right, y(level) + side), Anchor::End, name);
        }

        let place = |id| self.dots.iter().find(|dot| dot.id == id).map(|dot| (x(dot.x), y(dot.y)));
        if !self.frontier.is_empty() {
            sheet.add(frontier(self.frontier.iter().filter_map(|&id| place(id))));
        }
        // The marked dots come last, so that no other covers them.
        let mut dots = Vec::from_iter(&self.dots);
        dots.sort_by_key(|dot| self.marked.iter().any(|&(id, _)| id == dot.id));
        for dot in dots {
            sheet.open_point(Some(dot.id), &dot.about);
            sheet.add(disc((x(dot.x), y(dot.y)), dot.meets) + "</g>");
        }
        sheet.add(r#"<g pointer-events="none">"#);
        for (&(id, name), side) in self.marked.iter().zip([21.0, -21.0]) {
            let Some((x, y)) = place(id) else { continue };
            sheet.add(format!(
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="9" fill="none" stroke="{INK}" stroke-width="2.5"/>"#
            ));
            // The halo is a text of its own, because the page's PDF writer has no `paint-order`.
            let place = (x.max(left + 28.0), y + side);
            sheet.add(format!(r#"<g aria-hidden="true" stroke="{PAPER}" stroke-width="4">"#));
            sheet.text(place, Anchor::Middle, name);
            sheet.add("</g>");
            sheet.text(place, Anchor::Middle, name);
        }
        sheet.add("</g>");
        sheet.finish()
    }
}

fn frontier(places: impl IntoIterator<Item = (f64, f64)>) -> String {
    format!(r#"<path d="{}" fill="none" stroke="{FRONTIER}" stroke-width="2"/>"#, path(places))
}

fn disc((x, y): (f64, f64), meets: bool) -> String {
    let (fill, stroke) = if meets { (MEETS, PAPER) } else { (PAPER, MUTED) };
    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="4.5" fill="{fill}" stroke="{stroke}"/>"#)
}
