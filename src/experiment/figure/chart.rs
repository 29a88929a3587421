//! Curves with their 95% intervals, from plain data.

use super::frame::{Frame, legend};
use super::scale::{Abscissa, Shown, Spacing, extent};
use super::style::{Style, titled};
use super::svg::{NARROW, PAPER, SERIES, Sheet, WIDTH};
use crate::engine::metric::Measure;
use crate::math::stats::Interval;

/// More bands than this hide one another, so bars take their place.
const MAX_BANDS: usize = 4;
/// Markers, dashes and colours repeat at different periods, so that series differ without colour.
const MARKERS: [&str; 6] = [
    "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z",
    "m-4-4h8v8h-8z",
    "m0-6l5.5 10h-11z",
    "m0-6l6 6l-6 6l-6-6z",
    "m0 6l5.5-10h-11z",
    "m-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z",
];
const DASHES: [&str; 5] = ["none", "8 4", "2 3", "10 3 2 3", "4 4"];

#[derive(Debug, Clone)]
pub struct Chart {
    pub title: String,
    /// The small print under the title.
    pub note: String,
    pub x: Abscissa,
    /// Without a unit, which follows from `measure` and the size of the readings.
    pub y_label: String,
    pub measure: Measure,
    /// Whether the points are differences, to be read against zero.
    pub differences: bool,
    pub series: Vec<Series>,
    /// What theory gives, for each series that has any.
    pub theory: Vec<Line>,
}

/// Places along the x axis, with their readings.
pub type Line = Vec<(f64, f64)>;

#[derive(Debug, Clone)]
pub struct Series {
    /// Left out of the legend if empty.
    pub label: String,
    pub points: Vec<Point>,
}

/// Readings are in the metric's own unit: seconds, megabytes or fractions of 1.
#[derive(Debug, Clone, Default)]
pub struct Point {
    pub x: f64,
    pub mean: f64,
    pub half: Option<f64>,
    /// Its `data-point`.
    pub id: Option<usize>,
    /// What its tooltip says before the reading. If empty, the series' label.
    pub about: String,
}

impl Point {
    pub fn new(x: f64, interval: Interval) -> Self {
        Self { x, mean: interval.mean, half: interval.half, ..Self::default() }
    }
}

impl Chart {
    pub fn svg(&self, style: &Style) -> String {
        self.draw(WIDTH, &self.series, style)
    }

    /// Two narrow charts on one scale, to stand side by side.
    #[cfg(feature = "web")]
    pub fn pair(charts: [Self; 2]) -> [String; 2] {
        let both = [&*charts[0].series, &charts[1].series].concat();
        charts.map(|chart| chart.draw(NARROW, &both, &Style::default()))
    }

    /// The vertical axis takes in every point of `scale`.
    fn draw(&self, width: f64, scale: &[Series], style: &Style) -> String {
        let mut sheet = Sheet::new(&self.title, &self.note, width, style);
        legend(&mut sheet, self.series.iter().map(|it| &*it.label), |sheet, nth, (x, y)| {
            if self.is_joined() {
                sheet.add(stroke(nth, &path([(x, y), (x + 32.0, y)])));
            }
            sheet.add(marker(nth, (x + 16.0, y), sheet.is_print));
        });
        let frame = self.axes(&mut sheet, scale, style);
        // Every line lies under every marker, so that each point can be clicked.
        (0..self.series.len()).for_each(|nth| self.curve(&mut sheet, &frame, nth));
        for line in &self.theory {
            let place = |&(x, reading): &(f64, f64)| (frame.x(self.x.share(x)), frame.y(reading));
            sheet.dashes(&path(line.iter().map(place)));
        }
        (0..self.series.len()).for_each(|nth| self.markers(&mut sheet, &frame, nth));
        sheet.finish()
    }

    fn is_joined(&self) -> bool {
        self.x.spacing != Spacing::Categories
    }

    fn has_band(&self, series: &Series) -> bool {
        let has_intervals = series.points.iter().all(|point| point.half.is_some());
        self.is_joined()
            && self.series.len() <= MAX_BANDS
            && series.points.len() > 1
            && has_intervals
    }

    /// A point's interval, cut off where no reading can lie.
    fn ends(&self, point: &Point) -> [f64; 2] {
        let (mean, half) = (point.mean, point.half.unwrap_or(0.0));
        let floor = if self.differences || mean < 0.0 { f64::MIN } else { 0.0 };
        let is_share = self.measure == Measure::Ratio && !self.differences && mean <= 1.0;
        [(mean - half).max(floor), (mean + half).min(if is_share { 1.0 } else { f64::MAX })]
    }

