//! The stage: the latest scene, the view of it, and what the viewer has done to that view.

use web_sys::CanvasRenderingContext2d;

use super::Point;
use super::camera::{Camera, shares};
use super::glide::{Change, Glide};
use super::interface::Room;
use super::layout::Layout;
use super::network::{Homes, Opening};
use super::pen::Pen;
use super::picture::Picture;
use super::plan::Plan;
use super::ruler::Ruler;
use super::spotlight::{CROSSING, seat_guests};
use super::target::{Drawn, Pick, Target};
use super::theme::Theme;
use crate::engine::scene::Scene;
use crate::engine::units::NodeId;
use crate::engine::views::ViewName;

/// How one picture is to be drawn.
pub struct Frame<'a> {
    /// The canvas's pixels to each CSS pixel.
    pub ratio: f64,
    pub theme: &'a Theme,
    pub ruler: &'a Ruler,
    /// The smallest type that may be drawn.
    pub least_type: f64,
    pub paused: bool,
    /// In milliseconds. Absent for a viewer who wants no motion.
    pub now: Option<f64>,
}

/// Lengths are in CSS pixels.
#[derive(Default)]
pub struct Stage {
    layout: Layout,
    scene: Scene,
    size: Point,
    homes: Homes,
    /// Each view's, once the viewer has moved it.
    cameras: [Option<Camera>; ViewName::ALL.len()],
    opening: Opening,
    /// The camera that suits the map until then.
    first: Camera,
    glide: Glide,
    /// What the last picture showed.
    drawn: (ViewName, Camera, Point),
    /// When the narrated step was first drawn.
    lit_at: Option<f64>,
    targets: Vec<Target>,
    pub hovered: Option<NodeId>,
}

impl Stage {
    /// A scene of another network comes with that network's layout. Returns whether to draw again.
    pub fn show(&mut self, scene: Scene, layout: Option<Layout>) -> bool {
        let is_new = layout.is_some() || !super::of(&scene).are_alike([&self.scene, &scene]);
        if let Some(layout) = layout {
            let opening =
                layout.scenery.as_ref().map(|map| Opening::new(&scene, map)).unwrap_or_default();
            // An edit of a sketch must not move the board from under the pen.
            let is_redrawn = layout.edges.is_some() && self.layout.edges.is_some();
            let cameras = if is_redrawn { self.cameras } else { Default::default() };
            *self = Self { layout, opening, cameras, size: self.size, ..Self::default() };
            self.resize(self.size);
        }
        if (scene.time, &scene.spotlight) != (self.scene.time, &self.scene.spotlight) {
            self.lit_at = None;
        }
        let leading = |it: &Scene| it.spotlight.iter().find_map(|lit| lit.nodes.first().copied());
        let picked = scene.selected.filter(|_| scene.selected != self.scene.selected);
        let sought = leading(&scene).filter(|_| self.lit_at.is_none()).or(picked);
        self.scene = scene;
        sought.into_iter().for_each(|node| self.reveal(node));
        is_new
    }

    /// Pans to a node that is out of sight.
    fn reveal(&mut self, node: NodeId) {
        let plan = plan(&self.scene, self.room());
        let spots = plan.map(|plan| plan.spots()).unwrap_or_default();
        let Some(at) = spots.get(node.index()).filter(|it| it.is_shown()).map(|it| it.at) else {
            return;
        };
        if at.within(Point::default(), self.size) != at {
            self.pan(self.size * 0.5 - at);
        }
    }

    pub fn resize(&mut self, size: Point) {
        self.size = size;
        self.homes.resize(&self.layout, size);
        self.first = self
            .layout
            .scenery
            .as_ref()
            .map(|map| self.opening.camera(map, size))
            .unwrap_or_default();
    }

    fn camera(&self) -> Camera {
        let first = super::of(&self.scene).first_camera(&self.scene, self.first);
        self.cameras[self.scene.view.name() as usize].unwrap_or(first)
    }

