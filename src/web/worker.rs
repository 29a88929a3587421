//! The worker's side: a session, as JavaScript calls it. `types.rs` lists what passes.

use js_sys::Uint8Array;
use serde::Serialize;
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::api::CsvTables;
use super::controls::main_slider;
use super::counting::Counting;
use super::effect::{Before, Effect};
use super::readout::Readout;
use super::run::{Run, View};
use super::session::Session;
use super::tables::Tables;
use super::versus::Comparison;
use super::{pack, to_js, to_json};
use crate::engine::param::Param;
use crate::engine::scene::Scene;
use crate::engine::units::{RequestId, Seconds};
use crate::error::Offer;
use crate::scenario::{Simulation, tables};
use crate::view::layout::Layout;

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    session: Session,
    /// The key of the network whose layout each of the page's stages has.
    laid_out: [String; 2],
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reading {
    link: String,
    sides: Vec<Readout>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Refused<'a> {
    message: &'a str,
    offers: &'a [Offer],
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Trouble {
    side: usize,
    is_fault: bool,
    words: String,
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn edit(
        &mut self,
        edit: JsValue,
        file: Vec<u8>,
        view: JsValue,
    ) -> Result<JsValue, JsError> {
        let outcome = self.session.edit(from_value(edit)?, file, from_value(view)?);
        match outcome {
            Ok(outcome) => to_js(&outcome),
            // A refusal is an answer. Only a fault of the program's own is thrown.
            Err(refusal) => to_js(&Refused { message: refusal.cause(), offers: refusal.offers() }),
        }
    }

    /// What the last file that came with an edit was taken for.
    pub fn role(&self) -> Result<JsValue, JsError> {
        to_js(&self.session.role)
    }

    pub fn setup(&self) -> Result<String, JsError> {
        let (a, Session { runs, versus, .. }) = (self.run(0)?, &self.session);
        let mut setup = a.setup(runs.get(1).map(|b| (b, Comparison::new(a, b, versus))));
        setup.notes.extend(self.session.remark.map(str::to_owned));
        setup.spelled = self.session.spelled();
        to_json(&setup)
    }

    /// Advances every side a little, and returns the share that is done.
    pub fn work(&mut self, awaited: Option<f64>) -> f64 {
        self.session.runs.iter_mut().map(|run| run.work(awaited.map(Seconds))).fold(1.0, f64::min)
    }

    /// A policy that was stopped, or else a promise that a whole run has not kept.
    pub fn trouble(&self) -> Result<JsValue, JsError> {
        let trouble = |(side, run): (usize, &Run)| {
            let (frontier, is_whole) = (run.timeline.frontier(), run.timeline.progress() == 1.0);
            let fault = frontier.fault().map(|fault| fault.to_string());
            let warning = || is_whole.then(|| frontier.model().warning(frontier.time()))?;
            Some(Trouble { side, is_fault: fault.is_some(), words: fault.or_else(warning)? })
        };
        to_js(&self.session.runs.iter().enumerate().find_map(trouble))
    }

    /// It is asked after every slice, so it takes only the two parts of a view that matter.
    pub fn reaches(&self, time: f64, request: Option<u32>) -> bool {
        let view = View { time: Seconds(time), request: request.map(RequestId), ..View::default() };
        !self.session.runs.is_empty() && self.session.runs.iter().all(|run| run.reaches(&view))
    }

    /// The view at the inspected side's next decision or the one before, or null if there is none.
    pub fn step(&mut self, view: JsValue, is_forward: bool) -> Result<JsValue, JsError> {
        let view: View = from_value(view)?;
        let side = self.session.inspected(&view);
        let found = self.session.runs.get_mut(side).and_then(|run| run.step(&view, is_forward));
        to_js(&found.map(|(time, place)| View { time, step: Some(place), effect: false, ..view }))
    }

    /// A side's layout, unless it is the one last returned.
    #[wasm_bindgen(js_name = newLayout)]
    pub fn new_layout(&mut self, side: usize) -> Result<Option<Vec<u8>>, JsError> {
        let network = self.run(side)?.network.clone();
        if network.key == self.laid_out[side] {
            return Ok(None);
        }
        self.laid_out[side].clone_from(&network.key);
        pack(&Layout::new(&network)).map(Some)
    }

    /// Finds the decisions about the view's pick, for the scenes and readouts that follow.
    pub fn inquire(&mut self, view: JsValue) -> Result<(), JsError> {
        let view: View = from_value(view)?;
        let inspected = self.session.inspected(&view);
        self.session.recall(&view);
        for (side, run) in self.session.runs.iter_mut().enumerate() {
            if side == inspected || view.request.is_some() {
                run.inquire(&view);
            }
        }
        Ok(())
    }

    /// The reading if it is wanted, and then each side's scene.
    pub fn frame(&mut self, view: JsValue, is_read: bool) -> Result<Vec<JsValue>, JsError> {
        let view = from_value(view)?;
        let show = |run: &Run, view: &View, scene: &Scene, old: Option<(&'static Param, &Run)>| {
            let effect = || old.map(|(param, old)| Effect::new(param, [old, run], scene));
            let readout = is_read.then(|| Readout::new(run, view, scene, effect()));
            (bytes(scene).map(JsValue::from), readout)
        };
        let (scenes, sides): (Vec<_>, Vec<_>) = self.each_side(view, show).into_iter().unzip();
        let sides: Option<Vec<_>> = sides.into_iter().collect();
        let reading = sides.map(|sides| Reading { link: self.session.address(&view), sides });
        let reading = reading.as_ref().map(to_json).transpose()?;
        [Ok(reading.into())].into_iter().chain(scenes).collect()
    }

    /// In a comparison, side B's curve takes the place of each chart's second line.
    pub fn plots(&self) -> Result<Vec<Uint8Array>, JsError> {
        let mut plots = self.run(0)?.plots();
        let rivals = self.session.runs.get(1).map(Run::plots).unwrap_or_default();
        for (plot, rival) in plots.iter_mut().zip(rivals) {
            (plot.from, plot.to) = (plot.from.min(rival.from), plot.to.max(rival.to));
            plot.rival = rival.curve;
            plot.against.clear();
        }
        plots.iter().map(bytes).collect()
    }

    pub fn extract(&mut self, links: Vec<String>) -> Result<Vec<u8>, JsError> {
        Ok(self.session.extract(&links)?)
    }

    /// A side's run from its start, as CSV.
    pub fn csv(&self, side: usize) -> Result<CsvTables, JsError> {
        let simulation = Simulation::new(&self.run(side).or_else(|_| self.run(0))?.scenario)?;
        Ok(CsvTables(tables::Tables::new(simulation)))
    }

    /// Every side's run from its start, for the figures of delay and load.
    pub fn counting(&self) -> Result<Counting, JsError> {
        self.run(0)?;
        let Session { runs, versus, .. } = &self.session;
        let sides = Vec::from_iter(runs.iter().map(|run| &run.scenario));
        Ok(Counting::new(&sides, &Vec::from_iter(versus.iter().map(|it| it.0)))?)
    }

    pub fn figures(&self, side: usize) -> Result<JsValue, JsError> {
        to_js(&self.run(side).or_else(|_| self.run(0))?.figures())
    }

    pub fn tables(&mut self, view: JsValue) -> Result<JsValue, JsError> {
        let view: View = from_value(view)?;
        let sides = self.each_side(view, |run, _, scene, _| Tables::new(run, scene));
        to_js(&sides.get(view.side).or(sides.first()))
    }

    /// Side B shows the item that side A has chosen. `make` also gets the parameter whose effect is
    /// on show, with the side's run from before it moved.
    fn each_side<T>(
        &mut self,
        mut view: View,
        make: impl Fn(&Run, &View, &Scene, Option<(&'static Param, &Run)>) -> T,
    ) -> Vec<T> {
        let Session { runs, before, versus, .. } = &mut self.session;
        let side = |(side, run): (usize, &mut Run)| {
            let mut scene = run.scene(&view);
            let is_moved = |it: &&mut Before| {
                let is_shared = versus.iter().all(|(own, _)| own.key != it.param.key);
                view.effect && (it.side == side || is_shared)
            };
            let before = before.as_mut().filter(is_moved);
            let old = before.and_then(|it| Some((it.param, it.runs.get_mut(side)?)));
            let old = old.map(|(param, old)| {
                let was = old.scene(&View { item: scene.chosen, ..view });
                // Only the main sliders are known to keep the nodes and the items as they were.
                let is_alike = main_slider(&run.scenario, param).is_some();
                scene.before =
                    (is_alike && was.nodes.len() == scene.nodes.len()).then(|| was.into());
                (param, &*old)
            });
            let made = make(run, &view, &scene, old);
            view.item = if view.copy { view.item } else { scene.chosen };
            made
        };
        runs.iter_mut().enumerate().map(side).collect()
    }

    fn run(&self, side: usize) -> Result<&Run, JsError> {
        self.session.runs.get(side).ok_or_else(|| JsError::new("no scenario is open"))
    }
}

fn bytes(value: &impl Serialize) -> Result<Uint8Array, JsError> {
    Ok(pack(value)?.as_slice().into())
}
