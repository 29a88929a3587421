//! The schemes' decisions as typed events, and the words for each.

mod caching;
mod centre;
mod freshness;
mod pull;

pub use caching::{Caching, Verdict};
pub use centre::{Cause, Centre};
pub use freshness::{Tree, Update};
pub use pull::{Hop, Pull};

use crate::engine::reason::{Cast, sign};
pub use crate::engine::reason::{Reason, Said, about};

/// The source of every decision that a user's script makes.
pub const POLICY: &str = "Your policy";

/// Two chances, with as many decimals as it takes to tell them apart.
fn apart(a: f64, b: f64) -> [String; 2] {
    let shown = |decimals: usize| [a, b].map(|value| format!("{value:.decimals$}"));
    (2..7).map(shown).find(|[a, b]| a != b).unwrap_or_else(|| shown(2))
}
