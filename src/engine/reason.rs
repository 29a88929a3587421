//! A scheme's decision as a typed event, and the way from there to words.

use super::journal::{About, Decision, Explanation, Journal, Topic};
use super::names::Names;
use super::units::{NodeId, Seconds};

/// A decision of the first node that concerns the second, which may be the same.
pub fn about(a: NodeId, b: NodeId) -> About {
    About { nodes: [a, b], item: None, request: None }
}

/// The names of what a decision is about.
pub struct Cast<'a> {
    pub a: String,
    pub b: String,
    pub item: String,
    pub request: String,
    pub names: &'a Names<'a>,
}

pub trait Reason: 'static {
    /// What happened, the rule with its numbers, and the rule's place in the papers.
    fn words(&self, cast: &Cast) -> (String, String, &'static str);

    fn parts(&self) -> Vec<(&'static str, Seconds)> {
        Vec::new()
    }

    fn topic(&self) -> Topic {
        Topic::Other
    }

    /// A third node that it is for.
    fn towards(&self) -> Option<NodeId> {
        None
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

    fn topic(&self) -> Topic {
        self.reason.topic()
    }

    fn towards(&self) -> Option<NodeId> {
        self.reason.towards()
    }

    fn took(&self) -> Option<Seconds> {
        self.reason.parts().into_iter().map(|(_, part)| part).reduce(|sum, part| sum + part)
    }

    fn explain(&self, names: &Names) -> Explanation {
        let [a, b] = self.about.nodes.map(|node| names.of(node));
        let item = self.about.item.map_or_else(String::new, |item| names.item(item));
        let request = self.about.request.map_or_else(String::new, |request| request.to_string());
        let (headline, equation, source) = self.reason.words(&Cast { a, b, item, request, names });
        Explanation {
            headline: capitalised(headline),
            equation,
            source,
            parts: self.reason.parts(),
        }
    }
}

impl Journal {
    /// `reason` is built only if someone is asking about it.
    pub fn say<R: Reason>(&mut self, now: Seconds, about: About, reason: impl FnOnce() -> R) {
        self.decide(now, about, || Said { about, reason: reason() });
    }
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
