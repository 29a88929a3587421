//! Numerical integration and root finding for smooth functions.

/// Positive abscissae and weights of eight-point Gauss–Legendre on [−1, 1].
const GAUSS: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_3),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_5),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_3),
];

/// ∫ f over [`from`, `to`], exact for polynomials up to degree 15.
pub fn integrate(from: f64, to: f64, f: impl Fn(f64) -> f64) -> f64 {
    let (middle, half) = ((from + to) / 2.0, (to - from) / 2.0);
    half * GAUSS.iter().map(|(x, w)| w * (f(middle - half * x) + f(middle + half * x))).sum::<f64>()
}

/// Where a falling `f` reaches `target` within [`low`, `high`], or the nearer end if it does not.
pub fn solve_falling(mut low: f64, mut high: f64, target: f64, f: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        if f(middle) > target { low = middle } else { high = middle }
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn a_polynomial_of_degree_fifteen_is_exact() {
        assert_close(integrate(0.0, 2.0, |x| libm::pow(x, 15.0)), 4096.0, 1e-9);
    }

    #[test]
    fn a_root_is_found_or_clamped() {
        assert_close(solve_falling(0.1, 9.0, 0.25, |x| 1.0 / x), 4.0, 1e-12);
        assert_close(solve_falling(0.1, 2.0, 0.25, |x| 1.0 / x), 2.0, 1e-12);
    }
}
