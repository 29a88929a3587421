//! The schemes' decisions as typed events, and the words for each.

mod caching;
mod centre;
mod freshness;
mod pull;

pub use caching::Caching;
pub use centre::{Cause, Centre};
pub use freshness::{Tree, Update};
pub use pull::{Hop, Pull};

use crate::engine::journal::{About, Decision, Explanation, Names};
use crate::engine::units::{NodeId, Seconds};

/// A decision of the first node that concerns the second, which may be the same.
pub fn about(a: NodeId, b: NodeId) -> About {
    About { nodes: [a, b], item: None, request: None }
}

/// The names of what a decision is about.
pub struct Cast<'a> {
    a: String,
    b: String,
    item: String,
    request: String,
    names: &'a Names<'a>,
}

pub trait Reason: 'static {
    /// What happened, the rule with its numbers, and the rule's place in the papers.
    fn words(&self, cast: &Cast) -> (String, String, &'static str);

    fn parts(&self) -> Vec<(&'static str, Seconds)> {
        Vec::new()
    }
}

pub struct Said<R> {
    pub about: About,
    pub reason: R,
}

impl<R: Reason> Decision for Said<R> {
    fn about(&self) -> About {
        self.about
    }

    fn explain(&self, names: &Names) -> Explanation {
        let [a, b] = self.about.nodes.map(|node| names.of(node));
        let item = self.about.item.map_or_else(String::new, |item| item.to_string());
        let request = self.about.request.map_or_else(String::new, |request| request.to_string());
        let (mut headline, equation, source) =
            self.reason.words(&Cast { a, b, item, request, names });
        if let Some(first) = headline.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        Explanation { headline, equation, source, parts: self.reason.parts() }
    }
}

/// The sign that holds between two numbers.
fn sign<T: PartialOrd>(left: T, right: T) -> char {
    if left < right { '<' } else { '≥' }
}

/// Two chances, with as many decimals as it takes to tell them apart.
fn apart(a: f64, b: f64) -> [String; 2] {
    let shown = |decimals: usize| [a, b].map(|value| format!("{value:.decimals$}"));
    (2..7).map(shown).find(|[a, b]| a != b).unwrap_or_else(|| shown(2))
}
