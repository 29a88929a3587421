//! A pool worker's side: the runs of experiments and claims, one at a time, and files of contacts.

use serde::Deserialize;
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::engine::memo::Memo;
use crate::experiment::claims::{self, Traces, Trial};
use crate::experiment::{Experiment, Row};
use crate::network::source::TraceFile;
use crate::network::write;
use crate::{Scenario, Simulation};

/// A run is played in this many parts.
const PARTS: f64 = 1_000.0;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(tag = "kind"))]
pub enum Job {
    Experiment {
        link: String,
    },
    Claim {
        id: String,
        seeds: usize,
        /// Which of the papers' traces the user's file is.
        trace: Option<String>,
    },
}

#[wasm_bindgen]
pub struct Runner {
    memo: Memo,
    files: Vec<TraceFile>,
    under_way: Option<(usize, Simulation)>,
}

#[wasm_bindgen]
impl Runner {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, content: Option<Vec<u8>>) -> Self {
        let files = content.map(|content| TraceFile::unbundle(name, content)).unwrap_or_default();
        Self { memo: Memo::default(), files, under_way: None }
    }

    /// Returns the run's row, or `null` if it needs [`Self::work`].
    pub fn begin(&mut self, job: JsValue, index: usize) -> Result<JsValue, JsError> {
        match from_value(job)? {
            Job::Experiment { link } => {
                let mut experiment = Experiment::from_link(&link)?;
                experiment.scenario.supply_known(&self.files);
                self.under_way = Some((index, experiment.start(index, &mut self.memo)?));
                Ok(JsValue::NULL)
            }
            Job::Claim { id, seeds, trace } => {
                let mut traces = Traces::default();
                if let (Some(name), Some(file)) = (trace, self.files.first()) {
                    traces.add(&name, file.clone())?;
                }
                let trial = Trial::new(claims::find(&id)?, seeds, &traces, &[])?;
                let readings = trial.observe(index, &mut self.memo)?;
                to_js(&Row { index, readings, digest: String::new() })
            }
        }
    }

    /// The contacts of a link's network, as a file's text.
    pub fn contacts(&mut self, link: &str, form: JsValue) -> Result<JsValue, JsError> {
        let mut scenario = Scenario::from_link(link)?;
        scenario.supply_known(&self.files);
        let network = scenario.network(&mut self.memo)?;
        let trace = write::contacts(&network, &scenario.settings)?;
        to_js(&write::write(&trace, &network.label, from_value(form)?)?)
    }

    /// Plays a little more. Returns the row once the run has ended, and until then `null`.
    pub fn work(&mut self) -> Result<JsValue, JsError> {
        let ended = self.under_way.take_if(|(_, run)| {
            run.advance_to(run.time() + run.end() / PARTS);
            run.time() >= run.end()
        });
        let row = ended.map(|(index, run)| run.finish().map(|report| Row::of(index, report)));
        to_js(&row.transpose()?)
    }
}
