//! encoding_rs as a wasm module of its own, so that the first picture does not wait for its tables.
//!
//! `www/engine/decoder.js` makes an instance for each text and then drops it, so nothing is freed here.

use encoding_rs::Encoding;

/// Room for the caller to fill.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(size: usize) -> *mut u8 {
    vec![0; size].leak().as_mut_ptr()
}

/// Returns the address and size of the text as UTF-8, and 1 if any bytes were no letter.
///
/// # Safety
///
/// Each address comes from [`reserve`], with the size that follows it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn decode(
    name: *const u8,
    name_size: usize,
    bytes: *const u8,
    size: usize,
) -> &'static [usize; 3] {
    // SAFETY: `reserve` has initialised both, and never frees them.
    let [name, bytes] = [(name, name_size), (bytes, size)]
        .map(|(at, size)| unsafe { std::slice::from_raw_parts(at, size) });
    let encoding = Encoding::for_label(name).expect("the option offers standard names");
    let (text, _, is_garbled) = encoding.decode(bytes);
    let text = text.into_owned().leak();
    Box::leak(Box::new([text.as_ptr().expose_provenance(), text.len(), is_garbled.into()]))
}
