//! One run, or the two of a comparison: the distribution of the delay, and each node's load.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::chart::{colour, path, stroke};
use super::frame::{Frame, legend};
use super::scale::{Abscissa, Shown, Spacing, round_ticks};
use super::style::{Style, titled};
use super::svg::{NARROW, PAPER, Sheet};
use crate::engine::metric::Measure;
use crate::scenario::counts::Totals;

/// A curve has at most so many steps. Each corner is exact.
const MAX_STEPS: usize = 1_000;
/// Beyond so many bars, the axis gives ranks in place of names.
const MAX_NAMED: usize = 12;

/// The columns of `nodes.csv` after the name, each with its title.
pub const LOADS: [(&str, &str); 8] = [
    ("sent", "Messages sent"),
    ("sent_bytes", "Data sent"),
    ("delivered", "Messages received"),
    ("delivered_bytes", "Data received"),
    ("requests", "Requests made"),
    ("answered", "Own requests answered"),
    ("served", "Requests served"),
    ("stored", "Copies stored"),
];

#[derive(Serialize, Deserialize)]
pub struct RunFigures {
    /// As [`super::origin`] gives it.
    pub origin: String,
    /// Each under its name, which a lone run leaves empty.
    pub sides: Vec<(String, Totals)>,
}

impl RunFigures {
    /// The share is of all requests, so a scheme gains nothing by leaving the slow ones unanswered.
    pub fn delay(&self, style: &Style) -> String {
        let missed = |(_, Totals { requests, delays, .. }): &(String, Totals)| {
            format!("{} of {requests}", requests - delays.len())
        };
        let missed = Vec::from_iter(self.sides.iter().map(missed)).join(", and ");
        let note = format!("{}. One seed. Never answered: {missed}.", self.origin);
        let mut sheet = Sheet::new("Delay of all requests", &note, NARROW, style);
        legend(&mut sheet, self.labels(), |sheet, nth, (x, y)| {
            sheet.add(stroke(nth, &path([(x, y), (x + 32.0, y)])));
        });
        let shares = Shown::of(Measure::Ratio, false, 1.0);
        let up = titled(style.y_label.as_deref(), "Answered by then", Measure::Ratio, shares);
        let frame = Frame::new(&mut sheet, up, (0.0, 1.0), false);
        let longest =
            self.sides.iter().filter_map(|it| it.1.delays.last()).fold(0.0, |a, b| b.max(a));
        let shown = Shown::of(Measure::Seconds, false, longest);
        let (shown, label) = titled(style.x_label.as_deref(), "Delay", Measure::Seconds, shown);
        let ticks = round_ticks(0.0, longest / shown.scale).into_iter();
        let ticks = Vec::from_iter(ticks.map(|(value, text)| (value * shown.scale, text)));
        let end = ticks.last().map_or(longest, |tick| tick.0);
        let x = Abscissa { label, ticks, spacing: Spacing::Linear };
        frame.abscissa(&mut sheet, &x, &x.label);
        for (nth, (_, totals)) in self.sides.iter().enumerate().filter(|(_, it)| it.1.requests > 0)
        {
            let place = |delay, share| (frame.x(x.share(delay)), frame.y(share));
            let (mut corners, mut reached) = (vec![place(0.0, 0.0)], 0.0);
            for (delay, share) in steps(totals) {
                corners.extend([place(delay, reached), place(delay, share)]);
                reached = share;
            }
            corners.push(place(end, reached));
            sheet.add(stroke(nth, &path(corners)));
        }
        sheet.finish()
    }

