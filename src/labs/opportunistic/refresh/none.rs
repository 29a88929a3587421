//! No refreshing: a copy keeps the version that it came with.

use super::Refresh;
use crate::labs::opportunistic::setup::Setup;

pub fn build(_: &Setup) -> Box<dyn Refresh> {
    Box::new(Never)
}

#[derive(Clone)]
struct Never;

impl Refresh for Never {}
