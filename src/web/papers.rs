//! The papers' claims, as the page lists them and judges their runs.

use serde::Serialize;
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::Error;
use crate::engine::metric::Readings;
use crate::experiment::claims::{
    self, Claim, Outcome, PAPERS, Paper, Record, TRACES, TraceName, Traces, Trial,
};
use crate::network::source::TraceFile;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Paper"))]
pub struct PaperEntry {
    title: &'static str,
    authors: &'static str,
    claims: Vec<Entry>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Claim"))]
pub struct Entry {
    /// For each seed.
    runs: usize,
    recorded: Judged,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Judged {
    outcome: Outcome,
    /// Under the equal reading, and under the paper's.
    svgs: [String; 2],
}

impl From<Outcome> for Judged {
    fn from(outcome: Outcome) -> Self {
        Self { svgs: outcome.svgs(), outcome }
    }
}

#[wasm_bindgen]
#[derive(Default)]
pub struct ClaimChecker(Traces);

#[wasm_bindgen]
impl ClaimChecker {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    #[wasm_bindgen(js_name = traceNames)]
    pub fn trace_names() -> Vec<String> {
        TRACES.iter().map(|trace| trace.name.to_owned()).collect()
    }

    /// Takes a user's file as one of the papers' traces.
    pub fn supply(&mut self, trace: &str, name: &str, content: Vec<u8>) -> Result<(), JsError> {
        Ok(self.0.add(trace, TraceFile::new(name, content))?)
    }

    /// Every claim, judged by the runs in a record.
    pub fn papers(&self, record: JsValue) -> Result<JsValue, JsError> {
        let record: Record = from_value(record)?;
        let traces = self.0.standing_for(&record.traces)?;
        let entry = |claim: &'static Claim| {
            let trial = Trial::new(claim, record.seeds, &traces, &[])?;
            let runs = (0..trial.len()).map(|index| record.observation(&trial, index));
            let missing = || Error::new(format!("the recorded runs lack some of {}", claim.id));
            let recorded = trial.outcome(&runs.collect::<Option<Vec<_>>>().ok_or_else(missing)?);
            Ok(Entry { runs: trial.len() / record.seeds, recorded: recorded.into() })
        };
        let paper = |&Paper { title, authors, claims }: &Paper| {
            Ok(PaperEntry {
                title,
                authors,
                claims: claims.iter().map(entry).collect::<Result<_, Error>>()?,
            })
        };
        to_js(&PAPERS.iter().map(paper).collect::<Result<Vec<_>, Error>>()?)
    }

    /// Names the user's files, for [`Self::judge`].
    pub fn supplied(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.names())
    }

    /// Takes the readings of every run, in order, and the files that were supplied when they were made.
    pub fn judge(
        &self,
        id: &str,
        seeds: usize,
        readings: JsValue,
        supplied: JsValue,
    ) -> Result<JsValue, JsError> {
        let (readings, supplied): (Vec<Readings>, Vec<TraceName>) =
            (from_value(readings)?, from_value(supplied)?);
        let traces = self.0.standing_for(&supplied)?;
        let outcome = Trial::new(claims::find(id)?, seeds, &traces, &[])?.outcome(&readings);
        to_js(&Judged::from(outcome))
    }
}
