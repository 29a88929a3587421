//! The runs that the page has had made for its verdicts, its curves and its searches.

use serde::Serialize;
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::pack;
use crate::experiment::runs::{Runs, Wanted};

#[wasm_bindgen]
#[derive(Default)]
pub struct Evidence(#[wasm_bindgen(skip)] pub Runs);

#[wasm_bindgen]
impl Evidence {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn note(&mut self, link: &str, nth: usize, readings: JsValue) -> Result<(), JsError> {
        self.0.note(link, nth, Ok(from_value(readings)?));
        Ok(())
    }

    pub fn refuse(&mut self, link: &str, nth: usize, cause: String) {
        self.0.note(link, nth, Err(cause));
    }

    /// In a form that only this build of the program can read.
    pub fn pack(&self) -> Result<Vec<u8>, JsError> {
        pack(&self.0)
    }

    pub fn unpack(bytes: &[u8]) -> Result<Self, JsError> {
        Ok(Self(postcard::from_bytes(bytes)?))
    }
}

/// Runs to make. A link may be long, so each is sent once.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Batch<'a> {
    links: Vec<&'a str>,
    /// Each with its link's place, and its seed's distance from the link's own.
    runs: Vec<(usize, usize)>,
}

impl<'a> From<Wanted<'a>> for Batch<'a> {
    fn from(wanted: Wanted<'a>) -> Self {
        let mut batch = Self::default();
        for (setting, nth) in wanted {
            let known = batch.links.iter().position(|link| *link == setting.link);
            let run = (known.unwrap_or(batch.links.len()), nth);
            batch.links.extend(known.is_none().then_some(setting.link.as_str()));
            if !batch.runs.contains(&run) {
                batch.runs.push(run);
            }
        }
        batch
    }
}
