//! Means with Student-t 95% confidence intervals.

use std::f64::consts::FRAC_PI_2;

use serde::Serialize;

use super::quadrature::solve_falling;

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Interval {
    pub mean: f64,
    /// Half the interval's width. One value gives none.
    pub half: Option<f64>,
    pub count: usize,
}

impl Interval {
    pub fn of(values: &[f64]) -> Option<Self> {
        let count = values.len();
        let mean = values.iter().sum::<f64>() / count as f64;
        let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
        let half = (count > 1).then(|| {
            critical_t(count - 1) * (squares / ((count - 1) as f64 * count as f64)).sqrt()
        });
        (count > 0).then_some(Self { mean, half, count })
    }

    /// Whether it leaves out zero even when made so many times as wide.
    pub fn is_clear(&self, widening: f64) -> bool {
        self.half.is_some_and(|half| self.mean.abs() > widening * half)
    }
}

/// The t that |T| stays below with chance 0.95.
fn critical_t(freedom: usize) -> f64 {
    if freedom > 200 {
        // Fisher's expansion about the normal quantile, good to 1e-6 from here on.
        let (z, n) = (1.959_963_984_540_054_f64, freedom as f64);
        let cube = z * z * z;
        return z
            + (cube + z) / (4.0 * n)
            + (5.0 * cube * z * z + 16.0 * cube + 3.0 * z) / (96.0 * n * n);
    }
    let angle = solve_falling(0.0, FRAC_PI_2, -0.95, |angle| -within(angle, freedom));
    (freedom as f64).sqrt() * libm::tan(angle)
}

/// P(|T| < √n·tan θ), which for whole n is a finite series in cos θ.
fn within(angle: f64, freedom: usize) -> f64 {
    let (sin, cos) = libm::sincos(angle);
    let odd = freedom % 2;
    let (mut term, mut sum) = (if odd == 1 { cos } else { 1.0 }, 0.0);
    for power in (odd..freedom - 1).step_by(2) {
        sum += term;
        term *= cos * cos * (power + 1) as f64 / (power + 2) as f64;
    }
    if odd == 1 { (angle + sin * sum) / FRAC_PI_2 } else { sin * sum }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn critical_values_match_the_printed_table() {
        for (freedom, t) in [
            (1, 12.706),
            (2, 4.303),
            (3, 3.182),
            (4, 2.776),
            (9, 2.262),
            (30, 2.042),
            (120, 1.980),
            (1000, 1.962),
        ] {
            assert_close(critical_t(freedom), t, 5e-4);
        }
    }

    #[test]
    fn students_sleep_data_give_his_interval() {
        let gains = [1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4];
        let interval = Interval::of(&gains).unwrap();
        assert_close(interval.mean, 1.58, 1e-12);
        assert_close(interval.mean + interval.half.unwrap(), 2.459_886, 1e-6);
        assert_eq!((Interval::of(&[]), Interval::of(&[3.0]).unwrap().half), (None, None));
    }
}
