//! The Zipf distribution of requests over ranked items.

/// P_j = j^(−s) / Σ i^(−s) for ranks j = 1 to `items` (NCL 7.1.2).
pub fn zipf(items: usize, exponent: f64) -> Vec<f64> {
    let weights: Vec<f64> = (1..=items).map(|rank| libm::pow(rank as f64, -exponent)).collect();
    let total: f64 = weights.iter().sum();
    weights.into_iter().map(|weight| weight / total).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn three_items_share_six_three_and_two_elevenths() {
        for (share, elevenths) in zipf(3, 1.0).into_iter().zip([6.0, 3.0, 2.0]) {
            assert_close(share, elevenths / 11.0, 1e-15);
        }
        assert_eq!(zipf(4, 0.0), [0.25; 4]);
    }
}
