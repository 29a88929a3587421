//! A live chart: the whole run's curve, strong up to the present and faint beyond it.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use serde::{Deserialize, Serialize};

use super::theme::{FONT, Theme};
use crate::engine::metric::Measure;
use crate::engine::model::Span;
use crate::engine::units::Seconds;

const LABEL_SIZE: f64 = 12.0;

/// Points are (time, value).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    pub from: Seconds,
    pub to: Seconds,
    pub unit: Measure,
    pub curve: Vec<(f64, f64)>,
    pub against: Vec<(f64, f64)>,
    /// Side B's curve, in a comparison.
    pub rival: Vec<(f64, f64)>,
}

pub type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

impl Plot {
    /// `area` has `ratio` pixels to each CSS pixel. The readings are each side's at `now`.
    pub fn draw<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        ratio: f64,
        theme: &Theme,
        (now, [reading, rival_reading]): (Seconds, [Option<f64>; 2]),
    ) -> Drawn<B> {
        let px = |length: f64| (length * ratio).round() as u32;
        let [paper, ink, muted, quiet, line] =
            [&theme.paper, &theme.ink, &theme.muted, &theme.quiet, &theme.line].map(|hex| rgb(hex));
        let (from, to) = (self.from.0, self.to.0.max(self.from.0 + 1.0));
        let (top, top_label) = self.ceiling();
        area.fill(&paper)?;
        let mut chart = ChartBuilder::on(area)
            .margin_top(px(10.0))
            .margin_right(px(6.0))
            .margin_bottom(px(17.0))
            .margin_left(px(10.0 + 7.5 * top_label.len().max(3) as f64))
            .build_cartesian_2d(from..to, 0.0..top)?;

        let font = (FONT, LABEL_SIZE * ratio).into_font().color(&muted);
        let label = |text: &str, at: (i32, i32), across: HPos| {
            area.draw_text(text, &font.pos(Pos::new(across, VPos::Center)), at)
        };
        for (value, text) in [(0.0, "0"), (top / 2.0, ""), (top, &top_label)] {
            let rule = [(from, value), (to, value)];
            chart.draw_series(LineSeries::new(rule, line.stroke_width(px(1.0))))?;
            let (x, y) = chart.backend_coord(&rule[0]);
            label(text, (x - px(6.0) as i32, y), HPos::Right)?;
        }
        // A run that ends at midnight ends on the day before.
        let last =
            if self.to <= Span::SHORT { self.to } else { self.from.max(self.to - Seconds(1.0)) };
        for (time, across) in [(self.from, HPos::Left), (last, HPos::Right)] {
            let (x, y) = chart.backend_coord(&(time.0, 0.0));
            label(&self.moment(time), (x, y + px(11.0) as i32), across)?;
        }

        // Between two samples, the reading may pass the highest of them.
        let present = reading.map(|value| (now.0, value.min(top)));
        let curve = || self.curve.iter().copied();
        let past = || curve().filter(|point| point.0 < now.0).chain(present);
        let future = present.into_iter().chain(curve().filter(|point| point.0 >= now.0));
        chart.draw_series(AreaSeries::new(past(), 0.0, ink.mix(0.07)))?;
        let (against, dashes) = (self.against.iter().copied(), muted.stroke_width(px(1.4)));
        chart.draw_series(DashedLineSeries::new(against, px(4.0), px(3.0), dashes))?;
        chart.draw_series(LineSeries::new(future, quiet.stroke_width(px(2.0))))?;
        chart.draw_series(LineSeries::new(past(), ink.stroke_width(px(2.0))))?;
        for (past, tone) in [(false, quiet), (true, ink)] {
            let part = self.rival.iter().copied().filter(move |point| (point.0 <= now.0) == past);
            let stroke = tone.stroke_width(px(2.0));
            chart.draw_series(DashedLineSeries::new(part, px(3.0), px(3.0), stroke))?;
        }
        // Side B stands still beyond the ends of its own run.
        if let (Some(value), [first, .., last]) = (rival_reading, &self.rival[..]) {
            let square = |(half, tone): (f64, RGBColor)| {
                let half = px(half) as i32;
                EmptyElement::at((now.0.clamp(first.0, last.0), value.min(top)))
                    + Rectangle::new([(-half, -half), (half, half)], tone.filled())
            };
            chart.draw_series([(5.0, ink), (3.0, paper)].map(square))?;
        }
        if let Some(point) = present {
            let dots = [(6.0, paper), (4.0, ink)];
            chart.draw_series(
                dots.map(|(size, tone)| Circle::new(point, px(size), tone.filled())),
            )?;
        }
        area.present()
    }

    /// The day on a long axis, the time of day on a shorter one, and the stopwatch in a short run.
    fn moment(&self, time: Seconds) -> String {
        let clock = if self.to <= Span::SHORT { time.stopwatch() } else { time.clock() };
        match clock.rsplit_once([' ', '.']) {
            Some((_, hour)) if self.to > Span::SHORT && self.to - self.from < Seconds::DAY => {
                hour.to_owned()
            }
            Some((coarse, _)) => coarse.to_owned(),
            None => clock,
        }
    }

    /// A round value for the top of the axis, and its label.
    fn ceiling(&self) -> (f64, String) {
        let points = self.curve.iter().chain(&self.against).chain(&self.rival);
        let highest = points.map(|p| p.1).fold(0.0, f64::max);
        let (scale, unit) = match self.unit {
            Measure::Ratio if highest > 0.2 || highest == 0.0 => return (1.0, "100%".to_owned()),
            Measure::Ratio => (0.01, "%"),
            Measure::Seconds if highest >= 172_800.0 => (86_400.0, " d"),
            Measure::Seconds if highest >= 3600.0 => (3600.0, " h"),
            Measure::Seconds if highest >= 90.0 => (60.0, " min"),
            Measure::Seconds if highest > 0.0 && highest < 0.8 => (1e-3, " ms"),
            Measure::Seconds => (1.0, " s"),
            Measure::Megabytes if highest >= 800.0 => (1e3, " GB"),
            Measure::Megabytes => (1.0, " MB"),
            Measure::Number if highest > 0.0 && highest < 0.8 => {
                let top = round_up(highest * 100.0) / 100.0;
                return (top, top.to_string());
            }
            Measure::Count | Measure::Number => (1.0, ""),
        };
        let count = round_up(highest / scale);
        (count * scale, format!("{count}{unit}"))
    }
}

