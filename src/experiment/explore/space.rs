//! The settings that a search may try.

use crate::engine::param::{Kind, Param, Value};
use crate::error::{Result, refuse};
use crate::experiment::runs::Setting;
use crate::experiment::{Axis, Plan};
use crate::network::source::SEED;
use crate::scenario::Scenario;
use crate::scenario::slider::{STOPS, across, slider};

const MAX_AXES: usize = 10;
/// A slider with more notches is searched at so many.
const MAX_NOTCHES: usize = 200;
const COARSE: usize = 16;

/// For each axis, which of its values a setting has.
pub type Places = Vec<usize>;

pub struct Space {
    pub scenario: Scenario,
    /// Numbers are in rising order.
    pub axes: Vec<Axis>,
    /// The scenario's own values, which every axis has.
    pub home: Places,
}

impl Space {
    pub fn new(scenario: Scenario, plan: &Plan) -> Result<Self> {
        if plan.axes.iter().any(Axis::has_policies) {
            refuse!("a search takes one policy, with the scenario: compare several in a sweep");
        }
        let mut axes = plan.axes.clone();
        for param in plan.over.clone().unwrap_or_else(|| main_params(&scenario, &plan.axes)) {
            if axes.iter().all(|known| known.param.key != param.key) {
                axes.push(whole(&scenario, param)?);
            }
        }
        if !(1..=MAX_AXES).contains(&axes.len()) {
            refuse!("a search moves 1 to {MAX_AXES} parameters, and this has {}", axes.len());
        }
        let home = axes.iter_mut().map(|Axis { param, values }| {
            let own = scenario.settings.value(param);
            values.extend(Some(own).filter(|own| !values.contains(own)));
            values.sort_by(|a, b| rank(*a).total_cmp(&rank(*b)));
            values.iter().position(|&it| it == own).unwrap_or_default()
        });
        Ok(Self { home: home.collect(), scenario, axes })
    }

    /// A parameter that has no effect there is left at home, so that no setting is run twice.
    pub fn setting(&self, places: &Places) -> Setting {
        let mut scenario = self.scenario.clone();
        let set = |scenario: &mut Scenario, axis: &Axis, place: usize| {
            scenario.set(axis.param.key, &axis.text(place)).expect("an axis's values are valid");
        };
        self.axes.iter().zip(places).for_each(|(axis, &place)| set(&mut scenario, axis, place));
        for (axis, &home) in self.axes.iter().zip(&self.home) {
            if scenario.idle(axis.param).is_some() {
                set(&mut scenario, axis, home);
            }
        }
        scenario.into()
    }

    /// The places to try on one axis: around `centre` within a share of its length, or right across it.
    pub fn line(&self, axis: usize, centre: usize, reach: Option<f64>) -> Vec<usize> {
        let Axis { param, values } = &self.axes[axis];
        let last = values.len() - 1;
        let mut places: Vec<usize> = match reach {
            _ if param.unit().is_none() => (0..=last).collect(),
            None => (0..STOPS).map(|nth| (nth * last + STOPS / 2) / (STOPS - 1)).collect(),
            Some(reach) => {
                let near = ((reach * last as f64 / 2.0).round() as usize).max(1);
                let around = |by: usize| [centre.saturating_sub(by), last.min(centre + by)];
                [near, 2 * near].into_iter().flat_map(around).collect()
            }
        };
        places.push(centre);
        // On a coarse slider, a single notch may matter.
        if last < COARSE {
            places.extend([centre.saturating_sub(1), last.min(centre + 1)]);
        }
        places.sort_unstable();
        places.dedup();
        places
    }
}

/// A word such as `never` comes after the numbers, and choices keep their order.
fn rank(value: Value) -> f64 {
    if let Value::Number(number) = value { number } else { f64::INFINITY }
}

/// The main sliders that have an effect under the scenario's schemes, or under any that is varied.
pub fn main_params(scenario: &Scenario, varied: &[Axis]) -> Vec<&'static Param> {
    let mut sides = vec![scenario.clone()];
    for axis in varied.iter().filter(|axis| axis.param.unit().is_none()) {
        sides.extend((0..axis.values.len()).filter_map(|place| {
            let mut side = scenario.clone();
            side.set(axis.param.key, &axis.text(place)).ok().map(|()| side)
        }));
    }
    let settings = Vec::from_iter(sides.iter().map(|side| &side.settings));
    let mut params = scenario.lab().main_params(&settings);
    params.retain(|param| sides.iter().any(|side| side.idle(param).is_none()));
    params
}

/// Every notch of a parameter's slider, or every choice.
fn whole(scenario: &Scenario, param: &'static Param) -> Result<Axis> {
    if let Kind::Choice(choices) = param.kind {
        let values = choices().into_iter().map(|choice| param.parse(choice.name));
        return Ok(Axis { param, values: values.collect::<Result<_>>()? });
    }
    // A trace opens with values of its own, which may be far from the preset's.
    let home = || match scenario.trace {
        Some(_) => scenario.settings.optional(param),
        None => scenario.preset.settings().optional(param),
    };
    let range = slider(param, home).filter(|_| param.key != SEED.key);
    match range.and_then(|range| across(param, range, MAX_NOTCHES)) {
        Some(axis) => Ok(axis),
        None => refuse!(
            "{0} has no slider to search along: list its values, as in --vary {0}=…",
            param.key
        ),
    }
}
