//! Tables whose columns go by their names, and that may be as narrow as one: logs and buffers.

use super::header::{self, Header, plain, words};
use super::rows::{Fields, Row, SAMPLE_ROWS, Table};
use super::sheet::{Sheet, aligned, commented};
use super::sizes;
use crate::engine::settings::Settings;
use crate::error::{Error, Offer, Result, quoted, refuse, suggestion};
use crate::network::log::options::COLUMNS;
use crate::network::read::ask::offer;
use crate::network::read::time::is_time;

/// How far down a header may be.
const MOST_TITLES: usize = 20;

/// What a column may hold.
pub struct Part {
    pub name: &'static str,
    /// From the surest: its own names, other whole names, words within a name, and vague whole names.
    pub called: [&'static str; 4],
}

impl Part {
    pub fn is_surely(&self, name: &str) -> bool {
        (0..2).any(|tier| self.is_called(name, tier))
    }

    pub fn is_vaguely(&self, name: &str) -> bool {
        !(0..3).any(|tier| self.is_called(name, tier))
    }

    fn is_called(&self, name: &str, tier: usize) -> bool {
        let (whole, mut known) = (plain(name).0, self.called[tier].split_whitespace());
        let stems = [Some(&*whole), whole.strip_suffix("id"), whole.strip_suffix('s')];
        match tier {
            2 => known.any(|it| words(name).iter().any(|word| word == it)),
            _ => known.any(|it| stems.contains(&Some(it))),
        }
    }
}

/// The column of each of some parts, in their order.
pub type Found<const N: usize> = [Option<usize>; N];

pub fn sheet<'a>(table: Table<'a>, parts: &[Part]) -> Result<Sheet<'a>> {
    let mut rows = Vec::from_iter(table.rows().take(SAMPLE_ROWS));
    let mut widths = Vec::from_iter(rows.iter().map(|row| row.fields.len()));
    widths.sort_unstable();
    let Some(&width) = widths.get(widths.len() / 2) else { refuse!("the file has no rows") };
    // In a list, "my file" is an item and no header.
    let tiers: &[usize] = if width == 1 { &[0, 1, 3] } else { &[0, 1, 2, 3] };
    let is_known = |name: &str| {
        let is_part = |part: &Part| tiers.iter().any(|&tier| part.is_called(name, tier));
        !name.contains(char::is_numeric) && parts.iter().any(is_part)
    };
    let known = |fields: &Fields| {
        let count = fields.iter().filter(|name| is_known(name)).count();
        Some(count).filter(|&it| it >= width.min(2) && !fields.iter().any(|name| is_time(name)))
    };
    // In a list of items, any row could pass for a header.
    let reach = match width {
        1 => 1 + rows.iter().take_while(|row| row.fields.len() > 1).count(),
        _ => MOST_TITLES,
    };
    let written = rows.iter().take(reach).enumerate();
    let written = written.filter_map(|(at, row)| Some((known(&row.fields)?, at))).max();
    let first = written.map_or_else(|| first_of_data(&rows, width), |(_, at)| at + 1);
    let mut above = Vec::from_iter(rows.drain(..first));
    let is_header = |row: &mut Row| {
        let is_above = row.line + 1 == rows.first().map_or(0, |first| first.line);
        let fits = row.fields.len() == width && !row.fields.iter().any(|it| is_time(it));
        written.is_some() || is_above && fits
    };
    let names = above.pop_if(is_header).map(|row| row.fields).or_else(|| {
        let comments = table.preamble().take(200).flat_map(|line| commented(line, &table));
        comments.filter(|it| it.len() == width && known(it).is_some()).last()
    });
    let has_units = written.is_some() && width > 1 && rows.first().is_some_and(is_units);
    let units = has_units.then(|| rows.remove(0).fields);
    if rows.is_empty() {
        refuse!("the file has no rows under its header");
    }
    let header = names.map(|names| {
        let mut names = aligned(&names, &rows, &table);
        // However few the rows, R numbers them from 1 under no name.
        let is_numbered = |(row, nth): (&Row, u32)| row.at(0).parse() == Ok(nth);
        if names.len() + 1 == width && rows.iter().zip(1..).all(is_numbered) {
            names.insert(0, String::new());
        }
        Header::new(&names)
    });
    let (damaged, titles): (Vec<_>, Vec<_>) = above.into_iter().partition(|row| is_time(row.at(0)));
    Ok(Sheet { table, rows, header, units, titles: titles.len(), damaged })
}

/// With no header to go by, data begins at the first row that has numbers where the last has them.
fn first_of_data(rows: &[Row], width: usize) -> usize {
    let shape = |row: &Row| Vec::from_iter(row.fields.iter().map(|field| is_time(field)));
    let is_numeric = |column: usize| {
        let below = &rows[rows.len().min(MOST_TITLES) / 2..];
        below.iter().filter(|row| is_time(row.at(column))).count() * 10 > below.len() * 9
    };
    let numeric = Vec::from_iter((0..width).filter(|&column| is_numeric(column)));
    let is_data = |row: &Row| {
        let shape = shape(row);
        let is_title = shape.len() > width && !shape[0] && width == 1;
        !is_title && numeric.first().is_none_or(|&column| shape.get(column) == Some(&true))
    };
    rows.iter().take(MOST_TITLES).position(is_data).unwrap_or(0)
}

