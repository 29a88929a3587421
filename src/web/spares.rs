//! Runs that are not on show but may be next: a slider's neighbouring values, and those it has just left.

use super::run::Run;
use crate::Scenario;
use crate::engine::memo::Memo;
use crate::error::Result;

/// Two values each way, for both sides of a comparison.
const MOST: usize = 8;
const BUDGET_BYTES: usize = 48 << 20;

/// By their scenarios' links, with the last to be wanted at the end.
#[derive(Default)]
pub struct Spares(Vec<(String, Run)>);

impl Spares {
    /// The scenario's run, as far as it has come.
    pub fn take(&mut self, scenario: Scenario, memo: &mut Memo) -> Result<Run> {
        let link = scenario.link();
        match self.0.iter().position(|(known, _)| *known == link) {
            Some(at) => Ok(self.0.remove(at).1.unasked()),
            None => Run::new(scenario, memo),
        }
    }

    /// Returns false if there is no room for them all.
    pub fn keep(&mut self, runs: Vec<Run>) -> bool {
        let count = runs.len();
        self.0.extend(runs.into_iter().map(|run| (run.scenario.link(), run)));
        let bytes = |all: &Self| all.0.iter().map(|it| it.1.timeline.footprint()).sum::<usize>();
        while self.0.len() > MOST || bytes(self) > BUDGET_BYTES {
            self.0.remove(0);
        }
        self.0.len() >= count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_goes_on_where_it_was_left_until_newer_ones_crowd_it_out() {
        let (mut spares, mut memo) = (Spares::default(), Memo::default());
        let mut advance = |k: usize| {
            let scenario = Scenario::from_link(&format!("preset=intro&k={k}")).unwrap();
            let mut run = spares.take(scenario, &mut memo).unwrap();
            run.timeline.extend();
            let slices = run.timeline.samples().len();
            assert!(spares.keep(vec![run]));
            slices
        };
        assert_eq!([1, 2, 1].map(&mut advance), [1, 1, 2]);
        (3..2 + MOST).for_each(|k| _ = advance(k));
        assert_eq!([1, 2].map(advance), [3, 1]);
    }
}
