//! A user's interventions become part of the workload, so every scheme and the bound meet them too.

use super::{Event, Request, Versions, Workload};
use crate::engine::intervention::{Action, Intervention};
use crate::engine::model::Span;
use crate::engine::names::Naming;
use crate::engine::units::{ItemId, Seconds};
use crate::error::{Error, Result, quoted};
use crate::network::trace::Trace;

impl Workload {
    /// An intervention that a change of parameters has left without its item is noted, not refused.
    pub(super) fn intervene(
        &mut self,
        intervention: &Intervention,
        (trace, span, naming): (&Trace, Span, Naming),
        notes: &mut Vec<String>,
    ) -> Result<()> {
        let (time, order) = (intervention.time, self.events.len());
        let unknown = |name| Error::new(format!("do: the network has no node {}", quoted(name)));
        let node = |name| trace.node_named(name).ok_or_else(|| unknown(name));
        let is_alive = |id: &ItemId| {
            self.items.get(id.index()).is_some_and(|item| item.birth <= time && time < item.expiry)
        };
        let mut skip = |reason| notes.push(intervention.futile(span, naming, reason));
        match &intervention.action {
            _ if time < trace.start || time > trace.end => skip("the moment lies outside the run"),
            Action::Request(item, _) | Action::Publish(item) if !is_alive(item) => {
                skip("the item is not alive then")
            }
            Action::Link(..) => skip("this lab has contacts, and no links"),
            Action::Fail(name) => {
                self.events.push((time, Event::Health(order, node(name)?, Health::Fail)))
            }
            Action::Revive(name) => {
                self.events.push((time, Event::Health(order, node(name)?, Health::Revive)))
            }
            Action::Drain(name) => {
                self.events.push((time, Event::Health(order, node(name)?, Health::Drain)))
            }
            Action::Request(item, name) => {
                let deadline =
                    (time + self.patience).min(self.items[item.index()].expiry).min(trace.end);
                let place = self.requests.partition_point(|request| request.issued <= time);
                self.requests.insert(
                    place,
                    Request {
                        node: node(name)?,
                        item: *item,
                        issued: time,
                        deadline,
                        patience: self.patience,
                    },
                );
            }
            Action::Publish(item) => {
                let item = &mut self.items[item.index()];
                let mut times: Vec<Seconds> = item.versions.updates().chain([time]).collect();
                times.sort_by(Seconds::total_cmp);
                item.versions = Versions::new(item.birth);
                times.into_iter().for_each(|time| item.versions.publish(time));
            }
        }
        Ok(())
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Health {
    Fail,
    Revive,
    Drain,
}
