//! Which column of a log holds what.

use std::collections::{BTreeMap, BTreeSet};

use crate::engine::settings::Settings;
use crate::error::{Error, Offer, Result, quoted, refuse};
use crate::network::read::ask::offer;
use crate::network::read::options::SEPARATOR;
use crate::network::read::table::header::{Header, Meaning};
use crate::network::read::table::parts::{self, Found, Part, is_blank};
use crate::network::read::table::sheet::Sheet;
use crate::network::read::time::{any_date, any_number, is_time};

pub const SIZE: usize = 0;
pub const DEADLINE: usize = 1;
pub const SOURCE: usize = 2;
pub const TIME: usize = 3;
pub const UPDATE: usize = 4;
pub const NODE: usize = 5;
pub const ITEM: usize = 6;

/// In this order, because "item size" is a size and "source node" a source.
pub static PARTS: [Part; 7] = [
    Part {
        name: "size",
        called: ["size", "objsize itemsize objectsize filesize", "size", "bytes length"],
    },
    Part { name: "deadline", called: ["deadline", "timeout patience", "deadline", ""] },
    Part {
        name: "source",
        called: ["source", "origin owner publisher producer provider", "source", "server"],
    },
    Part {
        name: "time",
        called: [
            "time timestamp asked",
            "t ts datetime epoch when issued requestedat",
            "time timestamp asked",
            "date start",
        ],
    },
    Part {
        name: "update",
        called: [
            "update isupdate",
            "op operation event action method",
            "op operation event action",
            "type kind write iswrite",
        ],
    },
    Part {
        name: "node",
        called: [
            "node",
            "requester requestor client user consumer device receiver",
            "node requester client user device",
            "host uid peer phone from src ip",
        ],
    },
    Part {
        name: "item",
        called: [
            "item",
            "content object obj url uri key file lbn lba",
            "item content object obj url file video movie page product document doc dataset",
            "id data request resource path name title query",
        ],
    },
];

const READS: &str = "request requested req query read get gets head options r q 0 false no";
const WRITES: &str = "update updated publish published write put post patch set add replace cas append \
    prepend incr decr delete w u 1 true yes";
/// Words in the names of columns that other simulators' logs have, and that are no node or time.
const OTHERS: [&str; 8] = ["next", "vtime", "ttl", "version", "op", "status", "hit", "request"];
/// So many requests for an item that has been seen before, each with its size, are no chance.
const TELLING_REPEATS: usize = 8;
/// Numbers below this are more likely items than sizes in bytes.
const LEAST_SIZE: f64 = 500.0;

pub fn is_update(field: &str) -> Option<bool> {
    let is_among = |words: &str| {
        words.split(' ').any(|it| field.trim_end_matches(".0").eq_ignore_ascii_case(it))
    };
    if is_blank(field) || is_among(READS) { Some(false) } else { is_among(WRITES).then_some(true) }
}

pub fn choose(sheet: &Sheet, chosen: &Settings) -> Result<Found<7>> {
    let found = match (parts::given(&PARTS, chosen)?, &sheet.header) {
        (Some(found), _) => found,
        (None, Some(header)) => complete(by_name(sheet, header)?, sheet, header)?,
        (None, None) => by_place(sheet)?,
    };
    if found[ITEM].is_none() {
        refuse!(
            "no column holds items: call one \"item\", or set columns as in time:1,node:2,item:3"
        );
    }
    Ok(found)
}

fn by_name(sheet: &Sheet, header: &Header) -> Result<Found<7>> {
    // A "type" may as well be an item's, and its numbers may be any codes.
    let may_hold = |part, column: usize| {
        let is_flag =
            header.words(column).iter().any(|it| it.starts_with("update") || it == "write");
        let is_word = |it: &str| {
            it.len() > 1 && !is_blank(it) && is_update(it).is_some()
                || ["r", "w"].contains(&&*it.to_lowercase())
        };
        match part {
            UPDATE => is_flag || sheet.rows.iter().any(|row| is_word(row.at(column))),
            _ => true,
        }
    };
    parts::named(&PARTS, header, may_hold)
}

/// A column with a strange name may be the item, the node or the time that the others lack.
fn complete(mut found: Found<7>, sheet: &Sheet, header: &Header) -> Result<Found<7>> {
    const MOST_STRANGE: usize = 5;
    let is_strange = |column: &usize, found: &Found<7>| {
        let is_other = header.words(*column).iter().any(|it| OTHERS.contains(&it.as_str()));
        !found.contains(&Some(*column)) && header.meaning(*column) != Meaning::Other && !is_other
    };
    let mut strange =
        Vec::from_iter((0..header.width()).filter(|it| is_strange(it, &found)).take(MOST_STRANGE));
    // An "id" may number the rows, and a "source" may be where a request comes from.
    let is_vague = |column: &mut usize| PARTS[ITEM].is_vaguely(header.name(*column));
    let vague = found[ITEM].take_if(|it| is_vague(it) && !strange.is_empty());
    strange.extend(vague);
    let source = found[SOURCE].filter(|_| found[NODE].is_none());
    let missing = Vec::from_iter([TIME, NODE, ITEM].into_iter().filter(|&it| found[it].is_none()));
    let mut ways = parts::completions(found, &missing, &strange);
    ways.retain(|way| {
        let is_timed = |column| way[TIME] == found[TIME] || is_time(sheet.rows[0].at(column));
        way[ITEM].is_some() && way[TIME].is_none_or(is_timed)
    });
    if let Some(&(mut way)) = ways.last().filter(|_| source.is_some()) {
        way.swap(NODE, SOURCE);
        ways.insert(0, way);
    }
    let cause = match (&ways[..], &missing[..]) {
        ([], _) => return Ok(found),
        ([way], _) if header.ids.is_none() || found[ITEM].is_some() => {
            return check_updates(*way, sheet, header);
        }
        (_, missing) => Vec::from_iter(missing.iter().map(|&it| PARTS[it].name)).join(" or "),
    };
    let offers = ways.iter().map(|way| parts::reading(&PARTS, way, Some(header)));
    Err(Error::new(format!(
        "no column is called {cause}, so the header can be read in more than one way"
    ))
    .offering(offers.collect()))
}

