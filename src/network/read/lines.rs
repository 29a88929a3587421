//! A text's lines and their numbers.

use crate::error::{Error, Result, line_at};

/// In bytes. It allows the million empty rows that a spreadsheet may save.
const MOST_PADDING: usize = 32_000_000;
/// A line's end takes as long to pass over as this many bytes.
const END_BYTES: usize = 10;

fn end(text: &str) -> char {
    if text.contains('\n') { '\n' } else { '\r' }
}

/// The lines that are neither blank nor comments, trimmed and with their numbers.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let numbered = (1..).zip(text.split(end(text)).map(|line| line.trim_ascii().trim()));
    numbered.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// The number of the line on which a part of the text begins.
pub fn line_of(text: &str, part: &str) -> usize {
    line_at(text, part.as_ptr().addr().saturating_sub(text.as_ptr().addr()))
}

fn is_comment(line: &str) -> bool {
    let top = line[..line.floor_char_boundary(100)].trim_ascii_start();
    top.starts_with(['#', '%', '/', '`'])
}

/// Every reader searches past what holds no data, which the limit on rows does not bound. So a file
/// is refused as soon as it has had much more of that than of data.
pub fn check_padding(text: &str) -> Result<()> {
    let ends = memchr::memchr_iter(end(text) as u8, text.as_bytes()).count();
    let (whole, mut padding, mut data) = (text.len() + END_BYTES * ends, 0, 0);
    for (line, number) in text.split(end(text)).zip(1..) {
        let is_idle = line.len() < "1 2 3".len() || is_comment(line);
        padding += END_BYTES;
        // In pieces, since one line may be the whole file.
        for piece in line.as_bytes().chunks(4_096).chain(line.is_empty().then_some(&[][..])) {
            match !is_idle && piece.iter().any(u8::is_ascii_alphanumeric) {
                true => data += piece.len() + END_BYTES,
                false => padding += piece.len(),
            }
            let allowed = MOST_PADDING + 2 * data;
            if whole <= data + allowed {
                return Ok(());
            } else if padding > allowed {
                let cause =
                    "the file so far is mostly blank space, comments or empty rows: remove them";
                return Err(Error::new(cause).at_line(number));
            }
        }
    }
    Ok(())
}
