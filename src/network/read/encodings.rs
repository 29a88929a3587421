//! The encodings to offer for a file that is not UTF-8.

use super::ask::offer;
use super::decoder::decode;
use super::options::{CODE_PAGES, ENCODING, UTF_16};
use crate::error::{Error, Offer, quoted};

/// Each code page that fits the first word that is not UTF-8, with that word as it would read.
pub fn question(bytes: &[u8], line: usize) -> Error {
    let mut words = bytes.split(|byte| b" \t\r\n,;\"<>".contains(byte));
    let word = words.find(|word| str::from_utf8(word).is_err()).unwrap_or_default();
    let mut pages = Vec::from_iter(CODE_PAGES.iter().map(|page| &page.0));
    // Any bytes fit a "windows-" page, which has one byte a letter, so a fit of any other says more.
    pages[1..].sort_by_key(|page| page.name.starts_with("windows-"));
    let (mut offers, mut spellings) = (Vec::new(), Vec::new());
    for page in pages {
        let (spelling, is_garbled) = decode(page.name, word);
        if !is_garbled && !spellings.contains(&spelling) {
            let label = format!("{}: {}", page.label, quoted(&spelling));
            offers.push(offer(&label, &ENCODING, page.name));
            spellings.push(spelling);
        }
    }
    let cause = "the text is not UTF-8: save it as UTF-8, or name its encoding";
    Error::new(cause).at_line(line).offering(offers)
}

/// The order of bytes in which the top of a file is plain UTF-16, if there is one.
pub fn unmarked_utf16(bytes: &[u8]) -> Vec<Offer> {
    let is_plain = |name: &str| {
        let top = decode(name, &bytes[..bytes.len().min(400)]).0;
        let plain = top.chars().filter(|it| it.is_ascii_graphic() || it.is_ascii_whitespace());
        2 * plain.count() > top.chars().count()
    };
    let orders = UTF_16.iter().filter(|order| is_plain(order.0.name));
    orders.map(|order| offer(order.0.label, &ENCODING, order.0.name)).collect()
}
