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
        let link = self.scenario.load()?;
        // A trace that cannot be read should fail here, not for whoever opens the link.
        if let Some(file) = link.scenario.trace.as_ref().and_then(|trace| trace.file.as_ref()) {
            output::notes(&file.read(&link.scenario.settings)?.notes);
        }
        if link.scenario.is_drawn() {
            link.scenario.start(&mut Memo::default())?;
        }
        link.check_size()?;
        Ok(format!("{link}\n"))
    }
}
