//! Message files, in the ONE's form `time C id source target size`, and their earliest arrivals.
//!
//! The rules are those of the ONE's `StandardEventsReader`: any line end, other events in the same
//! file, hosts known by their number, and hosts that never meet anyone.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use smallvec::SmallVec;

use super::flood::{Flood, flood};
use super::hosts;
use super::read::{decode_lossy, parse_seconds};
use super::trace::Trace;
use crate::engine::units::{NodeId, Seconds};
use crate::error::{Result, quoted, refuse};

/// Connections, transfers and deletions, none of which bears on the earliest arrival.
const OTHER_EVENTS: [&str; 6] = ["CONN", "S", "DE", "A", "DR", "R"];
const MOST_NAMED: usize = 8;

pub struct Message {
    pub id: String,
    created: Seconds,
    source: Host,
    target: Host,
}

#[derive(Clone, Copy, PartialEq)]
enum Host {
    Node(NodeId),
    /// It is in no contact, so the trace does not name it.
    Alone(u32),
}

pub struct Messages {
    pub messages: Vec<Message>,
    /// What was assumed or passed over.
    pub notes: Vec<String>,
}

pub fn read_messages(bytes: &[u8], trace: &Trace) -> Result<Messages> {
    let text = decode_lossy(bytes, None)?;
    let mut reader = Reader::new(trace);
    let lines = text.content.lines().flat_map(|line| line.split('\r')).map(str::trim).zip(1..);
    for (line, number) in lines.filter(|(line, _)| !line.is_empty() && !line.starts_with('#')) {
        reader.add(line).map_err(|error| error.at_line(number))?;
    }
    Ok(Messages { notes: reader.notes(), messages: reader.messages })
}

struct Reader<'a> {
    trace: &'a Trace,
    /// For look-up only.
    named: HashMap<&'a str, NodeId>,
    numbered: Option<BTreeMap<u32, NodeId>>,
    messages: Vec<Message>,
    other_events: usize,
    alone: BTreeSet<u32>,
    /// The first host that the two files spell differently.
    respelled: Option<(String, NodeId)>,
}

impl<'a> Reader<'a> {
    fn new(trace: &'a Trace) -> Self {
        let names = trace.names.iter().map(String::as_str);
        Self {
            trace,
            named: names.zip(NodeId::all(trace.node_count())).collect(),
            numbered: hosts::numbered(&trace.names),
            messages: Vec::new(),
            other_events: 0,
            alone: BTreeSet::new(),
            respelled: None,
        }
    }

    fn add(&mut self, line: &str) -> Result<()> {
        match line.split_whitespace().take(5).collect::<SmallVec<[_; 5]>>()[..] {
            [time, "C", id, source, target] => {
                let created = self.trace.run_clock(parse_seconds(time)?);
                let (source, target) = (self.host(source)?, self.host(target)?);
                self.messages.push(Message { id: id.to_owned(), created, source, target });
            }
            [time, event, _, _, ..] if OTHER_EVENTS.contains(&event) => {
                parse_seconds(time)?;
                self.other_events += 1;
            }
            _ => refuse!("{} is not a message: write time C id source target size", quoted(line)),
        }
        Ok(())
    }

    fn host(&mut self, name: &str) -> Result<Host> {
        if let Some(&node) = self.named.get(name) {
            return Ok(Host::Node(node));
        }
        let Some((numbered, number)) = self.numbered.as_ref().zip(hosts::number(name)) else {
            let example = quoted(self.trace.names.first().map_or("", String::as_str));
            refuse!("the trace has no node {}: its nodes have names like {example}", quoted(name));
        };
        let Some(&node) = numbered.get(&number) else {
            self.alone.insert(number);
            return Ok(Host::Alone(number));
        };
        self.respelled.get_or_insert_with(|| (name.to_owned(), node));
        Ok(Host::Node(node))
    }

    fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        match self.other_events {
            0 => {}
            1 => notes.push("1 event that creates no message was passed over.".to_owned()),
            count => notes.push(format!("{count} events that create no message were passed over.")),
        }
        if let Some((name, node)) = &self.respelled {
            let (name, node) = (quoted(name), quoted(&self.trace.names[node.index()]));
            notes.push(format!("Hosts go by their number, so {name} is the trace's {node}."));
        }
        let mut alone = Vec::from_iter(self.alone.iter().take(MOST_NAMED).map(u32::to_string));
        if self.alone.len() > MOST_NAMED {
            alone.push(format!("and {} more", self.alone.len() - MOST_NAMED));
        }
        match &alone[..] {
            [] => {}
            [host] => notes.push(format!(
                "Host {host} has no contact in the trace, so no message reaches it or leaves it."
            )),
            _ => notes.push(format!(
                "Hosts {} have no contact in the trace, so no message reaches them or leaves them.",
                alone.join(", ")
            )),
        }
        notes
    }
}

/// When each message could first reach its target, in seconds on the file's own clock.
pub fn earliest_arrivals(trace: &Trace, messages: &[Message]) -> Vec<Option<f64>> {
    let (mut arrivals, mut floods, mut goals) = (Vec::new(), Vec::new(), Vec::new());
    for (index, message) in messages.iter().enumerate() {
        arrivals.push((message.source == message.target).then_some(message.created));
        if let (Host::Node(source), Host::Node(target)) = (message.source, message.target) {
            floods.push(Flood { source, from: message.created, until: Seconds::NEVER });
            goals.push((index, target));
        }
    }
    flood(trace, &floods, |nth, node, time| {
        let (index, target) = goals[nth];
        if node == target {
            arrivals[index] = Some(time);
        }
        node != target
    });
    arrivals.into_iter().map(|time| Some(trace.file_clock(time?))).collect()
}
