use std::collections::BTreeMap;

use super::{Case, Dice, check, table};
use crate::network::read::Content;

/// Two nodes, a start and an end.
type Meeting = (String, String, i64, i64);
/// A time, two nodes and their link's state.
type Event = (i64, String, String, &'static str);

struct Network {
    meetings: Vec<Meeting>,
    step: i64,
}

/// In order of time or of pair, or in none. A pair's contacts never touch.
fn network(dice: &mut Dice, are_numbered: bool) -> Network {
    let (nodes, step) = (dice.pick(&[4, 8, 20, 60, 300]), dice.pick(&[1, 20, 20, 300]));
    let style = dice.below(if are_numbered { 3 } else { 5 });
    let name = |node: i64| match style {
        0 => node.to_string(),
        1 => (node + 1).to_string(),
        2 => (1_100 + 7 * node + node * node % 5).to_string(),
        3 => format!("n{node}"),
        _ => format!("02:00:AA:{:02X}:{:02X}", node / 256, node % 256),
    };
    let (mut now, pace) =
        (step * dice.pick(&[2, 1_620, 1_300_000_200 / step]), dice.pick(&[2, 20, 400]));
    let (is_lower_first, longest) = (dice.one_in(2), dice.pick(&[4, 30, 200]));
    let (mut rows, mut busy) = (Vec::new(), BTreeMap::new());
    let count = dice.cut() * dice.pick(&[1, 1, 3]);
    while rows.len() < count {
        now += step * dice.below(pace + 1);
        // Some nodes are more sociable than others.
        let [a, b] = [dice.below(nodes).min(dice.below(nodes)), dice.below(nodes)];
        let (pair, most) = ((a.min(b), a.max(b)), 1 + dice.below(longest));
        if a != b && busy.get(&pair).is_none_or(|end| *end < now) {
            let end = now + step * (1 + dice.below(most));
            busy.insert(pair, end);
            rows.push((if is_lower_first { pair } else { (a, b) }, now, end));
        }
    }
    match dice.below(6) {
        0 | 1 => rows.sort(),
        2 => rows.sort_by_cached_key(|_| dice.below(1 << 30)),
        _ => {}
    }
    let meetings = rows.into_iter().map(|((a, b), start, end)| (name(a), name(b), start, end));
    Network { meetings: meetings.collect(), step }
}

fn cut<T>(dice: &mut Dice, mut rows: Vec<T>) -> Vec<T> {
    rows.truncate(dice.cut());
    rows
}

fn merged(meetings: Vec<Meeting>) -> Vec<Meeting> {
    let ordered =
        |(a, b, start, end): Meeting| if a < b { (a, b, start, end) } else { (b, a, start, end) };
    let mut meetings = Vec::from_iter(meetings.into_iter().map(ordered));
    meetings.sort();
    let mut kept: Vec<Meeting> = Vec::new();
    for next in meetings {
        match kept.last_mut() {
            Some(last) if (&last.0, &last.1) == (&next.0, &next.1) && next.2 <= last.3 => {
                last.3 = last.3.max(next.3);
            }
            _ => kept.push(next),
        }
    }
    kept
}

fn case(text: String, meetings: Vec<Meeting>) -> Case {
    let right = merged(meetings);
    let is_empty = right.is_empty();
    let is_right = move |content: &Content| {
        let Content::Contacts(trace) = content else { return false };
        let read = trace.contacts.iter().map(|it| {
            let [a, b] = it.nodes.map(|node| trace.names[node.index()].clone());
            (a, b, trace.file_clock(it.start) as i64, trace.file_clock(it.end) as i64)
        });
        merged(read.collect()) == right
    };
    Case { text, is_right: Box::new(is_right), is_empty }
}

macro_rules! row {
    ($($cell:expr),*) => { vec![$($cell.to_string()),*] };
}

/// Each sighting covers the largest step that divides every gap between the `times`.
fn covered(sightings: &[Meeting], times: &[i64]) -> Vec<Meeting> {
    let mut step = 0;
    for mut gap in times.iter().map(|time| (time - times[0]).abs()) {
        while gap > 0 {
            (step, gap) = (gap, step % gap);
        }
    }
    sightings.iter().map(|(a, b, time, _)| (a.clone(), b.clone(), time - step, *time)).collect()
}

fn sighted(text: String, sightings: &[Meeting]) -> Case {
    case(text, covered(sightings, &Vec::from_iter(sightings.iter().map(|it| it.2))))
}

fn meetings(dice: &mut Dice, are_numbered: bool) -> Vec<Meeting> {
    let all = network(dice, are_numbered).meetings;
    cut(dice, all)
}

#[test]
fn sightings() {
    check("sightings", 40, |dice| {
        let Network { meetings, step } = network(dice, false);
        let is_by_time = meetings.is_sorted_by_key(|it| it.2);
        let seen = |(a, b, start, end): Meeting| {
            (start..end)
                .step_by(step as usize)
                .take(6)
                .map(move |at| (a.clone(), b.clone(), at, at))
        };
        let mut rows = Vec::from_iter(meetings.into_iter().flat_map(seen));
        rows.sort_by_key(|it| if is_by_time { it.2 } else { 0 });
        let rows = cut(dice, rows);
        let text = match dice.one_in(2) {
            true => table(
                dice,
                &["t", "i", "j"],
                rows.iter().map(|it| row![it.2, it.0, it.1]).collect(),
                None,
            ),
            false => table(
                dice,
                &["who", "whom", "seen_at"],
                rows.iter().map(|it| row![it.0, it.1, it.2]).collect(),
                None,
            ),
        };
        sighted(text, &rows)
    });
}

#[test]
fn intervals() {
    check("intervals", 40, |dice| {
        let rows = meetings(dice, false);
        let text = match dice.one_in(4) {
            true => table(
                dice,
                &["begin", "until", "src", "dst"],
                rows.iter().map(|it| row![it.2, it.3, it.0, it.1]).collect(),
                None,
            ),
            false => table(
                dice,
                &["a", "b", "start", "end"],
                rows.iter().map(|it| row![it.0, it.1, it.2, it.3]).collect(),
                None,
            ),
        };
        case(text, rows)
    });
}

#[test]
fn durations() {
    check("durations", 40, |dice| {
        let rows = meetings(dice, false);
        let cells = rows.iter().map(|it| row![it.0, it.1, it.2, it.3 - it.2]).collect();
        case(table(dice, &["user", "peer", "start", "length"], cells, None), rows)
    });
}

#[test]
fn haggle() {
    check("Haggle", 20, |dice| {
        let mut rows = network(dice, true).meetings;
        rows.sort_by_key(|it| (it.0.parse::<u32>().unwrap(), it.2));
        let (rows, mut latest) = (cut(dice, rows), BTreeMap::new());
        let tallied = rows.iter().map(|(a, b, start, end)| {
            let (count, last) = latest.get(&(a, b)).copied().unwrap_or((0, *start));
            latest.insert((a, b), (count + 1, *end));
            row![a, b, start, end, count + 1, start - last]
        });
        let text = table(dice, &[""; 6], tallied.collect(), Some(false));
        case(
            text,
            rows.iter().filter(|it| rows.iter().any(|other| other.0 == it.1)).cloned().collect(),
        )
    });
}

/// The first events of some meetings, and the contacts that those make.
fn events(dice: &mut Dice) -> (Vec<Event>, Vec<Meeting>) {
    let meetings = network(dice, false).meetings;
    let both =
        |(a, b, start, end): Meeting| [(start, a.clone(), b.clone(), "up"), (end, a, b, "down")];
    let mut events = Vec::from_iter(meetings.iter().cloned().flat_map(both));
    events.sort();
    let events = cut(dice, events);
    let last = events[events.len() - 1].0;
    let begun =
        meetings.into_iter().filter(|it| events.binary_search(&both(it.clone())[0]).is_ok());
    let contacts = begun.map(|(a, b, start, end)| (a, b, start, end.min(last))).collect();
    (events, contacts)
}

#[test]
fn one_events() {
    check("ONE events", 50, |dice| {
        let (events, contacts) = events(dice);
        let cells = events.iter().map(|it| row![it.0, "CONN", it.1, it.2, it.3]).collect();
        case(table(dice, &["time", "action", "host1", "host2", "state"], cells, None), contacts)
    });
}

#[test]
fn dtnsim2() {
    check("dtnsim2", 100, |dice| {
        let (events, contacts) = events(dice);
        let lines =
            events.iter().map(|(time, a, b, state)| format!("@{time}.00 {a} <-> {b} {state}\n"));
        case(lines.collect(), contacts)
    });
}

#[test]
fn contact_plans() {
    check("ION", 100, |dice| {
        let rows = meetings(dice, true);
        let line = |(a, b, start, end): &Meeting| {
            format!("a range +{start} +{end} {a} {b} 1\na contact +{start} +{end} {a} {b} 5000\n")
        };
        case(rows.iter().map(line).collect(), rows)
    });
    check("HDTN", 100, |dice| {
        let rows = meetings(dice, true);
        let entry = |(nth, (a, b, start, end)): (usize, &Meeting)| {
            format!(
                r#"{{"contact": {nth}, "source": {a}, "dest": {b}, "startTime": {start}, "endTime": {end}, "owlt": 1}}"#
            )
        };
        let entries = Vec::from_iter(rows.iter().enumerate().map(entry));
        case(format!("{{\"contacts\": [\n{}]}}", entries.join(",\n")), rows)
    });
}

#[test]
fn dieselnet_and_konect() {
    check("DieselNet", 30, |dice| {
        let mut rows = meetings(dice, false);
        rows.iter_mut().for_each(|it| it.2 = 1_170_000_000 + it.2 % 100_000_000);
        let mut bytes = || 9_000 + dice.below(90_000) * dice.pick(&[1, 10, 1_000]);
        let cells = rows.iter().map(|it| row![it.0, it.1, it.2, bytes()]).collect();
        sighted(table(dice, &["bus1", "bus2", "time", "bytes"], cells, None), &rows)
    });
    check("KONECT", 20, |dice| {
        let rows = meetings(dice, true);
        let cells = rows.iter().map(|it| row![it.0, it.1, 1, it.2]).collect();
        sighted(format!("% sym positive\n{}", table(dice, &[""; 4], cells, Some(false))), &rows)
    });
}

#[test]
fn bluetooth_scans() {
    check("scans", 40, |dice| {
        let mut rows = meetings(dice, true);
        for row in &mut rows {
            row.1 = dice.pick(&[&row.1, "-1", "-2"]).to_string();
        }
        let mut strength = |seen: &str| if seen == "-1" { 0 } else { -50 - dice.below(45) };
        let cells = rows.iter().map(|it| row![it.2, it.0, it.1, strength(&it.1)]).collect();
        let text = table(dice, &["timestamp", "user_a", "user_b", "rssi"], cells, None);
        let times = Vec::from_iter(rows.iter().map(|it| it.2));
        rows.retain(|it| !it.1.starts_with('-'));
        case(text, covered(&rows, &times))
    });
}

/// Without a header, a log's extra column of small numbers would be a second id to any reader.
#[test]
fn one_scanners_log() {
    check("log", 0, |dice| {
        let mut rows = meetings(dice, false);
        rows.iter_mut().for_each(|it| it.0 = "scanner".into());
        let cells = Vec::from_iter(rows.iter().map(|it| row![it.1, it.2, it.3]));
        let text = match dice.one_in(2) {
            true => table(dice, &["seen", "start", "end"], cells, Some(true)),
            false => cells.iter().map(|row| row.join(" ") + "\n").collect(),
        };
        case(text, rows)
    });
}

/// Users and places that are both plain numbers have a header, or they would be contacts to any reader.
#[test]
fn access_points() {
    check("access points", 30, |dice| {
        let (users, places) = (dice.pick(&[5, 12, 40]), dice.pick(&[2, 5, 12]));
        let (prefix, mut visits) = (dice.pick(&["", "ap"]), Vec::new());
        let mut free = vec![dice.pick(&[0, 1_300_000_000]); users as usize];
        for _ in 0..dice.cut().min(400) {
            let user = dice.below(users) as usize;
            let start = free[user] + dice.below(900);
            free[user] = start + 1 + dice.below(3_000);
            visits.push((
                user.to_string(),
                format!("{prefix}{}", dice.below(places)),
                start,
                free[user],
            ));
        }
        let meet = |a: &Meeting, b: &Meeting| {
            let (start, end) = (a.2.max(b.2), a.3.min(b.3));
            (a.0 < b.0 && a.1 == b.1 && start < end).then(|| (a.0.clone(), b.0.clone(), start, end))
        };
        let contacts = visits.iter().flat_map(|a| visits.iter().filter_map(move |b| meet(a, b)));
        let contacts = Vec::from_iter(contacts);
        let cells = visits.iter().map(|it| row![it.0, it.1, it.2, it.3]).collect();
        let header = (prefix.is_empty() || contacts.is_empty()).then_some(true);
        case(table(dice, &["user", "ap", "start", "end"], cells, header), contacts)
    });
}

/// In order of time over a few days, with none longer than an hour.
fn diary(dice: &mut Dice) -> Vec<Meeting> {
    let (nodes, pace, mut now) = (dice.pick(&[4, 8, 30]), dice.pick(&[300, 900]), 86_400 + 60_000);
    let meeting = |_| {
        now += 20 * (1 + dice.below(pace));
        let a = dice.below(nodes);
        let b = (a + 1 + dice.below(nodes - 1)) % nodes;
        (format!("n{a}"), format!("n{b}"), now, now + 20 * (1 + dice.below(170)))
    };
    (0..40).map(meeting).collect()
}

fn written(time: i64, form: &str) -> String {
    jiff::Timestamp::from_second(time).unwrap().strftime(form).to_string()
}

#[test]
fn days_apart_from_times() {
    check("a column of days", 70, |dice| {
        let rows = diary(dice);
        let (name, form) = dice.pick(&[("day", "%j"), ("date", "%F"), ("Date", "%Y%m%d")]);
        let is_clock = dice.one_in(2);
        let time = |it: i64| if is_clock { written(it, "%T") } else { (it % 86_400).to_string() };
        // The year's first day has the number 1.
        let day = |it: i64| written(it - if form == "%j" { 86_400 } else { 0 }, form);
        let cells = rows.iter().map(|it| row![day(it.2), it.0, it.1, time(it.2), time(it.3)]);
        case(table(dice, &[name, "a", "b", "start", "end"], cells.collect(), Some(true)), rows)
    });
    check("past midnight", 0, |dice| {
        let mut rows = diary(dice);
        let first = rows[0].2 / 86_400 * 86_400;
        rows.iter_mut().for_each(|it| (it.2, it.3) = (it.2 - first, it.3 - first));
        let cells =
            rows.iter().map(|it| row![it.0, it.1, written(it.2, "%T"), written(it.3, "%T")]);
        case(table(dice, &["a", "b", "start", "end"], cells.collect(), Some(true)), rows)
    });
}

#[test]
fn compact_dates_and_lengths_on_a_clock() {
    check("compact dates", 60, |dice| {
        let (rows, date) = (diary(dice), |time| written(time, "%Y%m%d%H%M%S"));
        let cells = rows.iter().map(|it| row![it.0, it.1, date(it.2), date(it.3)]);
        case(table(dice, &["a", "b", "start", "end"], cells.collect(), None), rows)
    });
    check("minutes and seconds", 20, |dice| {
        let (rows, name) = (diary(dice), dice.pick(&["duration", "duration(mm:ss)"]));
        let cells = rows.iter().map(|it| row![it.0, it.1, it.2, written(it.3 - it.2, "%M:%S")]);
        case(table(dice, &["a", "b", "start", name], cells.collect(), Some(true)), rows)
    });
}

#[test]
fn ids_that_start_with_a_hash() {
    check("hashed ids", 80, |dice| {
        let (mut rows, hashed) = (diary(dice), dice.pick(&["n", "n1", "n2"]));
        for id in rows.iter_mut().flat_map(|it| [&mut it.0, &mut it.1]) {
            *id = if id.starts_with(hashed) { format!("#{id}") } else { id.clone() };
        }
        let cells = rows.iter().map(|it| row![it.0, it.1, it.2, it.3]);
        case(table(dice, &["a", "b", "start", "end"], cells.collect(), Some(true)), rows)
    });
}

#[test]
fn the_ones_spellings_and_second_ups() {
    check("ONE hosts", 100, |dice| {
        let (events, contacts) = events(dice);
        let mut text = String::new();
        for (time, a, b, state) in events {
            text += &format!("{time} CONN {a} {b} {state}\n");
            // The other end reports it too, by number alone.
            let [a, b] = [&a, &b].map(|it| it.trim_start_matches('n'));
            text += &format!("{time} CONN {b} {a} {state}\n").repeat(dice.below(2) as usize);
        }
        case(text, contacts)
    });
}

#[test]
fn plans_that_move_their_reference_and_delete() {
    check("ION with changes", 100, |dice| {
        let (mut text, mut reference, mut kept) = (String::new(), 0, Vec::new());
        for meeting in meetings(dice, true) {
            let (a, b, start, end) = meeting.clone();
            let ahead = dice.below((start - reference).max(0) + 1) / 100;
            reference += ahead;
            let [start, end] = [start, end].map(|time| format!("{:+}", time - reference));
            text += &format!("@ +{ahead}\na contact {start} {end} {a} {b} 5000\n");
            match start != "-1" && dice.one_in(4) {
                true => text += &format!("d contact {start} {a} {b}\n"),
                false => kept.push(meeting),
            }
        }
        case(text, kept)
    });
}
