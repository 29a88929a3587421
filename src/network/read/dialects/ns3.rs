//! ns-3's ASCII mobility trace: `now=+2e+09ns node=0 pos=X:Y:Z vel=X:Y:Z` at each change of course.
//! A node keeps its velocity until its next line. Heights are dropped.

use std::collections::BTreeMap;

use crate::error::{Error, Result, quoted};
use crate::math::geometry::Point;
use crate::network::read::faults::Faults;
use crate::network::read::lines::lines;
use crate::network::read::options::UNITS;
use crate::network::read::ways::{Way, Ways, bounded, number};
use crate::network::read::{Content, Input};

pub fn recognises(input: &Input) -> bool {
    lines(input.text).take(20).any(|(_, line)| line.starts_with("now=") && line.contains(" pos="))
}

pub fn read(input: &Input) -> Result<Content> {
    let (mut ways, mut faults) = (Ways::new("ns-3's mobility trace"), Faults::default());
    let mut velocities = BTreeMap::new();
    for (number, line) in lines(input.text) {
        faults.row(add(line, &mut ways, &mut velocities), || number)?;
        ways.check_size()?;
    }
    let lasts = ways.ways.iter().filter_map(|way| way.points.last());
    let end = lasts.fold(f64::MIN, |end, last| end.max(last.0));
    for (node, velocity) in velocities {
        coast(ways.of(node), velocity, end);
    }
    ways.notes.extend(faults.settle(input.options)?);
    ways.finish(input.options)
}

fn add<'a>(
    line: &'a str,
    ways: &mut Ways,
    velocities: &mut BTreeMap<&'a str, Point>,
) -> Result<()> {
    let misfit = || {
        let form = "now=+1e+09ns node=0 pos=X:Y:Z vel=X:Y:Z";
        Error::new(format!("{} is not a line of ns-3's trace: write {form}", quoted(line)))
    };
    let value =
        |key| line.split_whitespace().find_map(|it| it.strip_prefix(key)).ok_or_else(misfit);
    let point = |key| -> Result<Point> {
        let (x, rest) = value(key)?.split_once(':').ok_or_else(misfit)?;
        Ok(Point::new(number(x)?, number(rest.split_once(':').map_or(rest, |it| it.0))?))
    };
    let (time, node) = (seconds(value("now=")?)?, value("node=")?);
    let (place, velocity) = (point("pos=")?, point("vel=")?);
    ways.preview.show([&*time.to_string(), node, &place.x.to_string(), &place.y.to_string()]);
    let way = ways.of(node);
    velocities.get(node).inspect(|before| coast(way, **before, time));
    way.extend(time, place)?;
    velocities.insert(node, velocity);
    Ok(())
}

fn coast(way: &mut Way, velocity: Point, until: f64) {
    if let Some(&(time, place)) = way.points.last().filter(|last| last.0 < until) {
        way.points.push((until, place + velocity * (until - time)));
    }
}

fn seconds(time: &str) -> Result<f64> {
    let digits = time.trim_end_matches(char::is_alphabetic);
    let name = Some(&time[digits.len()..]).filter(|it| !it.is_empty()).unwrap_or("s");
    let unit = UNITS.iter().find(|unit| unit.0.name == name);
    // To the microsecond, so that a whole second stays whole.
    let in_seconds = |(count, unit): (f64, f64)| (count * unit * 1e3).round() / 1e6;
    bounded(time, digits.parse().ok().zip(unit.map(|it| it.1)).map(in_seconds))
}
