//! The files that a link carries.

use wasm_bindgen::prelude::*;

use crate::scenario::packed;

#[wasm_bindgen(js_name = packFile)]
pub fn pack_file(text: &str) -> Result<String, JsError> {
    Ok(packed::pack(text)?)
}

#[wasm_bindgen(js_name = unpackFile)]
pub fn unpack_file(packed: &str) -> Result<String, JsError> {
    Ok(packed::unpack(packed)?)
}
