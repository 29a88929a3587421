//! A table of a few rows says little, so its columns are taken in one of the usual orders.

use super::{Judge, SUSPECT, Verdict};
use crate::network::read::options::Format;
use crate::network::read::table::columns::Columns;

/// `plausible` are the readings that the rows leave, of which the best has the `least` doubt.
/// `None` where no usual order fits.
pub fn judge(judge: &Judge, plausible: &[Columns], least: u32) -> Option<Verdict> {
    let usual = usual(judge).filter(|usual| !judge.holds_days(usual[0].time))?;
    let is_borne_out =
        plausible.iter().any(|it| it.ids == usual[0].ids && it.time == usual[0].time);
    let is_beaten = !is_borne_out
        && least < SUSPECT
        && judge.sample.rows > 4
        && judge.sample.columns.len() > 3
        && judge.format.is_none();
    Some(match usual[..] {
        _ if is_beaten => Verdict::Ask([plausible, &usual].concat()),
        [only] => Verdict::Read(only),
        _ => Verdict::Ask(usual),
    })
}

fn usual(judge: &Judge) -> Option<Vec<Columns>> {
    let [first, _, third, rest @ ..] = &judge.sample.columns[..] else { return None };
    let shared = |ids| judge.likeness(ids);
    let follow_time = first.is_timely
        && judge.format.is_none_or(|format| format == Format::Sightings)
        && (!third.is_timely
            || shared([1, 2]) > shared([0, 1])
            || shared([1, 2]) == shared([0, 1]) && rest.is_empty());
    let (ids, time) = if follow_time { ([1, 2], 0) } else { ([0, 1], 2) };
    if !judge.column(time).is_timely
        || ids.iter().any(|&id| !judge.column(id).may_be_ids())
        || rest.iter().any(|column| column.is_state)
    {
        return None;
    }
    let sightings = Columns::new(Format::Sightings, ids, time, time);
    let last = rest.iter().position(|column| column.is_timely).map(|at| at + 3);
    let (Some(last), false) = (last, judge.format == Some(Format::Sightings)) else {
        return judge.format.is_none_or(|it| it == Format::Sightings).then(|| vec![sightings]);
    };
    let with = |format| Columns::new(format, ids, time, last);
    let (starts, lasts) = (judge.column(time), judge.column(last));
    let ends = starts.values.iter().zip(&lasts.values).filter(|(start, end)| start <= end).count();
    let is_varied = lasts.quantile(0.0) >= 0.0 && lasts.distinct > 1;
    Some(match judge.format {
        Some(
            Format::Intervals | Format::Durations | Format::Haggle | Format::Visits | Format::Stays,
        ) => Vec::from_iter(judge.format.map(with)),
        Some(_) => return None,
        None if follow_time && is_varied && rest.len() == 1 => {
            let intervals = (ends == judge.sample.rows).then(|| with(Format::Intervals));
            [sightings, with(Format::Durations)].into_iter().chain(intervals).collect()
        }
        None if follow_time || lasts.quantile(1.0) < -1.0 => vec![sightings],
        None if starts.is_calendar && !lasts.is_calendar && lasts.quantile(1.0) < 1e7 => {
            vec![with(Format::Durations)]
        }
        None if 2 * ends >= judge.sample.rows && starts.is_calendar == lasts.is_calendar => {
            vec![with(Format::Intervals)]
        }
        None => return None,
    })
}
