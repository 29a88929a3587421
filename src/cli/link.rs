//! `driftcache link`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde::Deserialize;

use super::input::{self, ScenarioArgs};
use super::output;
use crate::engine::memo::Memo;
use crate::error::{Result, refuse};
use crate::experiment::challenge::Challenge;
use crate::scenario::toml_text::misread;
use crate::scenario::{link, packed};

#[derive(Args)]
pub struct Link {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// Put a lesson's file inside the link
    #[arg(long, value_name = "FILE", conflicts_with = "challenge")]
    lesson: Option<PathBuf>,
    /// Put a challenge's file inside the link
    #[arg(long, value_name = "FILE")]
    challenge: Option<PathBuf>,
}

impl Link {
    pub fn execute(self) -> Result<String> {
        let file = match (&self.lesson, &self.challenge) {
            (Some(path), _) => format!("&lesson={}", carried(path, check_lesson)?),
            (_, Some(path)) => format!("&challenge={}", carried(path, Challenge::parse)?),
            _ => return Ok(format!("{}\n", self.scenario_link()?)),
        };
        let link = match (self.scenario.is_given(), &self.lesson) {
            (false, _) => format!("#v={}{file}", link::VERSION),
            // Or the first step would put its own scenario on the stage.
            (true, Some(_)) => format!("{}&told=said{file}", self.scenario_link()?),
            (true, None) => format!("{}{file}", self.scenario_link()?),
        };
        if link.len() > link::MAX_BYTES {
            refuse!(
                "the link would have {} bytes, and the limit is {}: send the file itself",
                link.len(),
                link::MAX_BYTES
            );
        }
        Ok(link + "\n")
    }

    fn scenario_link(&self) -> Result<link::Link> {
        let mut memo = Memo::default();
        let link = self.scenario.load(&mut memo)?;
        // A trace that cannot be read should fail here, not for whoever opens the link.
        if link.scenario.trace.as_ref().is_some_and(|trace| trace.file.is_some()) {
            output::notes(&link.scenario.network(&mut memo)?.trace.notes);
            output::notes(&link.scenario.fit_notes(&mut memo)?);
        }
        if !link.scenario.tables.is_empty() && link.scenario.lacking().is_none() {
            output::notes(&link.scenario.start(&mut memo)?.notes);
        } else if link.scenario.is_drawn() && link.scenario.lacking().is_none() {
            link.scenario.start(&mut memo)?;
        }
        link.check_size()?;
        Ok(link)
    }
}

fn carried<T>(path: &Path, check: fn(&str) -> Result<T>) -> Result<String> {
    let text = input::text(path)?;
    let packed = packed::pack(&text).and_then(|packed| check(&text).map(|_| packed));
    packed.map_err(|error| error.at(path.display()))
}

/// Checks that it has steps, and that their links open. The page reads the rest.
fn check_lesson(text: &str) -> Result<()> {
    #[derive(Deserialize)]
    struct Lesson {
        #[serde(rename = "title")]
        _title: String,
        steps: Vec<Step>,
    }
    #[derive(Deserialize)]
    struct Step {
        link: String,
        prediction: Option<Box<Step>>,
    }
    let Lesson { steps, .. } = toml::from_str(text).map_err(|error| misread(text, &error))?;
    if steps.is_empty() {
        refuse!("steps needs at least 1");
    }
    for (place, step) in steps.iter().enumerate() {
        for Step { link, .. } in [Some(step), step.prediction.as_deref()].into_iter().flatten() {
            link::Link::parse(link).map_err(|error| error.at(format!("step {}", place + 1)))?;
        }
    }
    Ok(())
}
