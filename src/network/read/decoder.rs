//! [`decode`] gives the text, and whether any bytes were no letter. A byte order mark overrides the name.
//!
//! The work is always encoding_rs's. The page has it as a second wasm module, `xtask/decoder/`,
//! because every constant of this one is fetched before the first picture.

use std::borrow::Cow;

#[cfg(not(all(target_arch = "wasm32", feature = "web")))]
pub fn decode<'a>(name: &str, bytes: &'a [u8]) -> (Cow<'a, str>, bool) {
    let encoding = encoding_rs::Encoding::for_label(name.as_bytes());
    let (text, _, is_garbled) = encoding.expect("the option offers standard names").decode(bytes);
    (text, is_garbled)
}

#[cfg(all(target_arch = "wasm32", feature = "web"))]
pub fn decode<'a>(name: &str, bytes: &'a [u8]) -> (Cow<'a, str>, bool) {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen(raw_module = "../engine/decoder.js")]
    extern "C" {
        type Decoded;
        #[wasm_bindgen(js_name = decode)]
        fn decode_apart(own: JsValue, name: &[u8], bytes: &[u8]) -> Decoded;
        #[wasm_bindgen(method, getter)]
        fn utf8(this: &Decoded) -> Vec<u8>;
        #[wasm_bindgen(method, getter, js_name = isGarbled)]
        fn is_garbled(this: &Decoded) -> bool;
    }

    // Nearly every file is UTF-8, and needs no copy.
    if name == "utf-8"
        && let Ok(text) = str::from_utf8(bytes)
    {
        return (text.strip_prefix('\u{feff}').unwrap_or(text).into(), false);
    }
    let decoded = decode_apart(wasm_bindgen::module(), name.as_bytes(), bytes);
    let text = String::from_utf8(decoded.utf8()).expect("the decoder writes UTF-8");
    (text.into(), decoded.is_garbled())
}

/// With each accent joined to its letter, which macOS may write apart.
#[cfg(not(all(target_arch = "wasm32", feature = "web")))]
pub fn composed(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}

/// The browser has the tables already.
#[cfg(all(target_arch = "wasm32", feature = "web"))]
pub fn composed(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFC").into()
}
