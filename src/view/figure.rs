//! A model's figure, on linear or logarithmic axes. The page writes its title and legend.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::chart::{Drawn, rgb};
use super::theme::{FONT, Theme};
use crate::engine::figure::{Axis, Figure, Style};

/// An axis's ends and labelled places. On a logarithmic axis they are powers of ten.
#[derive(Debug, PartialEq)]
struct Scale {
    low: f64,
    high: f64,
    ticks: Vec<(f64, String)>,
}

impl Scale {
    /// `margin` is kept beyond the values of a linear axis, which otherwise ends on a tick.
    fn new(axis: &Axis, values: impl Iterator<Item = f64>, margin: Option<f64>) -> Self {
        let places = values.map(|value| place(axis, value)).filter(|place| place.is_finite());
        let ends = places.map(|place| (place, place)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (least, most) = ends.unwrap_or((0.0, 1.0));
        if axis.logarithmic {
            let (low, high) = (least.floor(), most.ceil().max(least.floor() + 1.0));
            let powers = (low as i32..=high as i32).rev().step_by(1 + (high - low) as usize / 7);
            let label = |power: i32| format!("{:.*}", (-power).max(0) as usize, 10f64.powi(power));
            return Self { low, high, ticks: powers.map(|p| (f64::from(p), label(p))).collect() };
        }
        let most = if most > 0.0 { most } else { 1.0 };
        let power = (most / 5.0).log10().floor() as i32;
        let steps = [(1.0, power), (2.0, power), (5.0, power), (1.0, power + 1)];
        let steps = steps.map(|(digit, power)| (digit * 10f64.powi(power), (-power).max(0)));
        let (step, decimals) = steps.into_iter().find(|s| most / s.0 <= 6.0).unwrap_or(steps[3]);
        let (low, high) = match margin {
            Some(margin) => ((least - margin).min(0.0), most + margin),
            None => (0.0, (most / step).ceil() * step),
        };
        let ticks = (0..=(high / step + 1e-9) as u32).map(|count| f64::from(count) * step);
        let ticks = ticks.map(|tick| (tick, format!("{tick:.*}", decimals as usize)));
        Self { low, high, ticks: ticks.collect() }
    }
}

fn place(axis: &Axis, value: f64) -> f64 {
    if axis.logarithmic { value.log10() } else { value }
}

/// `area` has `ratio` pixels to each CSS pixel.
pub fn draw<B: DrawingBackend>(
    figure: &Figure,
    area: &DrawingArea<B, Shift>,
    ratio: f64,
    theme: &Theme,
) -> Drawn<B> {
    let px = |length: f64| (length * ratio).round() as i32;
    let [paper, ink, muted, quiet, line] =
        [&theme.paper, &theme.ink, &theme.muted, &theme.quiet, &theme.line].map(|hex| rgb(hex));
    let all = || figure.series.iter().flat_map(|series| &series.points);
    let across = Scale::new(&figure.x, all().map(|point| point.0), Some(0.7));
    let up = Scale::new(&figure.y, all().map(|point| point.1), None);
    let widest = up.ticks.iter().map(|(_, text)| text.len()).max().unwrap_or(0);
    area.fill(&paper)?;
    let mut chart = ChartBuilder::on(area)
        .margin_top(px(32.0))
        .margin_right(px(18.0))
        .margin_bottom(px(40.0))
        .margin_left(px(12.0 + 7.5 * widest as f64))
        .build_cartesian_2d(across.low..across.high, up.low..up.high)?;

    let font = (FONT, 12.0 * ratio).into_font().color(&muted);
    let label = |text: &str, at: (i32, i32), side: HPos| {
        area.draw_text(text, &font.pos(Pos::new(side, VPos::Center)), at)
    };
    for (value, text) in &up.ticks {
        let rule = [(across.low, *value), (across.high, *value)];
        chart.draw_series(LineSeries::new(rule, line.stroke_width(px(1.0) as u32)))?;
        let (x, y) = chart.backend_coord(&rule[0]);
        label(text, (x - px(7.0), y), HPos::Right)?;
    }
    for (value, text) in &across.ticks {
        let (x, y) = chart.backend_coord(&(*value, up.low));
        area.draw(&PathElement::new([(x, y), (x, y + px(4.0))], quiet))?;
        label(text, (x, y + px(14.0)), HPos::Center)?;
    }
    let (x, y) = chart.backend_coord(&((across.low + across.high) / 2.0, up.low));
    label(&figure.x.label, (x, y + px(31.0)), HPos::Center)?;
    label(&figure.y.label, (px(1.0), px(10.0)), HPos::Left)?;

    for series in &figure.series {
        let points = series.points.iter().map(|&(x, y)| (place(&figure.x, x), place(&figure.y, y)));
        let points = points.filter(|(x, y)| x.is_finite() && y.is_finite());
        let bar = |(x, y)| Rectangle::new([(x - 0.38, up.low), (x + 0.38, y)], quiet.filled());
        let dot = |at| Circle::new(at, px(3.2), muted.mix(0.7).filled());
        let star = |at| EmptyElement::at(at) + Polygon::new(star(6.5 * ratio), ink.filled());
        match series.style {
            Style::Bars => chart.draw_series(points.map(bar))?,
            Style::Dots => chart.draw_series(points.map(dot))?,
            Style::Rings => {
                let ring = |at| Circle::new(at, px(5.0), ink.stroke_width(px(2.0) as u32));
                chart.draw_series(points.map(ring))?
            }
            Style::Stars => {
                let stem =
                    |(x, y)| Rectangle::new([(x - 0.38, up.low), (x + 0.38, y)], muted.filled());
                chart.draw_series(points.clone().map(stem))?;
                chart.draw_series(points.map(star))?
            }
            Style::Dashed => {
                let (points, stroke) = (Vec::from_iter(points), ink.stroke_width(px(2.0) as u32));
                chart.draw_series(DashedLineSeries::new(points, px(6.0), px(4.0), stroke))?
            }
            Style::Line => {
                chart.draw_series(LineSeries::new(points, ink.stroke_width(px(2.0) as u32)))?
            }
        };
    }
    area.present()
}

fn star(radius: f64) -> Vec<(i32, i32)> {
    let corner = |index: i32| {
        let (sin, cos) = (f64::from(index) * std::f64::consts::PI / 5.0).sin_cos();
        let reach = if index % 2 == 0 { radius } else { 0.45 * radius };
        ((reach * sin).round() as i32, (-reach * cos).round() as i32)
    };
    (0..10).map(corner).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_span_the_values() {
        let ticks = |axis, values: &[f64]| {
            let scale = Scale::new(&axis, values.iter().copied(), None);
            scale.ticks.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(ticks(Axis::linear(""), &[0.1, 0.73]), "0.0 0.2 0.4 0.6 0.8");
        assert_eq!(ticks(Axis::logarithmic(""), &[0.03, 40.0]), "100 10 1 0.1 0.01");
        assert_eq!(ticks(Axis::linear(""), &[]), "0.0 0.2 0.4 0.6 0.8 1.0");
    }
}
