//! The worker's side: a session, as JavaScript calls it. The shapes are in `www/protocol.ts`.

use js_sys::Uint8Array;
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::run::Run;
use super::session::Session;
use super::{pack, to_js};
use crate::engine::units::Seconds;
use crate::view::layout::Layout;

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    session: Session,
    /// The key of the network whose layout the page has.
    laid_out: String,
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn edit(
        &mut self,
        edit: JsValue,
        file: Vec<u8>,
        view: JsValue,
    ) -> Result<JsValue, JsError> {
        let outcome = self.session.edit(from_value(edit)?, file, from_value(view)?);
        match outcome {
            Ok(outcome) => to_js(&outcome),
            // A refusal is an answer. Only a fault of the program's own is thrown.
            Err(refusal) => Ok(refusal.to_string().into()),
        }
    }

    pub fn setup(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.run()?.setup())
    }

    pub fn work(&mut self) -> Result<f64, JsError> {
        Ok(self.run()?.work())
    }

    pub fn reaches(&self, time: f64) -> bool {
        self.session.run.as_ref().is_some_and(|run| run.reaches(Seconds(time)))
    }

    #[wasm_bindgen(js_name = nextTransfer)]
    pub fn next_transfer(&mut self, view: JsValue) -> Result<f64, JsError> {
        Ok(self.run()?.next_transfer(&from_value(view)?).0)
    }

    /// The network's layout, unless it is the one last returned.
    #[wasm_bindgen(js_name = newLayout)]
    pub fn new_layout(&mut self) -> Result<Option<Vec<u8>>, JsError> {
        let network = self.run()?.network.clone();
        if network.key == self.laid_out {
            return Ok(None);
        }
        self.laid_out = network.key;
        pack(&Layout::new(&network.trace)).map(Some)
    }

    pub fn scene(&mut self, view: JsValue) -> Result<Vec<u8>, JsError> {
        pack(&self.run()?.scene(&from_value(view)?))
    }

    pub fn readout(&mut self, view: JsValue) -> Result<JsValue, JsError> {
        to_js(&self.run()?.readout(&from_value(view)?))
    }

    pub fn plots(&mut self) -> Result<Vec<Uint8Array>, JsError> {
        self.run()?.plots().iter().map(|plot| Ok(pack(plot)?.as_slice().into())).collect()
    }

    fn run(&mut self) -> Result<&mut Run, JsError> {
        self.session.run.as_mut().ok_or_else(|| JsError::new("no scenario is open"))
    }
}
