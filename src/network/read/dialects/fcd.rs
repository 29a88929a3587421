//! SUMO's floating car data: a `<timestep time>` holds a `<vehicle id x y>` for each vehicle that is
//! on the road, and the same for each person.

use super::xml::{self, Element};
use crate::error::{Result, refuse};
use crate::math::geometry::Point;
use crate::network::read::options::Coordinates;
use crate::network::read::text::line_of;
use crate::network::read::ways::{Ways, number};
use crate::network::read::{Content, Input};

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
    let faults = xml::walk(input.text, &mut |element, around, faults| {
        if ["vehicle", "person"].contains(&element.name) {
            faults.row(add(element, around, &mut ways), || line_of(input.text, element.name))?;
        }
        ways.check_size()
    })?;
    ways.notes.extend(faults.settle(input.options)?);
    ways.finish(input.options)
}

fn add(element: &Element, around: &[Element], ways: &mut Ways) -> Result<()> {
    let Some(step) = around.iter().rfind(|it| it.name == "timestep") else {
        refuse!("<{}> is not within a <timestep>", element.name);
    };
    let [time, id] = [step.attribute("time")?, element.attribute("id")?];
    let [x, y] = [element.attribute("x")?, element.attribute("y")?];
    let (seconds, place) = (seconds(&time)?, Point::new(number(&x)?, number(&y)?));
    ways.preview.show([&*time, &id, &x, &y]);
    ways.of(&id).extend(seconds, place)
}

/// With `--human-readable-time`, a time is `hours:minutes:seconds`, perhaps after days.
fn seconds(time: &str) -> Result<f64> {
    let parts = time.rsplitn(4, ':').zip([1.0, 60.0, 3_600.0, 86_400.0]);
    parts.map(|(part, unit)| Ok(number(part)? * unit)).sum()
}
