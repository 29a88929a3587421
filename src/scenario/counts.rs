//! What `requests.csv` and `nodes.csv` count. The page's figures of delay and load count with it too.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::Simulation;
use crate::engine::event::{Event, Kind};
use crate::engine::journal::Journal;
use crate::engine::model::Model;
use crate::engine::units::{NodeId, Seconds};
use crate::error::Result;

const EVENTS_IN_A_PART: usize = 4096;

/// A node's numbers, in the order of the columns of `nodes.csv`.
pub type Load = [u64; 8];

pub struct Counts {
    /// The requests from the oldest that is still open on, each with how it ended.
    requests: VecDeque<(Event, Option<Event>)>,
    pub loads: Vec<Load>,
}

impl Counts {
    pub fn new(nodes: usize) -> Self {
        Self { requests: VecDeque::new(), loads: vec![Load::default(); nodes] }
    }

    /// Plays some way towards `due`, and counts and returns the events.
    pub fn play(&mut self, simulation: &mut Simulation, due: Seconds) -> Result<Vec<Event>> {
        let (cursor, mut journal) = (&mut simulation.cursor, Journal::keeping(|_| true));
        while cursor.time() < due
            && journal.events.len() < EVENTS_IN_A_PART
            && cursor.fault().is_none()
        {
            cursor.advance(cursor.model().next_time().min(due), &mut journal);
        }
        simulation.check()?;
        journal.events.iter().for_each(|&event| self.count(simulation.cursor.model(), event));
        Ok(journal.events)
    }

    /// The oldest request and how it ended, once that is known.
    pub fn next_request(&mut self, is_over: bool) -> Option<(Event, Option<Event>)> {
        self.requests.pop_front_if(|it| is_over || it.1.is_some())
    }

    fn count(&mut self, model: &dyn Model, event: Event) {
        let is_counted = match event.kind {
            Kind::Requested | Kind::Served { .. } | Kind::Missed => model.is_measured(event.since),
            _ => event.time >= model.span().measured_from,
        };
        let (Event { from, to, bytes, .. }, loads) = (event, &mut self.loads);
        let mut add = |node: NodeId, column: usize, count| loads[node.index()][column] += count;
        match event.kind {
            _ if !is_counted => return,
            Kind::Sent(_) => _ = (add(from, 0, 1), add(from, 1, bytes.0)),
            Kind::Delivered(_) => _ = (add(to, 2, 1), add(to, 3, bytes.0)),
            Kind::Requested => add(from, 4, 1),
            Kind::Served { .. } => _ = (add(to, 5, 1), add(from, 6, 1)),
            Kind::Stored => add(from, 7, 1),
            _ => {}
        }
        if event.kind == Kind::Requested {
            self.requests.push_back((event, None));
        } else if matches!(event.kind, Kind::Served { .. } | Kind::Missed)
            && let Ok(at) = self.requests.binary_search_by_key(&event.request, |it| it.0.request)
        {
            self.requests[at].1 = Some(event);
        }
    }
}

/// What the figures need of a whole run.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Totals {
    /// Those that were not answered too.
    pub requests: usize,
    /// Of the answered requests, in seconds and rising.
    pub delays: Vec<f64>,
    pub loads: Vec<(String, Load)>,
}

/// A run on its way to its [`Totals`].
pub struct Totalling {
    pub simulation: Simulation,
    counts: Counts,
    totals: Totals,
}

impl Totalling {
    pub fn new(simulation: Simulation) -> Self {
        let counts = Counts::new(simulation.trace.names.len());
        Self { simulation, counts, totals: Totals::default() }
    }

    /// Plays a little more, and returns whether the run is over.
    pub fn work(&mut self) -> Result<bool> {
        let end = self.simulation.span().end;
        self.counts.play(&mut self.simulation, end)?;
        let is_over = self.simulation.cursor.time() >= end;
        while let Some((asked, ended)) = self.counts.next_request(is_over) {
            let answer = ended.filter(|it| matches!(it.kind, Kind::Served { .. }));
            self.totals.requests += 1;
            self.totals.delays.extend(answer.map(|it| (it.time - asked.time).0));
        }
        Ok(is_over)
    }

    pub fn finish(mut self) -> Totals {
        self.totals.delays.sort_unstable_by(f64::total_cmp);
        let names = self.simulation.trace.names.iter().cloned();
        Totals { loads: names.zip(self.counts.loads).collect(), ..self.totals }
    }
}
