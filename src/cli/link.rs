//! `driftcache link`.

use clap::Args;

use super::input::ScenarioArgs;
use super::output;
use crate::engine::memo::Memo;
use crate::error::Result;

#[derive(Args)]
pub struct Link {
    #[command(flatten)]
    scenario: ScenarioArgs,
}

impl Link {
    pub fn execute(self) -> Result<String> {
        let mut memo = Memo::default();
        let link = self.scenario.load(&mut memo)?;
        // A trace that cannot be read should fail here, not for whoever opens the link.
        if link.scenario.trace.as_ref().is_some_and(|trace| trace.file.is_some()) {
            output::notes(&link.scenario.network(&mut memo)?.trace.notes);
            output::notes(&link.scenario.fit_notes(&mut memo)?);
        }
        if link.scenario.is_drawn() {
            link.scenario.start(&mut memo)?;
        }
        link.check_size()?;
        Ok(format!("{link}\n"))
    }
}
