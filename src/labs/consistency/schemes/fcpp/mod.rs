//! FCPP (Slides, "Flexible Combination of Push and Pull"): a node reads its copy while its timeout
//! runs, and the source invalidates running timeouts before an update, waiting no longer than D.
//! With other values its two algorithms are the lease, and push with ACK.

mod model;

pub use model::Estimate;

use super::steps::{answer_with, invalidate, serve_or_pull, take_answer};
use super::{AUTO_TIME, SCHEME};
use crate::engine::reason::counted;
use crate::engine::scene::{Row, section};
use crate::labs::consistency::interface::*;

pub const FCPP: Named<Start> = Named::new(
    "fcpp",
    "FCPP (PDC-HY-SF)",
    "Probabilistic delta, hybrid, stateful. A lease whose updates wait at most D, with a timeout set from (δ, p).",
    start,
);

pub static TIMEOUT: Param =
    Param::new("timeout", "Timeout l", "auto", AUTO_TIME.slid(["0", "50s", "1s"]))
        .help("How long a copy may be read unchecked: by default the longest that meets (δ, p).")
        .source("Slides, FCPP")
        .idle(idle);

pub static MAX_WAIT: Param = Param::new(
    "max_wait",
    "Longest wait D",
    "2s",
    param::Kind::typed_or("never", Unit::Duration, ["0", "30d"]),
)
.help("When an update goes ahead without its acknowledgements.")
.source("Slides, Table 2")
.idle(idle);

pub static ONE_INV: Param = Param::stated(
    "one_inv",
    "An invalidation is sent once",
    "“Send an INV message to each caching node”, and then wait.",
)
.help("Otherwise FCPP's source repeats it until it is acknowledged.")
.source("Slides, FCPP Algorithm 2")
.idle(idle);

fn idle(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&SCHEME, "fcpp"), "Only FCPP uses it.")
}

fn start(settings: &Settings, _: &mut Node) -> Box<dyn Scheme> {
    let max_wait = settings.optional(&MAX_WAIT).map_or(Seconds::NEVER, Seconds);
    Fcpp::boxed(settings, "timeout", settings.optional(&TIMEOUT).map(Seconds), max_wait)
}

/// An update that waits for acknowledgements.
#[derive(Clone, Copy)]
struct Round {
    since: Seconds,
    resend_at: Seconds,
}

#[derive(Clone, Default)]
pub struct Fcpp {
    /// What the scheme calls a timeout.
    name: &'static str,
    /// l, unless the model derives it.
    timeout: Option<Seconds>,
    max_wait: Seconds,
    delta: Seconds,
    p: f64,
    retry: Seconds,
    invalidates_once: bool,
    /// At the source: when each node's timeout ends at the latest, if it ever had one.
    ends: Vec<Option<Seconds>>,
    round: Option<Round>,
    /// The rounds so far, and the nodes that they left with a running timeout.
    rounds: u32,
    missed: u32,
    /// At a caching node: the latest version that it was told to give up.
    invalidated: Option<Version>,
}

impl Fcpp {
    pub fn boxed(
        settings: &Settings,
        name: &'static str,
        timeout: Option<Seconds>,
        max_wait: Seconds,
    ) -> Box<dyn Scheme> {
        let (delta, p, retry) =
            (settings.seconds(&DELTA), settings.number(&P), settings.seconds(&RETRY));
        let invalidates_once = settings.assumes(&ONE_INV) && idle(settings).is_none();
        Box::new(Self {
            name,
            timeout,
            max_wait,
            delta,
            p,
            retry,
            invalidates_once,
            ..Self::default()
        })
    }

    fn running(&self, now: Seconds) -> impl Iterator<Item = (NodeId, Seconds)> {
        let ends = NodeId::all(self.ends.len()).zip(&self.ends);
        ends.filter_map(move |(node, end)| Some((node, end.filter(|&end| end > now)?)))
    }

    /// Each count starts at one, so that the first timeouts are finite and cautious.
    fn estimate(&self, version: Version, now: Seconds) -> Estimate {
        Estimate {
            delta: self.delta,
            p: self.p,
            max_wait: self.max_wait,
            update_rate: f64::from(version.0 + 1) / (now.0 + 1.0),
            nodes: self.ends.iter().flatten().count() as f64,
            missed: f64::from(self.missed + 1) / f64::from(self.rounds + 1),
        }
    }

    /// A timeout granted while an update waits would outlive that update unseen, so none is.
    fn grant(&mut self, source: &mut Node, renewal: &Message) {
        let (now, asker) = (source.now(), renewal.from.index());
        self.ends.resize(source.caches() + 1, None);
        let before = *self.ends[asker].get_or_insert(now);
        let term = match self.timeout {
            _ if self.round.is_some() => Seconds::ZERO,
            Some(timeout) => timeout,
            None => self.estimate(source.version, now).timeout(),
        };
        self.ends[asker] = Some(before.max(now + term));
        answer_with(source, renewal, [Kind::Grant, Kind::GrantData], term);
    }

