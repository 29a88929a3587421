//! The distributions behind a run.

use crate::engine::figure::{Axis, Figure, Series, Style};
use crate::labs::adhoc::metrics::TIME_BIN;
use crate::labs::adhoc::state::World;
use crate::network::mobility::Statistics;
use crate::network::scenes::RANGE;

pub fn figures(world: &World) -> Vec<Figure> {
    let (setup, tally) = (&world.setup, &world.record.tally);
    let shares = |counts: &[f64], width: f64, style| {
        let total: f64 = counts.iter().sum();
        let points =
            counts.iter().enumerate().map(|(at, count)| (at as f64 * width, count / total));
        vec![Series::new("Chunks", style, points.filter(|(_, share)| *share > 0.0))]
    };
    vec![
        Statistics::measure(&setup.movement, setup.settings.number(&RANGE)).figure(),
        Figure {
            title: "Distance to a provider".into(),
            caption: "The nearer the copies, the less a query has to spread.".into(),
            x: Axis::linear("Hops"),
            y: Axis::linear("Share of requested chunks"),
            series: shares(&tally.by_hops, 1.0, Style::Bars),
        },
        Figure {
            title: "Drop times".into(),
            caption: "Hamlet keeps rare items long and common ones hardly at all.".into(),
            x: Axis::linear("Drop time, to the nearest 10 s"),
            y: Axis::linear("Share of received chunks"),
            series: shares(&tally.by_drop_time, TIME_BIN.0, Style::Dots),
        },
    ]
}
