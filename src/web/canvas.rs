//! The page's side: canvases that draw what the worker sends.

use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::engine::units::Seconds;
use crate::view::Point;
use crate::view::chart::Plot;
use crate::view::stage::Stage;
use crate::view::theme::Theme;

#[wasm_bindgen]
pub struct Palette(Theme);

#[wasm_bindgen]
impl Palette {
    #[wasm_bindgen(constructor)]
    pub fn new(colours: JsValue) -> Result<Self, JsError> {
        Ok(Self(serde_wasm_bindgen::from_value(colours)?))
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

    pub fn show(&mut self, scene: &[u8], layout: Option<Vec<u8>>) -> Result<(), JsError> {
        let layout = layout.map(|bytes| postcard::from_bytes(&bytes)).transpose()?;
        self.0.show(postcard::from_bytes(scene)?, layout);
        Ok(())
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

    /// Marks the node at a point as the one under the pointer, and returns it.
    pub fn hover(&mut self, x: f64, y: f64) -> Option<u16> {
        self.0.hovered = self.0.node_at(Point::new(x, y));
        self.0.hovered.map(|node| node.0)
    }

    pub fn leave(&mut self) {
        self.0.hovered = None;
    }

    pub fn draw(&self, on: CanvasRenderingContext2d, ratio: f64, palette: &Palette, paused: bool) {
        self.0.draw(on, ratio, &palette.0, paused);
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
    ) -> Result<(), JsError> {
        let backend = CanvasBackend::with_canvas_object(on);
        let area = backend.ok_or_else(|| JsError::new("no 2D canvas"))?.into_drawing_area();
        Ok(self.0.draw(&area, ratio, &palette.0, (Seconds(time), reading))?)
    }
}
