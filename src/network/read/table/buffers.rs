//! Reads a table of nodes and their buffers.

use super::header::Header;
use super::parts::{self, Found, Part};
use super::rows::Table;
use super::sheet::Sheet;
use super::sizes::{Sizes, stated_unit};
use crate::engine::settings::Settings;
use crate::error::{Error, Result, quoted, refuse};
use crate::network::buffers::Buffers;
use crate::network::log::options::{SIZE_UNITS, SIZES};
use crate::network::read::Input;
use crate::network::read::ask::each_of;
use crate::network::read::ids::Ids;
use crate::network::read::time::any_number;

/// No buffer is this many megabytes, and few are fewer bytes.
const SURELY_BYTES: f64 = 1e6;

static PARTS: [Part; 2] = [
    Part {
        name: "buffer",
        called: [
            "buffer",
            "buffersize capacity cache cachesize",
            "buffer capacity cache storage",
            "size sizemb bytes mb",
        ],
    },
    Part {
        name: "node",
        called: ["node", "user device host client phone", "node user device host", "id name"],
    },
];

/// Whether a file's header says that it is one.
pub fn recognises(text: &str) -> bool {
    let Ok(sheet) = parts::sheet(Table::narrow(text, None, false), &PARTS) else { return false };
    let Some(header) = sheet.header.filter(|it| it.time.is_none() && it.ids.is_none()) else {
        return false;
    };
    parts::named(&PARTS, &header, |_, _| true).is_ok_and(|it| it.iter().all(Option::is_some))
}

pub fn read(&Input { text, options, .. }: &Input, chosen: &Settings) -> Result<Buffers> {
    let sheet = parts::sheet(Table::narrow(text, options.separator, true), &PARTS)?;
    let found = match (parts::given(&PARTS, chosen)?, &sheet.header) {
        (Some(found), _) => found,
        (None, Some(header)) => by_name(header)?,
        (None, None) => [1, 0].map(|it| (sheet.width() == 2).then_some(it)),
    };
    let [Some(size), Some(node)] = found else {
        refuse!(
            "this is not a table of buffers: give it the header node,buffer, and rows such as 7,200MB"
        );
    };
    let sizes = Sizes::of(&sheet, size, unit(&sheet, size, chosen)?, options)?;
    let (mut ids, mut rows, mut faults) = (Ids::default(), Vec::new(), sheet.faults()?);
    for row in sheet.all_rows().filter(|row| {
        !parts::is_blank(row.at(size)) || row.fields.len() < 2 && sheet.header.is_none()
    }) {
        let mut add = || {
            let (bytes, id) = (sizes.parse(row.at(size))?, ids.of(row.at(node))? as usize);
            match rows.get(id) {
                None => rows.push((ids.names[id].clone(), bytes)),
                Some((_, known)) if *known == bytes => {}
                Some((name, known)) => refuse!("the node {} has {known} further up", quoted(name)),
            }
            Ok(())
        };
        faults.row(add(), || row.line)?;
        ids.check_size()?;
    }
    let read = format!("Read with {}.", parts::describe(&PARTS, &found, sheet.header.as_ref()));
    Ok(Buffers {
        rows,
        notes: [read, sizes.note()].into_iter().chain(faults.settle(options)?).collect(),
    })
}

/// A part whose name is missing is in a column that is left over.
fn by_name(header: &Header) -> Result<Found<2>> {
    let found = parts::named(&PARTS, header, |_, _| true)?;
    let missing = Vec::from_iter((0..PARTS.len()).filter(|&it| found[it].is_none()));
    let mut ways = parts::completions(found, &missing, &Vec::from_iter(0..header.width().min(4)));
    ways.retain(|way| way.iter().all(Option::is_some));
    match ways[..] {
        [] => Ok(found),
        [way] => Ok(way),
        _ => {
            let offers = ways.iter().map(|way| parts::reading(&PARTS, way, Some(header)));
            Err(Error::new("the header does not say which columns are node and buffer")
                .offering(offers.collect()))
        }
    }
}

/// The `buffer` parameter takes a plain number as megabytes, and a log's sizes are bytes. So it is asked.
fn unit(sheet: &Sheet, column: usize, chosen: &Settings) -> Result<f64> {
    let told = chosen
        .find(&SIZES, SIZE_UNITS)
        .map_or_else(|| stated_unit(sheet, column), |it| Ok(Some(*it)))?;
    let plain = || sheet.all_rows().filter_map(|row| Some((any_number(row.at(column))?, row)));
    match (told, plain().find(|(size, _)| *size > 0.0)) {
        (Some(unit), _) => Ok(unit),
        (None, Some((_, row))) if plain().all(|(size, _)| size < SURELY_BYTES) => {
            let cause = format!("the buffer {} has no unit", quoted(row.at(column)));
            Err(Error::new(cause).at_line(row.line).offering(each_of(&SIZES, SIZE_UNITS)))
        }
        (None, _) => Ok(1.0),
    }
}