/// The first round number that is no less than `value`, and no less than 1.
fn round_up(value: f64) -> f64 {
    let decades = (0..18).map(|power| 10f64.powi(power));
    let mut round = decades.flat_map(|ten| [1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0].map(|n| n * ten));
    round.find(|&round| round >= value).unwrap_or(value)
}

pub fn rgb(hex: &str) -> RGBColor {
    let [_, red, green, blue] =
        u32::from_str_radix(hex.trim_start_matches('#'), 16).unwrap_or(0).to_be_bytes();
    RGBColor(red, green, blue)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_axis_ends_on_a_round_value_in_a_natural_unit() {
        let ceiling = |unit, value| {
            let (from, to) = (Seconds::ZERO, Seconds::DAY);
            Plot {
                from,
                to,
                unit,
                curve: vec![(0.0, value)],
                against: Vec::new(),
                rival: Vec::new(),
            }
            .ceiling()
        };
        assert_eq!(ceiling(Measure::Seconds, 9000.0), (10_800.0, "3 h".to_owned()));
        assert_eq!(ceiling(Measure::Seconds, 700.0), (900.0, "15 min".to_owned()));
        assert_eq!(ceiling(Measure::Number, 0.0), (1.0, "1".to_owned()));
        assert_eq!(ceiling(Measure::Ratio, 0.3), (1.0, "100%".to_owned()));
    }
}
