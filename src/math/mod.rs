//! Pure mathematics. Transcendental functions come from `libm`, so that every target agrees.

pub mod bits;
pub mod gamma;
pub mod geometry;
pub mod hybrid;
pub mod knapsack;
pub mod lz78;
pub mod path_weight;
pub mod quadrature;
pub mod stats;
pub mod zipf;
