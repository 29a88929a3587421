//! ns-2's movement scripts: `$node_(0) set X_ 5` and `$ns_ at 1 "$node_(0) setdest X Y SPEED"`.
//! Where a script has `switch ON` and `switch OFF`, a node is present while it is on.

use std::collections::BTreeMap;

use crate::engine::units::Seconds;
use crate::error::{Error, Result, quoted, refuse};
use crate::math::geometry::Point;
use crate::network::read::ask::each_of;
use crate::network::read::faults::Faults;
use crate::network::read::lines::lines;
use crate::network::read::options::{PRESENCE, PRESENCES};
use crate::network::read::ways::{Way, Ways, check_count, number};
use crate::network::read::{Content, Input};

/// In metres a second. A slower node stands.
const SLOWEST: f64 = 1e-9;

#[derive(Clone, Copy)]
enum Command {
    X(f64),
    Y(f64),
    Head { to: Point, speed: f64 },
    Switch(bool),
}

/// One node's commands, each with its time and its line.
type Script = Vec<(f64, usize, Command)>;
/// The time of a command that is not scheduled, until the run's start is known.
const AT_START: f64 = f64::INFINITY;

pub fn recognises(input: &Input) -> bool {
    let is_command = |line: &str| line.contains("$node_(") || line.contains("$node(");
    lines(input.text).filter(|(_, line)| !line.contains("god_")).take(20).any(|it| is_command(it.1))
}

pub fn read(input: &Input) -> Result<Content> {
    let (mut scripts, mut faults) = (BTreeMap::<u32, Script>::new(), Faults::default());
    for (number, line) in lines(input.text).filter(|(_, line)| !line.contains("god_")) {
        let added = command(line).map(|command| {
            if let Some((node, time, command)) = command {
                scripts.entry(node).or_default().push((time, number, command));
            }
        });
        faults.row(added, || number)?;
        check_count(scripts.len())?;
    }
    let mut ways = Ways::new("ns-2 movement");
    ways.notes.extend(faults.settle(input.options)?);
    // The ONE's reports begin with a warm-up, at times below zero.
    let start = scripts.values().flatten().map(|it| it.0).fold(0.0, f64::min);
    let is_switch = |it: &(f64, usize, Command)| matches!(it.2, Command::Switch(_));
    ways.come_and_go = scripts.values().flatten().any(is_switch);
    let (mut departures, mut switched) = (Vec::new(), Vec::new());
    for (node, mut script) in scripts {
        script.iter_mut().filter(|it| it.0 == AT_START).for_each(|it| it.0 = start);
        script.sort_by(|a, b| a.0.total_cmp(&b.0));
        let switches: Script = script.extract_if(.., |it| is_switch(it)).collect();
        switched.extend(switches.iter().map(|it| it.0));
        if script.is_empty() {
            return Err(unplaced().at_line(switches[0].1));
        }
        let heads = script.iter().filter(|it| matches!(it.2, Command::Head { .. }));
        let times: Vec<f64> = heads.map(|it| it.0).collect();
        let (name, points) = (node.to_string(), follow(&script)?);
        let (time, Point { x, y }) = points[0];
        ways.preview.show([&*time.to_string(), &name, &x.to_string(), &y.to_string()]);
        let mut way = Way { name, stay: Some(stay(&times, &points)), points, gaps: Vec::new() };
        if ways.come_and_go {
            follow_switches(&mut way, &switches);
        }
        ways.ways.push(way);
        departures.push(times);
    }
    if input.options.come_and_go.is_none() && !ways.come_and_go && looks_like_traffic(&departures) {
        let cause = "as in SUMO's exports, nodes start and stop moving at different times, so they may be vehicles that enter and leave";
        return Err(Error::new(cause).offering(each_of(&PRESENCE, PRESENCES)));
    }
    end_with_commands(&mut ways, &departures, &switched);
    ways.finish(input.options)
}

fn gaps(times: &[f64]) -> impl Iterator<Item = f64> {
    times.windows(2).map(|pair| pair[1] - pair[0])
}

/// From its first `setdest` to the end of its last, which may take as long as any other did. A node
/// that never moves is part of the scene.
fn stay(departures: &[f64], points: &[(f64, Point)]) -> [f64; 2] {
    let (Some(first), Some(last)) = (departures.first(), departures.last()) else {
        return [f64::MIN, f64::MAX];
    };
    let longest = gaps(departures).reduce(f64::max).unwrap_or(f64::MAX);
    [*first, points[points.len() - 1].0.min(last + longest)]
}

/// A node is on until its first switch, unless that turns it on.
fn follow_switches(way: &mut Way, switches: &Script) {
    let is_on = |it: &(f64, usize, Command)| matches!(it.2, Command::Switch(true));
    let mut since = Some(f64::MIN).filter(|_| !switches.first().is_some_and(is_on));
    let mut stays = Vec::new();
    for switch in switches {
        match is_on(switch) {
            true => since = since.or(Some(switch.0)),
            false => stays.extend(since.take().map(|since| [since, switch.0])),
        }
    }
    stays.extend(since.map(|since| [since, f64::MAX]));
    // One that is switched off as the run begins has not been there.
    if stays.len() > 1 && stays[0][1] <= way.points[0].0 {
        stays.remove(0);
    }
    way.stay = Some([stays[0][0], stays[stays.len() - 1][1]]);
    way.gaps = stays.windows(2).map(|pair| [pair[0][1], pair[1][0]]).collect();
}

