//! SUMO's floating car data: a `<timestep time>` holds a `<vehicle id x y>` for each vehicle that is
//! on the road, and the same for each person and container. The three kinds are named apart.

use std::collections::BTreeMap;

use super::xml::{self, Element};
use crate::error::{Result, refuse};
use crate::math::geometry::Point;
use crate::network::read::lines::line_of;
use crate::network::read::options::Coordinates;
use crate::network::read::ways::{Ways, number};
use crate::network::read::{Content, Input};

const KINDS: [&str; 3] = ["vehicle", "person", "container"];

/// Who has been listed, and when.
#[derive(Default)]
struct Roll {
    /// The kind that first had each id, and so keeps it as its name.
    kinds: BTreeMap<String, usize>,
    /// For each kind, the last two times at which any was listed.
    steps: [[Option<f64>; 2]; 3],
}

pub fn recognises(input: &Input) -> bool {
    xml::root(input.text) == Some("fcd-export")
}

pub fn read(input: &Input) -> Result<Content> {
    let mut ways = Ways::new("SUMO's floating car data");
    ways.come_and_go = true;
    // SUMO repeats its options in a comment at the top.
    let top = &input.text[..input.text.floor_char_boundary(8_000)];
    ways.coordinates =
        top.contains("fcd-output.geo value=\"true\"").then_some(Coordinates::LongitudeFirst);
    let mut roll = Roll::default();
    let faults = xml::walk(input.text, &mut |element, around, faults| {
        if let Some(kind) = KINDS.iter().position(|kind| *kind == element.name) {
            let added = add(element, around, kind, &mut roll, &mut ways);
            faults.row(added, || line_of(input.text, element.name))?;
        }
        ways.check_size()
    })?;
    ways.notes.extend(faults.settle(input.options)?);
    ways.finish(input.options)
}

fn add(
    element: &Element,
    around: &[Element],
    kind: usize,
    roll: &mut Roll,
    ways: &mut Ways,
) -> Result<()> {
    let Some(step) = around.iter().rfind(|it| it.name == "timestep") else {
        refuse!("<{}> is not within a <timestep>", element.name);
    };
    let [time, id] = [step.attribute("time")?, element.attribute("id")?];
    let [x, y] = [element.attribute("x")?, element.attribute("y")?];
    let (seconds, place) = (seconds(&time)?, Point::new(number(&x)?, number(&y)?));
    ways.preview.show([&*time, &id, &x, &y]);
    let steps = &mut roll.steps[kind];
    if steps[1] != Some(seconds) {
        *steps = [steps[1], Some(seconds)];
    }
    let way = match *roll.kinds.entry(id.to_string()).or_insert(kind) == kind {
        true => ways.of(&id),
        false => ways.of(&format!("{} {id}", element.name)),
    };
    let last = way.points.last().map(|point| point.0);
    way.extend(seconds, place)?;
    // One that a step leaves out is off the road, as while it teleports.
    way.gaps.extend(
        last.filter(|&last| Some(last) < steps[0] && last < seconds).map(|last| [last, seconds]),
    );
    Ok(())
}

/// With `--human-readable-time`, a time is `hours:minutes:seconds`, perhaps after days.
fn seconds(time: &str) -> Result<f64> {
    let parts = time.rsplitn(4, ':').zip([1.0, 60.0, 3_600.0, 86_400.0]);
    parts.map(|(part, unit)| Ok(number(part)? * unit)).sum()
}
