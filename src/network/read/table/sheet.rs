//! The top of a table: its titles, its header, any row of units, and its first rows of data.

use super::header::{self, Header};
use super::rows::{Fields, Row, SAMPLE_ROWS, Table, crossed_date};
use crate::error::{Error, Result, quoted, refuse};
use crate::network::read::counted;
use crate::network::read::faults::Faults;
use crate::network::read::time::{any_number, is_time, is_time_of_day};

pub struct Sheet<'a> {
    pub table: Table<'a>,
    /// The first rows of data. There is at least one.
    pub rows: Vec<Row<'a>>,
    pub header: Option<Header>,
    /// A row between the header and the data.
    pub units: Option<Fields<'a>>,
    /// Lines above the data that are neither the header nor comments.
    pub titles: usize,
    /// Short rows of numbers above the data. They are damaged data, not titles.
    pub(super) damaged: Vec<Row<'a>>,
}

impl<'a> Sheet<'a> {
    pub fn new(text: &'a str, separator: Option<u8>, hashes_start_ids: bool) -> Result<Self> {
        let table = Table::new(text, separator, hashes_start_ids);
        let mut rows = Vec::with_capacity(SAMPLE_ROWS);
        rows.extend(table.rows().take(SAMPLE_ROWS));
        let Some(first) = first_of_data(&rows) else { return Err(no_data(&rows)) };
        let (damaged, above): (Vec<Row>, Vec<Row>) =
            rows.drain(..first).partition(|row| row.fields.iter().all(|field| is_time(field)));
        let header = |fields: &Fields| Header::new(&aligned(fields, &rows, &table));
        let width = rows[0].fields.len();
        // The row that says most, and of those the lowest. One that says nothing must at least fit.
        let written = (above.iter().enumerate().skip(above.len().saturating_sub(20)))
            .map(|(at, row)| (at, header(&row.fields)))
            .filter(|(at, it)| it.is_telling() || it.width() == width && at + 1 == above.len())
            .max_by_key(|(_, it)| (it.is_complete(), it.known()));
        let units = written.as_ref().and_then(|(at, _)| above[at + 1..].last());
        let units = units.map(|row| row.fields.clone());
        let titles = above.len() - usize::from(written.is_some());
        let header = written.map(|(_, header)| header).or_else(|| {
            let comments: Vec<&str> = table.preamble().take(200).collect();
            let headers = comments.iter().rev().flat_map(|line| commented(line, &table));
            headers.map(|fields| header(&fields)).find(|it| {
                it.is_telling()
                    && (it.is_complete() || it.width() == width && 2 * it.known() > width)
            })
        });
        Ok(Self { table, rows, header, units, titles, damaged })
    }

    /// Of the widest of its first rows.
    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.fields.len()).fold(0, usize::max)
    }

    /// What a column is called: its name, and what stands beneath that in a row of units.
    pub fn labels(&self, column: usize) -> [&str; 2] {
        let beneath = self.units.as_ref().and_then(|units| units.get(column));
        [self.header.as_ref().map_or("", |it| it.name(column)), beneath.map_or("", AsRef::as_ref)]
    }

    /// The milliseconds in a column's unit of time, if it names one.
    pub fn unit(&self, column: usize) -> Option<f64> {
        let named = self.header.as_ref().and_then(|it| it.unit(column));
        named.or_else(|| header::unit(self.units.as_ref()?.get(column)?))
    }

    /// The metres in a column's unit of length, if it names one.
    pub fn metres(&self, column: usize) -> Option<f64> {
        self.labels(column).into_iter().find_map(header::metres)
    }

    pub fn all_rows(&self) -> impl Iterator<Item = Row<'a>> {
        self.table.rows().skip_while(|row| row.line < self.rows[0].line)
    }

    /// The note on the columns that are passed over.
    pub fn unused(&self, is_used: impl Fn(usize) -> bool) -> Option<String> {
        const MOST_NAMED: usize = 8;
        let name = |column: usize| match self.labels(column)[0] {
            "" => (column + 1).to_string(),
            name => quoted(name),
        };
        let unused = Vec::from_iter((0..self.width()).filter(|&it| !is_used(it)));
        let names = Vec::from_iter(unused.iter().copied().take(MOST_NAMED).map(name)).join(", ");
        let more = if unused.len() > MOST_NAMED { " and more" } else { "" };
        counted(unused.len(), "column", &format!("not used: {names}{more}"))
    }

    /// Those above the data.
    pub fn faults(&self) -> Result<Faults> {
        let mut faults = Faults::default();
        self.damaged.iter().try_for_each(|row| faults.row(Err(not_a_trace(row)), || row.line))?;
        Ok(faults)
    }
}

