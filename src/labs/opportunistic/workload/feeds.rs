//! Synthetic times between updates (Freshness IV-B): exponential up to a boundary, Pareto beyond.
//!
//! The paper gives a feed's mean, its boundary and the share of intervals beyond that. The body's
//! rate and the tail's exponent are solved to meet all three, from the paper's exponent of 2.

use crate::engine::random::Stream;
use crate::engine::units::Seconds;
use crate::math::quadrature::solve_falling;

#[derive(Debug, Clone, Copy)]
pub struct Feed {
    pub mean: Seconds,
    boundary: Seconds,
    tail_share: f64,
    /// The body's rate times the boundary.
    steepness: f64,
    alpha: f64,
}

impl Feed {
    /// The shape of all the paper's feeds together, stretched to the given mean.
    pub fn aggregate(mean: Seconds) -> Self {
        Self::fit(mean, mean * (0.3047 / 0.1517), 0.1)
    }

    pub fn fit(mean: Seconds, boundary: Seconds, tail_share: f64) -> Self {
        // Means are in boundaries here. A Pareto tail's is α/(α − 1).
        let target = mean / boundary;
        let body =
            |steepness: f64| (1.0 - tail_share) * (1.0 / steepness - 1.0 / libm::expm1(steepness));
        let steepness = solve_falling(1.0 / target, 4.0 / target, target - 2.0 * tail_share, body);
        let tail_mean = (target - body(steepness)) / tail_share;
        Self { mean, boundary, tail_share, steepness, alpha: tail_mean / (tail_mean - 1.0) }
    }

    pub fn draw(&self, stream: &mut Stream) -> Seconds {
        self.exceeded_by(1.0 - stream.unit())
    }

    /// The interval that a `share` of all intervals exceed.
    pub fn exceeded_by(&self, share: f64) -> Seconds {
        if share <= self.tail_share {
            return self.boundary * libm::pow(self.tail_share / share, 1.0 / self.alpha);
        }
        let within_body = (1.0 - share) / (1.0 - self.tail_share);
        self.boundary * (-libm::log1p(within_body * libm::expm1(-self.steepness)) / self.steepness)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn the_aggregate_has_the_papers_mean_boundary_and_tail() {
        let (feed, mut stream) = (Feed::aggregate(Seconds(0.1517)), Stream::new(1, "test"));
        let draws: Vec<f64> = (0..400_000).map(|_| feed.draw(&mut stream).0).collect();
        let beyond = |limit: f64| draws.iter().filter(|draw| **draw > limit).count() as f64 / 4e5;
        assert_close(draws.iter().sum::<f64>() / 4e5, 0.1517, 0.003);
        assert_close(beyond(0.3047), 0.1, 0.002);
        // With an exponent of 2, twice the length is a quarter as likely.
        assert_close(beyond(0.6094), 0.025, 0.001);
    }
}
