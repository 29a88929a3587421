//! The wasm-bindgen shell: the JavaScript API, the worker's session and the page's canvases.

mod api;
mod canvas;
mod controls;
mod counting;
mod effect;
mod evidence;
mod exploration;
mod homework;
mod narrator;
mod outline;
mod packed;
mod papers;
mod readout;
mod rivals;
mod run;
mod runner;
mod session;
mod study;
mod survey;
mod switches;
mod tables;
#[cfg(test)]
mod types;
mod versus;
mod why;
mod worker;

use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// Plain objects, with `null` for what is missing, as in JSON.
fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// For what is large and passes often: text is quicker than objects to build, and to send to the page.
fn to_json(value: &impl Serialize) -> Result<String, JsError> {
    Ok(serde_json::to_string(value)?)
}

/// For what passes from the worker's instance to the page's without JavaScript reading it.
fn pack(value: &impl Serialize) -> Result<Vec<u8>, JsError> {
    Ok(postcard::to_allocvec(value)?)
}
