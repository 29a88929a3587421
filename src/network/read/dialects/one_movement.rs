//! The ONE's external movement: a line of bounds, then rows of `time id x y`. A height may follow,
//! and is dropped.

use smallvec::SmallVec;

use crate::error::{Result, quoted, refuse};
use crate::math::geometry::Point;
use crate::network::read::faults::Faults;
use crate::network::read::lines::lines;
use crate::network::read::ways::{Ways, number};
use crate::network::read::{Content, Input};

fn words(line: &str) -> SmallVec<[&str; 9]> {
    line.split_whitespace().take(9).collect()
}

/// The least and the greatest time, x, y and perhaps height.
fn is_bounds(line: &str) -> bool {
    let rises =
        |ends: &[&str]| matches!((number(ends[0]), number(ends[1])), (Ok(a), Ok(b)) if a <= b);
    [6, 8].contains(&words(line).len()) && words(line).chunks(2).all(rises)
}

pub fn recognises(input: &Input) -> bool {
    let top: Vec<&str> = lines(input.text).take(20).map(|(_, line)| line).collect();
    let is_row = |line: &&&str| matches!(words(line)[..], [_, _, x, _] | [_, _, x, _, _] if number(x).is_ok());
    top.split_first().is_some_and(|(first, rest)| {
        is_bounds(first) && 2 * rest.iter().filter(is_row).count() >= rest.len().max(1)
    })
}

pub fn read(input: &Input) -> Result<Content> {
    let (mut ways, mut faults) = (Ways::new("ONE movement"), Faults::default());
    for (nth, (number_of_line, line)) in lines(input.text).enumerate() {
        let mut add = || match words(line)[..] {
            ref bounds @ [_, _, _, _, _, _, ..] if nth == 0 => {
                bounds.iter().try_for_each(|word| number(word).map(drop))
            }
            [time, id, x, y] | [time, id, x, y, _] => {
                let (seconds, place) = (number(time)?, Point::new(number(x)?, number(y)?));
                ways.preview.show([time, id, x, y]);
                ways.of(id).extend(seconds, place)
            }
            _ => refuse!("{} is not a row of ONE movement: write time id x y", quoted(line)),
        };
        faults.row(add(), || number_of_line)?;
        ways.check_size()?;
    }
    ways.notes.extend(faults.settle(input.options)?);
    ways.finish(input.options)
}
