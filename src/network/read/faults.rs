//! Bad rows. A few may be dropped, if the user says so. Many mean that the reading is wrong.

use super::ask::offer;
use super::options::{BAD_ROWS, ReadOptions};
use crate::error::{Error, Result};

/// After this many, a file that is mostly bad is not read to its end.
const PATIENCE: usize = 1_000;

#[derive(Default)]
pub struct Faults {
    rows: usize,
    bad: usize,
    first: Option<Error>,
}

impl Faults {
    /// Takes what came of one row. Its line is worked out only if it is needed.
    pub fn row(&mut self, outcome: Result<()>, line: impl FnOnce() -> usize) -> Result<()> {
        self.rows += 1;
        let Err(fault) = outcome else { return Ok(()) };
        self.bad += 1;
        let first = self.first.get_or_insert_with(|| fault.at_line(line()));
        if self.bad > PATIENCE && 2 * self.bad > self.rows {
            return Err(Error::new(format!(
                "{first}. Most of the first {} rows are bad",
                self.rows
            )));
        }
        Ok(())
    }

    pub fn sound_rows(&mut self, count: usize) {
        self.rows += count;
    }

    /// The note on what was dropped, if anything was.
    pub fn settle(self, options: &ReadOptions) -> Result<Option<String>> {
        let Self { rows, bad, first: Some(first) } = self else { return Ok(None) };
        let are_few = bad < rows && bad <= (rows / 10).max(1);
        match (are_few, options.drops_bad_rows, bad) {
            (true, true, 1) => Ok(Some(format!("1 bad row of {rows} was dropped, at {first}."))),
            (true, true, _) => {
                Ok(Some(format!("{bad} bad rows of {rows} were dropped. The first is at {first}.")))
            }
            (true, false, _) => {
                let which =
                    if bad == 1 { "that row".into() } else { format!("the {bad} bad rows") };
                let label = format!("Without {which}, of {rows}");
                Err(first.offering(vec![offer(&label, &BAD_ROWS, "drop")]))
            }
            (false, _, 1) => Err(first),
            (false, ..) => Err(Error::new(format!(
                "{first}. {bad} of the {rows} rows are bad, which is too many to drop"
            ))),
        }
    }
}
