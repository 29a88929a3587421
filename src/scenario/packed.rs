//! A lesson's or a challenge's file as a link carries it: `1.`, and its zlib stream in base64url.

use std::io::Write;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use flate2::write::ZlibEncoder;
use flate2::{Compression, Decompress, FlushDecompress, Status};

use crate::error::{Error, Result, refuse};

/// The dot tells a packed file from the name of one that is built in.
const MARK: &str = "1.";
/// As much as the page opens from a file.
const MAX_BYTES: usize = 1_000_000;

pub fn pack(text: &str) -> Result<String> {
    if text.len() > MAX_BYTES {
        refuse!("a link may carry a file of 1 MB, and this has more");
    }
    // So that a file has one link, whichever system saved it.
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
    let stream = encoder.write_all(text.as_bytes()).and_then(|()| encoder.finish());
    let stream = stream.map_err(|error| Error::new(error.to_string()))?;
    Ok(format!("{MARK}{}", BASE64_URL_SAFE_NO_PAD.encode(stream)))
}

pub fn unpack(packed: &str) -> Result<String> {
    let damaged = || Error::new("it is cut short or damaged; ask for the whole link again");
    let Some(letters) = packed.strip_prefix(MARK) else {
        refuse!("it is damaged, or comes from a newer Driftcache");
    };
    let stream = BASE64_URL_SAFE_NO_PAD.decode(letters).map_err(|_| damaged())?;
    // The decoder stops when this is full.
    let mut text = Vec::with_capacity(MAX_BYTES + 1);
    let status = Decompress::new(true).decompress_vec(&stream, &mut text, FlushDecompress::None);
    if text.len() > MAX_BYTES {
        refuse!("it unpacks to more than 1 MB, which is the limit");
    }
    match status {
        Ok(Status::StreamEnd) => String::from_utf8(text).map_err(|_| damaged()),
        _ => Err(damaged()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_comes_back_whole_and_every_cut_is_noticed() {
        let text = "title = \"Δ & p\"\n".repeat(9);
        let packed = pack(&format!("\u{feff}{}", text.replace('\n', "\r\n"))).unwrap();
        assert_eq!(unpack(&packed).unwrap(), text);
        for end in MARK.len()..packed.len() {
            assert!(unpack(&packed[..end]).unwrap_err().to_string().contains("cut short"), "{end}");
        }
    }

    #[test]
    fn a_stream_from_another_zlib_opens() {
        // Python's zlib.compress(b"v = 1", 9).
        assert_eq!(unpack("1.eNorU7BVMAQAA_sBJQ").unwrap(), "v = 1");
    }

    #[test]
    fn the_limit_holds_both_ways() {
        let most = " ".repeat(MAX_BYTES);
        assert_eq!(unpack(&pack(&most).unwrap()).unwrap().len(), MAX_BYTES);
        assert!(pack(&format!("{most} ")).is_err());
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
        encoder.write_all(most.repeat(3).as_bytes()).unwrap();
        let packed = format!("{MARK}{}", BASE64_URL_SAFE_NO_PAD.encode(encoder.finish().unwrap()));
        assert!(unpack(&packed).unwrap_err().to_string().contains("more than 1 MB"));
    }
}