/// Asks before an operation that is not understood makes every row a request. Other simulators'
/// traces, which have no nodes, are all requests there too.
fn check_updates(found: Found<7>, sheet: &Sheet, header: &Header) -> Result<Found<7>> {
    let varies =
        |column: usize| sheet.rows.iter().any(|row| row.at(column) != sheet.rows[0].at(column));
    let is_operation = |it: &usize| PARTS[UPDATE].is_surely(header.name(*it)) && varies(*it);
    let column = (0..header.width()).find(is_operation);
    let (Some(column), None, Some(_)) = (column, found[UPDATE], found[NODE]) else {
        return Ok(found);
    };
    let mut flagged = found;
    flagged[UPDATE] = Some(column);
    let ways = [("With 1 for an update", flagged), ("With every row a request", found)];
    let offers = ways
        .map(|(label, way)| Offer { label: label.into(), ..parts::reading(&PARTS, &way, None) });
    let cause = format!("{} does not say request or update", quoted(header.name(column)));
    Err(Error::new(cause).offering(offers.into()))
}

fn in_order(order: &[usize]) -> Found<7> {
    std::array::from_fn(|part| order.iter().position(|it| *it == part))
}

/// With no header, a row is an item; a time and an item; or those with a node between or a size after.
fn by_place(sheet: &Sheet) -> Result<Found<7>> {
    let count = |width| sheet.rows.iter().filter(|row| row.fields.len() == width).count();
    let width = (1..=sheet.width()).max_by_key(|&width| count(width)).unwrap_or(1);
    let is_rising = |column: usize| {
        let value = |field: &str| any_number(field).or_else(|| Some(any_date(field)? as f64));
        let values: Option<Vec<f64>> = sheet.rows.iter().map(|row| value(row.at(column))).collect();
        values.is_some_and(|it| it.len() > 3 && it[0] < it[it.len() - 1] && it.is_sorted())
    };
    let is_timed = is_time(sheet.rows[0].at(0)) && (is_rising(0) || !(1..width).any(is_rising));
    let orders: &[&[usize]] = match (width, is_timed) {
        (1, _) => return Ok(in_order(&[ITEM])),
        (2, true) if is_rising(0) || sheet.rows.len() < 4 => return Ok(in_order(&[TIME, ITEM])),
        (2, _) => &[&[TIME, ITEM], &[NODE, ITEM], &[ITEM, TIME]],
        (3, true) => match are_sizes(sheet) {
            Some(true) => return Ok(in_order(&[TIME, ITEM, SIZE])),
            Some(false) => return Ok(in_order(&[TIME, NODE, ITEM])),
            None => &[&[TIME, NODE, ITEM], &[TIME, ITEM, SIZE]],
        },
        (3, false) => {
            &[&[NODE, ITEM, TIME], &[NODE, TIME, ITEM], &[ITEM, NODE, TIME], &[TIME, NODE, ITEM]]
        }
        _ => &[
            &[TIME, NODE, ITEM, SIZE, SOURCE, DEADLINE][..width.min(6)],
            &[TIME, NODE, ITEM],
            &[TIME, ITEM, SIZE],
        ],
    };
    let offers = orders.iter().map(|order| parts::reading(&PARTS, &in_order(order), None));
    let cause = "the columns have no names: add a header such as time,node,item, or set columns";
    // Titles and addresses may have spaces and commas in them.
    let whole = (!is_time(sheet.rows[0].at(0)))
        .then(|| offer("With each line as one item", &SEPARATOR, "tab"));
    Err(Error::new(cause).offering(whole.into_iter().chain(offers).collect()))
}

/// Whether the third of three columns is the size of the second, if that can be told.
fn are_sizes(sheet: &Sheet) -> Option<bool> {
    let mut sizes = BTreeMap::new();
    for row in &sheet.rows {
        let Some(size) = any_number(row.at(2)) else { return Some(false) };
        if *sizes.entry(row.at(1)).or_insert(size) != size {
            return Some(false);
        }
    }
    let (repeats, are_large) =
        (sheet.rows.len() - sizes.len(), sizes.values().any(|it| *it >= LEAST_SIZE));
    let kinds = BTreeSet::from_iter(sizes.values().map(|it| it.to_bits())).len();
    match (are_large, repeats >= TELLING_REPEATS && kinds > 1) {
        (true, true) => Some(true),
        (false, false) => Some(false),
        _ => None,
    }
}
