//! From paired measurements to a verdict.

use serde::Serialize;

use crate::engine::metric::Measure;
use crate::math::stats::Interval;

/// From the weakest to the strongest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Verdict {
    Differs,
    /// The interval holds both no effect and the printed one, so more seeds are needed.
    Inconclusive,
    /// The direction is significant, and the size differs.
    Direction,
    /// The direction is significant, and the effect is within a third of the printed one.
    Holds,
}

/// What a paper prints about a change. Sizes are shares of the starting value.
#[derive(Debug, Clone, Copy)]
pub enum Expect {
    Rises,
    Falls,
    By(f64),
    RisesOver(f64),
    RisesUnder(f64),
    /// Holds unless the change is significantly positive, or negative.
    NoRise,
    NoFall,
    /// The end value is above a level, whatever the start.
    Above(f64),
    Below(f64),
    /// The end value is within a third of a printed one.
    Near(f64),
    /// The change is less than a third, either way.
    Within,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Differs => "differs",
            Self::Inconclusive => "inconclusive",
            Self::Direction => "direction",
            Self::Holds => "holds",
        }
    }
}

impl Expect {
    /// Whether it is about the end value alone.
    pub fn is_level(self) -> bool {
        matches!(self, Self::Above(_) | Self::Below(_) | Self::Near(_))
    }

    /// The direction of the printed change.
    pub fn sign(self) -> f64 {
        match self {
            Self::Falls | Self::NoRise | Self::Below(_) => -1.0,
            Self::By(share) => share.signum(),
            _ => 1.0,
        }
    }

    /// Whether our interval, which does not show the printed effect, still has room for it.
    fn is_open(self, from: Interval, to: Interval, difference: Interval) -> bool {
        let holds = |it: Interval, value: f64| {
            it.half.is_some_and(|half| half > 0.0 && (it.mean - value).abs() <= half)
        };
        match self {
            Self::Rises | Self::Falls | Self::RisesUnder(_) => holds(difference, 0.0),
            Self::By(share) | Self::RisesOver(share) => {
                holds(difference, 0.0) && holds(difference, share * from.mean)
            }
            Self::Above(level) | Self::Below(level) => holds(to, level),
            Self::NoRise | Self::NoFall | Self::Near(_) | Self::Within => false,
        }
    }

    pub fn describe(self, unit: Measure) -> String {
        let percent = |share: f64| format!("{:+}%", (share * 1e3).round() / 10.0);
        match self {
            Self::Rises => "higher".to_owned(),
            Self::Falls => "lower".to_owned(),
            Self::By(share) => percent(share),
            Self::RisesOver(share) => format!("over {}", percent(share)),
            Self::RisesUnder(share) => format!("higher, under {}", percent(share)),
            Self::NoRise => "no higher".to_owned(),
            Self::NoFall => "no lower".to_owned(),
            Self::Above(level) => format!("above {}", unit.show(Some(level))),
            Self::Below(level) => format!("below {}", unit.show(Some(level))),
            Self::Near(level) => unit.show(Some(level)),
            Self::Within => "about the same".to_owned(),
        }
    }

    /// `difference` is the interval of the paired differences. One seed proves nothing.
    pub fn judge(self, from: Interval, to: Interval, difference: Interval) -> Verdict {
        let Some(half) = difference.half else { return Verdict::Differs };
        let (rises, falls) = (difference.mean - half > 0.0, difference.mean + half < 0.0);
        let change = difference.mean / from.mean;
        let (direction, size) = match self {
            Self::Rises => (rises, true),
            Self::Falls => (falls, true),
            Self::By(printed) => (
                if printed > 0.0 { rises } else { falls },
                (change - printed).abs() <= printed.abs() / 3.0,
            ),
            Self::RisesOver(least) => (rises, change >= least * 2.0 / 3.0),
            Self::RisesUnder(most) => (rises, change <= most * 4.0 / 3.0),
            Self::NoRise => (!rises, true),
            Self::NoFall => (!falls, true),
            Self::Above(level) => (to.half.is_some_and(|half| to.mean - half > level), true),
            Self::Below(level) => (to.half.is_some_and(|half| to.mean + half < level), true),
            Self::Near(level) => ((to.mean - level).abs() <= level / 3.0, true),
            Self::Within => (change.abs() <= 1.0 / 3.0, true),
        };
        match (direction, size) {
            (true, true) => Verdict::Holds,
            (true, false) => Verdict::Direction,
            (false, _) if self.is_open(from, to, difference) => Verdict::Inconclusive,
            (false, _) => Verdict::Differs,
        }
    }
}
