//! The page's side: canvases that draw what the worker sends.

use plotters::coord::Shift;
use plotters::prelude::{DrawingArea, IntoDrawingArea};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::to_js;
use crate::engine::figure::Figure;
use crate::engine::units::{NodeId, Seconds};
use crate::view::chart::Plot;
use crate::view::ruler::Ruler;
use crate::view::stage::{Frame, Stage};
use crate::view::theme::Theme;
use crate::view::{Point, figure};

/// The page makes a new one when a font has loaded, so the widths of words are kept here.
#[wasm_bindgen]
pub struct Palette(Theme, Ruler);

#[wasm_bindgen]
impl Palette {
    #[wasm_bindgen(constructor)]
    pub fn new(colours: JsValue) -> Result<Self, JsError> {
        Ok(Self(serde_wasm_bindgen::from_value(colours)?, Ruler::default()))
    }
}

#[wasm_bindgen]
#[derive(Default)]
pub struct StageView(Stage);

#[wasm_bindgen]
impl StageView {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns whether the picture has changed.
    pub fn show(&mut self, scene: &[u8], layout: Option<Vec<u8>>) -> Result<bool, JsError> {
        let layout = layout.map(|bytes| postcard::from_bytes(&bytes)).transpose()?;
        Ok(self.0.show(postcard::from_bytes(scene)?, layout))
    }

    pub fn resize(&mut self, width: f64, height: f64) {
        self.0.resize(Point::new(width, height));
    }

    pub fn pan(&mut self, x: f64, y: f64) {
        self.0.pan(Point::new(x, y));
    }

    pub fn zoom(&mut self, factor: f64, x: f64, y: f64) {
        self.0.zoom_by(factor, Point::new(x, y));
    }

    pub fn fit(&mut self) {
        self.0.fit();
    }

    /// Returns whether the node can be dragged.
    pub fn drag(&mut self, node: usize, x: f64, y: f64) -> bool {
        self.0.drag(NodeId::from_index(node), Point::new(x, y))
    }

    /// Takes another stage's pan, zoom and dragged nodes.
    pub fn follow(&mut self, leader: &StageView) {
        self.0.follow(&leader.0);
    }

    /// Marks the node at a point as the one under the pointer, and returns what a click would pick.
    pub fn hover(&mut self, x: f64, y: f64) -> Result<JsValue, JsError> {
        let pick = self.0.pick(Point::new(x, y));
        self.0.hovered = pick.node;
        to_js(&pick)
    }

    pub fn spot(&self, x: f64, y: f64) -> Result<JsValue, JsError> {
        to_js(&self.0.spot(Point::new(x, y)))
    }

    /// Where in a sketch a node has been dragged to, or null.
    pub fn place(&self, node: usize) -> Result<JsValue, JsError> {
        to_js(&self.0.place(NodeId::from_index(node)))
    }

    pub fn leave(&mut self) {
        self.0.hovered = None;
    }

    /// Returns whether another picture is due. Without `now`, nothing glides.
    pub fn draw(
        &mut self,
        on: CanvasRenderingContext2d,
        ratio: f64,
        palette: &Palette,
        paused: bool,
        now: Option<f64>,
        least_type: Option<f64>,
    ) -> bool {
        let (Palette(theme, ruler), least_type) = (palette, least_type.unwrap_or_default());
        self.0.draw(on, &Frame { ratio, theme, ruler, least_type, paused, now })
    }
}

#[wasm_bindgen]
pub struct ChartView(Plot);

#[wasm_bindgen]
impl ChartView {
    #[wasm_bindgen(constructor)]
    pub fn new(plot: &[u8]) -> Result<Self, JsError> {
        Ok(Self(postcard::from_bytes(plot)?))
    }

    pub fn draw(
        &self,
        on: HtmlCanvasElement,
        ratio: f64,
        palette: &Palette,
        time: f64,
        reading: Option<f64>,
        rival: Option<f64>,
    ) -> Result<(), JsError> {
        Ok(self.0.draw(&area(on)?, ratio, &palette.0, (Seconds(time), [reading, rival]))?)
    }
}

#[wasm_bindgen(js_name = drawFigure)]
pub fn draw_figure(
    figure: JsValue,
    on: HtmlCanvasElement,
    ratio: f64,
    palette: &Palette,
) -> Result<(), JsError> {
    let figure: Figure = serde_wasm_bindgen::from_value(figure)?;
    Ok(figure::draw(&figure, &area(on)?, ratio, &palette.0)?)
}

fn area(on: HtmlCanvasElement) -> Result<DrawingArea<CanvasBackend, Shift>, JsError> {
    let backend = CanvasBackend::with_canvas_object(on);
    Ok(backend.ok_or_else(|| JsError::new("no 2D canvas"))?.into_drawing_area())
}
