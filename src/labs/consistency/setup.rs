//! What is fixed before a run starts.

use std::sync::Arc;

use super::{ITEM, SOURCE, params};
use crate::engine::intervention::Intervention;
use crate::engine::model::Span;
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, Seconds};
use crate::error::Result;
use crate::labs::script::{self, Cue, Script};
use crate::network::mobility::Movement;
use crate::network::source::{Network, SEED};

/// The mean length of a crash, and of the calm before the next.
const CRASH: Seconds = Seconds(30.0);
const CALM: Seconds = Seconds(30.0);

pub struct Setup {
    pub settings: Settings,
    pub seed: u64,
    pub movement: Arc<Movement>,
    pub span: Span,
    pub script: Script,
    pub caches: usize,
    pub delta: Seconds,
    pub p: f64,
    pub retry: Seconds,
    pub deadline: Seconds,
}

impl Setup {
    pub fn new(
        settings: &Settings,
        interventions: &[Intervention],
        network: &Network,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let movement = network.movement.clone().expect("the lab's network has places");
        let (span, others) =
            (script::span(settings, movement.duration)?, movement.tracks.len() - 1);
        let caches = settings.count(&params::CACHES).min(others);
        if caches < settings.count(&params::CACHES) {
            notes.push(format!(
                "The number of caches is {caches}: the network has no more nodes beside the source."
            ));
        }
        if movement.tracks.iter().any(|track| track.until < span.end) {
            notes.push(
                "Nodes leave this scene, the source among them, and cannot be reached afterwards."
                    .into(),
            );
        }
        let idle = |cue| match cue {
            Cue::Drain(_) if !settings.is(&params::SCHEME, "rpcc") => {
                Some("only RPCC looks at batteries")
            }
            Cue::Request(node, _) if !(1..=caches).contains(&node.index()) => {
                Some("only caching nodes read")
            }
            _ => None,
        };
        let script = workload(settings, caches, others, span)?;
        Ok(Self {
            seed: settings.number(&SEED) as u64,
            script: script.finish(interventions, (&network.trace, span, 1), idle, notes)?,
            delta: settings.seconds(&params::DELTA),
            p: settings.number(&params::P),
            retry: settings.seconds(&params::RETRY),
            deadline: settings.seconds(&params::DEADLINE),
            settings: settings.clone(),
            movement,
            span,
            caches,
        })
    }

    pub fn caching_nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        NodeId::all(self.caches + 1).skip(1)
    }

    pub fn is_cache(&self, node: NodeId) -> bool {
        node != SOURCE && node.index() <= self.caches
    }
}

fn workload(settings: &Settings, caches: usize, others: usize, span: Span) -> Result<Script> {
    let (mut script, seed) = (Script::default(), settings.number(&SEED) as u64);
    let reads = (caches as f64 / settings.number(&params::READ_INTERVAL), &params::READ_INTERVAL);
    script.poisson(reads, span.end, Stream::new(seed, "requests"), |stream| {
        Cue::Request(NodeId::from_index(1 + stream.below(caches)), ITEM)
    })?;
    let updates = (1.0 / settings.number(&params::INTERVAL), &params::INTERVAL);
    script.poisson(updates, span.end, Stream::new(seed, "updates"), |_| Cue::Publish(ITEM))?;

    // The nodes are dealt into as many groups as may be down, and each group has one crash at a time.
    let groups = (settings.number(&params::CRASHES) * others as f64).round() as usize;
    script::check_count(groups as f64 * (span.end / (CRASH + CALM)), &params::CRASHES)?;
    for group in 0..groups {
        let mut stream = Stream::keyed(seed, "crashes", &[group as u64]);
        let mut time = Seconds(stream.exponential(CALM.0));
        while time < span.end {
            let node = NodeId::from_index(
                1 + group + groups * stream.below((others - group).div_ceil(groups)),
            );
            script.add(time, Cue::Fail(node));
            time += Seconds(stream.exponential(CRASH.0));
            script.add(time, Cue::Revive(node));
            time += Seconds(stream.exponential(CALM.0));
        }
    }
    Ok(script)
}
