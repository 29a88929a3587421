//! What a header's names say of the columns.

use super::options::UNITS;
use super::shape::{Columns, Format};
use super::table::Fields;

const ID_PAIRS: [[&str; 2]; 10] = [
    ["i", "j"],
    ["a", "b"],
    ["u", "v"],
    ["from", "to"],
    ["source", "target"],
    ["src", "dst"],
    ["source", "destination"],
    ["sender", "receiver"],
    ["ego", "alter"],
    ["1", "2"],
];
/// Dropped from a name, so that "Node ID 1" is "1" and "person_a" is "a".
const NOUNS: [&str; 9] =
    ["node", "user", "person", "device", "participant", "badge", "tag", "host", "id"];
const STARTS: [&str; 12] = [
    "start",
    "starttime",
    "timestart",
    "startdate",
    "begin",
    "begintime",
    "tstart",
    "onset",
    "up",
    "t1",
    "firstseen",
    "startedat",
];
const TIMES: [&str; 7] = ["t", "time", "timestamp", "datetime", "date", "ts", "epoch"];
const ENDS: [&str; 13] = [
    "end", "endtime", "timeend", "enddate", "stop", "stoptime", "tend", "terminus", "down", "t2",
    "lastseen", "endedat", "finish",
];
const LENGTHS: [&str; 4] = ["duration", "length", "dur", "dt"];

/// A unit as people write it, in milliseconds.
pub fn unit(word: &str) -> Option<f64> {
    let word = word.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    let name = match word.strip_suffix('s').filter(|stem| stem.len() > 2).unwrap_or(&word) {
        "µs" => "us",
        "sec" | "second" => "s",
        "milli" | "millisecond" | "msec" => "ms",
        "minute" => "min",
        "hour" => "h",
        "day" => "d",
        name => name,
    };
    UNITS.iter().find(|unit| unit.0.name == name).map(|unit| unit.1)
}

/// A name without its case, its punctuation and any unit at its end, and that unit.
fn plain(field: &str) -> (String, Option<f64>) {
    let mut words: Vec<&str> =
        field.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let unit = words.last().filter(|_| words.len() > 1).and_then(|word| unit(word));
    words.truncate(words.len() - usize::from(unit.is_some()));
    (words.concat().to_lowercase(), unit)
}

pub struct Header {
    pub columns: Columns,
    /// Of the time, and of the end or the length.
    pub units: [Option<f64>; 2],
}

pub fn read(fields: &Fields) -> Option<Header> {
    let (names, units): (Vec<String>, Vec<Option<f64>>) =
        fields.iter().map(|field| plain(field)).unzip();
    let bare = |name: &String| NOUNS.iter().fold(name.clone(), |name, noun| name.replace(noun, ""));
    let bare: Vec<String> = names.iter().map(bare).collect();
    let find = |names: &[String], words: &[&str]| {
        words.iter().find_map(|word| names.iter().position(|name| name == word))
    };
    let ids = ID_PAIRS.iter().find_map(|&[a, b]| Some([find(&bare, &[a])?, find(&bare, &[b])?]))?;
    let time = find(&names, &STARTS).or_else(|| find(&names, &TIMES))?;
    let (format, last) = match (find(&names, &ENDS), find(&names, &LENGTHS)) {
        (Some(end), _) => (Format::Intervals, end),
        (None, Some(length)) => (Format::Durations, length),
        (None, None) => (Format::Sightings, time),
    };
    Some(Header { columns: Columns { format, ids, time, last }, units: [units[time], units[last]] })
}
