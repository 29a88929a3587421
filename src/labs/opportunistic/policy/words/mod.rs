//! All that a policy can name. Each word is declared once, for the engine, the editor and the manual.

mod item;
mod math;
mod memory;
mod node;

use std::cell::RefCell;

use rhai::{Dynamic, Engine, EvalAltResult, INT};
use scoped_tls_hkt::scoped_thread_local;

use super::answer::{Read, Reads};
use crate::labs::opportunistic::interface::*;

// Rhai's values must own what they hold, so they name a node by its place in the call under way.
scoped_thread_local!(pub(super) static CALL: for<'a> Call<'a>);

#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    /// `me` and `peer`.
    pub nodes: [Node<'a>; 2],
    pub passing: Option<ItemId>,
    pub granted: &'a Granted,
    pub reads: &'a RefCell<Reads>,
}

#[derive(Clone, Copy)]
pub(super) struct Who(pub usize);

/// An item as one of the two nodes knows it.
#[derive(Clone, Copy)]
pub(super) struct ItemAt(pub Who, pub ItemId);

/// The grants that a policy takes.
pub(super) struct Granted {
    paths: PathWeights,
    rates: ContactRates,
    friends: Vec<Vec<NodeId>>,
    /// In any other workload a node's interests would give away the true ranking.
    interests: Option<Demand>,
    delta: Seconds,
    horizon: Seconds,
    p: f64,
}

impl Granted {
    pub fn new(grants: &Grants, p: f64) -> Self {
        let friends = |node| grants.friends(node).iter().map(|(friend, _)| *friend).collect();
        let is_social = grants.settings.chose("workload", "social");
        Self {
            paths: grants.path_weights,
            rates: grants.contact_rates,
            friends: NodeId::all(grants.nodes).map(friends).collect(),
            interests: is_social.then(|| grants.demand(|node| vec![(node, 1.0)])),
            delta: grants.delta,
            horizon: grants.horizon,
            p,
        }
    }
}

type Outcome<T = Dynamic> = Result<T, Box<EvalAltResult>>;

pub struct Word {
    pub name: &'static str,
    /// None for a property, which is written without brackets.
    pub parameters: &'static [&'static str],
    pub help: &'static str,
    read: fn(&Asked) -> Outcome,
}

const fn word(
    name: &'static str,
    parameters: &'static [&'static str],
    help: &'static str,
    read: fn(&Asked) -> Outcome,
) -> Word {
    Word { name, parameters, help, read }
}

/// One use of a word.
struct Asked<'a> {
    call: Call<'a>,
    who: Who,
    node: Node<'a>,
    /// For a word of items.
    item: ItemId,
    given: &'a [Dynamic],
}

impl Asked<'_> {
    /// A node that was given as `me`, as `peer` or by its number.
    fn other(&self, nth: usize) -> Outcome<NodeId> {
        let (given, count) = (&self.given[nth], self.node.network_size());
        if let Some(Who(who)) = given.clone().try_cast() {
            return Ok(self.call.nodes[who].id());
        }
        match given.as_int() {
            Ok(id) if (0..count as INT).contains(&id) => Ok(NodeId::from_index(id as usize)),
            _ => {
                Err(format!("a node is me, peer, or a whole number from 0 to {}", count - 1).into())
            }
        }
    }
}

fn hours(time: Seconds) -> Outcome {
    Ok((time / Seconds::HOUR).into())
}

pub(super) fn number(value: &Dynamic) -> Outcome<f64> {
    let number = value.as_float().or_else(|_| value.as_int().map(|whole| whole as f64));
    number.map_err(|_| format!("a number is needed here, not {}", kind(value)).into())
}

pub(super) fn kind(value: &Dynamic) -> &'static str {
    match () {
        _ if value.is_unit() => "nothing (does an if lack its else?)",
        _ if value.is_bool() => "true or false",
        _ if value.is_int() || value.is_float() => "a number",
        _ if value.is_string() => "a text",
        _ if value.is::<Who>() => "a node",
        _ if value.is::<ItemAt>() => "an item",
        _ => "this kind of value",
    }
}

