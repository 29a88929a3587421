//! Which columns may be a node, a time and its place. A node has one place at a time, and is near
//! where it just was.

use super::pairs::Pair;
use super::{Doubt, Judge, RULES_OUT, Reading, SUSPECT};
use crate::network::read::options::Format;
use crate::network::read::table::columns::Columns;
use crate::network::read::table::header::Meaning;
use crate::network::read::table::sample::Column;

/// Each row that has a node of an earlier one, with that one.
type Steps = Vec<[usize; 2]>;

impl Judge<'_> {
    pub(super) fn positions(&self, pairs: &[Pair]) -> Vec<Reading> {
        let is_said = self.format == Some(Format::Positions);
        if !is_said && self.fixed[1].is_some() {
            return Vec::new();
        }
        let (places, mut readings) = (self.named_places(), Vec::new());
        let is_unnamed = |it: &usize| self.meaning(*it) == Meaning::Unknown;
        // In a file of one moment, the ids count the rows.
        for id in self.candidates(0, &|it| it.may_be_ids() && !it.is_calendar && it.distinct > 1) {
            if self.column(id).counts_rows && self.meaning(id) != Meaning::Id {
                continue;
            }
            let steps = self.steps(id);
            for time in self.candidates(2, &|it| it.is_timely).into_iter().filter(|&it| it != id) {
                let times = &self.column(time).values;
                let share = |is: fn(f64, f64) -> bool| {
                    let count = steps.iter().filter(|[a, b]| is(times[*a], times[*b])).count();
                    count as f64 / steps.len().max(1) as f64
                };
                let mut add = |place, doubt: Doubt| {
                    let columns = Columns::positions(id, time, place);
                    let doubt = doubt + self.misnamed(id, &[Meaning::Id], &[id]);
                    readings.push(Reading { columns, doubt: doubt + self.doubt_of_time(&columns) });
                };
                // A node that is never seen twice may be a row's own number.
                let is_odd = share(|a, b| a == b) > 0.5
                    || steps.is_empty() && self.column(time).distinct > 1;
                places.iter().for_each(|&place| add(place, SUSPECT * Doubt::from(is_odd)));
                if !places.is_empty() {
                    continue;
                }
                let after = [1, 2].map(|offset| id.max(time) + offset);
                let axes = self.axes(id, time, pairs);
                let fits_after = after.iter().all(|it| axes.contains(it));
                let smooth =
                    Vec::from_iter(axes.into_iter().filter(|&it| self.is_smooth(it, &steps)));
                let is_track = steps.len() >= 4 && share(|a, b| a < b) >= 0.9;
                let mut found = false;
                for (at, &x) in smooth.iter().enumerate().take(4).filter(|_| is_track) {
                    for &y in
                        smooth[at + 1..].iter().take(2).filter(|&&y| self.are_axes(id, [x, y]))
                    {
                        let is_odd = [x, y] != after || self.column(time).order == 0;
                        add([x, y], (RULES_OUT - 1) * Doubt::from(is_odd));
                        found = true;
                    }
                }
                let is_roll_call = is_track && self.is_roll_call(id, time);
                if !found && fits_after && after.iter().all(is_unnamed) && (is_said || is_roll_call)
                {
                    add(after, RULES_OUT - 1);
                }
            }
        }
        readings
    }

    /// The pairs of columns that the user or the header says are coordinates.
    fn named_places(&self) -> Vec<[usize; 2]> {
        if let [.., Some(x), Some(y)] = self.fixed {
            return vec![[x, y]];
        }
        let named = |meaning| {
            let columns = 0..self.sample.columns.len();
            columns.filter(move |&it| {
                self.meaning(it) == meaning && self.column(it).quantile(0.5).is_finite()
            })
        };
        let axes = [[Meaning::X, Meaning::Y], [Meaning::Longitude, Meaning::Latitude]];
        axes.into_iter().flat_map(|[x, y]| named(x).zip(named(y))).map(Into::into).take(3).collect()
    }

    fn steps(&self, id: usize) -> Steps {
        let mut latest = vec![None; self.sample.codes];
        let rows = self.column(id).codes[..self.sample.head].iter().enumerate();
        rows.filter_map(|(row, &node)| Some([latest[node as usize].replace(row)?, row])).collect()
    }

    /// The columns of plain numbers that nothing else accounts for.
    fn axes(&self, id: usize, time: usize, pairs: &[Pair]) -> Vec<usize> {
        let is_number = |it: &Column| it.is_timely && !it.is_calendar && !it.counts_rows;
        let mut axes = self.candidates(4, &is_number);
        let is_taken = |it: &usize| {
            [id, time].contains(it)
                || self.meaning(*it) != Meaning::Unknown
                || self.column(*it).order > 0 && self.ends_surely(time, *it)
                || pairs.iter().any(|of| of.is_proven && of.doubt == 0 && of.ids.contains(it))
        };
        axes.retain(|it| !is_taken(it));
        axes
    }

    /// Whether a node's next value is far nearer than another row's is.
    fn is_smooth(&self, axis: usize, steps: &Steps) -> bool {
        let (values, near) = (&self.column(axis).values, self.column(axis).spread() / 6.0);
        let short = steps.iter().filter(|[a, b]| (values[*a] - values[*b]).abs() <= near).count();
        short * 4 >= steps.len() * 3
    }

    /// A start and an end also change slowly, and a node's class not at all.
    fn are_axes(&self, id: usize, [x, y]: [usize; 2]) -> bool {
        let [first, second] = [x, y].map(|it| self.column(it));
        let is_varied = |it: &Column| it.is_measured || it.distinct > 2 * self.column(id).distinct;
        (is_varied(first) || is_varied(second))
            && first.distinct > 1
            && (second.distinct > 1 || y == x + 1 && first.order == 0)
            && !self.ends_surely(x, y)
    }

    /// Whether nearly every node is listed at nearly every time.
    fn is_roll_call(&self, id: usize, time: usize) -> bool {
        let (nodes, times) = (self.column(id).distinct, self.column(time).distinct);
        nodes > 2 && self.sample.is_telling() && nodes * times.saturating_sub(1) <= self.sample.rows
    }
}
