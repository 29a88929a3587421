//! Tables that would pass for a trace, but whose header and rows say that they are something else.

use super::columns::Columns;
use super::header::{Header, Meaning};
use super::sample::Sample;
use crate::error::{Result, quoted, refuse};

/// Refuses one node's track, in which a height or an accuracy would be taken for the id.
pub fn refuse_lone_track(sample: &Sample, header: &Header) -> Result<()> {
    let named = |meanings: &'static [Meaning]| {
        let columns = sample.columns.iter().enumerate();
        columns.filter(move |(at, _)| meanings.contains(&header.meaning(*at))).map(|it| it.1)
    };
    let (Some(time), Some(x), Some(y)) = (
        named(&[Meaning::Time, Meaning::Start]).find(|it| it.is_timely),
        named(&[Meaning::X, Meaning::Longitude]).next(),
        named(&[Meaning::Y, Meaning::Latitude]).next(),
    ) else {
        return Ok(());
    };
    let ids = Vec::from_iter(named(&[Meaning::Id]).filter(|it| !it.counts_rows));
    // Several nodes would share moments, or be listed one after another, or be far apart in turn.
    let is_one_walk = time.values.windows(2).all(|pair| pair[0] <= pair[1])
        && time.distinct * 10 >= sample.rows * 9
        && [x, y].iter().all(|axis| {
            let near = axis.spread() / 6.0;
            let leaps = axis.values.windows(2).filter(|it| (it[1] - it[0]).abs() > near).count();
            leaps * 5 <= sample.rows || !ids.is_empty() && !sample.is_telling()
        });
    if header.ids.is_none() && ids.iter().all(|id| id.distinct == 1) && is_one_walk {
        refuse!(
            "this is the track of one node, and a trace needs two or more: put every node in one file, with a column of ids"
        );
    }
    Ok(())
}

/// Refuses a reading that would have nodes meet the items that they ask for.
pub fn refuse_requests(columns: &Columns, header: &Header) -> Result<()> {
    let [a, b] = columns.ids;
    let item = if header.names_items(a) { a } else { b };
    if header.names_items(a) != header.names_items(b) && columns.format.roles()[1] == "id" {
        refuse!(
            "this is a log of requests, not a trace of contacts: {} holds items, and a contact needs two nodes. Give it with --requests",
            quoted(header.name(item))
        );
    }
    Ok(())
}
