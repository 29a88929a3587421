//! Reads movement files: ns-2's `setdest` scripts, BonnMotion's `.movements`, and the ONE's
//! external movement.

use std::collections::BTreeMap;

use super::{Movement, Scenery, Track};
use crate::engine::param::Named;
use crate::engine::units::Seconds;
use crate::error::{Error, Result, quoted, refuse};
use crate::math::geometry::Point;
use crate::math::order::Ordered;
use crate::network::trace::MAX_NODES;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Ns2,
    BonnMotion,
    One,
}

pub static DIALECTS: &[Named<Dialect>] = &[
    Named::new("ns2", "ns-2 movement", "A script of set and setdest commands.", Dialect::Ns2),
    Named::new(
        "bonnmotion",
        "BonnMotion",
        "A line for each node: time, x, y, time, x, y and so on.",
        Dialect::BonnMotion,
    ),
    Named::new(
        "one-movement",
        "ONE movement",
        "A line of bounds, then rows of time, id, x, y.",
        Dialect::One,
    ),
];

/// Of a time in seconds, or a coordinate in metres.
const LARGEST: f64 = 1e10;
const LONGEST: Seconds = Seconds(30.0 * 86_400.0);

/// Each node's name and waypoints, on the file's own clock and plane.
type Ways = Vec<(String, Vec<(f64, Point)>)>;

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let numbered =
        (1..).zip(text.split(if text.contains('\n') { '\n' } else { '\r' }).map(str::trim));
    numbered.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// `None` for what is no movement file.
pub fn detect(name: &str, text: &str) -> Option<Dialect> {
    let top: Vec<&str> = lines(text).take(20).map(|(_, line)| line).collect();
    let width = |line: &&str| line.split_whitespace().take(100).count();
    let is_waypoints = |line: &&str| {
        width(line) > 8 && line.split_whitespace().take(100).all(|word| number(word).is_ok())
    };
    let (first, rest) = top.split_first()?;
    let is_bounds = |bounds: Vec<f64>| bounds.chunks(2).all(|ends| ends[0] <= ends[1]);
    if top.iter().any(|line| line.contains("$node_(")) {
        Some(Dialect::Ns2)
    } else if name.contains(".movements") || top.iter().any(is_waypoints) {
        Some(Dialect::BonnMotion)
    } else {
        let is_one = [6, 8].contains(&width(first))
            && numbers(first).is_ok_and(is_bounds)
            && 2 * rest.iter().filter(|line| width(line) == 4).count() >= rest.len().max(1);
        is_one.then_some(Dialect::One)
    }
}

pub fn read(text: &str, dialect: Dialect) -> Result<Movement> {
    let (ways, name) = match dialect {
        Dialect::Ns2 => (ns2(text)?, "ns-2"),
        Dialect::BonnMotion => (bonnmotion(text)?, "BonnMotion"),
        Dialect::One => (one(text)?, "ONE"),
    };
    if ways.len() < 2 {
        refuse!("as {name} movement, it has fewer than two nodes");
    }
    let all = || ways.iter().flat_map(|(_, way)| way);
    let bounds = |of: fn(&(f64, Point)) -> f64| {
        all().map(of).fold((f64::MAX, f64::MIN), |(low, high), it| (low.min(it), high.max(it)))
    };
    let ((start, end), (left, right), (top, bottom)) =
        (bounds(|at| at.0), bounds(|at| at.1.x), bounds(|at| at.1.y));
    let duration = Seconds(end - start);
    if duration > LONGEST {
        refuse!("the movement lasts {duration}, and the limit is {LONGEST}: cut it shorter");
    }
    let (origin, size) = (Point::new(left, top), Point::new(right - left, bottom - top));
    let track = |(_, way): &(String, Vec<(f64, Point)>)| {
        let mut track = Track::still(way[0].1 - origin);
        way.iter().for_each(|&(time, place)| track.reach(Seconds(time - start), place - origin));
        track
    };
    let diagonal = |a: &Point, b: &Point| (a.x + a.y).total_cmp(&(b.x + b.y));
    let places = || all().map(|&(_, place)| place - origin);
    Ok(Movement {
        scenery: Scenery { size, ..Scenery::default() },
        names: ways.iter().map(|(name, _)| name.clone()).collect(),
        tracks: ways.iter().map(track).collect(),
        duration,
        ends: [places().min_by(diagonal), places().max_by(diagonal)].map(Option::unwrap_or_default),
        notes: vec![format!(
            "Read as {name} movement, in metres and seconds: {:.0} by {:.0} m, for {duration}.",
            size.x, size.y
        )],
    })
}

fn number(word: &str) -> Result<f64> {
    let number = word.parse().ok().filter(|number: &f64| number.abs() <= LARGEST);
    number
        .ok_or_else(|| Error::new(format!("{} is not a number of metres or seconds", quoted(word))))
}

fn numbers(line: &str) -> Result<Vec<f64>> {
    line.split_whitespace().map(number).collect()
}

fn check_count(nodes: usize) -> Result<()> {
    if nodes > MAX_NODES {
        refuse!("the file has more nodes than the limit of {MAX_NODES}");
    }
    Ok(())
}

fn extend(way: &mut Vec<(f64, Point)>, time: f64, place: Point) -> Result<()> {
    if let Some((last, _)) = way.last().filter(|(last, _)| *last > time) {
        refuse!("the time {time} comes after {last}: a node's times must not fall");
    }
    way.push((time, place));
    Ok(())
}

