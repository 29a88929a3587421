//! Moves nodes smoothly from one arrangement to the next, so that the eye keeps them.

use super::geometry::ease;
use super::plan::Spot;

/// In milliseconds.
const BETWEEN_VIEWS: f64 = 700.0;
const WITHIN_A_VIEW: f64 = 280.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Change {
    View,
    /// The same view has put its nodes in other places.
    Order,
    /// Whatever has moved must be seen where it is, such as a node under the pointer.
    Direct,
}

#[derive(Default)]
pub struct Glide {
    from: Vec<Spot>,
    to: Vec<Spot>,
    shown: Vec<Spot>,
    started: f64,
    length: f64,
}

impl Glide {
    /// Where each node is at `now`, on its way to `to`.
    pub fn advance(&mut self, to: Vec<Spot>, change: Change, now: f64) -> &[Spot] {
        let is_between_views = self.arrival(now) < 1.0;
        let length = match change {
            _ if self.shown.len() != to.len() => Some(0.0),
            Change::View => Some(BETWEEN_VIEWS),
            Change::Order if to != self.to && !is_between_views => Some(WITHIN_A_VIEW),
            _ => None,
        };
        if let Some(length) = length {
            (self.from, self.started, self.length) = (self.shown.clone(), now, length);
            self.from.resize(to.len(), Spot::HIDDEN);
        }
        let share = self.share(now);
        self.shown =
            self.from.iter().zip(&to).map(|(&from, &to)| between(from, to, share)).collect();
        self.to = to;
        &self.shown
    }

    /// Ends any movement at the next picture.
    pub fn cut(&mut self) {
        self.shown.clear();
    }

    pub fn shown(&self) -> &[Spot] {
        &self.shown
    }

    pub fn is_moving(&self, now: f64) -> bool {
        self.share(now) < 1.0
    }

    /// How far a new view's own marks have faded in. They wait until the nodes are near.
    pub fn arrival(&self, now: f64) -> f64 {
        if self.length == BETWEEN_VIEWS { ease(2.5 * self.share(now) - 1.5) } else { 1.0 }
    }

    fn share(&self, now: f64) -> f64 {
        if self.length > 0.0 { ease((now - self.started) / self.length) } else { 1.0 }
    }
}

/// A node that comes or goes grows or shrinks where it is.
fn between(from: Spot, to: Spot, share: f64) -> Spot {
    let at = match (from.is_shown(), to.is_shown()) {
        _ if share >= 1.0 => return to,
        (true, true) => from.at.towards(to.at, share),
        (true, false) => from.at,
        (false, _) => to.at,
    };
    Spot { at, radius: from.radius + (to.radius - from.radius) * share }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::Point;

    #[test]
    fn a_node_crosses_to_the_next_view_and_one_that_is_left_out_shrinks_in_place() {
        let spot = |x, radius| Spot { at: Point::new(x, 0.0), radius };
        let (mut glide, next) = (Glide::default(), vec![spot(100.0, 20.0), Spot::HIDDEN]);
        glide.advance(vec![spot(0.0, 10.0), spot(40.0, 10.0)], Change::View, 0.0);
        assert!(!glide.is_moving(0.0));
        glide.advance(next.clone(), Change::View, 1000.0);
        let halfway = glide.advance(next.clone(), Change::Direct, 1000.0 + BETWEEN_VIEWS / 2.0);
        assert_eq!(halfway, [spot(50.0, 15.0), spot(40.0, 5.0)]);
        assert_eq!(glide.advance(next.clone(), Change::Direct, 1000.0 + BETWEEN_VIEWS), next);
    }
}