/// Every moving node is steered at one steady beat, and some only for a part of the run.
fn looks_like_traffic(departures: &[Vec<f64>]) -> bool {
    let beats: Vec<f64> = departures.iter().flat_map(|times| gaps(times)).collect();
    let Some(&beat) = beats.get(beats.len() / 2).filter(|_| beats.len() > 3) else { return false };
    let differ = |times: Vec<f64>| times.iter().any(|time| (time - times[0]).abs() > 2.0 * beat);
    beats.iter().filter(|gap| (*gap - beat).abs() < 1e-3).count() * 10 >= beats.len() * 9
        && [<[f64]>::first, <[f64]>::last]
            .iter()
            .any(|end| differ(departures.iter().filter_map(|times| end(times).copied()).collect()))
}

/// A script does not say when its run ends, and a slow last leg may take days. So the run ends with
/// the legs that the last command begins, or after the longest lull between commands if that is
/// sooner. Where no node is steered twice, every leg is run to its end.
fn end_with_commands(ways: &mut Ways, departures: &[Vec<f64>], switched: &[f64]) {
    let arrival = |way: &Way| way.points[way.points.len() - 1].0;
    if !switched.is_empty() {
        // No leg counts beyond the moment at which its node is switched off for good.
        let last = |way: &Way| arrival(way).min(way.stay.map_or(f64::MAX, |stay| stay[1]));
        ways.end = ways.ways.iter().map(last).chain(switched.iter().copied()).reduce(f64::max);
    }
    if departures.iter().all(|times| times.len() < 2) {
        return;
    }
    let mut times = departures.concat();
    // A node may also be put somewhere, after every leg has begun.
    let last_command = |way: &Way| way.points[way.points.len().saturating_sub(2)].0;
    times.extend(ways.ways.iter().flat_map(|way| [way.points[0].0, last_command(way)]));
    times.sort_by(f64::total_cmp);
    let (last, lull) = (times[times.len() - 1], gaps(&times).fold(0.0, f64::max));
    let latest = ways.ways.iter().filter(|way| last_command(way) == last);
    let end = latest.map(arrival).fold(last, f64::max).min(last + lull);
    let end = switched.iter().copied().fold(end, f64::max).min(ways.end.unwrap_or(f64::MAX));
    let cut = ways.ways.iter().filter(|way| arrival(way) > end).count();
    if cut > 0 && lull > 0.0 {
        ways.end = Some(end);
        let (after, nodes) = (Seconds(end - last), ways.ways.len());
        ways.notes.push(format!(
            "The run ends {after} after the last command, with {cut} of {nodes} nodes still moving. To go on, set a longer duration."
        ));
    }
}

/// The node, the time and the command, or `None` for a height.
fn command(line: &str) -> Result<Option<(u32, f64, Command)>> {
    let uncommented = line.split([';', '#']).next().unwrap_or_default();
    let words: Vec<&str> = uncommented
        .split(|c: char| c.is_whitespace() || "\"\\{}".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    let (time, words) = match &words[..] {
        ["$ns_" | "$ns", "at", time, rest @ ..] => (number(time)?, rest),
        words => (AT_START, words),
    };
    let node = words.first().and_then(|word| {
        word.strip_prefix("$node")?.trim_start_matches('_').strip_prefix('(')?.strip_suffix(')')
    });
    let (node, command) = match (node.and_then(|node| node.parse().ok()), words) {
        (Some(_), [_, "set", "Z_", _]) => return Ok(None),
        (Some(node), [_, "switch", "ON" | "on"] | [_, "on"]) => (node, Command::Switch(true)),
        (Some(node), [_, "switch", "OFF" | "off"] | [_, "off"]) => (node, Command::Switch(false)),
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
fn follow(script: &Script) -> Result<Vec<(f64, Point)>> {
    let (mut x, mut y, mut way) = (None, None, Vec::<(f64, Point)>::new());
    for &(time, line, command) in script {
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
            (Command::Switch(_), _) => unreachable!("switches are followed apart"),
            (Command::X(to), _) => x = Some(to),
            (Command::Y(to), _) => y = Some(to),
            (Command::Head { .. }, None) => return Err(unplaced().at_line(line)),
            (Command::Head { to, speed }, Some(&(_, here))) => {
                way.extend((speed > SLOWEST).then(|| (time + (to - here).length() / speed, to)));
                continue;
            }
        }
        way.extend(x.zip(y).map(|(x, y)| (time, Point::new(x, y))));
    }
    if way.is_empty() { Err(unplaced().at_line(script[0].1)) } else { Ok(way) }
}

fn unplaced() -> Error {
    Error::new("the node has no place yet: set its X_ and Y_ first")
}
