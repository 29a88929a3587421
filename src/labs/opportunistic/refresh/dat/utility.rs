//! The chances that the tree's decisions rest on (Freshness V-A and VI-B).

use super::{Formulas, Requirement};
use crate::labs::opportunistic::interface::*;
use crate::math::hybrid::Hybrid;
use crate::math::path_weight::path_weight;
use crate::math::quadrature::integrate;
use crate::network::links::Meetings;

/// A version's prospects, as a node that has it sees them.
#[derive(Debug, Clone, Copy)]
pub struct Forecast {
    /// The estimate of F_u.
    intervals: Hybrid,
    /// t_C and t_0.
    now: Seconds,
    published: Seconds,
    delta: Seconds,
    formulas: Formulas,
}

impl Forecast {
    pub(super) fn new(node: Node, item: ItemId, version: Version, required: Requirement) -> Self {
        let (published, intervals) = node.stamp(item, version);
        let Requirement { delta, formulas, .. } = required;
        Self { intervals, now: node.now(), published, delta, formulas }
    }

    /// t_C − t_0 − Δ.
    fn overdue(&self) -> f64 {
        (self.now - self.published - self.delta).0
    }

    /// 1 − F_u(t_C − Δ − t_0): the chance that this version would still count as fresh now.
    pub fn still_fresh(&self) -> f64 {
        self.intervals.survival(self.overdue())
    }

    /// The update's utility (Eqs. 2 and 3): the chance that its carrier meets the child while this version
    /// still counts as fresh.
    pub fn utility(&self, link: Meetings) -> f64 {
        if link.rate == 0.0 {
            return 0.0;
        }
        let (Hybrid { rate, boundary, .. }, overdue) = (self.intervals, self.overdue());
        let not_met_yet = libm::exp(-link.rate * (self.now - link.last_contact).0);
        if self.formulas == Formulas::Printed && overdue < boundary {
            // Eq. 4 passes 1 before t_0 + Δ, and Eq. 7 needs a probability.
            let decay = -link.rate * (self.now - link.last_contact).0 - rate * overdue;
            return (link.rate / (link.rate + rate) * libm::exp(decay)).min(1.0);
        }
        // Eq. 3's integral in closed form: Eq. 4 over F_u's exponential part, and Eq. 5 over its Pareto
        // tail. Eq. 6 is the case where the tail has yet to begin.
        not_met_yet * self.intervals.outlasts(overdue, link.rate)
    }

    /// Eq. 3's numbers in words. `together` is the utility over this child and those before it.
    pub fn working(&self, link: Meetings, together: f64, p: f64) -> String {
        let (utility, interval) = (self.utility(link), Seconds(self.intervals.rate.recip()));
        let met = match link.rate * Seconds::HOUR.0 {
            0.0 => "they have never met".to_owned(),
            rate => format!("λ = {rate:.2}/h, last met {} ago", self.now - link.last_contact),
        };
        let (delta, sign) = (self.delta, sign(utility, p));
        let own = format!(
            "{met}; an update every {interval}, Δ = {delta}: U = {utility:.2} {sign} p = {p:.2}"
        );
        match together > utility + 0.005 {
            true => format!("{own}; with its other children so far, 1 − Π(1 − U) = {together:.2}"),
            false => own,
        }
    }

    /// p_T of Eq. 8: the chance that this version still counts as fresh, and that the receiver's
    /// parent, with this utility, would not bring it in time.
    pub fn helps(&self, by_parent: f64) -> f64 {
        self.still_fresh() * (1.0 - by_parent)
    }

    /// p_s of Eq. 11: the chance that a newer version exists and has come down a path of these
    /// rates. `path_weight` is w of Eq. 10, the integral of Eq. 9's density of the path's delay.
    /// Integrating over 1 − F_u, and not over time, takes the density's peak out of the integrand.
    pub fn overtaken(&self, path: &[f64]) -> f64 {
        let age = (self.now - self.published).0;
        integrate(self.intervals.survival(age), 1.0, |survival| {
            path_weight(path, age - self.intervals.time_at(survival))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_close, vectors};

    const HOURLY: Hybrid = Hybrid { rate: 1.0, boundary: f64::INFINITY, alpha: 2.0 };

    fn forecast(intervals: Hybrid, now: f64, published: f64, delta: f64) -> Forecast {
        let [now, published, delta] = [now, published, delta].map(Seconds);
        Forecast { intervals, now, published, delta, formulas: Formulas::Corrected }
    }

    #[test]
    fn every_vector_of_equation_3_matches() {
        for case in vectors("update_utility.json") {
            let number = |key: &str| case[key].as_f64().unwrap();
            let intervals = match case.get("update_rate") {
                Some(_) => Hybrid { rate: number("update_rate"), ..HOURLY },
                None => Hybrid { rate: 0.0, boundary: number("t_min"), alpha: number("alpha") },
            };
            let link = Meetings {
                rate: number("contact_rate"),
                last_contact: Seconds(number("last_contact")),
            };
            let forecast =
                forecast(intervals, number("now"), number("last_refresh"), number("delta"));
            assert_close(forecast.utility(link), number("utility"), 1e-8);
        }
    }

    #[test]
    fn printed_equation_4_is_right_after_delta_and_too_large_before() {
        let both = |now| {
            let (corrected, link) = (
                forecast(HOURLY, now, 0.0, 1.0),
                Meetings { rate: 1.0, last_contact: Seconds(now) },
            );
            [corrected, Forecast { formulas: Formulas::Printed, ..corrected }]
                .map(|forecast| forecast.utility(link))
        };
        both(2.0)
            .into_iter()
            .for_each(|utility| assert_close(utility, 0.5 * libm::exp(-1.0), 1e-12));
        let [corrected, printed] = both(0.5);
        assert_close(corrected, 1.0 - 0.5 * libm::exp(-0.5), 1e-12);
        assert_close(printed, 0.5 * libm::exp(0.5), 1e-12);
    }

    #[test]
    fn being_overtaken_takes_an_update_and_then_a_hop() {
        // Exponential waits of rates 1 and 2 add up to at most 1.5 with chance (1 − e^−1.5)².
        let forecast = forecast(HOURLY, 1.5, 0.0, 0.0);
        assert_close(forecast.overtaken(&[2.0]), libm::expm1(-1.5).powi(2), 1e-5);
        assert_close(forecast.overtaken(&[]), -libm::expm1(-1.5), 1e-12);
    }
}
