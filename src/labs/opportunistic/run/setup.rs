//! From the settings to what is fixed before a run starts.

use std::sync::{Arc, OnceLock};

use crate::engine::intervention::Intervention;
use crate::engine::memo::Memo;
use crate::engine::model::{MAX_STATE, Span};
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, Seconds};
use crate::error::{Error, Result, quoted, refuse};
use crate::labs::opportunistic::centres::distributed::Survey;
use crate::labs::opportunistic::centres::{Election, Rule};
use crate::labs::opportunistic::state::{Bandwidth, OpenRequest, Response, Routing, Setup};
use crate::labs::opportunistic::workload::Workload;
use crate::labs::opportunistic::{params, registry};
use crate::network::graph::Graph;
use crate::network::paths::Paths;
use crate::network::sketch::Sketch;
use crate::network::source::{NETWORK, Network, SEED};
use crate::network::trace::Contact;

pub fn setup(
    settings: &Settings,
    interventions: &[Intervention],
    network: &Network,
    memo: &mut Memo,
    notes: &mut Vec<String>,
) -> Result<Setup> {
    let (trace, seed) = (network.trace.clone(), settings.number(&SEED) as u64);
    let (span, sketch) = (span(settings, network)?, network.sketch.as_deref());
    let mut settings = settings.clone();
    // The schemes and the names on screen go by these, whose place a sketch takes.
    for param in [&NETWORK, &params::WORKLOAD].into_iter().filter(|_| sketch.is_some()) {
        settings.set(param, param.default)?;
    }
    let settings = &settings;
    let horizon = settings.optional(&params::HORIZON).map(Seconds);
    let paths =
        memo.get(&format!("{} {:?} {horizon:?}", network.key, span.measured_from), || {
            let learned = || Graph::new(trace.clone(), span.measured_from);
            let graph = sketch.map_or_else(learned, Sketch::graph);
            let horizon = horizon.unwrap_or_else(|| graph.natural_horizon().min(trace.duration()));
            Ok(Paths::new(graph, horizon))
        })?;
    registry::check(settings, sketch.is_some(), notes)?;
    let friends = settings.count(&params::FRIENDS);
    let workload = workload(settings, interventions, network, &paths, span, memo, notes)?;
    if workload.requests.is_empty() && sketch.is_none() {
        notes.push("No request is made: try a shorter turn, or a higher generation.".into());
    }
    let (mut stream, sizes) =
        (Stream::new(seed, "buffers"), params::sizes(settings, &params::BUFFER));
    let capacity = |node: usize| {
        let usual = sizes(&mut stream);
        let own = network.buffers.get(node).copied().flatten();
        own.or(sketch.and_then(|sketch| sketch.buffers[node])).unwrap_or(usual)
    };
    let copy_lifetime = settings.optional(&params::COPY_LIFETIME);
    let setup = Setup {
        seed,
        span,
        election: election(settings, network, span, &paths, memo, notes)?,
        workload,
        capacities: (0..trace.node_count()).map(capacity).collect(),
        routing: registry::routing(settings),
        response: response(settings)?,
        sigmoid: [&params::P_MIN, &params::P_MAX].map(|param| settings.number(param)),
        forwarded_only: settings.assumes(&params::FORWARDED_ONLY)
            && registry::routing(settings) != Routing::Wait,
        centres_reply: settings.assumes(&params::CENTRES_REPLY),
        wide_broadcast: settings.assumes(&params::WIDE_BROADCAST),
        per_update: settings.assumes(&params::PER_UPDATE),
        friends,
        delta: settings.seconds(&params::DELTA),
        copy_lifetime: copy_lifetime.map_or(Seconds::NEVER, Seconds),
        bandwidth: settings.optional(&params::BANDWIDTH).map(|rate| Bandwidth {
            rate,
            scan_interval: settings.seconds(&params::SCAN_INTERVAL),
        }),
        delta_size: settings.number(&params::DELTA_SIZE),
        message_cost: settings.optional(&params::BATTERY).map_or(0.0, f64::recip),
        fresh_theory: OnceLock::new(),
        settings: settings.clone(),
        trace,
        paths,
    };
    check_copies(&setup).and_then(|()| check_memory(&setup)).map(|()| setup)
}

/// The papers' schemes weigh a whole cache at every contact, which suits tens of copies and not a web server's thousands.
fn check_copies(Setup { workload, capacities, settings, .. }: &Setup) -> Result<()> {
    const MOST_COPIES: usize = 3_000;
    if workload.logged.is_none()
        || workload.items.len() <= MOST_COPIES
        || settings.is(&params::PLACEMENT, "none")
    {
        return Ok(());
    }
    let all: Bytes = workload.items.iter().map(|item| item.size).sum();
    let mean = all.scaled((workload.items.len() as f64).recip()).max(Bytes(1));
    let copies = capacities.iter().max().map_or(0, |largest| largest.0 / mean.0);
    if copies > MOST_COPIES as u64 {
        let (copies, enough) = (copies.min(workload.items.len() as u64), mean.scaled(50.0));
        refuse!(
            "a buffer would hold about {copies} of the log's items, and the limit is {MOST_COPIES}: lower buffer, since {enough} holds about 50"
        );
    }
    Ok(())
}

/// Refuses, before it starts, a run whose open requests could pass the limit on memory.
fn check_memory(setup: &Setup) -> Result<()> {
    let copies = if setup.routing == Routing::Ncl { setup.election.k } else { 1 };
    let open = setup.workload.most_open;
    let bytes = open as f64 * OpenRequest::most_bytes(setup.node_count(), copies) as f64;
    if bytes > MAX_STATE.0 as f64 {
        let needed = Bytes(bytes as u64);
        let fewer = if setup.workload.logged.is_some() { "thin the log" } else { "raise turn" };
        let (each, mend) = match copies {
            0 | 1 => (String::new(), "lower deadline"),
            _ => (format!(", each sent to {copies} stars"), "lower deadline or k"),
        };
        refuse!(
            "{open} requests would be open at once{each}. That could take {needed} of memory, and a run may hold {MAX_STATE}: {fewer}, or {mend}"
        );
    }
    Ok(())
}