    fn room(&self) -> Room<'_> {
        let area = self.camera().area(self.size);
        Room { layout: &self.layout, homes: &self.homes, area, stage: self.size }
    }

    fn move_camera(&mut self, change: impl FnOnce(&mut Camera, Point)) {
        let mut camera = self.camera();
        change(&mut camera, self.size);
        self.cameras[self.scene.view.name() as usize] = Some(camera);
    }

    pub fn pan(&mut self, by: Point) {
        self.move_camera(|camera, size| camera.pan(by, size));
    }

    pub fn zoom_by(&mut self, factor: f64, anchor: Point) {
        self.move_camera(|camera, size| camera.zoom_by(factor, anchor, size));
    }

    /// Shows the whole view, with every dragged node back at home.
    pub fn fit(&mut self) {
        self.move_camera(|camera, _| *camera = Camera::default());
        self.homes.dragged.clear();
    }

    /// Returns whether the node can be dragged: only where its place means nothing to the model.
    pub fn drag(&mut self, node: NodeId, by: Point) -> bool {
        let is_free = super::of(&self.scene).has_homes();
        is_free && self.homes.drag(node, shares(by, self.camera().area(self.size).size))
    }

    /// What a point of the stage means to someone who draws.
    pub fn spot(&self, point: Point) -> Drawn {
        super::of(&self.scene).drawn_at(&self.scene, self.room(), point)
    }

    /// Where in a sketch a node stands, once it has been dragged.
    pub fn place(&self, node: NodeId) -> Option<[f64; 2]> {
        let area = self.camera().area(self.size);
        let Point { x, y } = Homes::drawn_at(*self.homes.places(area).get(node.index())?, area);
        self.homes.dragged.iter().any(|(it, _)| *it == node).then_some([x, y])
    }

    pub fn follow(&mut self, leader: &Self) {
        self.cameras = leader.cameras;
        if self.layout.names == leader.layout.names {
            self.homes.dragged.clone_from(&leader.homes.dragged);
        }
    }

    /// The topmost mark at a point of the last picture, or else a node within a fingertip.
    pub fn pick(&self, point: Point) -> Pick {
        let shown = self.glide.shown().iter().enumerate().filter(|(_, spot)| spot.is_shown());
        let gaps = shown.map(|(index, spot)| (index, (spot.at - point).length() - spot.radius));
        let near = gaps.filter(|&(_, gap)| gap <= 12.0).min_by(|a, b| a.1.total_cmp(&b.1));
        let node = near.map(|(index, _)| NodeId::from_index(index));
        let target = self.targets.iter().rev().find(|target| target.covers(point));
        target.map_or(Pick { node, ..Pick::default() }, |target| target.pick)
    }

    /// Returns whether anything is still moving, so that another picture is due.
    pub fn draw(&mut self, context: CanvasRenderingContext2d, frame: &Frame) -> bool {
        let pen = Pen::new(context, frame.ruler).with_floor(frame.least_type);
        let (scene, camera) = (&self.scene, self.camera());
        pen.clear(self.size, frame.ratio, &frame.theme.paper);
        let area = camera.area(self.size);
        let room = Room { layout: &self.layout, homes: &self.homes, area, stage: self.size };
        let Some(plan) = plan(scene, room) else {
            return false;
        };
        let mut spots = plan.spots();
        seat_guests(scene, &mut spots, self.size);

        let drawing = (scene.view.name(), camera, self.size);
        let is_ordered = !super::of(scene).has_homes();
        let change = match std::mem::replace(&mut self.drawn, drawing) {
            (view, ..) if view != scene.view.name() => Change::View,
            last if last == drawing && is_ordered => Change::Order,
            _ => Change::Direct,
        };
        let now = frame.now.unwrap_or_else(|| {
            self.glide.cut();
            0.0
        });
        self.glide.advance(spots, change, now);
        let lit_for = frame.now.map_or(CROSSING, |now| now - *self.lit_at.get_or_insert(now));

        let picture = Picture {
            pen: &pen,
            theme: frame.theme,
            scene,
            names: &self.layout.names,
            spots: self.glide.shown(),
            size: self.size,
            paused: frame.paused,
            is_gliding: self.glide.arrival(now) < 1.0,
            hovered: self.hovered,
            targets: Default::default(),
        };
        let arrival = self.glide.arrival(now);
        let paint = || {
            pen.faded(arrival, || plan.beneath(&picture));
            plan.nodes(&picture);
            pen.faded(arrival, || plan.above(&picture));
        };
        paint();
        picture.spotlight(plan.as_ref(), paint, lit_for);
        self.targets = picture.targets.into_inner();
        self.glide.is_moving(now) || scene.spotlight.is_some() && lit_for < CROSSING
    }
}

/// Absent until there is a scene, and a layout for it.
fn plan<'a>(scene: &'a Scene, room: Room<'a>) -> Option<Box<dyn Plan + 'a>> {
    let is_laid_out = !scene.nodes.is_empty() && scene.nodes.len() == room.layout.names.len();
    is_laid_out.then(|| super::of(scene).plan(scene, room))
}
