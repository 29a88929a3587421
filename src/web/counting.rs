//! The figures of delay and load. The worker counts the runs, and the page draws them.

use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::{pack, to_js};
use crate::engine::param::Param;
use crate::error::Error;
use crate::experiment::figure::{self, LOADS, RunFigures};
use crate::scenario::counts::Totalling;
use crate::{Scenario, Simulation};

#[wasm_bindgen]
pub struct Counting {
    origin: String,
    sides: Vec<(String, Totalling)>,
}

impl Counting {
    /// `versus` is what differs between two sides.
    pub fn new(sides: &[&Scenario], versus: &[&Param]) -> Result<Self, Error> {
        let side = |(scenario, name): (&&Scenario, &str)| {
            let own = Vec::from_iter(versus.iter().map(|it| figure::setting(scenario, it)));
            let label =
                if own.is_empty() { String::new() } else { format!("{name}: {}", own.join(", ")) };
            Ok((label, Totalling::new(Simulation::new(scenario)?)))
        };
        Ok(Self {
            origin: figure::origin_without(sides[0], versus),
            sides: sides.iter().zip(["A", "B"]).map(side).collect::<Result<_, Error>>()?,
        })
    }
}

#[wasm_bindgen]
impl Counting {
    /// Plays a little more, and returns whether every side is over.
    pub fn work(&mut self) -> Result<bool, JsError> {
        let mut is_over = true;
        for (_, side) in &mut self.sides {
            is_over &= side.work()?;
        }
        Ok(is_over)
    }

    pub fn progress(&self) -> f64 {
        self.sides.iter().map(|(_, side)| side.simulation.progress()).fold(1.0, f64::min)
    }

    /// What [`draw_delay`] and [`draw_load`] take.
    pub fn finish(&mut self) -> Result<Vec<u8>, JsError> {
        let sides = self.sides.drain(..).map(|(label, side)| (label, side.finish())).collect();
        pack(&RunFigures { origin: self.origin.clone(), sides })
    }
}

#[wasm_bindgen(js_name = drawDelay)]
pub fn draw_delay(counted: &[u8], style: JsValue) -> Result<String, JsError> {
    Ok(postcard::from_bytes::<RunFigures>(counted)?.delay(&from_value(style)?))
}

#[wasm_bindgen(js_name = drawLoad)]
pub fn draw_load(counted: &[u8], column: usize, style: JsValue) -> Result<String, JsError> {
    Ok(postcard::from_bytes::<RunFigures>(counted)?.load(column, &from_value(style)?))
}

/// The title of each column that [`draw_load`] can draw.
#[wasm_bindgen(js_name = loadTitles)]
pub fn load_titles() -> Result<JsValue, JsError> {
    to_js(&LOADS.map(|(_, title)| title))
}