/// Four of the main sliders change only what the nodes do, so their runs share one workload.
fn workload(
    settings: &Settings,
    interventions: &[Intervention],
    network: &Network,
    paths: &Paths,
    span: Span,
    memo: &mut Memo,
    notes: &mut Vec<String>,
) -> Result<Arc<Workload>> {
    let mut settings = settings.clone();
    for param in [&params::DELTA, &params::P, &params::K, &params::BUFFER] {
        settings.set(param, param.default)?;
    }
    let generate = || {
        let (ties, mut notes) = ((&paths.graph, settings.count(&params::FRIENDS)), Vec::new());
        let workload =
            Workload::generate(&settings, interventions, network, ties, span, &mut notes)?;
        Ok((Arc::new(workload), notes))
    };
    let log = network.requests.as_ref().map(|log| (&log.name, &log.key));
    // A sketch's items and requests are not in its network's key.
    let made = match network.sketch {
        Some(_) => Arc::new(generate()?),
        None => {
            memo.get(&format!("{:?}", (&network.key, log, interventions, &settings)), generate)?
        }
    };
    notes.extend_from_slice(&made.1);
    Ok(made.0.clone())
}

fn election(
    settings: &Settings,
    network: &Network,
    span: Span,
    paths: &Arc<Paths>,
    memo: &mut Memo,
    notes: &mut Vec<String>,
) -> Result<Election> {
    let nodes = paths.graph.node_count();
    let k = if registry::uses_centres(settings) { settings.count(&params::K) } else { 0 };
    let named = settings.names(&params::CENTRES).filter(|_| k > 0).map(|name| {
        let unknown = || Error::new(format!("centres: the network has no node {}", quoted(name)));
        network.trace.node_named(name).ok_or_else(unknown)
    });
    let named = named.collect::<Result<Vec<_>>>()?;
    let k = if named.is_empty() { k } else { named.len() };
    // A sketch starts with no nodes.
    if k > nodes && nodes > 0 {
        notes.push(format!("K is {k} and there are {nodes} nodes, so every node is central."));
    }
    let mut survey = None;
    if k > 0 && named.is_empty() && settings.is(&params::SELECTION, "distributed") {
        let warm_up = span.measured_from - span.start;
        let period = settings.optional(&params::BROADCAST).map_or(warm_up * 0.25, Seconds);
        if period >= warm_up {
            refuse!("broadcast: {period} leaves no time to learn paths in a warm-up of {warm_up}");
        }
        let (closed, horizon) = (span.measured_from, paths.horizon);
        let conduct = || Ok(Survey::conduct(&network.trace, horizon, closed - period, closed));
        survey =
            Some(memo.get(&format!("{:?}", (&network.key, closed, period, horizon)), conduct)?);
    }
    let (k, corrects) = (k.min(nodes), settings.is(&params::CORRECTION, "on"));
    let rule = match () {
        _ if !named.is_empty() => Rule::Named(named),
        _ if settings.is(&params::SELECTION, "coverage") => Rule::Coverage,
        _ if settings.is(&params::SELECTION, "script") => Rule::Script(OnceLock::new()),
        _ => Rule::Centrality,
    };
    Ok(Election { k, rule, paths: paths.clone(), winners: OnceLock::new(), survey, corrects })
}

fn response(settings: &Settings) -> Result<Response> {
    if registry::routing(settings) != Routing::Ncl {
        return Ok(Response::Always);
    }
    let response = *settings.chosen(&params::RESPONSE, params::RESPONSES);
    let (least, greatest) = (settings.number(&params::P_MIN), settings.number(&params::P_MAX));
    if response == Response::Sigmoid && (least <= greatest / 2.0 || least > greatest) {
        let [least, greatest] = [&params::P_MIN, &params::P_MAX].map(|param| settings.text(param));
        refuse!(
            "p_min: the sigmoid needs more than half of p_max and at most p_max, and {least} of {greatest} is not"
        );
    }
    Ok(response)
}

fn span(settings: &Settings, network: &Network) -> Result<Span> {
    let trace = &network.trace;
    if trace.duration() == Seconds::ZERO {
        refuse!(
            "{}: all its contacts fall in one instant, so there is nothing to play",
            network.label
        );
    }
    let warm_up = settings.optional(&params::WARMUP).map_or(network.warm_up, Seconds);
    if warm_up >= trace.duration() {
        refuse!("warmup: {warm_up} leaves nothing of a network that lasts {}", trace.duration());
    }
    let measured_from = trace.start + warm_up;
    let opening = network
        .opening
        .filter(|opening| *opening > measured_from)
        .or(network.sketch.as_ref().map(|_| measured_from))
        .or_else(|| busy_moment(&trace.contacts[trace.started_by(measured_from)..]))
        .unwrap_or(measured_from);
    Ok(Span { start: trace.start, measured_from, opening, end: trace.end })
}

/// A moment with caches and trees to see. The contacts are cut into 32 equal parts, and this is the
/// start of the one that passes fastest in their second quarter.
fn busy_moment(contacts: &[Contact]) -> Option<Seconds> {
    let start = |part: usize| contacts.get(contacts.len() * part / 32).map(|contact| contact.start);
    let parts = (8..16).filter_map(|part| Some((start(part + 1)? - start(part)?, start(part)?)));
    parts.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, start)| start)
}
