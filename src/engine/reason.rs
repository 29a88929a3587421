//! A decision's words. They are written where it is made, and spelled out only if someone asks.

use serde::Serialize;

use super::names::Names;
use super::units::{ItemId, NodeId, RequestId, Seconds};

/// `why!(source, deed, rule)`: the place in the papers, what the deciding node does, and the rule with
/// its numbers. The last two are format strings over local variables. Each `name = value` after them
/// is worked out only on demand. The nodes and items after a semicolon are written by their names.
macro_rules! why {
    ($source:expr, $deed:literal, $rule:literal $(, $name:ident = $value:expr)*
        $(; $($named:ident $(= $id:expr)?),+)?) => {
        $crate::engine::reason::Why::new(|| {
            $(let $name = $value;)*
            $($($(let $named = $id;)? let $named = $crate::engine::names::Name::from($named);)+)?
            ($source, Box::new(move |_names: &$crate::engine::names::Names| {
                $($(let $named = _names.call($named);)+)?
                [format!($deed), format!($rule)]
            }) as $crate::engine::reason::Words)
        })
    };
}
pub(crate) use why;

pub type Words = Box<dyn Fn(&Names) -> [String; 2]>;
type Parts = [Option<(&'static str, Seconds)>; 3];

/// Whom and what a decision concerns. The first node makes it.
#[derive(Debug, Clone, Copy)]
pub struct About {
    pub nodes: [NodeId; 2],
    pub item: Option<ItemId>,
    pub request: Option<RequestId>,
}

/// The second node may be the first again.
pub fn about(a: NodeId, b: NodeId) -> About {
    About { nodes: [a, b], item: None, request: None }
}

impl About {
    pub fn item(self, item: ItemId) -> Self {
        Self { item: Some(item), ..self }
    }

    pub fn request(self, request: RequestId, item: ItemId) -> Self {
        Self { request: Some(request), ..self.item(item) }
    }
}

/// What a listener wants explained. Each part that is given must match.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Subject {
    pub node: Option<NodeId>,
    pub item: Option<ItemId>,
    pub request: Option<RequestId>,
}

impl Subject {
    pub fn covers(&self, about: &About) -> bool {
        self.node.is_none_or(|node| about.nodes.contains(&node))
            && (self.item.is_none() || self.item == about.item)
            && (self.request.is_none() || self.request == about.request)
    }
}

/// What a decision changes, so that a view can be told only the decisions that it shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Copies,
    Updates,
    Other,
}

/// What [`why!`] makes.
pub struct Why<F> {
    words: F,
    topic: Topic,
    towards: Option<NodeId>,
    parts: Parts,
}

impl<F: FnOnce() -> (&'static str, Words)> Why<F> {
    pub fn new(words: F) -> Self {
        Self { words, topic: Topic::Other, towards: None, parts: [None; 3] }
    }

    pub fn of(self, topic: Topic) -> Self {
        Self { topic, ..self }
    }

    /// Names a third node that it is for, such as the child that a relay is to meet.
    pub fn towards(self, node: NodeId) -> Self {
        Self { towards: Some(node), ..self }
    }

    /// Names the next part of the wait that this decision ends.
    pub fn after(self, part: &'static str, time: Seconds) -> Self {
        Self { parts: [self.parts[1], self.parts[2], Some((part, time))], ..self }
    }
}

/// Any [`Why`].
pub trait Reason {
    fn decide(self, time: Seconds, about: About, events_before: usize) -> Decision;
}

impl<F: FnOnce() -> (&'static str, Words)> Reason for Why<F> {
    fn decide(self, time: Seconds, about: About, events_before: usize) -> Decision {
        let Self { words, topic, towards, parts } = self;
        let (source, words) = words();
        Decision { time, about, topic, towards, events_before, parts, source, words }
    }
}

pub struct Decision {
    pub time: Seconds,
    pub about: About,
    pub topic: Topic,
    pub towards: Option<NodeId>,
    /// Its place among its journal's events.
    pub events_before: usize,
    parts: Parts,
    source: &'static str,
    words: Words,
}

impl Decision {
    /// How long the request waited, if this decision answers one.
    pub fn took(&self) -> Option<Seconds> {
        self.parts.iter().flatten().map(|part| part.1).reduce(|sum, part| sum + part)
    }

    pub fn explain(&self, names: &Names) -> Explanation {
        let [deed, equation] = (self.words)(names);
        let headline = capitalised(format!("{} {deed}", names.of(self.about.nodes[0])));
        let parts = self.parts.into_iter().flatten().collect();
        Explanation { headline, equation, source: self.source, parts }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Explanation {
    pub headline: String,
    /// The rule with that moment's numbers in it.
    pub equation: String,
    pub source: &'static str,
    /// The named parts of a length of time, where the decision ends one.
    pub parts: Vec<(&'static str, Seconds)>,
}

pub fn capitalised(mut text: String) -> String {
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

/// "1 copy", "2 copies".
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// The sign that holds between two numbers.
pub fn sign<T: PartialOrd>(left: T, right: T) -> char {
    if left < right { '<' } else { '≥' }
}

/// Two chances and the sign between them, with as many decimals as it takes to tell them apart.
pub fn compared(a: f64, b: f64) -> String {
    let shown = |decimals: usize| [a, b].map(|value| format!("{value:.decimals$}"));
    let sign = if a < b {
        '<'
    } else if a > b {
        '>'
    } else {
        '='
    };
    let [a, b] = (2..7).map(shown).find(|[a, b]| a != b).unwrap_or_else(|| shown(2));
    format!("{a} {sign} {b}")
}
