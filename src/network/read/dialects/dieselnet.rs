//! DieselNet's logs of buses that met: `bus bus time bytes`. The time is an epoch's, or else a time
//! of day, and then a latitude and a longitude follow.

use crate::network::read::options::Format;
use crate::network::read::table::{Columns, Sample, Sheet};
use crate::network::read::time::is_time_of_day;

const COLUMNS: Columns = Columns::new(Format::Sightings, [0, 1], 2, 2);

pub fn columns(sheet: &Sheet, sample: &Sample) -> Option<Columns> {
    let [a, b, time, bytes, rest @ ..] = &sample.columns[..] else { return None };
    // As lengths in seconds, a quarter of these would last for days and one for months.
    let are_bytes = bytes.is_whole
        && !bytes.is_calendar
        && bytes.quantile(0.75) > 1e5
        && bytes.quantile(1.0) > 5e6;
    let fits = match rest {
        [] => time.is_calendar && time.quantile(0.5) < 1e10,
        [latitude, longitude] | [latitude, longitude, _] => {
            sheet.rows[0].fields.get(2).is_some_and(|field| is_time_of_day(field))
                && latitude.is_measured
                && longitude.is_measured
        }
        _ => false,
    };
    (are_bytes && fits && a.may_be_ids() && b.may_be_ids() && !a.counts_rows).then_some(COLUMNS)
}
