//! A paper's figure, redrawn from our runs.

use super::Outcome;
use super::outcome::Curves;
use crate::experiment::figure::{Abscissa, Chart, Point, Series};

impl Outcome {
    /// Under the equal reading and under the paper's, on one scale.
    pub fn svgs(&self) -> [String; 2] {
        let equal = self.chart(&self.equal.figure, "With equal powers");
        Chart::pair([equal, self.chart(&self.paper.figure, "As the paper says")])
    }

    fn chart(&self, figure: &Curves, title: &str) -> Chart {
        let labels = figure.x.iter().map(|label| (*label).to_owned());
        let x = match &figure.positions {
            Some(positions) => {
                Abscissa::numbers(figure.x_label, positions.iter().copied().zip(labels))
            }
            None => Abscissa::categories(figure.x_label, labels),
        };
        let series = figure.series.iter().map(|curve| {
            let points = x
                .ticks
                .iter()
                .zip(&curve.points)
                .filter_map(|((x, _), point)| Some(Point::new(*x, (*point)?)));
            Series { label: curve.label.to_owned(), points: points.collect() }
        });
        let (source, traces, seeds) = (self.source, self.traces.join(" and "), self.seeds);
        Chart {
            title: title.to_owned(),
            note: format!("After {source}. Our runs on {traces}: {seeds} seeds, 95% intervals."),
            series: series.collect(),
            y_label: figure.y_label.to_owned(),
            measure: figure.unit,
            differences: false,
            theory: Vec::new(),
            x,
        }
    }
}
