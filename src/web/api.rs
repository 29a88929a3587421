//! What `pkg/driftcache.js` wraps.

use wasm_bindgen::prelude::*;

use super::to_js;
use crate::Scenario;
use crate::engine::memo::Memo;
use crate::network::source::{Role, TraceFile};
use crate::scenario::tables::{FILES, Tables};

#[wasm_bindgen]
pub struct Simulation(crate::Simulation);

#[wasm_bindgen]
impl Simulation {
    /// The files are a trace, requests and buffers. One that is not given has no content.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, names: Vec<String>, contents: Vec<JsValue>) -> Result<Self, JsError> {
        let mut scenario = Scenario::from_link(link)?;
        let is_new = scenario.table(Role::Requests).is_none();
        for ((role, name), content) in Role::ALL.into_iter().zip(names).zip(contents) {
            if let Some(bytes) = content.dyn_ref::<js_sys::Uint8Array>() {
                scenario.supply_as(role, TraceFile::new(&name, bytes.to_vec()))?;
            }
        }
        if is_new {
            scenario.adopt_items(&mut Memo::default());
        }
        Ok(Self(crate::Simulation::new(&scenario)?))
    }

    pub fn fork(&self) -> Self {
        Self(self.0.clone())
    }

    pub fn notes(&self) -> Vec<String> {
        self.0.notes().to_vec()
    }

    pub fn time(&self) -> f64 {
        self.0.time()
    }

    pub fn end(&self) -> f64 {
        self.0.end()
    }

    pub fn step(&mut self) -> Result<bool, JsError> {
        let running = self.0.step();
        Ok(self.0.check().map(|()| running)?)
    }

    #[wasm_bindgen(js_name = advanceTo)]
    pub fn advance_to(&mut self, time: f64) -> Result<(), JsError> {
        self.0.advance_to(time);
        Ok(self.0.check()?)
    }

    pub fn report(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.report())
    }

    /// For one that has not yet moved.
    pub fn tables(&self) -> CsvTables {
        CsvTables(Tables::new(self.0.clone()))
    }
}

#[wasm_bindgen]
pub struct CsvTables(pub(super) Tables);

#[wasm_bindgen]
impl CsvTables {
    pub fn files() -> Vec<String> {
        FILES.map(String::from).into()
    }

    /// The next lines of each file, until there are no more.
    pub fn part(&mut self) -> Result<Option<Vec<String>>, JsError> {
        Ok(self.0.next().transpose()?.map(Vec::from))
    }

    /// The share of the run that has been written.
    pub fn progress(&self) -> f64 {
        self.0.simulation.progress()
    }
}
