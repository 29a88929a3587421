//! FCPP's analytical model: the longest timeout that still meets PDC(δ, p), because longer is cheaper.

use crate::engine::reason::Explanation;
use crate::engine::units::Seconds;

/// What the timeout is derived from.
#[derive(Debug, Clone, Copy)]
pub struct Estimate {
    pub delta: Seconds,
    pub p: f64,
    pub max_wait: Seconds,
    /// w, per second.
    pub update_rate: f64,
    pub nodes: f64,
    /// Σ p_k·I(k): the nodes with a running timeout that miss an invalidation.
    pub missed: f64,
}

impl Estimate {
    fn slack(&self) -> f64 {
        (1.0 - self.p) * self.nodes / (self.update_rate * self.missed)
    }

    /// The larger root of p = 1 − w·ES / (r·N).
    pub fn timeout(&self) -> Seconds {
        let (safe, slack) = (self.max_wait + self.delta, self.slack());
        if safe == Seconds::NEVER {
            return safe;
        }
        safe + Seconds(slack + (slack * slack + 2.0 * safe.0 * slack).sqrt())
    }

    pub fn explain(&self) -> Explanation {
        let Self { p, update_rate, nodes, missed, .. } = *self;
        let (safe, slack, timeout) = ((self.max_wait + self.delta).0, self.slack(), self.timeout());
        Explanation {
            headline: format!("The source grants a timeout of {timeout}"),
            equation: format!(
                "a = (1 − {p}) × {nodes} nodes / ({update_rate:.3} updates/s × {missed:.2} missed) = {slack:.1} s; \
                 l = {safe} + a + √(a² + 2 × {safe} × a), where {safe} s = D + δ"
            ),
            source: "Slides, FCPP's analytical model",
            parts: Vec::new(),
        }
    }
}
