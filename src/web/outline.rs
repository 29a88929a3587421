//! What a link offers to experiment on: its metrics, and any plan that it holds.

use serde::Serialize;
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::controls::control;
use super::study::Form;
use super::to_js;
use crate::Scenario;
use crate::engine::metric::{Measure, Metric};
use crate::engine::units::Seconds;
use crate::experiment::DEFAULT_SEEDS;
use crate::network::read::options::FILE_OPTIONS;
use crate::scenario::link::Link;
use crate::scenario::slider::{STOPS, Slider, across};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Outline {
    /// The link without its view, its comparison and its plan.
    scenario: String,
    metrics: &'static [Metric],
    metric: &'static str,
    form: Option<Form>,
    /// Whether its plan is a search, and not a sweep.
    has_goals: bool,
    time: Option<Seconds>,
}

#[wasm_bindgen]
pub fn outline(link: &str) -> Result<JsValue, JsError> {
    let Link { scenario, plan, time, .. } = Link::parse(link)?;
    let (lab, has_goals) = (scenario.lab(), !plan.goals.is_empty());
    let is_sweep = !has_goals && (!plan.axes.is_empty() || plan.seeds.is_some());
    let form = is_sweep.then(|| Form {
        axes: plan.axes.iter().map(|axis| (axis.param.key.to_owned(), axis.typed_list())).collect(),
        seeds: plan.seeds.unwrap_or(DEFAULT_SEEDS).to_string(),
    });
    to_js(&Outline {
        scenario: scenario.link(),
        metrics: lab.metrics,
        metric: plan.metric.unwrap_or(&lab.metrics[scenario.headlines()[0]]).key,
        form,
        has_goals,
        time,
    })
}

/// Values to start from: points across the parameter's slider, or else its present value.
#[wasm_bindgen(js_name = suggestValues)]
pub fn suggest_values(link: &str, key: &str, slider: JsValue) -> Result<String, JsError> {
    let scenario = Scenario::from_link(link)?;
    let (param, slider): (_, Option<Slider>) = (scenario.param(key)?, from_value(slider)?);
    let axis = slider.and_then(|slider| across(param, slider, STOPS));
    Ok(axis.map_or(scenario.get(key)?, |axis| axis.typed_list()))
}

/// The options for reading a trace, with none of them set.
#[wasm_bindgen(js_name = readingControls)]
pub fn reading_controls() -> Result<JsValue, JsError> {
    let mut scenario = Scenario::default();
    scenario.set_trace("", Vec::new())?;
    to_js(&FILE_OPTIONS.iter().map(|param| control(&scenario, param)).collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = showReading)]
pub fn show_reading(unit: JsValue, reading: f64) -> Result<String, JsError> {
    Ok(from_value::<Measure>(unit)?.show(Some(reading)))
}

#[cfg(test)]
mod tests {
    use crate::scenario::presets;

    #[test]
    fn every_lab_has_three_headlines_and_a_view_and_a_chart_for_each_main_slider() {
        for preset in presets::all() {
            let lab = preset.lab;
            let keys = (lab.look.headlines)(&preset.settings(), &preset.interventions());
            let headlines = lab.charts().into_iter().filter(|it| keys.contains(&it.metric));
            assert_eq!(headlines.count(), 3, "{}", lab.name);
            assert!(lab.task.iter().all(|key| lab.param(key).is_some()), "{}", lab.name);
            for slider in lab.main_sliders {
                let has_chart = lab.charts().iter().any(|chart| chart.metric == slider.curve);
                assert!(has_chart, "{}: {:?}", lab.name, slider.param);
                assert!(lab.look.views.contains(&slider.view));
            }
        }
    }
}
