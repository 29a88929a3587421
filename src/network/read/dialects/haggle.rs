//! The Haggle project's iMote files: `scanner seen start end count gap`. The count numbers a pair's
//! contacts from 1, and the gap is the time since the pair's last one.

use foldhash::HashMap;

use crate::network::read::options::Format;
use crate::network::read::table::{Columns, Sample, Sheet};

pub const WIDTH: usize = 6;

pub fn columns(_: &Sheet, sample: &Sample) -> Option<Columns> {
    let first = usize::from(sample.columns.first()?.counts_rows && sample.columns.len() > WIDTH);
    let columns = Columns::new(Format::Haggle, [first, first + 1], first + 2, first + 3);
    (sample.columns.len() == first + WIDTH && has_tallies(sample, &columns)).then_some(columns)
}

/// Whether two of the columns after these intervals' are Haggle's count and gap.
pub fn has_tallies(sample: &Sample, intervals: &Columns) -> bool {
    let is_tally = |column: &usize| {
        let column = &sample.columns[*column];
        column.is_whole && !column.counts_rows
    };
    let spare: Vec<usize> =
        (intervals.width()..sample.columns.len()).filter(is_tally).take(8).collect();
    let mut pairs = spare.iter().flat_map(|&count| spare.iter().map(move |&gap| (count, gap)));
    pairs.any(|(count, gap)| count < gap && are_tallies(sample, intervals, count, gap))
}

fn are_tallies(sample: &Sample, intervals: &Columns, count: usize, gap: usize) -> bool {
    let [start, end, count, gap] =
        [intervals.time, intervals.last, count, gap].map(|column| &sample.columns[column].values);
    let [a, b] = intervals.ids.map(|column| &sample.columns[column].codes);
    // For look-up only: each pair's last row.
    let mut latest = HashMap::default();
    let (mut sound, mut proven) = (0, 0);
    for row in 0..sample.head {
        let is_first = count[row] == 1.0 && gap[row] == 0.0;
        let follows = latest.insert([a[row], b[row]], row).is_some_and(|last| {
            count[row] == count[last] + 1.0 && (start[row] - end[last] - gap[row]).abs() <= 1.0
        });
        let is_later = count[row] > 1.0 && gap[row] != 0.0;
        sound += usize::from(end[row] >= start[row] && (is_first || follows || is_later));
        proven += usize::from(is_first || follows);
    }
    // In shuffled rows, only the first contacts prove anything.
    sound * 10 >= sample.head * 9 && proven * 20 >= sample.head
}