/// A file in three dimensions says so in its first line. Heights are dropped.
fn bonnmotion(text: &str) -> Result<Ways> {
    let width = if text.trim_start().starts_with("#3D") { 4 } else { 3 };
    let way = |line: &str| {
        let (numbers, mut way) = (numbers(line)?, Vec::new());
        if numbers.len() % width != 0 {
            refuse!("it has {} numbers, and each waypoint takes {width}", numbers.len());
        }
        numbers
            .chunks(width)
            .try_for_each(|at| extend(&mut way, at[0], Point::new(at[1], at[2])))?;
        Ok(way)
    };
    let node = |(node, (number, line)): (usize, (usize, &str))| {
        let way = check_count(node + 1).and_then(|()| way(line));
        Ok((node.to_string(), way.map_err(|error| error.at_line(number))?))
    };
    lines(text).enumerate().map(node).collect()
}

fn one(text: &str) -> Result<Ways> {
    let (mut ways, mut places) = (Ways::new(), BTreeMap::new());
    for (nth, (number_of_line, line)) in lines(text).enumerate() {
        let mut add = || match line.split_whitespace().collect::<Vec<_>>()[..] {
            [_, _, _, _, _, _, ..] if nth == 0 => numbers(line).map(drop),
            [time, id, x, y] => {
                let node = *places.entry(id).or_insert_with(|| {
                    ways.push((id.to_owned(), Vec::new()));
                    ways.len() - 1
                });
                check_count(ways.len())?;
                extend(&mut ways[node].1, number(time)?, Point::new(number(x)?, number(y)?))
            }
            _ => refuse!("{} is not a row of ONE movement: write time id x y", quoted(line)),
        };
        add().map_err(|error| error.at_line(number_of_line))?;
    }
    Ok(ways)
}

#[derive(Clone, Copy)]
enum Command {
    X(f64),
    Y(f64),
    Head { to: Point, speed: f64 },
}

fn ns2(text: &str) -> Result<Ways> {
    let mut scripts = BTreeMap::<u32, Vec<(f64, usize, Command)>>::new();
    for (number, line) in lines(text).filter(|(_, line)| !line.contains("god_")) {
        let mut add = || {
            if let Some((node, time, command)) = command(line)? {
                scripts.entry(node).or_default().push((time, number, command));
            }
            check_count(scripts.len())
        };
        add().map_err(|error| error.at_line(number))?;
    }
    scripts.into_iter().map(|(node, script)| Ok((node.to_string(), follow(script)?))).collect()
}

/// The node, the time and the command, or `None` for a height.
fn command(line: &str) -> Result<Option<(u32, f64, Command)>> {
    let words: Vec<&str> = line
        .split(|c: char| c.is_whitespace() || c == '"')
        .filter(|word| !word.is_empty())
        .collect();
    let (time, words) = match &words[..] {
        ["$ns_" | "$ns", "at", time, rest @ ..] => (number(time)?, rest),
        words => (0.0, words),
    };
    let node = words.first().and_then(|word| word.strip_prefix("$node_(")?.strip_suffix(')'));
    let (node, command) = match (node.and_then(|node| node.parse().ok()), words) {
        (Some(_), [_, "set", "Z_", _]) => return Ok(None),
        (Some(node), [_, "set", "X_", x]) => (node, Command::X(number(x)?)),
        (Some(node), [_, "set", "Y_", y]) => (node, Command::Y(number(y)?)),
        (Some(node), [_, "setdest", x, y, speed]) if number(speed)? >= 0.0 => {
            (node, Command::Head { to: Point::new(number(x)?, number(y)?), speed: number(speed)? })
        }
        _ => refuse!(
            "{} is not an ns-2 movement command: write $node_(0) set X_ 5, or $ns_ at 1 \"$node_(0) setdest X Y SPEED\"",
            quoted(line)
        ),
    };
    Ok(Some((node, time, command)))
}

/// A new command cuts short the walk that is under way.
fn follow(mut script: Vec<(f64, usize, Command)>) -> Result<Vec<(f64, Point)>> {
    script.order_by(|a, b| a.0.total_cmp(&b.0));
    let (mut x, mut y, mut way) = (None, None, Vec::<(f64, Point)>::new());
    let line = script[0].1;
    for (time, line, command) in script {
        if let [.., (left, from), (due, to)] = way[..]
            && due > time
        {
            way.pop();
            way.push((time, from.towards(to, (time - left) / (due - left))));
        }
        if let Some(&(_, here)) = way.last() {
            way.push((time, here));
            (x, y) = (Some(here.x), Some(here.y));
        }
        match (command, way.last()) {
            (Command::X(to), _) => x = Some(to),
            (Command::Y(to), _) => y = Some(to),
            (Command::Head { .. }, None) => return Err(unplaced().at_line(line)),
            (Command::Head { to, speed }, Some(&(_, here))) => {
                way.extend((speed > 0.0).then(|| (time + (to - here).length() / speed, to)));
                continue;
            }
        }
        way.extend(x.zip(y).map(|(x, y)| (time, Point::new(x, y))));
    }
    if way.is_empty() { Err(unplaced().at_line(line)) } else { Ok(way) }
}

fn unplaced() -> Error {
    Error::new("the node has no place yet: set its X_ and Y_ first")
}
