//! Bytes to text: UTF-8, unless a byte order mark or the user names another encoding.

use std::borrow::Cow;

use super::lines::line_of;
use super::{decoder, foreign};
use crate::error::{Error, Result, refuse};

pub const MAX_TEXT_BYTES: u64 = 256_000_000;

/// Refuses a file that is too large. Call it before reading one.
pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_TEXT_BYTES {
        refuse!(
            "the file has {} MB, and the limit is 256 MB: cut it shorter",
            bytes.div_ceil(1_000_000)
        );
    }
    Ok(())
}

pub struct Text<'a> {
    pub content: Cow<'a, str>,
    /// The first line with bytes that are no letter. Each such became U+FFFD.
    pub garbled_line: Option<usize>,
}

/// Refuses text that is garbled anywhere.
pub fn decode<'a>(bytes: &'a [u8], encoding: Option<&str>) -> Result<Text<'a>> {
    let text = decode_lossy(bytes, encoding)?;
    match text.garbled_line {
        Some(line) => Err(Error::new("the text is not UTF-8: save it as UTF-8").at_line(line)),
        None => Ok(text),
    }
}

pub fn decode_lossy<'a>(bytes: &'a [u8], encoding: Option<&str>) -> Result<Text<'a>> {
    check_size(bytes.len() as u64)?;
    foreign::refuse_binary(bytes)?;
    let (content, is_garbled) = decoder::decode(encoding.unwrap_or("utf-8"), bytes);
    if memchr::memchr(0, content.as_bytes()).is_some() {
        refuse!("this is a binary file, or UTF-16 with no byte order mark: save it as UTF-8 text");
    }
    let place = is_garbled.then(|| content.find(char::REPLACEMENT_CHARACTER)).flatten();
    Ok(Text { garbled_line: place.map(|at| line_of(&content, &content[at..])), content })
}

pub fn is_garbled(text: &str) -> bool {
    text.contains(char::REPLACEMENT_CHARACTER)
}
