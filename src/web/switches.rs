//! The schemes that the stage names and switches, and their places in the slides' space of designs.

use serde::Serialize;

use crate::engine::param::{Choice, Kind, Param};
use crate::labs::{Lab, Switch};

/// Each class by its letters in a scheme's label, in the order of the grid.
const LEVELS: [(&str, &str); 4] =
    [("SC", "Strong"), ("DC", "Delta"), ("PDC", "Probabilistic delta"), ("WC", "Weak")];
const INITIATIVES: [(&str, &str); 3] = [("PL", "Pull"), ("PS", "Push"), ("HY", "Hybrid")];
const STATES: [(&str, &str); 3] = [("SL", "Stateless"), ("SF", "Stateful"), ("HY", "Hybrid")];
/// A scheme whose reads each choose their level has these three.
const ANY_LEVEL: (&str, [&str; 3]) = ("any level", ["SC", "DC", "WC"]);

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SchemeSwitch {
    key: &'static str,
    /// The views that have it. With none, it is for every view that no other switch names.
    views: &'static [&'static str],
    /// Each choice, and its short name.
    schemes: Vec<(Choice, &'static str)>,
    designs: Option<Designs>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Designs {
    levels: Vec<&'static str>,
    initiatives: Vec<&'static str>,
    states: Vec<&'static str>,
    /// A scheme's name, and its place among the levels, the initiatives and the states.
    cells: Vec<(&'static str, [usize; 3])>,
}

pub fn switches(lab: &Lab) -> Vec<SchemeSwitch> {
    let switch = |&Switch { param, views, .. }: &Switch| {
        let choices = choices(param);
        let named = |choice: &Choice| (*choice, short_name(lab, param, choice));
        let cells = Vec::from_iter(choices.iter().flat_map(cells));
        let words = |classes: &[(&str, &'static str)]| classes.iter().map(|it| it.1).collect();
        SchemeSwitch {
            key: param.key,
            views,
            schemes: choices.iter().map(named).collect(),
            designs: (!cells.is_empty()).then(|| Designs {
                levels: words(&LEVELS),
                initiatives: words(&INITIATIVES),
                states: words(&STATES),
                cells,
            }),
        }
    };
    lab.look.schemes.iter().map(switch).collect()
}

pub fn choices(param: &Param) -> Vec<Choice> {
    match param.kind {
        Kind::Choice(choices) => choices(),
        _ => Vec::new(),
    }
}

/// The lab's own short name for a choice, or else its label without the remark in brackets.
pub fn short_name(lab: &Lab, param: &Param, choice: &Choice) -> &'static str {
    let switches = lab.look.schemes.iter().filter(|switch| switch.param.key == param.key);
    let own = switches.flat_map(|switch| switch.short).find(|(name, _)| *name == choice.name);
    own.map_or_else(|| choice.label.split_once(" (").map_or(choice.label, |it| it.0), |it| it.1)
}

/// Reads the classes in a label such as "Lease (SC-HY-SF)" or "RPCC (any level, HY-HY)".
fn cells(choice: &Choice) -> Vec<(&'static str, [usize; 3])> {
    let remark = choice.label.split_once('(').map_or("", |it| it.1);
    let parts = Vec::from_iter(remark.split(['-', ',', ')']).map(str::trim));
    let [level, initiative, state, ..] = parts[..] else { return Vec::new() };
    let place = |classes: &[(&str, &str)], own: &str| classes.iter().position(|it| it.0 == own);
    let cell = |level: &str| {
        let places =
            [place(&LEVELS, level)?, place(&INITIATIVES, initiative)?, place(&STATES, state)?];
        Some((choice.name, places))
    };
    let levels = if level == ANY_LEVEL.0 { ANY_LEVEL.1.to_vec() } else { vec![level] };
    levels.into_iter().filter_map(cell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::labs::{adhoc, broadcast, consistency, opportunistic};

    #[test]
    fn every_consistency_scheme_has_a_cell_among_the_designs() {
        let SchemeSwitch { schemes, designs, .. } = switches(&consistency::LAB).remove(0);
        let cells = designs.unwrap().cells;
        let of = |name| Vec::from_iter(cells.iter().filter(|it| it.0 == name).map(|it| it.1));
        assert!(schemes.iter().all(|(choice, _)| !of(choice.name).is_empty()));
        assert_eq!(of("lease"), [[0, 2, 1]]);
        assert_eq!(of("dynttr"), [[3, 0, 0]]);
        assert_eq!(of("rpcc"), [[0, 2, 2], [1, 2, 2], [3, 2, 2]]);
    }

    #[test]
    fn every_view_has_a_switch_and_every_name_in_a_declaration_is_a_scheme() {
        for lab in [&opportunistic::LAB, &adhoc::LAB, &consistency::LAB, &broadcast::LAB] {
            let all = lab.look.schemes;
            assert!(all.iter().any(|switch| switch.views.is_empty()), "{}", lab.name);
            let has = |it: &Switch, name: &str| choices(it.param).iter().any(|it| it.name == name);
            for switch in all {
                assert!(switch.short.iter().all(|(name, _)| has(switch, name)), "{}", lab.name);
            }
            for name in lab.main_sliders.iter().flat_map(|slider| slider.under) {
                assert!(all.iter().any(|switch| has(switch, name)), "{}: {name}", lab.name);
            }
        }
    }
}
