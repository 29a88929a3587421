//! A table's lines that are neither blank nor comments, with their numbers.

use std::num::NonZero;

/// Of a field in quotes.
const MOST_LINES: usize = 20;

/// A line goes on while a field in quotes does.
pub struct Lines<'a> {
    rest: &'a str,
    number: usize,
    end: u8,
    has_quotes: bool,
    hashes_start_ids: bool,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, end: u8, has_quotes: bool, hashes_start_ids: bool) -> Self {
        Self { rest: text, number: 1, end, has_quotes, hashes_start_ids }
    }

    /// No more rows of three fields than this are left.
    pub fn most_rows(&self) -> usize {
        let ends = memchr::memchr_iter(self.end, self.rest.as_bytes()).count();
        1 + ends.min(self.rest.len() / "1 2 3\n".len())
    }

    /// Takes the next line if its first fields are plain, and `read` makes something of them. Plain
    /// fields are digits with no zero in front, and have one separator between them.
    pub fn next_plain<T>(
        &mut self,
        separator: u8,
        numbers: &mut [i64],
        read: impl FnOnce(&[i64]) -> Option<T>,
    ) -> Option<T> {
        let (mut bytes, mut ending) = (self.rest.as_bytes(), separator);
        for number in numbers.iter_mut() {
            let (mut length, mut sum) = (0, 0i64);
            if ending != separator {
                return None;
            }
            // A last line with no end is left to the general way.
            while let digit @ 0..=9 = bytes.get(length)?.wrapping_sub(b'0') {
                (sum, length) = (sum.wrapping_mul(10).wrapping_add(digit.into()), length + 1);
            }
            if !(1..=18).contains(&length) | (bytes[0] == b'0') & (length > 1) {
                return None;
            }
            (*number, ending, bytes) = (sum, bytes[length], &bytes[length + 1..]);
        }
        if ending != self.end {
            let others = find_near(self.end, bytes)?;
            if ending != separator && (ending, others) != (b'\r', 0) {
                return None;
            }
            bytes = &bytes[others + 1..];
        }
        let value = read(numbers)?;
        (self.rest, self.number) = (&self.rest[self.rest.len() - bytes.len()..], self.number + 1);
        Some(value)
    }

    fn next_of_any_kind(&mut self) -> Option<(usize, &'a str)> {
        let Self { rest, number, end, has_quotes, .. } = *self;
        let mut ends = memchr::memchr_iter(end, rest.as_bytes()).chain([rest.len()]);
        let first = ends.next().filter(|_| !rest.is_empty())?;
        let is_open = |at: usize| rest[..at].bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
        let closed = (has_quotes && is_open(first) && opens_field(&rest[..first]))
            .then(|| ends.zip(1..MOST_LINES).find(|&(at, _)| !is_open(at)));
        let (at, more) = closed.flatten().unwrap_or((first, 0));
        (self.rest, self.number) = (rest.get(at + 1..).unwrap_or_default(), number + 1 + more);
        Some((number, &rest[..at]))
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = (usize, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        let hashes_start_ids = self.hashes_start_ids;
        std::iter::from_fn(|| self.next_of_any_kind()).find(|(_, line)| {
            let line = line.trim_ascii();
            !line.is_empty() && (!is_comment(line) || hashes_start_ids && is_hashed_row(line))
        })
    }
}

/// The first place of a byte that is likely to be among the next 16, which are tested at once.
fn find_near(sought: u8, bytes: &[u8]) -> Option<usize> {
    const ONES: u128 = u128::MAX / 255;
    let near = bytes.first_chunk().and_then(|chunk| {
        let unlike = u128::from_le_bytes(*chunk) ^ (ONES * u128::from(sought));
        (unlike.wrapping_sub(ONES) & !unlike & (ONES << 7)).try_into().ok()
    });
    let place = |found: NonZero<u128>| found.trailing_zeros() as usize / 8;
    near.map(place).or_else(|| memchr::memchr(sought, bytes))
}

/// A spreadsheet's error value also starts with a hash, and must be refused, not skipped.
pub fn is_comment(line: &str) -> bool {
    let errors = ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"];
    match line.as_bytes() {
        [b'#', ..] => !errors.iter().any(|error| line.starts_with(error)),
        [b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => true,
        _ => false,
    }
}

/// Whether a line may be a row whose first id starts with a hash, as `#7,2,20,30` may.
pub fn is_hashed_row(line: &str) -> bool {
    let Some(rest) = line.trim_ascii_start().strip_prefix('#') else { return false };
    let others = || rest.split([' ', '\t', ',', ';', '|']).skip(1).take(100);
    let is_prose = rest.split_once(['\t', ',', ';', '|']).is_some_and(|it| it.0.contains(' '));
    rest.starts_with(char::is_alphanumeric)
        && !is_prose
        && others().count() >= 2
        && others()
            .any(|field| field.trim_start_matches('"').starts_with(|it: char| it.is_ascii_digit()))
}

/// Whether a line's last quote starts a field, unlike an inch mark or one in a comment.
fn opens_field(line: &str) -> bool {
    let before = line.rsplit_once('"').map_or("", |(before, _)| before);
    !is_comment(line.trim_ascii_start())
        && (before.is_empty() || before.ends_with(['\t', ';', '|', ',']))
}

#[test]
fn only_a_plain_line_is_taken_and_the_count_of_lines_goes_on() {
    let others =
        ["1,02,3", "1,2,3.5", "1,,3", "1,2", "1;2;3", "1,2,3\rx", "1,2,1234567890123456789"];
    let text = format!("1,0,30\n4,5,6\r\n7,8,9,é\n{}\n1,2,3", others.join("\n"));
    let mut lines = Lines::new(&text, b'\n', false, false);
    let plain = |lines: &mut Lines| lines.next_plain(b',', &mut [0; 3], |it| Some(it.to_vec()));
    assert_eq!(lines.next_plain(b',', &mut [0; 3], |_| None::<()>), None);
    assert_eq!([(); 3].map(|()| plain(&mut lines).unwrap()), [[1, 0, 30], [4, 5, 6], [7, 8, 9]]);
    for line in (4..).zip(others.into_iter().chain(["1,2,3"])) {
        assert_eq!((plain(&mut lines), lines.next()), (None, Some(line)));
    }
}

#[test]
fn a_byte_is_found_near_or_far_among_any_others() {
    for (other, place) in (0..=255).filter(|&it| it != b'\n').zip((0..20).cycle()) {
        let bytes = [vec![other; place], b"\n\x0b\n".to_vec(), vec![other; 7]].concat();
        assert_eq!(find_near(b'\n', &bytes), Some(place));
        assert_eq!(find_near(b'\n', &[other; 20]), None);
    }
}