fn is_units(row: &Row) -> bool {
    let is_unit = |it: &str| header::unit(it).is_some() || sizes::unit(it).is_some();
    let is_remark = |it: &str| it.is_empty() || it == "-" || it.starts_with(['(', '[']);
    row.fields.iter().all(|field| is_unit(field) || is_remark(field))
}

/// The columns that the user names, if any.
pub fn given<const N: usize>(parts: &[Part; N], options: &Settings) -> Result<Option<Found<N>>> {
    let mut found = [None; N];
    for pair in options.names(&COLUMNS) {
        let (name, column) = pair.split_once(':').unwrap_or((pair, ""));
        let column = column.trim().parse::<usize>().ok().and_then(|it| it.checked_sub(1));
        let part = parts.iter().position(|it| it.name.eq_ignore_ascii_case(name.trim()));
        let names = || parts.iter().map(|it| it.name);
        match (part, column) {
            (Some(part), Some(_)) if found[part].is_none() && !found.contains(&column) => {
                found[part] = column
            }
            _ => refuse!(
                "the column {} is not a new part and a new number, as in node:1. The parts are {}{}",
                quoted(pair),
                Vec::from_iter(names()).join(", "),
                suggestion(name, names().filter(|_| part.is_none()))
            ),
        }
    }
    Ok(found.iter().any(Option::is_some).then_some(found))
}

/// Gives each part the column whose name says so most surely, and asks where two say so alike.
pub fn named<const N: usize>(
    parts: &[Part; N],
    header: &Header,
    may_hold: impl Fn(usize, usize) -> bool,
) -> Result<Found<N>> {
    let (mut found, mut rivals) = ([None; N], None);
    for (tier, part) in (0..4).flat_map(|tier| (0..N).map(move |part| (tier, part))) {
        let is_free = |it: &usize| found[part].is_none() && !found.contains(&Some(*it));
        let is_called = |it: &usize| parts[part].is_called(header.name(*it), tier);
        let columns = (0..header.width()).filter(is_free).filter(is_called);
        let columns = Vec::from_iter(columns.filter(|&column| may_hold(part, column)));
        found[part] = found[part].or(columns.first().copied());
        rivals = rivals.or((columns.len() > 1).then_some((part, columns)));
    }
    let Some((part, columns)) = rivals else { return Ok(found) };
    let with = |column| {
        let mut found = found.map(|it| it.filter(|it| *it != column));
        found[part] = Some(column);
        reading(parts, &found, Some(header))
    };
    let cause = format!("more than one column may hold the {}", parts[part].name);
    Err(Error::new(cause).offering(columns.into_iter().map(with).collect()))
}

/// Every way to give the `missing` parts some of these columns, from those that leave fewest out.
pub fn completions<const N: usize>(
    found: Found<N>,
    missing: &[usize],
    columns: &[usize],
) -> Vec<Found<N>> {
    let mut ways = vec![found];
    for &part in missing {
        let extended = |way: Found<N>| {
            let free = columns.iter().copied().map(Some).filter(move |it| !way.contains(it));
            free.chain([None]).map(move |column| {
                std::array::from_fn(|at| if at == part { column } else { way[at] })
            })
        };
        ways = ways.into_iter().flat_map(extended).collect();
    }
    ways.sort_by_key(|way| way.iter().filter(|it| it.is_none()).count());
    ways
}

pub fn reading<const N: usize>(
    parts: &[Part; N],
    found: &Found<N>,
    header: Option<&Header>,
) -> Offer {
    let pairs = in_order(parts, found).into_iter().map(|(at, name)| format!("{name}:{}", at + 1));
    let label = format!("With {}", describe(parts, found, header));
    offer(&label, &COLUMNS, &Vec::from_iter(pairs).join(","))
}

/// As in `time in "ts", item in "url"`.
pub fn describe<const N: usize>(
    parts: &[Part; N],
    found: &Found<N>,
    header: Option<&Header>,
) -> String {
    let place = |(at, part): (usize, &str)| match header.map_or("", |it| it.name(at)) {
        "" => format!("{part} in column {}", at + 1),
        name => format!("{part} in {}", quoted(name)),
    };
    Vec::from_iter(in_order(parts, found).into_iter().map(place)).join(", ")
}

fn in_order<const N: usize>(parts: &[Part; N], found: &Found<N>) -> Vec<(usize, &'static str)> {
    let pairs = found.iter().zip(parts).filter_map(|(column, part)| Some(((*column)?, part.name)));
    let mut pairs = Vec::from_iter(pairs);
    pairs.sort_unstable();
    pairs
}

/// A cell that says nothing, as spreadsheets, data frames and servers write it.
pub fn is_blank(field: &str) -> bool {
    ["", "-", "na", "nan", "n/a", "null", "none", "<na>", "nat"]
        .iter()
        .any(|it| field.eq_ignore_ascii_case(it))
}
