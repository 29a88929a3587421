//! Scenes and curves to pictures and words. Nothing here feeds back into a model.

mod caches;
mod camera;
pub mod chart;
pub mod figure;
mod glide;
mod interface;
pub mod layout;
mod messages;
mod network;
mod nodes;
mod pen;
mod picture;
mod plan;
pub mod protocol;
pub mod ruler;
mod spotlight;
pub mod stage;
mod stars;
pub mod target;
#[cfg(test)]
pub mod testing;
pub mod theme;
pub mod time;
mod tree;
pub mod words;

use crate::engine::scene::Scene;
use crate::engine::views::ViewName;
use crate::math::geometry;
pub use crate::math::geometry::Point;

/// The view that a scene is for.
pub fn of(scene: &Scene) -> &'static dyn interface::View {
    match scene.view.name() {
        ViewName::Network => &network::view::NetworkView,
        ViewName::Tree => &tree::view::TreeView,
        ViewName::Stars => &stars::view::StarsView,
        ViewName::Caches => &caches::view::CachesView,
        ViewName::Protocol => &protocol::view::ProtocolView,
        ViewName::Time => &time::view::TimeView,
    }
}
