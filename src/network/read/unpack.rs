//! The one file inside a .gz or a .zip.

use std::io::{self, Read};

use flate2::bufread::{DeflateDecoder, MultiGzDecoder};
use rawzip::{CompressionMethod, ZipArchive};

use super::MAX_TEXT_BYTES;
use crate::error::{Error, Result, quoted, refuse};

/// `None` for a file that is not packed.
pub fn unpack(bytes: &[u8]) -> Result<Option<Vec<u8>>> {
    match bytes {
        [0x1f, 0x8b, ..] => inflate(&|| Box::new(MultiGzDecoder::new(bytes))).map(Some),
        [b'P', b'K', 3 | 5, 4 | 6, ..] => unzip(bytes).map(Some),
        _ => Ok(None),
    }
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the archive is damaged or cut off ({cause}): fetch it again"))
}

/// It is measured before any of it is kept, because a bomb's own word for its size is worth nothing.
fn inflate<'a>(open: &dyn Fn() -> Box<dyn Read + 'a>) -> Result<Vec<u8>> {
    let size = io::copy(&mut open().take(MAX_TEXT_BYTES + 1), &mut io::sink()).map_err(damaged)?;
    if size > MAX_TEXT_BYTES {
        refuse!("it unpacks to more than the limit of 256 MB: cut it shorter");
    }
    let mut content = vec![0; size as usize];
    open().read_exact(&mut content).map_err(damaged)?;
    Ok(content)
}

/// What archivers and authors put beside the data.
fn is_litter(path: &str) -> bool {
    let name = path.rsplit(['/', '\\']).next().unwrap_or_default().to_ascii_lowercase();
    path.starts_with("__MACOSX")
        || name.is_empty()
        || [".", "readme", "licen"].iter().any(|start| name.starts_with(start))
}

fn unzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let archive = ZipArchive::from_slice(bytes).map_err(damaged)?;
    let (mut entries, mut files) = (archive.entries(), Vec::new());
    while let Some(entry) = entries.next_entry().map_err(damaged)? {
        let name = String::from_utf8_lossy(entry.file_path().as_ref()).into_owned();
        if ["[Content_Types].xml", "content.xml"].contains(&name.as_str()) {
            refuse!("this is a workbook or a document: save its table as CSV");
        }
        if !is_litter(&name) && files.len() < 2 {
            files.push((name, entry));
        }
    }
    let record = match &files[..] {
        [] => refuse!("the archive holds no data file"),
        [(_, record)] => record,
        [(a, _), (b, _), ..] => {
            refuse!(
                "the archive holds several files, such as {} and {}: unpack it, and choose one",
                quoted(a),
                quoted(b)
            )
        }
    };
    let entry = archive.get_entry(record.wayfinder()).map_err(damaged)?;
    match record.compression_method() {
        _ if record.flags().is_encrypted() => {
            refuse!("the archive has a password: unpack it first")
        }
        CompressionMethod::STORE => inflate(&|| Box::new(entry.verifying_reader(entry.data()))),
        CompressionMethod::DEFLATE => {
            inflate(&|| Box::new(entry.verifying_reader(DeflateDecoder::new(entry.data()))))
        }
        _ => refuse!("the archive is packed by a method other than Deflate: unpack it first"),
    }
}
