//! The papers' claims, as the page lists them and judges their runs.

use serde::Serialize;
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::Error;
use crate::engine::metric::Readings;
use crate::experiment::claims::{self, Claim, Outcome, TRACES, Traces, Trial};
use crate::network::source::TraceFile;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Claim"))]
pub struct Entry {
    id: &'static str,
    source: &'static str,
    printed: &'static str,
    runs: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Judged {
    outcome: Outcome,
    svg: String,
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Docket(Traces);

#[wasm_bindgen]
impl Docket {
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

    pub fn claims(&self, seeds: usize) -> Result<JsValue, JsError> {
        let entry = |claim: &'static Claim| {
            let runs = Trial::new(claim, seeds, &self.0, &[])?.len();
            Ok(Entry { id: claim.id, source: claim.source, printed: claim.printed, runs })
        };
        to_js(&claims::all().map(entry).collect::<Result<Vec<_>, Error>>()?)
    }

    /// Takes the readings of every run, in order.
    pub fn judge(&self, id: &str, seeds: usize, readings: JsValue) -> Result<JsValue, JsError> {
        let readings: Vec<Readings> = from_value(readings)?;
        let outcome = Trial::new(claims::find(id)?, seeds, &self.0, &[])?.outcome(&readings);
        to_js(&Judged { svg: outcome.svg(), outcome })
    }
}
