//! The trait that a view implements, and the parts that it does so with.

use super::camera::Camera;
use super::layout::Layout;
use super::network::Homes;
use super::plan::Area;
pub use super::words::legend::{bodies, message, those, turnover};
pub use super::words::table::{Table, cache, listed, percent};
pub use super::{Point, plan::Plan, target::Drawn};
pub use crate::engine::event::{Event, Purpose};
pub use crate::engine::reason::{Topic, capitalised, counted};
pub use crate::engine::scene::{NodeMark, Role, Scene};
pub use crate::engine::{mark::Mark, model::Span, names::Names, units::NodeId};

/// Where a view is laid out.
#[derive(Clone, Copy)]
pub struct Room<'a> {
    pub layout: &'a Layout,
    pub homes: &'a Homes,
    /// The whole view, after panning and zooming.
    pub area: Area,
    pub stage: Point,
}

/// Its words are made from the scene, so they are true of its picture.
pub trait View {
    fn plan<'a>(&self, scene: &'a Scene, room: Room<'a>) -> Box<dyn Plan + 'a>;

    /// The marks that are on the stage, apart from messages and a slider's changes.
    fn marks(&self, scene: &Scene) -> Vec<Mark>;

    fn table(&self, scene: &Scene, names: &Names, span: Span) -> Table;

    /// The sentence above the view. Without one, the lab words it.
    fn caption(&self, _: &Scene, _: &Names) -> Option<String> {
        None
    }

    /// Its own words for its marks, which come before the lab's.
    fn meanings(&self) -> &'static [(Mark, &'static str)] {
        &[]
    }

    /// Words that one scene gives its marks, which come first of all. A mark may have several.
    fn names(&self, _: &Scene) -> Vec<(Mark, &'static str)> {
        Vec::new()
    }

    /// Whether it draws this recent message.
    fn draws(&self, _: &Scene, _: &Event) -> bool {
        false
    }

    fn message_mark(&self, scene: &Scene, event: &Event) -> Mark {
        message(scene, event)
    }

    /// The marks for what a slider has changed, from the scenes before and after.
    fn changes(&self, _: [&Scene; 2]) -> Vec<Mark> {
        Vec::new()
    }

    /// The decisions that it narrates, if not all.
    fn topic(&self, _: &Scene) -> Option<Topic> {
        None
    }

    /// Whether nodes stand at homes that can be dragged. Otherwise they glide into its order.
    fn has_homes(&self) -> bool {
        false
    }

    /// Its camera until the viewer moves it. `opening` is the one that suits the map.
    fn first_camera(&self, _: &Scene, _opening: Camera) -> Camera {
        Camera::default()
    }

    /// What a point of the stage means to someone who draws.
    fn drawn_at(&self, _: &Scene, _: Room, _: Point) -> Drawn {
        Drawn::default()
    }

    /// Whether two scenes make the same picture, so that the second need not be drawn.
    fn are_alike(&self, _: [&Scene; 2]) -> bool {
        false
    }
}
