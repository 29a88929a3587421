//! A run written out by hand. Times are in hours, sizes in MB, and the warm-up ends at hour 10.

use std::sync::Arc;

use crate::engine::event::{Event, Kind, Purpose};
use crate::engine::intervention::Intervention;
use crate::engine::journal::Journal;
use crate::engine::memo::Memo;
use crate::engine::model::Model;
use crate::engine::names::Names;
use crate::engine::reason::Subject;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds};
use crate::labs::opportunistic::run::Run;
use crate::labs::opportunistic::state::Setup;
use crate::labs::opportunistic::workload::{Item, Request, Versions, Workload};
use crate::labs::opportunistic::{LAB, params};
use crate::labs::testing::play;
use crate::network::source::Network;
use crate::network::trace::Trace;

pub fn hours(hours: f64) -> Seconds {
    Seconds((hours * 3.6e6).round() / 1e3)
}

pub fn megabytes(megabytes: u64) -> Bytes {
    Bytes(megabytes * 1_000_000)
}

/// The lab's defaults, changed by `key=value` pairs.
pub fn settings(changes: &str) -> Settings {
    let mut settings = Settings::defaults(LAB.params());
    for (key, value) in changes.split_whitespace().map(|pair| pair.split_once('=').unwrap()) {
        settings.set(LAB.param(key).unwrap(), value).unwrap();
    }
    settings
}

pub fn setup(
    settings: &Settings,
    interventions: &[Intervention],
    trace: Trace,
    warm_up: Seconds,
) -> Setup {
    let network = Network { warm_up, ..Network::of(String::new(), String::new(), Arc::new(trace)) };
    crate::labs::opportunistic::run::setup(
        settings,
        interventions,
        &network,
        &mut Memo::default(),
        &mut Vec::new(),
    )
    .unwrap()
}

#[derive(Clone, Default)]
pub struct Story {
    settings: String,
    policy: Option<String>,
    contacts: Vec<(u16, u16, f64, f64)>,
    capacities: Vec<Bytes>,
    centres: Option<Vec<(NodeId, f64)>>,
    items: Vec<Item>,
    requests: Vec<Request>,
    interventions: Vec<Intervention>,
    tastes: Vec<Vec<f32>>,
}

impl Story {
    pub fn new(nodes: usize, settings: &str) -> Self {
        Self { capacities: vec![megabytes(400); nodes], ..Self::default() }
            .set("horizon=1h")
            .set(settings)
    }

    pub fn set(mut self, settings: &str) -> Self {
        self.settings = format!("{} {settings}", self.settings);
        self
    }

    /// The schemes that it serves are chosen apart, with `placement=script` and the like.
    pub fn policy(self, text: &str) -> Self {
        Self { policy: Some(text.into()), ..self }
    }

    /// Each `(a, b, n)` meets n times in the warm-up.
    pub fn ties(self, ties: &[(u16, u16, u32)]) -> Self {
        let meetings = |&(a, b, n)| (0..n).map(move |i| (a, b, 9.0 * f64::from(i) / f64::from(n)));
        self.meetings(&ties.iter().flat_map(meetings).collect::<Vec<_>>())
    }

    /// Contacts that last an instant.
    pub fn meetings(mut self, meetings: &[(u16, u16, f64)]) -> Self {
        self.contacts.extend(meetings.iter().map(|&(a, b, at)| (a, b, at, at)));
        self
    }

    pub fn contact(mut self, a: u16, b: u16, from: f64, to: f64) -> Self {
        self.contacts.push((a, b, from, to));
        self
    }

    /// Names the centres in place of selecting them.
    pub fn centres(self, centres: &[u16]) -> Self {
        Self {
            centres: Some(centres.iter().map(|&centre| (NodeId(centre), 0.0)).collect()),
            ..self
        }
    }

    pub fn buffer(mut self, node: usize, size: u64) -> Self {
        self.capacities[node] = megabytes(size);
        self
    }

    /// An item that is born at the first of `times` and updated at the others.
    pub fn item(mut self, source: u16, size: u64, times: &[f64], expiry: f64) -> Self {
        let (birth, obscurity) = (hours(times[0]), self.items.len() as f64 / 100.0);
        let mut versions = Versions::new(birth);
        times[1..].iter().for_each(|&time| versions.publish(hours(time)));
        let (source, size, expiry) = (NodeId(source), megabytes(size), hours(expiry));
        self.items.push(Item { source, birth, expiry, size, obscurity, versions, colour: 0 });
        self
    }

    /// A request that waits for ten hours.
    pub fn request(mut self, node: u16, item: u32, at: f64) -> Self {
        let (issued, deadline) = (hours(at), hours(at + 10.0));
        self.requests.push(Request {
            node: NodeId(node),
            item: ItemId(item),
            issued,
            deadline,
            patience: hours(10.0),
        });
        self
    }

