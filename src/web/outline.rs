//! What a link offers to experiment on: its metrics, its sliders' ranges and any plan that it holds.

use serde::Serialize;
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::controls::{control, main_slider};
use super::study::Form;
use super::to_js;
use super::versus::moves_b;
use crate::engine::metric::{Chart, Measure, Metric};
use crate::engine::param::{Param, Value};
use crate::engine::units::Seconds;
use crate::experiment::{Axis, DEFAULT_SEEDS, Experiment};
use crate::network::read::options::FILE_OPTIONS;
use crate::scenario::link::Link;
use crate::{Error, Scenario};

const CURVE_POINTS: u32 = 7;

/// Start, end and step, as a control has them.
type Slider = Option<[f64; 3]>;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Outline {
    /// The link without its view, its comparison and its plan.
    scenario: String,
    metrics: &'static [Metric],
    metric: &'static str,
    form: Option<Form>,
    curves: Vec<Curve>,
    time: Option<Seconds>,
}

/// The experiment behind a main slider's curve.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SliderCurve"))]
struct Curve {
    key: &'static str,
    /// 1 for side B of a comparison.
    side: usize,
    /// The metric that the slider moves, and its short name.
    metric: &'static str,
    title: &'static str,
    /// What the metric counts, if it is a plain number.
    unit: Option<&'static str>,
    link: String,
    positions: Vec<f64>,
}

/// It has curves only if it is given the main sliders by key, whose ranges depend on the network.
#[wasm_bindgen]
pub fn outline(link: &str, sliders: Option<js_sys::Array>) -> Result<JsValue, JsError> {
    let link = Link::parse(link)?;
    let sliders: Option<Vec<(String, Slider)>> = from_value(sliders.into())?;
    let curves = curves(&link, &sliders.unwrap_or_default())?;
    let Link { scenario, plan, time, .. } = link;
    let lab = scenario.lab();
    let main = Experiment::new(scenario.clone(), Vec::new(), 1)?.main_metric();
    let form = (!plan.axes.is_empty() || plan.seeds.is_some()).then(|| Form {
        axes: plan.axes.iter().map(|axis| (axis.param.key.to_owned(), typed(axis))).collect(),
        seeds: plan.seeds.unwrap_or(DEFAULT_SEEDS).to_string(),
    });
    to_js(&Outline {
        scenario: scenario.link(),
        metrics: lab.metrics,
        metric: plan.metric.unwrap_or(&lab.metrics[main]).key,
        form,
        curves,
        time,
    })
}

/// Values to start from: points across the parameter's slider, or else its present value.
#[wasm_bindgen(js_name = suggestValues)]
pub fn suggest_values(link: &str, key: &str, slider: JsValue) -> Result<String, JsError> {
    let scenario = Scenario::from_link(link)?;
    Ok(across(scenario.param(key)?, from_value(slider)?)
        .map_or(scenario.get(key)?, |axis| typed(&axis)))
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

fn typed(axis: &Axis) -> String {
    (0..axis.values.len()).map(|at| axis.text(at)).collect::<Vec<_>>().join(", ")
}

/// Evenly spread stops of a slider, with both its ends.
fn across(param: &'static Param, slider: Slider) -> Option<Axis> {
    let ([start, end, step], unit) = (slider?, param.unit()?);
    let stop = |nth: u32| {
        let steps = (end - start) / step * f64::from(nth) / f64::from(CURVE_POINTS - 1);
        Value::Number(unit.rounded(start + steps.round() * step))
    };
    let mut values: Vec<_> = (0..CURVE_POINTS).map(stop).collect();
    values.dedup();
    Some(Axis { param, values })
}

/// One for each main slider and each side that it moves.
fn curves(link: &Link, sliders: &[(String, Slider)]) -> Result<Vec<Curve>, Error> {
    let a = &link.scenario;
    let main = sliders.iter().filter_map(|(key, slider)| Some((a.lab().param(key)?, slider)));
    let of_a = main.clone().filter(|(param, _)| a.idle(param).is_none());
    let mut curves: Vec<_> =
        of_a.filter_map(|(param, slider)| curve(a, param, *slider, 0)).collect();
    if let Some(b) = link.rival()? {
        let of_b = main.filter(|(param, _)| moves_b(&b, &link.versus, param));
        curves.extend(of_b.filter_map(|(param, slider)| curve(&b, param, *slider, 1)));
    }
    Ok(curves)
}

fn curve(scenario: &Scenario, param: &'static Param, slider: Slider, side: usize) -> Option<Curve> {
    let (lab, chart) = (scenario.lab(), own_chart(scenario, param)?);
    let (axis, mut scenario) = (across(param, slider)?, scenario.clone());
    // The link must not depend on where the slider stands, so that moving it keeps its own curve.
    scenario.set(param.key, &axis.text(0)).ok()?;
    let positions = axis.numbers()?;
    let link = Experiment::new(scenario, vec![axis], 1).ok()?.link();
    let (metric, title, unit) = (chart.metric, chart.title, lab.unit_of(chart.metric));
    Some(Curve { key: param.key, side, metric, title, unit, link, positions })
}

/// The chart of the metric that a main slider moves.
fn own_chart(scenario: &Scenario, param: &Param) -> Option<&'static Chart> {
    let slider = main_slider(scenario, param)?;
    scenario.lab().charts().into_iter().find(|chart| chart.metric == slider.curve)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::presets;

    #[test]
    fn a_curve_spans_its_slider_wherever_that_stands() {
        let of = |link| {
            let scenario = Scenario::from_link(link).unwrap();
            curve(&scenario, scenario.param("delta").unwrap(), Some([0.0, 43_200.0, 900.0]), 0)
                .unwrap()
        };
        let hours = [0.0, 2.0, 4.0, 6.0, 8.0, 10.0, 12.0];
        assert_eq!(of("").positions, hours.map(|hours| hours * 3600.0));
        assert_eq!(of("").link, of("#delta=5h").link);
        assert_ne!(of("").link, of("#k=7").link);
    }

    #[test]
    fn a_slider_has_a_curve_for_each_side_that_it_moves() {
        let sides_of_k = |link| {
            let curves =
                curves(&Link::parse(link).unwrap(), &[("k".into(), Some([1.0, 12.0, 1.0]))])
                    .unwrap();
            curves.iter().filter(|it| it.key == "k").map(|it| it.side).collect::<Vec<_>>()
        };
        assert_eq!(sides_of_k("#vs.zipf=2"), [0, 1]);
        assert_eq!(sides_of_k("#placement=none&vs.placement=ncl"), [1]);
        assert_eq!(sides_of_k("#vs.k=7"), [0]);
    }

    #[test]
    fn every_lab_has_three_headlines_and_a_view_and_a_chart_for_each_main_slider() {
        for preset in presets::all() {
            let lab = preset.lab;
            let keys = (lab.look.headlines)(&preset.settings(), &preset.interventions());
            let headlines = lab.charts().into_iter().filter(|it| keys.contains(&it.metric));
            assert_eq!(headlines.count(), 3, "{}", lab.name);
            for slider in lab.main_sliders {
                let has_chart = lab.charts().iter().any(|chart| chart.metric == slider.curve);
                assert!(has_chart, "{}: {:?}", lab.name, slider.param);
                assert!(lab.look.views.contains(&slider.view));
            }
        }
    }
}
