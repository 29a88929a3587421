//! The stage: a layout, a camera and the latest scene.

use web_sys::CanvasRenderingContext2d;

use super::Point;
use super::camera::Camera;
use super::ground::Lens;
use super::layout::Layout;
use super::nodes::PLACED_CACHES_FROM;
use super::pen::Pen;
use super::picture::{OFF_STAGE, Picture, leaning};
use super::spread::{Spread, WIDEST_PITCH};
use super::target::{Pick, Target};
use super::theme::Theme;
use crate::engine::scene::Scene;
use crate::engine::units::NodeId;

/// Lengths are in CSS pixels.
#[derive(Default)]
pub struct Stage {
    layout: Layout,
    scene: Scene,
    size: Point,
    spread: Spread,
    camera: Camera,
    targets: Vec<Target>,
    pub hovered: Option<NodeId>,
}

impl Stage {
    /// A scene of another network comes with that network's layout.
    pub fn show(&mut self, scene: Scene, layout: Option<Layout>) {
        if let Some(layout) = layout {
            *self = Self { layout, size: self.size, ..Self::default() };
            self.resize(self.size);
        }
        self.scene = scene;
    }

    pub fn resize(&mut self, size: Point) {
        self.size = size;
        if self.layout.scenery.is_none() {
            self.spread = Spread::new(&self.layout, size);
        }
        self.pan(Point::default());
    }

    pub fn pan(&mut self, by: Point) {
        self.camera.pan(by, self.size);
    }

    pub fn zoom_by(&mut self, factor: f64, anchor: Point) {
        self.camera.zoom_by(factor, anchor, self.size);
    }

    pub fn fit(&mut self) {
        self.camera = Camera::default();
    }

    pub fn follow(&mut self, leader: &Self) {
        self.camera = leader.camera;
    }

    /// The topmost mark at a point of the last picture, or else the nearest node.
    pub fn pick(&self, point: Point) -> Pick {
        let target = self.targets.iter().rev().find(|target| target.covers(point));
        target.map_or_else(|| Pick { node: self.node_at(point), ..Pick::default() }, |t| t.pick)
    }

    /// The nearest node, if it is within a fingertip or its own share of the stage.
    fn node_at(&self, point: Point) -> Option<NodeId> {
        let reach = (0.36 * self.pitch()).clamp(14.0, 60.0);
        let distances = self.places().into_iter().map(|place| (place - point).length());
        let (index, distance) = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        (distance <= reach).then(|| NodeId::from_index(index))
    }

    pub fn draw(
        &mut self,
        context: CanvasRenderingContext2d,
        ratio: f64,
        theme: &Theme,
        paused: bool,
    ) {
        let pen = Pen(context);
        pen.clear(self.size, ratio, &theme.paper);
        let picture = Picture {
            pen: &pen,
            theme,
            scene: &self.scene,
            names: &self.layout.names,
            places: &self.places(),
            scenery: self.layout.scenery.as_ref().zip(self.lens()),
            size: self.size,
            pitch: self.pitch(),
            paused,
            hovered: self.hovered,
            targets: Default::default(),
        };
        picture.ground();
        picture.wheel();
        picture.regions();
        picture.contacts();
        picture.tree();
        picture.journey();
        picture.caches();
        picture.nodes();
        picture.transfers();
        picture.names();
        self.targets = picture.targets.into_inner();
    }

    fn pitch(&self) -> f64 {
        let Some((scenery, lens)) = self.layout.scenery.as_ref().zip(self.lens()) else {
            return self.spread.pitch * self.camera.zoom;
        };
        let (size, nodes) =
            (scenery.size * lens.scale, self.scene.places.iter().flatten().count().max(1) as f64);
        let room = (size.x * size.y / nodes).sqrt().max(size.x.max(size.y) / nodes);
        // The wheel takes most of the ground, and leaves its clients two columns.
        let room = if self.scene.wheel.is_some() {
            (2.8 * size.y / nodes).max(PLACED_CACHES_FROM)
        } else {
            room
        };
        room.min(WIDEST_PITCH * self.camera.zoom)
    }

    fn lens(&self) -> Option<Lens> {
        let margin = if self.layout.names.len() > 40 { 26.0 } else { 46.0 };
        let Lens { origin, scale } =
            Lens::fitting(self.layout.scenery.as_ref()?.size, self.size, margin);
        Some(Lens { origin: self.camera.project(origin), scale: scale * self.camera.zoom })
    }

    fn places(&self) -> Vec<Point> {
        if let Some(lens) = self.lens() {
            return self
                .scene
                .places
                .iter()
                .map(|place| place.map_or(OFF_STAGE, |it| lens.project(it)))
                .collect();
        }
        let places = leaning(&self.scene, &self.spread).into_iter();
        places.map(|place| self.camera.project(place)).collect()
    }
}