/// What stands before a word's dot, its name, its parameters and its help.
pub type Entry = (&'static str, &'static str, &'static [&'static str], &'static str);

pub fn all() -> impl Iterator<Item = Entry> {
    let entry = |owner| move |it: &Word| (owner, it.name, it.parameters, it.help);
    let (nodes, items) =
        (node::WORDS.iter().map(entry("me")), item::WORDS.iter().map(entry("item")));
    nodes.chain(items).chain(math::entries())
}

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    all().map(|entry| entry.1)
}

/// As it is written, such as `me.chance_to(node)`.
pub fn usage((owner, name, parameters, _): Entry) -> String {
    match (owner, parameters.join(", ")) {
        ("", given) => format!("{name}({given})"),
        (_, given) if given.is_empty() => format!("{owner}.{name}"),
        (_, given) => format!("{owner}.{name}({given})"),
    }
}

/// How to write a word that exists, and was used in another way.
pub(super) fn misused(name: &str) -> Option<String> {
    let ways = Vec::from_iter(all().filter(|entry| entry.1 == name).map(usage));
    (!ways.is_empty())
        .then(|| format!("{name} can only be read, and is written {}", ways.join(" or ")))
}

pub(super) fn register(engine: &mut Engine) {
    engine.register_type_with_name::<Who>("node").register_type_with_name::<ItemAt>("item");
    engine.register_iterator::<Vec<ItemAt>>().register_iterator::<Vec<INT>>();
    for word in node::WORDS {
        register_word(engine, word, ["me.", "peer."], |&who: &Who| ItemAt(who, ItemId(0)));
    }
    for word in item::WORDS {
        register_word(engine, word, ["item.", "item.at(peer)."], |&item: &ItemAt| item);
    }
    math::register(engine);

    // Rhai would find a node unequal to its own number, and say nothing.
    let id = |Who(who)| CALL.with(|call| INT::from(call.nodes[who].id().0));
    for (operator, wanted) in [("==", true), ("!=", false)] {
        engine.register_fn(operator, move |a: Who, b: INT| (id(a) == b) == wanted);
        engine.register_fn(operator, move |a: INT, b: Who| (a == id(b)) == wanted);
        engine.register_fn(operator, move |a: Who, b: Who| (id(a) == id(b)) == wanted);
        engine.register_fn(operator, move |a: ItemAt, b: ItemAt| (a.1 == b.1) == wanted);
    }
}

fn register_word<T: Clone + Send + Sync + 'static>(
    engine: &mut Engine,
    word: &'static Word,
    owners: [&'static str; 2],
    subject: fn(&T) -> ItemAt,
) {
    let ask = move |it: &mut T, given: &[Dynamic]| {
        let ItemAt(who, item) = subject(it);
        CALL.with(|call| {
            let value = (word.read)(&Asked { call, who, node: call.nodes[who.0], item, given })?;
            record(call, owners[who.0], word.name.into(), &value);
            Ok(value)
        })
    };
    let name = word.name;
    match word.parameters.len() {
        0 => engine.register_get(name, move |it: &mut T| -> Outcome { ask(it, &[]) }),
        1 => engine.register_fn(name, move |it: &mut T, a| -> Outcome { ask(it, &[a]) }),
        2 => engine.register_fn(name, move |it: &mut T, a, b| -> Outcome { ask(it, &[a, b]) }),
        _ => {
            engine.register_fn(name, move |it: &mut T, a, b, c| -> Outcome { ask(it, &[a, b, c]) })
        }
    };
}

fn record(call: Call, owner: &'static str, name: std::borrow::Cow<'static, str>, value: &Dynamic) {
    let whole = || value.as_int().map(|whole| whole as f64);
    let read = value.as_float().or_else(|_| whole()).or_else(|_| value.as_bool().map(f64::from));
    if let Ok(read) = read {
        call.reads.borrow_mut().add(Read { owner, name, value: read, is_truth: value.is_bool() });
    }
}
