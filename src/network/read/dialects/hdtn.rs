//! HDTN's contact plans, and others like them: a JSON list of contacts, alone or under `contacts`,
//! each with a `source`, a `dest`, a `startTime` and an `endTime`.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::error::{Error, Result, refuse};
use crate::network::read::contacts::Contacts;
use crate::network::read::faults::Faults;
use crate::network::read::lines::line_of;
use crate::network::read::time::{DateOrder, DecimalMark, Notation, epoch_unit, parse_time};
use crate::network::read::{Content, Input};
use crate::network::trace::Preview;

/// The names that each of a contact's four parts goes by.
const KEYS: [&[&str]; 4] = [
    &["source", "from", "src", "fromNode", "from_node"],
    &["dest", "to", "dst", "toNode", "to_node", "destination", "target"],
    &["startTime", "start", "start_time", "fromTime"],
    &["endTime", "end", "end_time", "toTime"],
];
const NOTATION: Notation = Notation { decimal: DecimalMark::Point, dates: DateOrder::DayFirst };

/// Values stay as text until they are needed, so a large plan takes little memory.
type Object<'a> = std::collections::BTreeMap<String, &'a RawValue>;

pub fn recognises(input: &Input) -> bool {
    let text = input.text.trim_start();
    let opens = text.strip_prefix('[').unwrap_or(text).trim_start().starts_with('{');
    opens && !text[..text.floor_char_boundary(8_000)].contains("\"FeatureCollection\"")
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text)
        .map_err(|fault| Error::new(format!("the JSON is not a contact plan: {fault}")))
}

pub fn read(input: &Input) -> Result<Content> {
    let list = match input.text.trim_start().starts_with('[') {
        true => input.text,
        false => match parse::<Object>(input.text)?.get("contacts") {
            Some(list) => list.get(),
            None if input.text.contains("\"vertices\"") && input.text.contains("\"edges\"") => {
                refuse!(
                    "this is a time-varying graph in JSON, as pydtnsim has them: export its contacts as rows of id, id, start, end"
                )
            }
            None => {
                refuse!("this is JSON with no list of \"contacts\", so it is not a contact plan")
            }
        },
    };
    let mut contacts = Contacts::new(vec!["Read as a contact plan in JSON.".into()]);
    let (mut faults, mut preview) = (Faults::default(), Preview::of(&["id", "id", "start", "end"]));
    for entry in parse::<Vec<&RawValue>>(list)? {
        let added = add(entry.get(), input.options.unit, &mut contacts, &mut preview);
        faults.row(added, || line_of(input.text, entry.get()))?;
        contacts.check_size()?;
    }
    contacts.note_one_way();
    contacts.notes.extend(faults.settle(input.options)?);
    contacts.finish(input.options, preview)
}

fn add(
    entry: &str,
    unit: Option<f64>,
    contacts: &mut Contacts,
    preview: &mut Preview,
) -> Result<()> {
    if !entry.starts_with('{') {
        refuse!("a contact must be an object with a source, a dest, a startTime and an endTime");
    }
    let object: Object = parse(entry)?;
    let [a, b, from, until] = KEYS.map(|keys| match keys.iter().find_map(|key| object.get(*key)) {
        Some(value) if value.get().starts_with('"') => parse::<String>(value.get()).map(Cow::from),
        Some(value) if !value.get().starts_with(['{', '[']) => Ok(value.get().into()),
        _ => refuse!("the contact has no \"{}\" that is a number or a name", keys[0]),
    });
    let [a, b, from, until] = [a?, b?, from?, until?];
    let unit = unit.unwrap_or_else(|| epoch_unit(from.parse().unwrap_or(0.0)));
    let (start, end) = (parse_time(&from, unit, NOTATION)?, parse_time(&until, unit, NOTATION)?);
    if end < start {
        refuse!("the contact ends at {until}, before its start at {from}");
    }
    preview.show([&*a, &b, &from, &until]);
    contacts.add([&a, &b], start, end)
}
