//! The range of a parameter's slider, and the values along it.

use super::plan::Axis;
use crate::engine::param::{Kind, Param, Value};
use crate::engine::quantity::Unit;

/// The steps, in seconds, that a slider of time may take.
const ROUND_TIMES: [f64; 9] = [0.001, 0.1, 1.0, 5.0, 15.0, 60.0, 300.0, 900.0, 3600.0];
/// So many values show a slider's effect across its range.
pub const STOPS: usize = 7;

/// Start, end and step.
pub type Slider = [f64; 3];

/// The declared slider, changed where need be so that it can return to `home`, the value that the
/// scene opens with. It never depends on the present value, or it would shift under a drag.
pub fn slider(param: &Param, home: impl FnOnce() -> Option<f64>) -> Option<Slider> {
    let Kind::Quantity(quantity) = &param.kind else { return None };
    let [start, end, step] = quantity.slider?.map(|text| quantity.unit.parse(text).ok());
    let [start, end, step] = [start?, end?, step?];
    let home = home().unwrap_or(start);
    let divides = |step: f64, length: f64| {
        quantity.unit.rounded((length / step).round() * step - length) == 0.0
    };
    if quantity.unit != Unit::Duration || home <= end && divides(step, home - start) {
        return Some([start.min(home), end.max(home), step]);
    }
    let is_fine = |&step: &f64| step <= home / 4.0 && divides(step, home);
    let step = ROUND_TIMES.into_iter().rfind(is_fine).unwrap_or(home.min(1.0));
    // With many more notches, a pointer could not pick one out.
    Some([start.min(step), (60.0 * step).clamp(2.0 * home, 6.0 * home), step])
}

/// Evenly spread notches of a slider, with both its ends: `most` of them, or all if it has fewer.
pub fn across(param: &'static Param, [start, end, step]: Slider, most: usize) -> Option<Axis> {
    let (unit, steps) = (param.unit()?, ((end - start) / step).round());
    let gaps = (steps as usize).min(most - 1).max(1);
    let stop = |nth: usize| {
        Value::Number(unit.rounded(start + (steps * nth as f64 / gaps as f64).round() * step))
    };
    let mut values = Vec::from_iter((0..=gaps).map(stop));
    values.dedup();
    Some(Axis { param, values })
}
