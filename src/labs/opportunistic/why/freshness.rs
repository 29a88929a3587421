//! Decisions about trees and updates.

use super::{Cast, Reason, Verdict, apart, sign};
use crate::engine::journal::Topic;
use crate::engine::units::{NodeId, Seconds, Version};
use crate::labs::opportunistic::state::Payload;

pub enum Tree {
    Joined,
    Moved { is_orphan: bool, old: f64, new: f64, horizon: Seconds },
    Subscribed,
    Orphaned,
    Released,
}

impl Reason for Tree {
    fn topic(&self) -> Topic {
        Topic::Updates
    }

    fn words(&self, Cast { a, b, item, .. }: &Cast) -> (String, String, &'static str) {
        let adopted = format!("{a} became the child of {b} for {item}");
        match *self {
            Self::Joined => {
                (adopted, format!("its copy was made from that of {b}"), "Freshness III-B")
            }
            Self::Moved { is_orphan: true, .. } => {
                (adopted, "it was an orphan, and met a member".into(), "Freshness III-C")
            }
            Self::Moved { old, new, horizon, .. } => {
                let [old, new] = apart(old, new);
                (
                    adopted,
                    format!("path to the source: w({horizon}) = {new} > {old}"),
                    "Freshness Eq. 10",
                )
            }
            Self::Subscribed => (
                format!("{a} subscribed to {item} at {b}"),
                "the first broker that it met as a holder".into(),
                "Freshness VII",
            ),
            Self::Orphaned => (
                format!("{a} has no parent to refresh {item}"),
                format!("{b} lost its copy"),
                "Freshness III-C",
            ),
            Self::Released => (
                format!("{a} has no parent to refresh {item}"),
                format!("{b} has no delta that fits, and no copy to send"),
                "Freshness VI-B",
            ),
        }
    }
}

pub enum Update {
    Published {
        version: Version,
        delta: Seconds,
    },
    Planned {
        version: Version,
        rate: f64,
        since: Seconds,
        delta: Seconds,
        interval: Seconds,
        utility: f64,
        /// The cumulative utility, over this child and those before it.
        together: f64,
        p: f64,
    },
    Relay {
        child: NodeId,
        version: Version,
        taken: bool,
        utility: f64,
        best: f64,
        /// The left side of Eq. 7, without this relay and with it.
        chance: f64,
        total: f64,
        p: f64,
    },
    Delta {
        old: Version,
        new: Version,
        fits: bool,
    },
    Flooded {
        old: Version,
        new: Version,
    },
    Whole {
        old: Version,
        new: Version,
    },
    Ruled {
        old: Version,
        new: Version,
        sent: bool,
        verdict: Verdict,
    },
    Chance {
        old: Version,
        new: Version,
        still_fresh: f64,
        by_parent: f64,
        harm: f64,
        as_printed: bool,
        chance: f64,
        draw: f64,
    },
}

impl Update {
    pub fn sent(payload: Payload, old: Version, new: Version) -> Self {
        match payload {
            Payload::Whole(_) => Self::Whole { old, new },
            _ => Self::Delta { old, new, fits: payload != Payload::Misfit },
        }
    }
}

impl Reason for Update {
    fn topic(&self) -> Topic {
        Topic::Updates
    }

    fn towards(&self) -> Option<NodeId> {
        if let Self::Relay { child, .. } = *self { Some(child) } else { None }
    }

    fn words(&self, Cast { a, b, item, names, .. }: &Cast) -> (String, String, &'static str) {
        match *self {
            Self::Published { version, delta } => (
                format!("{a} published {version} of {item}"),
                format!("a copy without it goes stale within Δ = {delta}"),
                "Freshness Eq. 1",
            ),
            Self::Planned { version, rate, since, delta, interval, utility, together, p } => {
                let plan = if utility < p { "and seeks relays" } else { "and needs no relay" };
                let link = match rate > 0.0 {
                    true => format!("λ = {:.2}/h, last met {since} ago", rate * Seconds::HOUR.0),
                    false => "they have never met".to_owned(),
                };
                let mut rule = format!(
                    "{link}; an update every {interval}, Δ = {delta}: U = {utility:.2} {} p = {p:.2}",
                    sign(utility, p)
                );
                if together > utility + 0.005 {
                    rule +=
                        &format!("; with its other children so far, 1 − Π(1 − U) = {together:.2}");
                }
                (format!("{a} owes {b} {version} of {item}, {plan}"), rule, "Freshness Eq. 3")
            }
            Self::Relay { child, version, taken: true, utility, chance, total, p, .. } => {
                let rule = format!(
                    "1 − (1 − {chance:.2})(1 − {utility:.2}) = {total:.2} {} p = {p:.2}",
                    sign(total, p)
                );
                (
                    format!("{a} gave {version} of {item} to {b}, to relay to {}", names.of(child)),
                    rule,
                    "Freshness Eq. 7",
                )
            }
            Self::Relay { child, utility, best, .. } => {
                let [utility, best] = apart(utility, best);
                let rule = format!("U = {utility} does not beat {best}, the best so far");
                (
                    format!("{a} passed over {b} as a relay of {item} to {}", names.of(child)),
                    rule,
                    "Freshness V-B",
                )
            }
            Self::Delta { old, new, fits: true } => (
                format!("{a} refreshed {item} at {b}"),
                format!("{old} ⊗ u({old}→{new}) = {new}, at a cost of 1"),
                "Freshness III-A",
            ),
            Self::Delta { old, new, .. } => (
                format!("{a} could not refresh {item} at {b}"),
                format!("its update to {new} was not made for {old}, which {b} got elsewhere"),
                "Freshness Figure 9",
            ),
            Self::Flooded { old, new } => (
                format!("{a} flooded updates of {item} to {b}"),
                format!("each update from {old} to {new}, at a cost of {}", new.0 - old.0),
                "Freshness VII",
            ),
            Self::Whole { old, new } => (
                format!("{a} refreshed {item} at {b} with a whole copy"),
                format!("{old} → {new} with no delta, at a cost of {}", new.0 - old.0),
                "Freshness III-C",
            ),
            Self::Ruled { old, new, sent, verdict: (ref rule, source) } => {
                let did = if sent { "passed" } else { "did not pass" };
                (format!("{a} {did} {old} → {new} of {item} to {b}"), rule.clone(), source)
            }
            Self::Chance { old, new, still_fresh, by_parent, harm, as_printed, chance, draw } => {
                let did = if draw < chance { "refreshed" } else { "did not refresh" };
                let side =
                    if as_printed { format!("{harm:.2}") } else { format!("(1 − {harm:.2})") };
                let rule = format!(
                    "{still_fresh:.2} × (1 − {by_parent:.2}) × {side} = {chance:.2}; drew {draw:.2}"
                );
                (
                    format!("{a} {did} {item} at {b} in passing ({old} → {new})"),
                    rule,
                    "Freshness Eqs. 8 and 11",
                )
            }
        }
    }
}
