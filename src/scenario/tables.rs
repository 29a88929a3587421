//! A run as four CSV tables. They come a part at a time, so that no more than a part is in memory.

use std::fmt::Display;
use std::sync::Arc;

use super::Simulation;
use super::counts::Counts;
use crate::engine::event::{Event, Kind};
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::error::Result;
use crate::network::write::cell;

pub const FILES: [&str; 4] = ["events.csv", "requests.csv", "nodes.csv", "series.csv"];
const EVENTS: &str = "time_s,event,from,to,message,item,version,request,bytes,since_s,detail,value";
const REQUESTS: &str = "request,node,item,asked_s,answered_s,fresh,version,behind_s,from,hit";
const NODES: &str =
    "node,sent,sent_bytes,delivered,delivered_bytes,requests,answered,served,stored";
/// The measured time is cut into this many steps, and `series.csv` has a row at each end of each.
const STEPS: u32 = 200;

/// Yields the next lines of each of the [`FILES`].
pub struct Tables {
    pub simulation: Simulation,
    names: Vec<String>,
    items: Arc<[String]>,
    /// How many rows of the series have been written, once the headers have.
    sampled: Option<u32>,
    counts: Counts,
}

fn row(cells: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(cells).join(",") + "\n"
}

fn text(value: Option<impl Display>) -> String {
    value.map_or_else(String::new, |value| value.to_string())
}

impl Tables {
    pub fn new(simulation: Simulation) -> Self {
        let names = Vec::from_iter(simulation.trace.names.iter().map(|name| cell(name)));
        let (counts, items) = (Counts::new(names.len()), simulation.cursor.model().item_names());
        Self { simulation, names, items, sampled: None, counts }
    }

    /// On the trace's own clock.
    fn clock(&self, time: Seconds) -> String {
        self.simulation.trace.file_text(time)
    }

    /// As a user's log calls it, or else its number.
    fn item(&self, item: Option<ItemId>) -> String {
        text(item.map(|item| match self.items.get(item.index()) {
            Some(name) => cell(name),
            None if self.items.is_empty() => (item.0 + 1).to_string(),
            None => format!("unrequested {}", item.0 + 1),
        }))
    }

    fn name(&self, node: NodeId) -> String {
        self.names[node.index()].clone()
    }

    fn event_row(&self, event: &Event) -> String {
        let (message, detail, value) = match event.kind {
            Kind::Sent(it) | Kind::Delivered(it) => {
                (it.name.0, "", (it.updates > 0).then_some(it.updates.into()))
            }
            Kind::Lost(it, cause) => (it.name.0, cause.name(), None),
            Kind::Refreshed { old, .. } => ("", "", Some(old.0.into())),
            Kind::Served { behind, .. } => ("", "", Some(behind.0)),
            Kind::TimerSet(name, Seconds(value)) | Kind::Noted(name, value) => {
                ("", name.0, Some(value))
            }
            Kind::TimerEnded(name) | Kind::Down(name) => ("", name.0, None),
            _ => ("", "", None),
        };
        row([
            self.clock(event.time),
            event.kind.name().into(),
            self.name(event.from),
            text((event.to != event.from).then(|| self.name(event.to))),
            message.into(),
            self.item(event.item),
            text(event.version.map(|it| it.0)),
            text(event.request.map(|it| it.0 + 1)),
            event.bytes.0.to_string(),
            self.clock(event.since),
            detail.into(),
            text(value.filter(|value: &f64| value.is_finite())),
        ])
    }

    fn request_row(&self, (asked, ended): (Event, Option<Event>)) -> String {
        let outcome = match ended {
            Some(it @ Event { kind: Kind::Served { behind, is_fresh, is_hit }, .. }) => {
                let [fresh, hit] = [is_fresh, is_hit].map(|is| u8::from(is).to_string());
                let version = text(it.version.map(|it| it.0));
                [self.clock(it.time), fresh, version, behind.0.to_string(), self.name(it.from), hit]
            }
            _ => ["", "0", "", "", "", "0"].map(String::from),
        };
        let id = asked.request.map(|it| it.0 + 1);
        row([text(id), self.name(asked.from), self.item(asked.item), self.clock(asked.time)]
            .into_iter()
            .chain(outcome))
    }

    fn part(&mut self, sampled: u32) -> Result<[String; 4]> {
        let span = self.simulation.span();
        let left = f64::from(STEPS - sampled) / f64::from(STEPS);
        let due = (span.end - (span.end - span.measured_from) * left).max(span.measured_from);
        let [mut events, mut requests, mut nodes, mut series] = FILES.map(|_| String::new());
        for event in self.counts.play(&mut self.simulation, due)? {
            events += &self.event_row(&event);
        }
        if self.simulation.cursor.time() >= due {
            let readings = self.simulation.cursor.measure().into_iter().map(text);
            series = row([self.clock(due)].into_iter().chain(readings));
            self.sampled = Some(sampled + 1);
        }
        let is_over = self.sampled > Some(STEPS);
        while let Some(request) = self.counts.next_request(is_over) {
            requests += &self.request_row(request);
        }
        for (name, load) in self.names.iter().zip(&self.counts.loads).filter(|_| is_over) {
            nodes += &row([name.clone()].into_iter().chain(load.map(|it| it.to_string())));
        }
        Ok([events, requests, nodes, series])
    }
}

impl Iterator for Tables {
    type Item = Result<[String; 4]>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some(sampled) = self.sampled else {
            self.sampled = Some(0);
            let keys = self.simulation.scenario.lab().metrics.iter().map(|metric| metric.key);
            let series = Vec::from_iter(["time_s"].into_iter().chain(keys)).join(",");
            return Some(Ok([EVENTS, REQUESTS, NODES, &series].map(|head| format!("{head}\n"))));
        };
        (sampled <= STEPS).then(|| self.part(sampled))
    }
}
