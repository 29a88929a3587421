//! What a click on the stage can pick.

use serde::Serialize;

use super::Point;
use crate::engine::event::Event;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};

/// A node, a copy (a node and an item) or a request.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Target"))]
pub struct Pick {
    pub node: Option<NodeId>,
    pub item: Option<ItemId>,
    pub request: Option<RequestId>,
}

impl From<&Event> for Pick {
    fn from(&Event { to, item, request, .. }: &Event) -> Self {
        Self { node: request.is_none().then_some(to), item, request }
    }
}

/// A point as a place in a sketch, or in the Time view as a node's lane and a moment.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Drawn {
    pub place: Option<[f64; 2]>,
    pub moment: Option<(NodeId, Seconds)>,
    /// In the Protocol view.
    pub lane: Option<LaneAt>,
    pub handles: Vec<Handle>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LaneAt {
    pub name: String,
    pub time: Seconds,
    pub is_source: bool,
    pub is_down: bool,
}

/// A parameter that is drawn as a length, and its value if its end were dragged to the point.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Handle {
    pub key: &'static str,
    pub value: Seconds,
    pub is_near: bool,
}

/// A box that was drawn, and what it stands for.
pub struct Target {
    pub middle: Point,
    pub reach: Point,
    pub pick: Pick,
}

impl Target {
    pub fn covers(&self, point: Point) -> bool {
        point.within(self.middle - self.reach, self.middle + self.reach) == point
    }
}
