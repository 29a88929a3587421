//! Scenes and curves to pictures and words. Nothing here feeds back into a model.

mod caches;
mod camera;
pub mod chart;
pub mod figure;
mod glide;
pub mod layout;
mod messages;
mod network;
mod nodes;
mod pen;
mod picture;
mod plan;
pub mod ruler;
mod spotlight;
pub mod stage;
mod stars;
pub mod target;
#[cfg(test)]
pub mod testing;
pub mod theme;
mod time;
mod tree;
pub mod words;

use crate::math::geometry;
pub use crate::math::geometry::Point;
