//! Bytes to text.

use std::borrow::Cow;

use super::foreign;
use crate::error::{Error, Result, refuse};

pub const MAX_TEXT_BYTES: u64 = 256_000_000;
const USUAL_CODE_PAGE: &str = "windows-1252";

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
    /// What had to be assumed.
    pub note: Option<String>,
}

/// UTF-8, UTF-16, or else a Windows code page. No code page uses a separator or a digit as part of
/// a letter, but for the bar, so the wrong one garbles names and changes no contact.
pub fn decode<'a>(bytes: &'a [u8], code_page: Option<&str>) -> Result<Text<'a>> {
    check_size(bytes.len() as u64)?;
    foreign::refuse_binary(bytes)?;
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = rest.as_chunks().0.iter().copied().map(unit);
        let text: std::result::Result<String, _> = char::decode_utf16(units).collect();
        text.map(Cow::Owned).map_err(|_| Error::new("the UTF-16 text is damaged: save it as UTF-8"))
    };
    let mut note = None;
    let content = match (bytes, code_page) {
        ([0xff, 0xfe, rest @ ..], _) => utf16(rest, u16::from_le_bytes)?,
        ([0xfe, 0xff, rest @ ..], _) => utf16(rest, u16::from_be_bytes)?,
        ([1..=255, 0, 1..=255, 0, ..], _) => utf16(bytes, u16::from_le_bytes)?,
        ([0, 1..=255, 0, 1..=255, ..], _) => utf16(bytes, u16::from_be_bytes)?,
        _ if memchr::memchr(0, bytes).is_some() => refuse!("this is a binary file, not a trace or other text"),
        ([0xef, 0xbb, 0xbf, rest @ ..], _) => Cow::Borrowed(utf8(rest).map_err(|line| {
            Error::new("the UTF-8 text is damaged: save it again").at_line(line)
        })?),
        (_, Some(code_page)) => legacy(bytes, code_page).into(),
        (_, None) => utf8(bytes).map(Cow::Borrowed).unwrap_or_else(|line| {
            note = Some(format!(
                "Line {line} is not UTF-8, so the file was read as {USUAL_CODE_PAGE}. If names look wrong, set encoding."
            ));
            legacy(bytes, USUAL_CODE_PAGE).into()
        }),
    };
    Ok(Text { content, note })
}

/// The lines that are neither blank nor comments, trimmed and with their numbers.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let numbered =
        (1..).zip(text.split(if text.contains('\n') { '\n' } else { '\r' }).map(str::trim));
    numbered.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// The number of the line on which a part of the text begins.
pub fn line_of(text: &str, part: &str) -> usize {
    let offset = part.as_ptr().addr().saturating_sub(text.as_ptr().addr());
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// Fails with the line of the first fault.
fn utf8(bytes: &[u8]) -> std::result::Result<&str, usize> {
    std::str::from_utf8(bytes)
        .map_err(|error| bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count())
}

#[cfg(not(all(target_arch = "wasm32", feature = "web")))]
fn legacy(bytes: &[u8], code_page: &str) -> String {
    let encoding = encoding_rs::Encoding::for_label(code_page.as_bytes())
        .expect("the option offers standard names");
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

/// The host's decoder follows the same standard, and spares the page the tables.
#[cfg(all(target_arch = "wasm32", feature = "web"))]
fn legacy(bytes: &[u8], code_page: &str) -> String {
    let decoded = web_sys::TextDecoder::new_with_label(code_page)
        .and_then(|it| it.decode_with_u8_array(bytes));
    decoded.unwrap_or_else(|_| String::from_utf8_lossy(bytes).into_owned())
}
