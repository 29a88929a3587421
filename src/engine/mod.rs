//! What every lab stands on: time, events, randomness, parameters, metrics and the timeline.
//! Nothing here knows about any one model.

pub mod assumption;
pub mod digest;
pub mod event;
pub mod figure;
pub mod inquiry;
pub mod intervention;
pub mod journal;
pub mod mark;
pub mod memo;
pub mod metric;
pub mod model;
pub mod names;
pub mod narration;
pub mod node_set;
pub mod param;
pub mod playhead;
pub mod protocol;
pub mod quantity;
pub mod queue;
pub mod random;
pub mod reason;
pub mod scene;
pub mod settings;
pub mod slider;
pub mod timeline;
pub mod units;
pub mod views;