    fn axes(&self, sheet: &mut Sheet, scale: &[Series], style: &Style) -> Frame {
        let points = || scale.iter().flat_map(|series| &series.points);
        let shown = Shown::new(self.measure, self.differences, points().map(|point| point.mean));
        let ends =
            points().flat_map(|point| self.ends(point)).chain(self.differences.then_some(0.0));
        let range = extent(ends.chain(self.theory.iter().flatten().map(|it| it.1)));
        let up = titled(style.y_label.as_deref(), &self.y_label, self.measure, shown);
        let frame = Frame::new(sheet, up, range, self.differences);
        let scale = if self.x.spacing == Spacing::Log { " (log scale)" } else { "" };
        let label = style.x_label.clone().unwrap_or_else(|| format!("{}{scale}", self.x.label));
        frame.abscissa(sheet, &self.x, &label);
        frame
    }

    /// Series within a category stand side by side.
    fn across(&self, frame: &Frame, nth: usize, point: &Point) -> f64 {
        let count = self.series.len() as f64;
        let slot = (frame.right - frame.left) / self.x.ticks.len() as f64;
        let step = if self.is_joined() { 0.0 } else { (0.7 * slot / count).min(24.0) };
        frame.x(self.x.share(point.x)) + step * (nth as f64 - (count - 1.0) / 2.0)
    }

    fn curve(&self, sheet: &mut Sheet, frame: &Frame, nth: usize) {
        let mut points: Vec<_> = self.series[nth].points.iter().collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        let at = |point: &Point, reading: f64| (self.across(frame, nth, point), frame.y(reading));
        let colour = colour(nth);
        // One grey band cannot be told from another.
        if self.has_band(&self.series[nth]) && !sheet.is_print {
            let edge = |end: usize| points.iter().map(move |it| at(it, self.ends(it)[end]));
            let outline = path(edge(0).chain(edge(1).rev()));
            sheet.add(format!(r#"<path d="{outline}z" fill="{colour}" fill-opacity="0.16"/>"#));
        } else {
            for point in points.iter().filter(|point| point.half.is_some()) {
                let [(x, low), (_, high)] = self.ends(point).map(|end| at(point, end));
                let bar = format!("M{x:.1} {low:.1}m-4 0h8m-4 0V{high:.1}m-4 0h8");
                sheet.add(format!(
                    r#"<path d="{bar}" fill="none" stroke="{colour}" stroke-width="1.4"/>"#
                ));
            }
        }
        if self.is_joined() && points.len() > 1 {
            sheet.add(stroke(nth, &path(points.iter().map(|point| at(point, point.mean)))));
        }
    }

    fn markers(&self, sheet: &mut Sheet, frame: &Frame, nth: usize) {
        let series = &self.series[nth];
        for point in &series.points {
            let about = if point.about.is_empty() { &series.label } else { &point.about };
            let (x, y) = (self.across(frame, nth, point), frame.y(point.mean));
            sheet.open_point(point.id, &frame.shown.tooltip(about, point.mean, point.half));
            sheet.add(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="9" fill-opacity="0"/>"#));
            sheet.add(marker(nth, (x, y), sheet.is_print) + "</g>");
        }
    }
}

pub(super) fn colour(nth: usize) -> &'static str {
    SERIES[nth % SERIES.len()].0
}

pub(super) fn path(places: impl IntoIterator<Item = (f64, f64)>) -> String {
    let places: Vec<_> = places.into_iter().map(|(x, y)| format!("{x:.1} {y:.1}")).collect();
    format!("M{}", places.join("L"))
}

pub(super) fn stroke(nth: usize, path: &str) -> String {
    let (colour, dashes) = (colour(nth), DASHES[nth % DASHES.len()]);
    format!(
        r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="2" stroke-linejoin="round" stroke-dasharray="{dashes}"/>"#
    )
}

/// In print, every other one is hollow.
fn marker(nth: usize, (x, y): (f64, f64), is_print: bool) -> String {
    let (colour, shape) = (colour(nth), MARKERS[nth % MARKERS.len()]);
    let (fill, edge) = if is_print && nth % 2 == 1 { (PAPER, colour) } else { (colour, PAPER) };
    format!(r#"<path d="M{x:.1} {y:.1}{shape}" fill="{fill}" stroke="{edge}"/>"#)
}
