//! Bluetooth scans, as the Copenhagen Networks Study has them: `time scanner seen strength`. A
//! scanner that saw nobody has -1 for the seen, and one that saw an outside device has -2.

use crate::network::read::options::Format;
use crate::network::read::table::{Columns, Sample, Sheet};

pub fn columns(_: &Sheet, sample: &Sample) -> Option<Columns> {
    let [time, scanner, seen, strength] = &sample.columns[..] else { return None };
    let fits = time.is_timely
        && !time.counts_rows
        && scanner.is_whole
        && scanner.quantile(0.0) >= 0.0
        && seen.is_whole
        && (-2.0..0.0).contains(&seen.quantile(0.0))
        && strength.quantile(0.0) < -20.0
        && strength.quantile(0.9) <= 0.0;
    fits.then_some(Columns::new(Format::Sightings, [1, 2], 0, 0))
}
