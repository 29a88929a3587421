//! One statement of a sketch, written as `edge:A:B:30min`.

use std::fmt;

use crate::engine::intervention::{parse_moment, parse_number};
use crate::engine::quantity::Unit;
use crate::engine::units::{Bytes, Seconds};
use crate::error::{Result, quoted, refuse, suggestion};

const LONGEST_NAME: usize = 24;
/// How long a placed meeting lasts, unless it says.
const MEETING: Seconds = Seconds(300.0);

/// Each kind, and how it is written.
const FORMS: [(&str, &str); 6] = [
    ("node", "node:NAME:X:Y, or node:NAME:X:Y:BUFFER"),
    ("edge", "edge:NODE:NODE:EVERY"),
    ("meet", "meet:NODE:NODE:TIME, or meet:NODE:NODE:TIME:LENGTH"),
    ("item", "item:SOURCE:SIZE:RANK"),
    ("length", "length:TIME"),
    ("placed", "placed:meetings, or placed:requests"),
];

#[derive(Debug, Clone, PartialEq)]
pub enum Stroke {
    /// Its place runs from 0 to 100, across and down the stage.
    Node {
        name: String,
        at: [f64; 2],
        buffer: Option<Bytes>,
    },
    /// `every` is the mean time between the pair's meetings.
    Edge {
        nodes: [String; 2],
        every: Seconds,
    },
    Meet {
        nodes: [String; 2],
        time: Seconds,
        length: Seconds,
    },
    /// Rank 1 is requested most.
    Item {
        source: String,
        size: Bytes,
        rank: u32,
    },
    Length(Seconds),
    /// None happens by chance.
    PlacedMeetings,
    PlacedRequests,
}

impl Stroke {
    pub fn parse(text: &str) -> Result<Self> {
        Self::of(&Vec::from_iter(text.split(':'))).map_err(|error| error.at(quoted(text)))
    }

    /// The first field is its kind. An empty last field is left to its default.
    pub fn of(fields: &[&str]) -> Result<Self> {
        let mut fields = Vec::from_iter(fields.iter().map(|field| field.trim()));
        fields.pop_if(|last| last.is_empty());
        Ok(match fields[..] {
            ["node", node, x, y, ref buffer @ ..] if buffer.len() < 2 => Self::Node {
                name: name(node)?,
                at: [coordinate(x)?, coordinate(y)?],
                buffer: buffer.first().map(|text| size(text, "0")).transpose()?,
            },
            ["edge", a, b, every] => {
                Self::Edge { nodes: pair(a, b)?, every: duration(every, "1s")? }
            }
            ["meet", a, b, time, ref length @ ..] if length.len() < 2 => Self::Meet {
                nodes: pair(a, b)?,
                time: parse_moment(time)?,
                length: length.first().map_or(Ok(MEETING), |text| duration(text, "0"))?,
            },
            ["item", source, bytes, rank] => Self::Item {
                source: name(source)?,
                size: size(bytes, "1kB")?,
                rank: parse_number(rank, "a rank's")? + 1,
            },
            ["length", length] => Self::Length(duration(length, "1min")?),
            ["placed", "meetings"] => Self::PlacedMeetings,
            ["placed", "requests"] => Self::PlacedRequests,
            _ => {
                let (kind, kinds) = (fields.first().unwrap_or(&""), FORMS.map(|(kind, _)| kind));
                match FORMS.iter().find(|(known, _)| known == kind) {
                    Some((_, form)) => refuse!("write {form}"),
                    None => {
                        refuse!("start with one of {}{}", kinds.join(", "), suggestion(kind, kinds))
                    }
                }
            }
        })
    }

    /// What [`Self::of`] reads back.
    pub fn fields(&self) -> Vec<String> {
        let time = |time: &Seconds| Unit::Duration.write(time.0);
        let size = |size: &Bytes| Unit::Size.write(size.0 as f64);
        match self {
            Self::Node { name, at: [x, y], buffer } => {
                let buffer = buffer.as_ref().map_or_else(String::new, size);
                vec!["node".into(), name.into(), x.to_string(), y.to_string(), buffer]
            }
            Self::Edge { nodes: [a, b], every } => {
                vec!["edge".into(), a.into(), b.into(), time(every)]
            }
            Self::Meet { nodes: [a, b], time: start, length } => {
                let length = if *length == MEETING { String::new() } else { time(length) };
                vec!["meet".into(), a.into(), b.into(), time(start), length]
            }
            Self::Item { source, size: bytes, rank } => {
                vec!["item".into(), source.into(), size(bytes), rank.to_string()]
            }
            Self::Length(length) => vec!["length".into(), time(length)],
            Self::PlacedMeetings => vec!["placed".into(), "meetings".into()],
            Self::PlacedRequests => vec!["placed".into(), "requests".into()],
        }
    }

    /// The name of the node that it draws, if it draws one.
    pub fn node(&self) -> Option<&str> {
        if let Self::Node { name, .. } = self { Some(name) } else { None }
    }

    /// Every node that it speaks of.
    pub fn names_mut(&mut self) -> &mut [String] {
        match self {
            Self::Node { name, .. } | Self::Item { source: name, .. } => std::slice::from_mut(name),
            Self::Edge { nodes, .. } | Self::Meet { nodes, .. } => nodes,
            _ => &mut [],
        }
    }
}

impl fmt::Display for Stroke {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.fields().join(":").trim_end_matches(':'))
    }
}

/// Colons separate a stroke's fields. `centres` separates names by commas, and has the word `auto`.
fn name(text: &str) -> Result<String> {
    if !(1..=LONGEST_NAME).contains(&text.chars().count()) {
        refuse!("a node's name has 1 to {LONGEST_NAME} characters");
    }
    if text.contains(|it: char| it.is_control() || ":,".contains(it)) {
        refuse!("{} cannot be a name: leave out colons, commas and line breaks", quoted(text));
    }
    if text.eq_ignore_ascii_case("auto") {
        refuse!("{} cannot be a name, because centres=auto means no node", quoted(text));
    }
    Ok(text.to_owned())
}

fn pair(a: &str, b: &str) -> Result<[String; 2]> {
    if a == b {
        refuse!("a node cannot meet itself: name two nodes");
    }
    Ok([name(a)?, name(b)?])
}

fn within(unit: Unit, text: &str, [least, most]: [&str; 2]) -> Result<f64> {
    let value = unit.parse(text)?;
    if !(unit.parse(least)?..=unit.parse(most)?).contains(&value) {
        refuse!("{} is out of range: give {least} to {most}", quoted(text));
    }
    Ok(value)
}

fn coordinate(text: &str) -> Result<f64> {
    within(Unit::Number, text, ["0", "100"])
}

fn duration(text: &str, least: &str) -> Result<Seconds> {
    within(Unit::Duration, text, [least, "365d"]).map(Seconds)
}

fn size(text: &str, least: &str) -> Result<Bytes> {
    within(Unit::Size, text, [least, "1000GB"]).map(|bytes| Bytes(bytes as u64))
}
