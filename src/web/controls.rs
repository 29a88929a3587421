//! A scenario's parameters as the page's controls show and take them.

use serde::Serialize;

use super::switches::{choices, short_name};
use super::versus::Comparison;
use crate::Scenario;
use crate::engine::param::{Choice, Kind, NO_TEXT, Param};
use crate::engine::quantity::Unit;
use crate::engine::slider::MainSlider;
use crate::engine::views::ViewName;
use crate::error::Result;
use crate::labs::opportunistic::Fit;
use crate::network::source::Network;
use crate::scenario::slider::slider;

/// The group for the first group's sliders that the running schemes do not put at the front.
const RESTING: &str = "Other sliders";

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ControlGroup {
    title: &'static str,
    controls: Vec<Control>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Control {
    key: &'static str,
    label: &'static str,
    /// A plain word for a label that is only a symbol.
    word: Option<&'static str>,
    help: &'static str,
    source: &'static str,
    accepts: String,
    text: String,
    number: Option<f64>,
    /// A word that it takes in place of a number, such as `auto`.
    instead: Option<&'static str>,
    /// Start, end and step.
    slider: Option<[f64; 3]>,
    choices: Option<Vec<Choice>>,
    idle: Option<&'static str>,
    /// The view that shows its effect.
    view: Option<ViewName>,
    /// Whether it is a main slider under some schemes only.
    is_bound: bool,
}

pub fn main_slider(scenario: &Scenario, param: &Param) -> Option<&'static MainSlider> {
    scenario.lab().main_slider(param, &scenario.settings)
}

pub fn control(scenario: &Scenario, param: &'static Param) -> Control {
    let main = main_slider(scenario, param);
    Control {
        key: param.key,
        label: param.label,
        word: main.and_then(|slider| slider.word),
        help: param.help,
        source: param.source,
        accepts: param.accepts(),
        text: value_text(scenario, param),
        number: scenario.settings.optional(param),
        instead: match &param.kind {
            Kind::Quantity(quantity) => quantity.word,
            _ => None,
        },
        slider: slider(param, || scenario.preset.settings().optional(param)),
        choices: match param.kind {
            Kind::Choice(choices) => Some(choices()),
            _ => None,
        },
        idle: scenario.idle(param),
        view: main.map(|slider| slider.view),
        is_bound: main.is_some_and(|slider| !slider.under.is_empty()),
    }
}

/// The first group has the main sliders of either side, and no parameter is in two groups.
/// In a comparison, a control is idle only if it moves neither side.
pub fn groups(
    scenario: &Scenario,
    (fit, network): (Option<&Fit>, &Network),
    comparison: Option<&Comparison>,
) -> Vec<ControlGroup> {
    let shared = |param: &'static Param| {
        let mut own = control(scenario, param);
        // A trace opens with values of its own.
        if let Some(fitted) =
            fit.iter().flat_map(|it| &it.values).find(|it| it.param.key == param.key)
        {
            own.slider = slider(param, || param.unit()?.parse(&fitted.value).ok());
        }
        let moves_b = comparison.is_some_and(|comparison| comparison.moves_b(param));
        Control { idle: own.idle.or(network.idle(param)).filter(|_| !moves_b), ..own }
    };
    let (lab, of_b) = (scenario.lab(), comparison.map(|it| &it.settings_b));
    let main = lab.main_params(&[&scenario.settings, of_b.unwrap_or(&scenario.settings)]);
    let is_left = |param: &&Param| main.iter().all(|it| it.key != param.key);
    let left = lab.groups.iter().map(|group| ControlGroup {
        title: group.title,
        controls: group.params.iter().copied().filter(is_left).map(shared).collect(),
    });
    let mut groups: Vec<_> = left.collect();
    let resting =
        std::mem::replace(&mut groups[0].controls, main.into_iter().map(shared).collect());
    // The schemes stay second.
    groups.insert(2, ControlGroup { title: RESTING, controls: resting });
    let is_kept =
        |(place, group): &(usize, ControlGroup)| *place == 0 || !group.controls.is_empty();
    groups.into_iter().enumerate().filter(is_kept).map(|(_, group)| group).collect()
}

/// A parameter's value as its control shows it.
pub fn value_text(scenario: &Scenario, param: &Param) -> String {
    match param.kind {
        Kind::Quantity(_) => spaced(&written(scenario, param)),
        _ => scenario.settings.text(param),
    }
}

/// The same for a sentence, where a choice goes by its name and not by its key.
pub fn value_words(scenario: &Scenario, param: &Param) -> String {
    let chosen = choices(param).into_iter().find(|it| scenario.settings.is(param, it.name));
    let name = chosen.map(|choice| short_name(scenario.lab(), param, &choice).to_owned());
    name.unwrap_or_else(|| value_text(scenario, param))
}

/// No time at all is written in the unit of its slider's far end.
fn written(scenario: &Scenario, param: &Param) -> String {
    let is_instant =
        param.unit() == Some(Unit::Duration) && scenario.settings.optional(param) == Some(0.0);
    let range = is_instant.then(|| slider(param, || scenario.preset.settings().optional(param)));
    let Some([_, end, _]) = range.flatten() else { return scenario.settings.text(param) };
    let end = Unit::Duration.write(end);
    let unit = end.split(|c: char| !c.is_alphabetic()).find(|part| !part.is_empty());
    format!("0{}", unit.unwrap_or_default())
}

/// "1h30min" as "1 h 30 min".
fn spaced(text: &str) -> String {
    let (mut spaced, is_unit) = (String::new(), |c: char| c.is_alphabetic() || c == '/');
    for next in text.chars() {
        if spaced.ends_with(|last: char| is_unit(last) != is_unit(next)) {
            spaced.push(' ');
        }
        spaced.push(next);
    }
    spaced
}