    /// `column` is a place among the [`LOADS`].
    pub fn load(&self, column: usize, style: &Style) -> String {
        let (key, quantity) = LOADS[column];
        let (measure, unit) = match key.ends_with("_bytes") {
            true => (Measure::Megabytes, 1e6),
            false => (Measure::Count, 1.0),
        };
        let nodes = self.ranked(column);
        let most = nodes.iter().flat_map(|it| it.1).flatten().max().unwrap_or(0) as f64 / unit;
        let note = format!("{}. One seed, after the warm-up.", self.origin);
        let mut sheet = Sheet::new("Each node's load", &note, NARROW, style);
        legend(&mut sheet, self.labels(), |sheet, nth, (x, y)| {
            sheet.add(bar(nth, (x + 10.0, y - 7.0), (12.0, 14.0)));
        });
        let up =
            titled(style.y_label.as_deref(), quantity, measure, Shown::of(measure, false, most));
        // A count has no fractions to mark.
        let top = if measure == Measure::Count { most.max(5.0) } else { most };
        let frame = Frame::new(&mut sheet, up, (0.0, top), false);
        let x = node_axis(&Vec::from_iter(nodes.iter().map(|it| it.0)), self.sides.len() > 1);
        frame.abscissa(&mut sheet, &x, style.x_label.as_ref().unwrap_or(&x.label));
        let slot = frame.x(x.share(2.0)) - frame.x(x.share(1.0));
        let wide = 0.8 * slot / self.sides.len() as f64;
        for (rank, (name, loads)) in (1..).zip(&nodes) {
            let left = frame.x(x.share(f64::from(rank))) - 0.4 * slot;
            for (nth, load) in loads.iter().enumerate().filter_map(|(nth, it)| Some((nth, (*it)?)))
            {
                let (side, top) = (&self.sides[nth].0, frame.y(load as f64 / unit));
                let about = format!("{side}, node {name}: {key} = {load}");
                sheet.open_point(None, about.trim_start_matches(", "));
                let corner = (left + wide * nth as f64, top);
                sheet.add(bar(nth, corner, (wide, frame.y(0.0) - top)) + "</g>");
            }
        }
        sheet.finish()
    }

    fn labels(&self) -> impl Iterator<Item = &str> {
        self.sides.iter().map(|(label, _)| label.as_str())
    }

    /// Each node's load on each side that has it, from the busiest on the first.
    fn ranked(&self, column: usize) -> Vec<(&str, [Option<u64>; 2])> {
        let mut nodes = BTreeMap::<&str, [Option<u64>; 2]>::new();
        for (side, (_, totals)) in self.sides.iter().enumerate() {
            for (name, load) in &totals.loads {
                nodes.entry(name).or_default()[side] = Some(load[column]);
            }
        }
        let mut nodes = Vec::from_iter(nodes);
        nodes.sort_by_key(|(_, loads)| Reverse(*loads));
        nodes
    }
}

/// Delays, each with the share of all requests that were answered within it.
fn steps(Totals { requests, delays, .. }: &Totals) -> impl Iterator<Item = (f64, f64)> {
    let count = delays.len().min(MAX_STEPS);
    (1..=count).map(move |step| {
        let delay = delays[(step as u64 * delays.len() as u64 / count as u64) as usize - 1];
        (delay, delays.partition_point(|it| *it <= delay) as f64 / *requests as f64)
    })
}

/// The nodes stand at 1, 2, 3 and so on.
fn node_axis(names: &[&str], is_paired: bool) -> Abscissa {
    let order = if is_paired { "from the busiest on side A" } else { "from the busiest" };
    let last = names.len();
    if (2..=MAX_NAMED).contains(&last) {
        let ticks = (1..).zip(names).map(|(rank, name)| (f64::from(rank), name.to_string()));
        let label = format!("Nodes, {order}");
        return Abscissa { label, ticks: ticks.collect(), spacing: Spacing::Categories };
    }
    let round = round_ticks(0.0, last as f64).into_iter().map(|tick| tick.0);
    let ranks = round.filter(|rank| *rank > 1.0 && *rank < last as f64);
    let ticks = [1.0].into_iter().chain(ranks).chain([last.max(2) as f64]);
    let ticks = ticks.map(|rank| (rank, rank.to_string())).collect();
    Abscissa { label: format!("Node's rank, {order}"), ticks, spacing: Spacing::Linear }
}

