//! A paper's figure, redrawn from our runs.

use super::Outcome;
use crate::experiment::figure::{Abscissa, Chart, Point, Series};

impl Outcome {
    pub fn svg(&self) -> String {
        let figure = &self.figure;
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
        let chart = Chart {
            title: format!("{}, from our runs", self.source),
            note: format!("{}; {} seeds, 95% intervals", self.traces.join(" and "), self.seeds),
            series: series.collect(),
            y_label: figure.y_label.to_owned(),
            measure: figure.unit,
            differences: false,
            x,
        };
        chart.svg()
    }
}
