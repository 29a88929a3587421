//! A decision's words, written where the decision is made and spelled out only if someone asks.

use crate::engine::journal::Topic;
use crate::engine::names::Names;
use crate::engine::reason::{Cast, Reason};
use crate::engine::units::Seconds;

/// `why!(source, deed, rule)`: the place in the papers, what the node does, and the rule with its
/// numbers. The last two are format strings over local variables. Each `name = value` after them is
/// worked out only when asked for, and a node that follows a semicolon is written by its name.
macro_rules! why {
    ($source:expr, $deed:literal, $rule:literal $(, $name:ident = $value:expr)* $(; $node:ident)?) => {
        $crate::labs::why::Why::new($source, move |_names| {
            $(let $name = $value;)*
            $(let $node = _names.of($node);)?
            [format!($deed), format!($rule)]
        })
    };
}
pub(super) use why;

pub struct Why<F> {
    source: &'static str,
    words: F,
    topic: Topic,
    parts: [Option<(&'static str, Seconds)>; 2],
}

impl<F: Fn(&Names) -> [String; 2]> Why<F> {
    pub fn new(source: &'static str, words: F) -> Self {
        Self { source, words, topic: Topic::Other, parts: [None; 2] }
    }

    /// Marks a decision that changes what is cached.
    pub fn of_copies(self) -> Self {
        Self { topic: Topic::Copies, ..self }
    }

    /// Names the first or the second part of the wait that this decision ends.
    pub fn after(self, part: &'static str, time: Seconds) -> Self {
        Self { parts: [self.parts[1], Some((part, time))], ..self }
    }
}

impl<F: Fn(&Names) -> [String; 2] + 'static> Reason for Why<F> {
    fn words(&self, cast: &Cast) -> (String, String, &'static str) {
        let [deed, rule] = (self.words)(cast.names);
        (format!("{} {deed}", cast.a), rule, self.source)
    }

    fn parts(&self) -> Vec<(&'static str, Seconds)> {
        self.parts.into_iter().flatten().collect()
    }

    fn topic(&self) -> Topic {
        self.topic
    }
}
