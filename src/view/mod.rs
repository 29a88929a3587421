//! Scenes and curves to pictures. Nothing here feeds back into a model.

mod camera;
pub mod chart;
pub mod figure;
mod ground;
pub mod layout;
mod links;
mod nodes;
mod pen;
mod picture;
mod spread;
pub mod stage;
pub mod summary;
pub mod target;
pub mod theme;
mod wheel;

use crate::math::geometry;
pub use crate::math::geometry::Point;
