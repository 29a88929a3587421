//! Things that a user makes happen at a given moment, written as `36h:fail:17`.

use std::fmt;

use super::model::Span;
use super::names::Naming;
use super::quantity::Unit;
use super::units::{ItemId, Seconds};
use crate::error::{Error, Result, quoted, refuse};

#[derive(Debug, Clone, PartialEq)]
pub struct Intervention {
    pub time: Seconds,
    pub action: Action,
}

/// Nodes go by their names in the trace.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Action {
    Fail(String),
    Revive(String),
    Drain(String),
    Request(ItemId, String),
    Publish(ItemId),
    Link(LinkChange, String),
}

/// What befalls a working node's link, in the consistency and broadcast labs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LinkChange {
    /// Until it is revived.
    Cut,
    Lose,
    /// These two last until it wakes.
    Sleep,
    Leave,
    Wake,
}

/// Each with its verb, and what its node then does.
const LINK_CHANGES: [(LinkChange, &str, &str); 5] = [
    (LinkChange::Cut, "cut", "has its link cut"),
    (LinkChange::Lose, "lose", "loses its next message"),
    (LinkChange::Sleep, "sleep", "falls asleep"),
    (LinkChange::Leave, "leave", "will leave after one more cycle"),
    (LinkChange::Wake, "wake", "listens again"),
];

#[cfg(feature = "web")]
impl Action {
    pub fn node_mut(&mut self) -> Option<&mut String> {
        match self {
            Self::Fail(node)
            | Self::Revive(node)
            | Self::Drain(node)
            | Self::Request(_, node)
            | Self::Link(_, node) => Some(node),
            Self::Publish(_) => None,
        }
    }

    pub fn item_mut(&mut self) -> Option<&mut ItemId> {
        if let Self::Request(item, _) | Self::Publish(item) = self { Some(item) } else { None }
    }
}

impl Intervention {
    /// A node's name comes last, so that it may hold any character.
    pub fn parse(text: &str) -> Result<Self> {
        let parts: Vec<&str> = text.trim().splitn(3, ':').collect();
        let action = match parts[..] {
            [_, "fail", node] => Action::Fail(node.to_owned()),
            [_, "revive", node] => Action::Revive(node.to_owned()),
            [_, "drain", node] => Action::Drain(node.to_owned()),
            [_, verb, node] if let Some(known) = LINK_CHANGES.iter().find(|it| it.1 == verb) => {
                Action::Link(known.0, node.to_owned())
            }
            [_, "publish", item] => Action::Publish(parse_item(item)?),
            [_, "request", rest] if let Some((item, node)) = rest.split_once(':') => {
                Action::Request(parse_item(item)?, node.to_owned())
            }
            _ => refuse!(
                "{} is not TIME:request:ITEM:NODE, TIME:publish:ITEM or TIME:VERB:NODE, where VERB is fail, revive, drain, cut, lose, sleep, leave or wake",
                quoted(text)
            ),
        };
        Ok(Self { time: parse_moment(parts[0])?, action })
    }

    /// As "Day 2 12:00: node 17 fails".
    pub fn describe(&self, span: Span, naming: Naming) -> String {
        let what = match &self.action {
            Action::Fail(node) => format!("node {node} fails"),
            Action::Revive(node) => format!("node {node} comes back"),
            Action::Drain(node) => format!("the battery of node {node} runs low"),
            Action::Request(item, node) => format!("node {node} requests {}", naming.item(*item)),
            Action::Link(change, node) => {
                format!("node {node} {}", LINK_CHANGES[*change as usize].2)
            }
            Action::Publish(item) => format!("{} gets a new version", naming.item(*item)),
        };
        format!("{}: {what}", span.clock(self.time))
    }

    /// The note for one that changes nothing.
    pub fn futile(&self, span: Span, naming: Naming, why: &str) -> String {
        format!("{}. This has no effect: {why}.", self.describe(span, naming))
    }
}

impl fmt::Display for Intervention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:", Unit::Duration.write(self.time.0))?;
        match &self.action {
            Action::Fail(node) => write!(f, "fail:{node}"),
            Action::Revive(node) => write!(f, "revive:{node}"),
            Action::Drain(node) => write!(f, "drain:{node}"),
            Action::Request(item, node) => write!(f, "request:{}:{node}", item.0 + 1),
            Action::Link(change, node) => write!(f, "{}:{node}", LINK_CHANGES[*change as usize].1),
            Action::Publish(item) => write!(f, "publish:{}", item.0 + 1),
        }
    }
}

pub fn parse_moment(text: &str) -> Result<Seconds> {
    let time = Unit::Duration.parse(text)?;
    if time < 0.0 {
        refuse!("{} is before the run's clock starts", quoted(text));
    }
    Ok(Seconds(time))
}

pub fn parse_item(text: &str) -> Result<ItemId> {
    parse_number(text, "an item's").map(ItemId)
}

/// People count from 1, and ids from 0.
pub fn parse_number(text: &str, whose: &str) -> Result<u32> {
    let number = text.trim().parse::<u32>().ok().and_then(|number| number.checked_sub(1));
    number.ok_or_else(|| Error::new(format!("{} is not {whose} number", quoted(text))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_reads_back_as_written() {
        for text in [
            "36h:fail:17",
            "2d:revive:a:b",
            "1.5h:drain:3",
            "38h5min:request:3:aa:bb",
            "1h:publish:2",
            "5s:cut:2",
            "5s:wake:2",
        ] {
            assert_eq!(Intervention::parse(text).unwrap().to_string(), text);
        }
        let request = Intervention::parse("36h:request:3:17").unwrap();
        let [start, end] = [Seconds::ZERO, Seconds::DAY];
        let span = Span { start, measured_from: start, opening: start, end };
        assert_eq!(
            request.describe(span, Naming::default()),
            "Day 2 12:00: node 17 requests item 3"
        );
        for text in ["36h:fail", "36h:request:3", "soon:fail:1", "1h:publish:0", "1h:kick:2"] {
            assert!(Intervention::parse(text).is_err(), "{text}");
        }
    }
}
