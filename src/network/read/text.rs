//! Bytes to text.

use std::borrow::Cow;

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

/// UTF-8, or UTF-16 with a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    check_size(bytes.len() as u64)?;
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = rest.as_chunks().0.iter().copied().map(unit);
        let text: std::result::Result<String, _> = char::decode_utf16(units).collect();
        text.map(Cow::Owned).map_err(|_| Error::new("the UTF-16 text is damaged: save it as UTF-8"))
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
            refuse!("this is a compressed file or a workbook: unpack it, or save it as CSV")
        }
        _ if bytes.contains(&0) => refuse!("this is a binary file, not text in UTF-8"),
        _ => {
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            std::str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
                let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
                Error::new("the text is not UTF-8: save it as UTF-8").at_line(line)
            })
        }
    }
}
