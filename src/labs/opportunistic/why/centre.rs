//! Decisions about who is central.

use super::{Cast, Reason};
use crate::engine::units::Seconds;

pub enum Centre {
    Selected { place: usize, metric: f64, others: usize, horizon: Seconds },
}

impl Reason for Centre {
    fn words(&self, Cast { a, .. }: &Cast) -> (String, String, &'static str) {
        match *self {
            Self::Selected { place, metric, others, horizon } => (
                format!("{a} became central node number {}", place + 1),
                format!(
                    "C = Σ p({horizon}) / {others} = {:.1} / {others} = {metric:.3}, the highest left",
                    metric * others as f64
                ),
                "NCL Eq. 4",
            ),
        }
    }
}
