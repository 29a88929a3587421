//! The lab's decisions as typed events, and the words for each.

use super::post::Kind;
use crate::engine::reason::{Cast, Reason, counted, sign};
use crate::engine::units::{Seconds, Version};

pub enum Why {
    Trusted {
        timer: &'static str,
        left: Seconds,
    },
    Expired {
        timer: &'static str,
        kind: Kind,
    },
    Pulls {
        because: &'static str,
    },
    Unchecked {
        because: &'static str,
    },
    NoPath,
    Served {
        version: Version,
        staleness: Seconds,
        delta: Seconds,
        delay: Seconds,
    },
    Unserved {
        after: Seconds,
        is_down: bool,
    },
    Invalidated,
    Committed {
        waited: Seconds,
        unanswered: usize,
        timer: &'static str,
    },
    /// By a step, or by a factor down to a floor.
    Adapted {
        from: Seconds,
        change: Result<Seconds, (f64, Seconds)>,
        to: Seconds,
    },
    Predicted {
        skips: usize,
        chance: f64,
        confidence: f64,
    },
    Weighed {
        expected: f64,
        threshold: f64,
    },
    Polls {
        hops: u8,
        is_strong: bool,
    },
    Awaits,
    Reviewed {
        applies: bool,
        figures: [(f64, f64); 3],
    },
    Promoted {
        because: &'static str,
    },
}

/// RPCC's three tests of a relay peer.
pub fn merits(figures: [(f64, f64); 3]) -> String {
    let test = |(name, (figure, least)): (&str, (f64, f64))| {
        format!("{name} {figure:.2} {} {least}", sign(figure, least))
    };
    ["accesses a second", "stability", "energy"]
        .into_iter()
        .zip(figures)
        .map(test)
        .collect::<Vec<_>>()
        .join("; ")
}

impl Reason for Why {
    fn words(&self, Cast { a, .. }: &Cast) -> (String, String, &'static str) {
        let (what, rule, source) = match *self {
            Self::Trusted { timer, left } => {
                ("trusts its copy".into(), format!("its {timer} has {left} left"), "")
            }
            Self::Expired { timer, kind } => {
                (format!("sends {}", kind.name()), format!("its {timer} is not running"), "")
            }
            Self::Pulls { because } => ("sends POLL".into(), because.into(), ""),
            Self::Unchecked { because } => ("trusts its copy".into(), because.into(), ""),
            Self::NoPath => (
                "cannot reach the source".into(),
                "no chain of working nodes joins them".into(),
                "",
            ),
            Self::Served { version, staleness: Seconds::ZERO, .. } => {
                (format!("reads {version}"), "it was the latest when the read began".into(), "")
            }
            Self::Served { version, staleness, delta, .. } => (
                format!("reads {version}, which is stale"),
                format!(
                    "{staleness} out of date {} δ = {delta}",
                    if staleness > delta { '>' } else { '≤' }
                ),
                "Slides, PDC",
            ),
            Self::Unserved { after, is_down } => {
                let because = if is_down { "the node is down" } else { "no answer came" };
                ("cannot serve a read".into(), format!("after {after}, {because}"), "")
            }
            Self::Invalidated => {
                ("stops trusting its copy".into(), "an invalidation has come".into(), "")
            }
            Self::Committed { waited, unanswered: 0, timer } => (
                "updates the item".into(),
                format!("after {waited}, no {timer} is running"),
                "Slides, FCPP Algorithm 2",
            ),
            Self::Committed { waited, unanswered, .. } => (
                "updates the item regardless".into(),
                format!(
                    "it has waited D = {waited}, and {} not answered",
                    counted(unanswered, "node has", "nodes have")
                ),
                "Slides, FCPP Algorithm 2",
            ),
            Self::Adapted { from, change: Ok(step), to } => (
                "lengthens its TTR".into(),
                format!("no change: {from} + {step} = {to}"),
                "Slides, DynTTR",
            ),
            Self::Adapted { from, change: Err((factor, least)), to } => (
                "shortens its TTR".into(),
                format!("a change: max({least}, {from} × {factor}) = {to}"),
                "Slides, DynTTR",
            ),
            Self::Predicted { skips, chance, confidence } => (
                format!("will skip {}", counted(skips, "pull", "pulls")),
                format!(
                    "P({}) = {chance:.2} {} {confidence}",
                    "0".repeat(skips.max(1)),
                    sign(chance, confidence)
                ),
                "Slides, predictive pull",
            ),
            Self::Weighed { expected, threshold } => (
                if expected > threshold { "pushes the update" } else { "does not push the update" }
                    .into(),
                format!(
                    "it expects {:.0}% of the nodes to pull {} {:.0}%",
                    100.0 * expected,
                    if expected > threshold { '>' } else { '≤' },
                    100.0 * threshold
                ),
                "Slides, predictive push",
            ),
            Self::Polls { hops, is_strong } => (
                format!("broadcasts POLL over {}", counted(hops.into(), "hop", "hops")),
                if is_strong { "the read is strong" } else { "its TTP is not running" }.into(),
                "Slides, RPCC",
            ),
            Self::Awaits => (
                "waits for an INVALIDATION".into(),
                "it is a relay peer whose TTR has run out".into(),
                "Slides, RPCC",
            ),
            Self::Reviewed { applies, figures } => (
                if applies { "sends APPLY" } else { "sends CANCEL" }.into(),
                merits(figures),
                "Slides, RPCC",
            ),
            Self::Promoted { because } => {
                ("becomes a relay peer".into(), because.into(), "Slides, RPCC")
            }
        };
        (format!("{a} {what}"), rule, source)
    }

    fn parts(&self) -> Vec<(&'static str, Seconds)> {
        match *self {
            Self::Served { delay, .. } => vec![("Checking the copy", delay)],
            _ => Vec::new(),
        }
    }
}
