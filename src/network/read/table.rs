//! Text to rows of fields.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, ReaderBuilder};
use smallvec::SmallVec;

/// How many rows are looked at to tell a file's separator and shape.
pub const SAMPLE_ROWS: usize = 2_000;

pub struct Table<'a> {
    text: &'a str,
    line_end: char,
    /// `None` is any run of white space.
    separator: Option<u8>,
}

pub struct Row<'a> {
    pub line: usize,
    pub text: &'a str,
    pub fields: SmallVec<[Cow<'a, str>; 6]>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str) -> Self {
        let line_end = if text.contains('\n') { '\n' } else { '\r' };
        let mut table = Self { text, line_end, separator: None };
        let sample: Vec<&str> = table.lines().take(SAMPLE_ROWS).map(|(_, line)| line).collect();
        // The comma comes last because it may be a decimal mark beside another separator.
        table.separator = b"\t;|,".iter().copied().find(|&separator| {
            let splits = |line: &&&str| line.bytes().filter(|&byte| byte == separator).count() >= 2;
            sample.iter().filter(splits).count() * 2 > sample.len()
        });
        table
    }

    /// The comment lines at the top of the file.
    pub fn preamble(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let lines = self.text.split(self.line_end).map(str::trim);
        lines.filter(|line| !line.is_empty()).take_while(|line| is_comment(line))
    }

    /// Every row that has something in it.
    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a, '_> {
        self.lines()
            .map(|(line, text)| Row { line, text, fields: self.split(text) })
            .filter(|row| !row.fields.is_empty())
    }

    fn lines(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let numbered = (1..).zip(self.text.split(self.line_end));
        numbered.filter(|(_, line)| !line.trim().is_empty() && !is_comment(line.trim_start()))
    }

    pub fn split(&self, line: &'a str) -> SmallVec<[Cow<'a, str>; 6]> {
        let mut fields: SmallVec<_> = match self.separator {
            _ if line.contains('"') => split_quoted(line.trim_end(), self.separator),
            Some(separator) => line.split(char::from(separator)).map(|f| f.trim().into()).collect(),
            None => line.split_whitespace().map(Cow::from).collect(),
        };
        while fields.last().is_some_and(|field| field.is_empty()) {
            fields.pop();
        }
        fields
    }
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) || line.starts_with("//")
}

fn split_quoted<'a>(line: &str, separator: Option<u8>) -> SmallVec<[Cow<'a, str>; 6]> {
    let mut reader = ReaderBuilder::new().delimiter(separator.unwrap_or(b' ')).build();
    let (mut rest, mut buffer, mut filled) = (line.as_bytes(), vec![0; line.len() + 1], 0);
    let mut fields = SmallVec::new();
    loop {
        let (result, read, written) = reader.read_field(rest, &mut buffer[filled..]);
        rest = &rest[read..];
        filled += written;
        match result {
            ReadFieldResult::InputEmpty => {}
            ReadFieldResult::Field { .. } => {
                let field = String::from_utf8_lossy(&buffer[..filled]).trim().to_owned();
                if separator.is_some() || !field.is_empty() {
                    fields.push(field.into());
                }
                filled = 0;
            }
            ReadFieldResult::End | ReadFieldResult::OutputFull => return fields,
        }
    }
}