    /// Algorithm 2: lets the update take effect if it may, and otherwise invalidates again or waits.
    fn proceed(&mut self, source: &mut Node) {
        let (Some(round), now) = (self.round.filter(|_| source.is_up()), source.now()) else {
            return;
        };
        let holders: Vec<_> = self.running(now).collect();
        let give_up = round.since + self.max_wait;
        if now >= round.resend_at && (now < give_up || now == round.since) {
            let sends = round.resend_at == round.since || !self.invalidates_once;
            for &(node, _) in holders.iter().filter(|_| sends) {
                source.send(node, source.message(Kind::Inv));
            }
            self.round = Some(Round { resend_at: now + self.retry, ..round });
            source.set_timer(now + self.retry);
        }
        let last = holders.iter().fold(now, |last, &(_, end)| last.max(end)).min(give_up);
        if last <= now {
            self.commit(source, now - round.since, holders.len());
        } else if last < now + self.retry {
            source.set_timer(last);
        }
    }

    fn commit(&mut self, source: &mut Node, waited: Seconds, missed: usize) {
        (self.round, self.rounds) = (None, self.rounds + 1);
        self.missed += missed as u32;
        let (name, slide) = (self.name, "Slides, FCPP Algorithm 2");
        if missed == 0 {
            source.explain(why!(slide, "updates the item", "after {waited}, no {name} is running"));
        } else {
            source.explain(why!(
                slide,
                "updates the item regardless",
                "it has waited D = {waited}, and {nodes} not answered",
                nodes = counted(missed, "node has", "nodes have")
            ));
        }
        source.commit();
    }
}

impl Scheme for Fcpp {
    /// Algorithm 1.
    fn read(&mut self, node: &mut Node, read: Read, _: u8) {
        serve_or_pull(node, read, Kind::Renew, self.name);
    }

    fn write(&mut self, source: &mut Node) {
        self.round = Some(Round { since: source.now(), resend_at: source.now() });
        self.proceed(source);
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        let version = message.version;
        match message.kind {
            Kind::Renew => self.grant(node, message),
            Kind::InvalidationAck if self.round.is_some() && version == node.version => {
                self.ends[message.from.index()] = Some(Seconds::ZERO);
                self.proceed(node);
            }
            Kind::Inv => {
                self.invalidated = self.invalidated.max(Some(version));
                if version >= node.version && node.time_left().is_some() {
                    invalidate(node);
                }
                node.send(SOURCE, Message { version, ..node.message(Kind::InvalidationAck) });
            }
            Kind::Grant | Kind::GrantData => {
                // An invalidation, or a newer answer, may have overtaken this one on its way.
                let is_overtaken = Some(version) <= self.invalidated || version < node.version;
                let term = if is_overtaken { Seconds::ZERO } else { message.term };
                take_answer(node, message, self.name, term);
            }
            _ => {}
        }
    }

    fn timer(&mut self, source: &mut Node) {
        self.proceed(source);
    }

    /// The slides' "FCPP properties".
    fn show(&self, id: NodeId, node: &NodeState, now: Seconds, shown: &mut Protocol) {
        let derived = self.estimate(node.version, now).timeout();
        let (l, wait) = (self.timeout.unwrap_or(derived), self.max_wait);
        if id == SOURCE && self.name == "lease" {
            shown.lengths = vec![vec![Length::new("lease", "lease", l)]];
        } else if id == SOURCE && self.name == "timeout" {
            let allowed =
                vec![Length::new("max_wait", "D", wait), Length::new("delta", "δ", self.delta)];
            shown.lengths = vec![vec![Length::new("timeout", "timeout l", l)], allowed];
            let verdict = match l {
                Seconds::ZERO => "l = 0: pull on each read",
                _ if l >= shown.window[1] => "l outlasts the run: push",
                _ if l <= wait => "l ≤ D: strong, a lease",
                _ if l <= wait + self.delta => "l ≤ D + δ: delta",
                _ => "l > D + δ: probabilistic",
            };
            shown.verdict = verdict.into();
            let required = (self.delta.0, self.p);
            shown.panels.push(Panel::Plane { achieved: Vec::new(), required, timeout: derived });
        }
    }

    fn inspect(&self, id: NodeId, node: &NodeState, at: &Moment, shown: &mut Inspection) {
        if id == SOURCE {
            let row = |(id, end)| Row { node: Some(id), ..Row::new(at.names.of(id), end - at.now) };
            let title = format!("Each {} that runs", self.name);
            shown.sections.push(section(title, self.running(at.now).map(row)));
            let derivation = || self.estimate(node.version, at.now).explain();
            shown.reasons.extend(self.timeout.is_none().then(derivation));
        }
    }
}