/// Sets a parameter from its text box, where a bare number takes the unit on show.
pub fn set_typed(scenario: &mut Scenario, key: &str, typed: &str) -> Result<()> {
    if let Kind::Text(_) = scenario.param(key)?.kind {
        return scenario.set(key, if typed.trim().is_empty() { NO_TEXT } else { typed });
    }
    let (typed, shown) = (typed.trim(), written(scenario, scenario.param(key)?));
    let in_number = |c: char| c.is_ascii_digit() || ".,".contains(c);
    let is_bare = scenario.param(key)?.unit().is_some()
        && shown.starts_with(in_number)
        && !typed.is_empty()
        && typed.chars().all(in_number);
    let unit = shown.split(in_number).find(|part| is_bare && !part.is_empty());
    scenario.set(key, &format!("{typed}{}", unit.unwrap_or_default()))
}

/// Sets a parameter from its slider, whose position is in the parameter's base unit.
pub fn set_slid(scenario: &mut Scenario, key: &str, position: f64) -> Result<()> {
    let text = scenario.param(key)?.unit().map(|unit| unit.write(unit.rounded(position)));
    scenario.set(key, &text.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn main_sliders(scenario: &Scenario) -> Vec<Control> {
        let fit = scenario.fit_in_use(&mut Default::default()).unwrap();
        let network = scenario.network(&mut Default::default()).unwrap();
        groups(scenario, (fit.as_deref(), &network), None).swap_remove(0).controls
    }

    #[test]
    fn every_slider_has_a_notch_at_its_scenes_value() {
        for preset in crate::scenario::presets::all() {
            let scenario = Scenario::preset(preset.name).unwrap();
            for param in scenario.lab().params() {
                let Control { slider, number, .. } = control(&scenario, param);
                let Some(([start, end, step], home)) = slider.zip(number) else { continue };
                let notches = (home - start) / step;
                let is_notch = (notches - notches.round()).abs() < 1e-9;
                assert!(is_notch && (start..=end).contains(&home), "{} {param:?}", preset.name);
            }
        }
    }

    #[test]
    fn the_slider_of_delta_suits_its_scene_wherever_it_stands() {
        let delta = |link| main_sliders(&Scenario::from_link(link).unwrap())[0].slider.unwrap();
        assert_eq!(delta("#preset=campus"), [0.0, 43_200.0, 900.0]);
        assert_eq!(delta("#preset=vehicles"), [0.0, 720.0, 15.0]);
        assert_eq!(delta("#preset=vehicles&delta=1h"), [0.0, 720.0, 15.0]);

        // The warm-up is 35 of these 112 minutes. No flood arrives sooner than half of the rest, which
        // rounds down to a deadline of 35 minutes, and a quarter of that to a Δ of 8.
        let mut scenario = Scenario::default();
        scenario.set_trace("short.csv", "a,b,start,end\n1,2,0,60\n2,3,6600,6720\n".into()).unwrap();
        scenario.fit(&[], &mut Default::default()).unwrap();
        assert_eq!(main_sliders(&scenario)[0].slider.unwrap(), [0.0, 2880.0, 60.0]);
    }

    #[test]
    fn a_bare_number_takes_the_unit_on_show() {
        for (key, shown, typed, taken) in [
            ("delta", "1.5h", "2", "2h"),
            ("delta", "20min", " 45 ", "45min"),
            ("delta", "20min", "3 h", "3h"),
            ("p", "60%", "75", "75%"),
            ("buffer", "1GB", "1,5", "1.5GB"),
            ("k", "4", "6", "6"),
        ] {
            let mut scenario = Scenario::default();
            scenario.set(key, shown).unwrap();
            set_typed(&mut scenario, key, typed).unwrap();
            assert_eq!(scenario.get(key).unwrap(), taken);
        }
    }

    #[test]
    fn no_time_is_shown_and_typed_over_in_its_sliders_unit() {
        let mut scenario = Scenario::from_link("#preset=consistency&delta=0").unwrap();
        assert_eq!(value_text(&scenario, scenario.param("delta").unwrap()), "0 s");
        set_typed(&mut scenario, "delta", "4").unwrap();
        assert_eq!(scenario.get("delta").unwrap(), "4s");
    }

    #[test]
    fn under_every_scheme_each_parameter_shows_once_and_the_main_sliders_are_its_own() {
        for preset in ["intro", "streets", "consistency", "broadcast"] {
            let opening = Scenario::preset(preset).unwrap();
            let lab = opening.lab();
            let of = |param: &'static Param| choices(param).into_iter().map(move |it| (param, it));
            let network = opening.network(&mut Default::default()).unwrap();
            for (param, scheme) in lab.look.schemes.iter().flat_map(|switch| of(switch.param)) {
                let mut scenario = opening.clone();
                scenario.settings.set(param, scheme.name).unwrap();
                let groups = groups(&scenario, (None, &network), None);
                let mut shown =
                    Vec::from_iter(groups.iter().flat_map(|it| &it.controls).map(|it| it.key));
                let mut declared = Vec::from_iter(lab.params().map(|param| param.key));
                shown.sort_unstable();
                declared.sort_unstable();
                assert_eq!(shown, declared, "{preset} {}", scheme.name);
                let is_main = |key: &str| groups[0].controls.iter().any(|it| it.key == key);
                for slider in lab.main_sliders.iter().filter(|it| it.under.contains(&scheme.name)) {
                    assert!(is_main(slider.param.key), "{} {:?}", scheme.name, slider.param);
                }
                for control in &groups[0].controls {
                    assert!(control.slider.is_some(), "{} needs a slider's range", control.key);
                }
            }
        }
    }
}
