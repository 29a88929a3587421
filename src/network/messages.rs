//! Message files, in the ONE's form `time C id source target size`, and their earliest arrivals.

use super::flood::{Flood, flood};
use super::read::{decode, parse_seconds};
use super::trace::Trace;
use crate::engine::units::{NodeId, Seconds};
use crate::error::{Error, Result, quoted, refuse};

pub struct Message {
    pub id: String,
    flood: Flood,
    target: NodeId,
}

pub fn read_messages(bytes: &[u8], trace: &Trace) -> Result<Vec<Message>> {
    let text = decode(bytes, None)?.content;
    let lines = text.lines().map(str::trim).zip(1..);
    lines
        .filter(|(line, _)| !line.is_empty() && !line.starts_with('#'))
        .map(|(line, number)| read_message(line, trace).map_err(|error| error.at_line(number)))
        .collect()
}

fn read_message(line: &str, trace: &Trace) -> Result<Message> {
    let fields: Vec<&str> = line.split_whitespace().collect();
    let [time, "C", id, source, target, ..] = fields[..] else {
        refuse!("{} is not a message: write time C id source target size", quoted(line));
    };
    let node = |name| {
        let unknown = || Error::new(format!("the trace has no node {}", quoted(name)));
        trace.node_named(name).ok_or_else(unknown)
    };
    let from = trace.run_clock(parse_seconds(time)?);
    let flood = Flood { source: node(source)?, from, until: Seconds::NEVER };
    Ok(Message { id: id.to_owned(), flood, target: node(target)? })
}

/// When each message could first reach its target, in seconds on the file's own clock.
pub fn earliest_arrivals(trace: &Trace, messages: &[Message]) -> Vec<Option<f64>> {
    let floods: Vec<Flood> = messages.iter().map(|message| message.flood).collect();
    let mut arrivals = vec![None; messages.len()];
    flood(trace, &floods, |index, node, time| {
        if node == messages[index].target {
            arrivals[index] = Some(trace.file_clock(time));
        }
    });
    arrivals
}