    /// Each node's obscurity for each item.
    pub fn tastes<const ITEMS: usize>(self, tastes: &[[f32; ITEMS]]) -> Self {
        Self { tastes: tastes.iter().map(|own| own.to_vec()).collect(), ..self }
    }

    pub fn then(mut self, intervention: &str) -> Self {
        self.interventions.push(Intervention::parse(intervention).unwrap());
        self
    }

    pub fn tell(&self) -> Telling {
        let mut trace = Trace::sketch(self.capacities.len(), &self.contacts);
        (trace.start, trace.end) = (Seconds::ZERO, hours(100.0));
        let mut settings = settings(&self.settings);
        self.policy.iter().for_each(|text| settings.set(&params::POLICY, text).unwrap());
        let mut setup = setup(&settings, &[], trace, hours(10.0));
        let (items, requests) = (self.items.clone(), self.requests.clone());
        let mut workload = Workload::default();
        (workload.items, workload.requests, workload.patience) = (items, requests, hours(10.0));
        let Setup { settings, trace, span, .. } = &setup;
        workload.schedule(settings, &self.interventions, trace, *span, &mut Vec::new()).unwrap();
        workload.tastes.0.clone_from(&self.tastes);
        setup.workload = workload.into();
        setup.capacities.clone_from(&self.capacities);
        if let Some(centres) = &self.centres {
            setup.election.winners = centres.clone().into();
        }
        Telling { run: Run::new(setup, &mut Vec::new()).unwrap(), now: Seconds::ZERO }
    }
}

/// What crosses a contact, in brief.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Hop {
    Query(RequestId),
    Reply(RequestId),
    Copy,
    Update,
    Misfit,
}

pub struct Telling {
    pub run: Run,
    now: Seconds,
}

impl Telling {
    fn play(&mut self, hour: f64, journal: Journal) -> Journal {
        (self.now, *self.run.journal()) = (hours(hour), journal);
        play(&mut self.run, self.now.0);
        std::mem::take(self.run.journal())
    }

    pub fn until(&mut self, hour: f64) -> &mut Self {
        self.play(hour, Journal::default());
        self
    }

    /// Plays on, and gives what crossed meanwhile.
    pub fn transfers(&mut self, hour: f64) -> Vec<(u16, u16, Hop)> {
        let events =
            self.play(hour, Journal::keeping(|it| it.mark().is_some() && it.from != it.to)).events;
        let mut hops = Vec::new();
        for event @ Event { from, to, request, .. } in events {
            let hop = match (event.hop(), request) {
                _ if matches!(event.kind, Kind::Lost(..)) => {
                    hops.pop().map(|_| Hop::Misfit).unwrap()
                }
                (Some(Purpose::Query), Some(id)) => Hop::Query(id),
                (_, Some(id)) => Hop::Reply(id),
                (Some(Purpose::Copy), _) => Hop::Copy,
                _ => Hop::Update,
            };
            hops.push((from.0, to.0, hop));
        }
        hops
    }

    /// Plays on, and gives every decision meanwhile as a line of "headline: equation".
    pub fn decisions(&mut self, hour: f64) -> String {
        let (journal, trace) = (
            self.play(hour, Journal::default().asking(Subject::default())),
            &self.run.world().setup.trace,
        );
        let explained =
            journal.decisions.iter().map(|decision| decision.explain(&Names::plain(&trace.names)));
        explained.map(|why| format!("{}: {}\n", why.headline, why.equation)).collect()
    }

    pub fn holders(&self, item: u32) -> Vec<u16> {
        (0..self.run.world().nodes.len() as u16)
            .filter(|&node| self.version(node, item).is_some())
            .collect()
    }

    pub fn cached(&self, node: u16) -> Vec<u32> {
        let mut items: Vec<u32> =
            self.run.view(NodeId(node)).copies().map(|it| it.item.0).collect();
        items.sort_unstable();
        items
    }

    pub fn version(&self, node: u16, item: u32) -> Option<u32> {
        self.run.world().node(NodeId(node)).cache.get(ItemId(item)).map(|copy| copy.version.0)
    }

    /// The first item's tree, from parent to child.
    pub fn tree(&self) -> Vec<(u16, u16)> {
        self.run.refresh.tree(ItemId(0)).iter().map(|(parent, child)| (parent.0, child.0)).collect()
    }

    pub fn metric(&self, key: &str) -> f64 {
        self.run.measure(self.now)[LAB.metric(key).unwrap()].unwrap()
    }
}

#[track_caller]
pub fn assert_says(decisions: &str, words: &str) {
    assert!(decisions.contains(words), "no \"{words}\" in:\n{decisions}");
}
