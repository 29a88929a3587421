//! The widths of the words that pictures have had.
//!
//! Each answer of the canvas's `measureText` is a large object, and collecting them costs frames.

use std::cell::RefCell;

use foldhash::HashMap;
use xxhash_rust::xxh64::xxh64;

/// Clocks and counts keep bringing new words.
const MOST_KNOWN: usize = 2_000;

/// It holds for one set of loaded fonts. The map is for look-up only.
#[derive(Default)]
pub struct Ruler(RefCell<HashMap<u64, f64>>);

impl Ruler {
    pub fn width(&self, text: &str, type_size: u32, measure: impl FnOnce() -> f64) -> f64 {
        let mut known = self.0.borrow_mut();
        if known.len() > MOST_KNOWN {
            known.clear();
        }
        *known.entry(xxh64(text.as_bytes(), type_size.into())).or_insert_with(measure)
    }
}

#[test]
fn a_word_is_measured_once_in_each_size_and_memory_is_bounded() {
    let ruler = Ruler::default();
    let asked =
        [("now", 12, 1.0), ("now", 13, 2.0), ("won", 12, 3.0), ("now", 12, 4.0), ("now", 13, 5.0)];
    let widths = asked.map(|(text, size, width)| ruler.width(text, size, || width));
    assert_eq!(widths, [1.0, 2.0, 3.0, 1.0, 2.0]);
    (0..MOST_KNOWN).for_each(|number| _ = ruler.width(&number.to_string(), 12, || 0.0));
    assert_eq!(ruler.width("now", 12, || 6.0), 6.0);
}