/// Side B's is hollow.
fn bar(side: usize, (x, y): (f64, f64), (wide, tall): (f64, f64)) -> String {
    let (ink, edge) = (colour(side), (wide / 4.0).min(1.2));
    let fill = if side == 0 { ink } else { PAPER };
    format!(
        r#"<rect x="{:.2}" y="{y:.1}" width="{:.2}" height="{tall:.1}" fill="{fill}" stroke="{ink}" stroke-width="{edge:.2}"/>"#,
        x + edge / 2.0,
        wide - edge
    )
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::scenario::counts::Totalling;
    use crate::scenario::tables::Tables;
    use crate::{Scenario, Simulation};

    fn figures(totals: Totals) -> RunFigures {
        RunFigures { origin: String::new(), sides: vec![(String::new(), totals)] }
    }

    #[test]
    fn the_curve_stops_at_the_share_that_was_answered() {
        let totals = Totals { requests: 8, delays: vec![0.0, 0.0, 30.0, 60.0], loads: Vec::new() };
        let shares = [(0.0, 0.25), (0.0, 0.25), (30.0, 0.375), (60.0, 0.5)];
        assert_eq!(Vec::from_iter(steps(&totals)), shares);
        let svg = figures(totals).delay(&Style::default());
        // It ends above the tick for 60 s, half-way between the rules for 40% and 60%.
        let height = |label: &str| -> f64 {
            let text = svg.lines().find(|it| it.contains("\"end\"") && it.contains(label)).unwrap();
            text.split('"').nth(3).unwrap().parse::<f64>().unwrap() - 4.9
        };
        let curve = svg.lines().rfind(|it| it.contains("stroke-linejoin")).unwrap();
        let end = curve.split('"').nth(1).unwrap().rsplit(' ').next().unwrap();
        let half = (height(">40<") + height(">60<")) / 2.0;
        crate::testing::assert_close(end.parse().unwrap(), half, 0.11);
        assert!(svg.contains("Never answered: 4 of 8."), "{svg}");
        let empty = figures(Totals::default());
        assert!(
            !(empty.delay(&Style::default()) + &empty.load(1, &Style::default())).contains("NaN")
        );
    }

    #[test]
    fn the_plotted_numbers_are_those_of_the_tables_in_every_lab() {
        let mut labs = Vec::new();
        for preset in ["intro", "slide-lease", "disks", "streets"] {
            let scenario = Scenario::from_link(&format!("preset={preset}")).unwrap();
            labs.push(scenario.lab().name);
            let simulation = Simulation::new(&scenario).unwrap();
            let parts = Vec::from_iter(Tables::new(simulation.clone()).map(Result::unwrap));
            let [requests, nodes] = [1, 2].map(|table| -> Vec<HashMap<String, String>> {
                let text = String::from_iter(parts.iter().map(|part| part[table].as_str()));
                csv::Reader::from_reader(text.as_bytes())
                    .deserialize()
                    .map(Result::unwrap)
                    .collect()
            });
            let mut totalling = Totalling::new(simulation);
            while !totalling.work().unwrap() {}
            let figures = figures(totalling.finish());

            let delay = |row: &HashMap<String, String>| {
                Some(row["answered_s"].parse::<f64>().ok()? - row["asked_s"].parse::<f64>().ok()?)
            };
            let delays = Vec::from_iter(requests.iter().filter_map(delay));
            let share = |most: f64| {
                delays.iter().filter(|it| **it <= most).count() as f64 / requests.len() as f64
            };
            let steps = Vec::from_iter(steps(&figures.sides[0].1));
            for (delay, plotted) in &steps {
                assert!((share(delay - 1e-6)..=share(delay + 1e-6)).contains(plotted), "{preset}");
            }
            assert_eq!(steps.last().map(|it| it.1), Some(share(f64::MAX)), "{preset}");
            for (column, (key, _)) in LOADS.iter().enumerate() {
                let svg = figures.load(column, &Style::default());
                assert_eq!(svg.matches("<title>").count(), nodes.len());
                for row in &nodes {
                    let tooltip = format!("<title>node {}: {key} = {}<", row["node"], row[*key]);
                    assert!(svg.contains(&tooltip), "{preset}: {tooltip}");
                }
            }
        }
        labs.dedup();
        assert_eq!(labs.len(), 4);
    }
}