fn first_of_data(rows: &[Row]) -> Option<usize> {
    let has_time = |row: &Row| row.fields.len() >= 3 && row.fields.iter().any(|it| is_time(it));
    let sure = rows.iter().position(is_data).or_else(|| rows.iter().rposition(has_time))?;
    let is_alike = |row: &&Row| {
        row.fields.len() == rows[sure].fields.len() && has_time(row) && !is_numbering(row)
    };
    Some(sure - rows[..sure].iter().rev().take_while(is_alike).count())
}

/// Data has a time and two more fields. A title may have a year or a count among its words, so
/// the time must stand where the usual forms have it, or not be alone.
pub fn is_data(row: &Row) -> bool {
    let times = || row.fields.iter().take(50).map(|field| is_time(field));
    let is_short = row.fields.len() <= 5;
    let is_usual =
        |(at, is): (usize, bool)| is && (at != 1 || row.fields.len() == 3) && (is_short || at == 0);
    row.fields.len() >= 3
        && !is_numbering(row)
        && (times().filter(|&is| is).count() >= 2 || times().take(3).enumerate().any(is_usual))
}

/// The header of a data frame that has no names: `,0,1,2`.
fn is_numbering(row: &Row) -> bool {
    row.fields[0].is_empty() && row.fields[1..].iter().zip(0..).all(|(it, at)| it.parse() == Ok(at))
}

/// The ways to take a comment as a header, such as `# Format: time; a; b`.
pub fn commented<'a>(line: &'a str, table: &Table<'a>) -> [Fields<'a>; 2] {
    let line = line.trim_start_matches(['#', '%', '/', ' ']);
    let line = line.split_once(": ").map_or(line, |(_, names)| names);
    let by_commas = line.split([',', ';', '\t']).take(100).map(|name| name.trim().into());
    [table.split(line), by_commas.collect()]
}

/// A header's names, one for each field of the data.
pub fn aligned(names: &Fields, rows: &[Row], table: &Table) -> Vec<String> {
    let mut names: Vec<String> = names.iter().map(|name| name.to_string()).collect();
    let (fields, written) = (&rows[0].fields, table.split_as_written(rows[0].text));
    if let Some(at) = crossed_date(&written).filter(|at| at + 1 < names.len()) {
        names.swap(at, at + 1);
    }
    // A date and its time of day become one field, and so must their two names.
    for (at, field) in fields.iter().enumerate() {
        let is_joined = field.contains(':') && !is_time_of_day(field) && !written.contains(field);
        if is_joined && names.len() > fields.len() && at + 1 < names.len() {
            let time = names.remove(at + 1);
            names[at] = format!("{} {time}", names[at]);
        }
    }
    // R leaves its row names without a name, even an empty one.
    let first = |row: &Row| any_number(&row.fields[0]);
    let counts =
        |pair: &[Row]| first(&pair[0]).zip(first(&pair[1])).is_some_and(|(a, b)| a + 1.0 == b);
    let is_numbered = rows[0].text.starts_with('"') && !rows[0].text.trim_end().ends_with('"')
        || rows.len() > 4 && rows.windows(2).all(counts);
    if names.len() + 1 == fields.len() && is_numbered && first(&rows[0]).is_some() {
        names.insert(0, String::new());
    }
    names
}

fn no_data(rows: &[Row]) -> Error {
    let names = |row: &Row| Vec::from_iter(row.fields.iter().map(|name| name.to_string()));
    let explain = || {
        let Some(top) = rows.first() else {
            refuse!("the file has no rows, so it holds no contacts")
        };
        if let Some(row) = rows.iter().take(20).find(|row| Header::new(&names(row)).is_complete()) {
            refuse!("line {}: no row under this header has two ids and a time", row.line);
        }
        let is_edge = |row: &Row| {
            let fields = row.text.split([' ', '\t', ',', ';']).filter(|it| !it.trim().is_empty());
            fields.count() == 2
        };
        if rows.len() > 4 && rows.iter().all(is_edge) {
            refuse!("this is a list of pairs with no times, such as a static graph, not a trace");
        }
        Ok(not_a_trace(top).at_line(top.line))
    };
    explain().unwrap_or_else(|error| error)
}

pub fn not_a_trace(row: &Row) -> Error {
    let forms = "time id id; id id start end; time id x y; or time CONN id id up";
    Error::new(format!(
        "{} is not a row of a contact trace: write {forms}; or set the columns",
        quoted(row.text.trim())
    ))
}
