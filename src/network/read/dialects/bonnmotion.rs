//! BonnMotion's `.movements`: a line for each node, of time, x, y, time, x, y and so on. A file in
//! three dimensions says so in its first line, and its heights are dropped.

use crate::error::{Result, refuse};
use crate::math::geometry::Point;
use crate::network::read::faults::Faults;
use crate::network::read::lines::lines;
use crate::network::read::ways::{Way, Ways, number};
use crate::network::read::{Content, Input};

fn width(text: &str) -> usize {
    if text.trim_start().starts_with("#3D") { 4 } else { 3 }
}

/// A wide table also has many numbers in a line, but its every third one does not keep rising.
pub fn recognises(input: &Input) -> bool {
    let numbers = |(_, line): (usize, &str)| {
        line.split_whitespace().take(120).map(|word| word.parse().ok()).collect()
    };
    let top: Vec<Vec<f64>> = lines(input.text).take(50).filter_map(numbers).collect();
    let width = width(input.text);
    let is_way = |line: &&Vec<f64>| {
        line.len().is_multiple_of(width) && line.iter().step_by(width).is_sorted()
    };
    let ways = top.iter().filter(is_way).count();
    let is_table = top.len() > 2 && top.iter().all(|line| line.len() == top[0].len());
    let start_together = top.iter().all(|line| line[0] == top[0][0]);
    let fits = match is_table {
        true => {
            ways == top.len() && (top[0].len() > 15 || start_together && end_together(&top, width))
        }
        false => 2 * ways >= top.len(),
    };
    input.name.contains(".movements") || fits && top.iter().any(|line| line.len() > 8)
}

/// Or else nearly so, since a model's last leg may overrun.
fn end_together(top: &[Vec<f64>], width: usize) -> bool {
    let end = |line: &Vec<f64>| line[line.len() - width];
    top.iter().all(|line| {
        end(line) > 0.0 && end(line) <= 2.0 * end(&top[0]) && end(&top[0]) <= 2.0 * end(line)
    })
}

pub fn read(input: &Input) -> Result<Content> {
    let (mut ways, mut faults) = (Ways::new("BonnMotion movement"), Faults::default());
    for (node, (number, line)) in lines(input.text).enumerate() {
        let (name, mut words) = (node.to_string(), line.split_whitespace());
        let added = way(line, width(input.text)).map(|way| ways.of(&name).points = way.points);
        faults.row(added, || number)?;
        ways.preview.show(words.next().into_iter().chain([&*name]).chain(words));
        ways.check_size()?;
    }
    ways.notes.extend(faults.settle(input.options)?);
    ways.finish(input.options)
}

fn way(line: &str, width: usize) -> Result<Way> {
    let numbers: Vec<f64> = line.split_whitespace().map(number).collect::<Result<_>>()?;
    if !numbers.len().is_multiple_of(width) {
        refuse!("it has {} numbers, and each waypoint takes {width}", numbers.len());
    }
    let mut way = Way::default();
    numbers.chunks(width).try_for_each(|at| way.extend(at[0], Point::new(at[1], at[2])))?;
    Ok(way)
}
