//! No refreshing: a copy keeps the version that it came with.

use crate::labs::opportunistic::interface::*;

pub fn build(_: &Grants) -> Box<dyn Refresh> {
    Box::new(Never)
}

#[derive(Clone)]
struct Never;

impl Refresh for Never {}
