//! Writes a network's contacts for other programs, as CSV or as the ONE's connection events.
//!
//! The text is read back before it is handed over, so that no file says something else than the
//! network did. What a list of contacts cannot hold goes into the notes.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::read::MAX_TEXT_BYTES;
use super::scenes::RANGE;
use super::source::{Network, TraceFile};
use super::trace::{Contact, Millis, Trace};
use super::{hosts, mobility};
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, Seconds};
use crate::error::{Result, refuse};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ContactForm"))]
pub enum Form {
    /// Rows of a,b,start_s,end_s
    Csv,
    /// The ONE simulator's connection events
    One,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "WrittenContacts"))]
pub struct Written {
    pub text: String,
    /// What the file could not hold.
    pub notes: Vec<String>,
}

/// A network's contacts. Where nodes talk by radio, those are the times that they are in range.
pub fn contacts(network: &Network, settings: &Settings) -> Result<Arc<Trace>> {
    match network.movement.as_ref().filter(|_| network.trace.contacts.is_empty()) {
        None => Ok(network.trace.clone()),
        Some(_) if !settings.has(&RANGE) => {
            refuse!("this lab's clients hear one server and never meet, so it has no contacts")
        }
        Some(movement) => mobility::contacts(movement, settings.number(&RANGE)).map(Arc::new),
    }
}

/// `origin` names the network, in a form that has a place for comments.
pub fn write(trace: &Trace, origin: &str, form: Form) -> Result<Written> {
    if trace.contacts.is_empty() {
        refuse!("no two nodes of this network ever meet, so there is no contact to write");
    }
    let hosts = host_numbers(&trace.names);
    let names = if form == Form::One { &hosts } else { &trace.names };
    let clock = Clock::of(trace, form);
    let text = match form {
        Form::Csv => csv(&clock),
        Form::One => one_comments(&clock, origin, names) + &one_events(&clock, names),
    };
    let mut notes = left_out(trace);
    if *names != trace.names {
        notes.push("The ONE needs numbered hosts, so the nodes were numbered from 0. The file's comments give their names.".into());
    }
    if clock.zero != 0 {
        notes.push(format!(
            "The ONE starts at 0, so {} s were taken off every time.",
            clock.zero as f64 / 1e3
        ));
    }
    if text.len() as u64 > MAX_TEXT_BYTES {
        notes.push("The file is over 256 MB, which is more than Driftcache reads.".into());
    } else if !reads_back(&text, &clock, names) {
        let mend = match form {
            Form::Csv => "write ONE events, which number the nodes",
            Form::One => "write CSV, which names its unit of time",
        };
        refuse!("in this form the contacts would not read back the same: {mend}");
    }
    Ok(Written { text, notes })
}

/// Writes times with one number of decimals. CSV keeps the trace's own clock, and the ONE's begins
/// with the trace.
struct Clock<'a> {
    trace: &'a Trace,
    /// The time on the trace's own clock that is written as 0.
    zero: Millis,
    decimals: usize,
}

impl<'a> Clock<'a> {
    fn of(trace: &'a Trace, form: Form) -> Self {
        let mut clock = Self { trace, zero: 0, decimals: 0 };
        if form == Form::One {
            clock.zero = clock.millis(trace.start.min(trace.contacts[0].start));
        }
        let mut times = trace.contacts.iter().flat_map(|it| [it.start, it.end]);
        let decimals = if times.all(|time| clock.millis(time) % 1000 == 0) { 0 } else { 3 };
        Self { decimals, ..clock }
    }

    fn millis(&self, time: Seconds) -> Millis {
        (self.trace.file_clock(time) * 1e3).round() as Millis - self.zero
    }

    fn time(&self, time: Seconds) -> impl std::fmt::Display {
        let (time, decimals) = (self.millis(time) as f64 / 1e3, self.decimals);
        std::fmt::from_fn(move |f| write!(f, "{time:.decimals$}"))
    }
}

fn csv(clock: &Clock) -> String {
    let cells = Vec::from_iter(clock.trace.names.iter().map(|name| cell(name)));
    let mut text = "a,b,start_s,end_s\n".to_owned();
    for contact in &clock.trace.contacts {
        let [a, b] = contact.nodes.map(|node| &cells[node.index()]);
        let (start, end) = (clock.time(contact.start), clock.time(contact.end));
        writeln!(text, "{a},{b},{start},{end}").expect("a string takes any text");
    }
    text
}

/// Quotes keep a name from being taken for a comment. A space, which the reader trims, keeps a
/// spreadsheet from taking it for a formula.
pub fn cell(name: &str) -> String {
    if name.chars().all(char::is_alphanumeric) || name.parse::<i64>().is_ok() {
        return name.to_owned();
    }
    let guard = if name.starts_with(['=', '+', '-', '@']) { " " } else { "" };
    format!("\"{guard}{}\"", name.replace('"', "\"\""))
}

/// The ONE's hosts are 0 to n − 1. Nodes keep their numbers if they have just those.
fn host_numbers(names: &[String]) -> Vec<String> {
    let is_dense =
        hosts::numbered(names).is_some_and(|it| it.into_keys().eq(0..names.len() as u32));
    let number =
        |(name, at): (&String, u32)| hosts::number(name).filter(|_| is_dense).unwrap_or(at);
    names.iter().zip(0..).map(|node| number(node).to_string()).collect()
}

fn one_comments(clock: &Clock, origin: &str, hosts: &[String]) -> String {
    let trace = clock.trace;
    let top = [
        format!("Contacts of {origin}, written by Driftcache"),
        format!("Offset: add {} s to a time for the trace's own clock", clock.zero as f64 / 1e3),
        "The ONE's settings need:".into(),
        format!("  Group.nrofHosts = {}", hosts.len()),
        format!("  Scenario.endTime = {}", clock.millis(trace.end) / 1000 + 1),
        "  Scenario.simulateConnections = false".into(),
    ];
    let names = hosts.iter().zip(&trace.names).map(|(host, name)| format!("Host {host} is {name}"));
    // Java also ends a comment's pattern at the separators of lines and paragraphs.
    let breaks = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    top.into_iter().chain(names).map(|line| format!("# {}\n", line.replace(breaks, " "))).collect()
}

fn one_events(clock: &Clock, names: &[String]) -> String {
    let ends = |it: &Contact| [(it.start, false, it.nodes), (it.end, true, it.nodes)];
    let mut events = Vec::from_iter(clock.trace.contacts.iter().flat_map(ends));
    // Within an instant links come up first, since a contact includes both of its ends.
    events.sort_unstable_by(|x, y| x.0.total_cmp(&y.0).then((x.1, x.2).cmp(&(y.1, y.2))));
    let mut text = String::new();
    for (time, is_down, nodes) in events {
        let [a, b] = nodes.map(|node| &names[node.index()]);
        let (time, state) = (clock.time(time), if is_down { "down" } else { "up" });
        writeln!(text, "{time} CONN {a} {b} {state}").expect("a string takes any text");
    }
    text
}

fn left_out(trace: &Trace) -> Vec<String> {
    let mut notes = Vec::new();
    let met: BTreeSet<&NodeId> = trace.pairs.iter().flatten().collect();
    match trace.node_count() - met.len() {
        0 => {}
        1 => notes.push("1 node meets no one, so the file does not name it.".to_owned()),
        alone => notes.push(format!("{alone} nodes meet no one, so the file does not name them.")),
    }
    let last = trace.contacts.iter().fold(trace.start, |last, contact| last.max(contact.end));
    let quiet = (trace.contacts[0].start - trace.start) + (trace.end - last);
    if quiet > Seconds::ZERO {
        notes.push(format!(
            "The file runs from the first contact to the last, so it is {quiet} shorter than the network."
        ));
    }
    notes
}

fn reads_back(text: &str, clock: &Clock, names: &[String]) -> bool {
    fn listed<'a>(clock: &Clock, names: &'a [String]) -> Vec<([&'a str; 2], [i64; 2])> {
        let entry = |contact: &Contact| {
            let [a, b] = contact.nodes.map(|node| names[node.index()].as_str());
            ([a.min(b), a.max(b)], [contact.start, contact.end].map(|time| clock.millis(time)))
        };
        let mut entries = Vec::from_iter(clock.trace.contacts.iter().map(entry));
        entries.sort_unstable();
        entries
    }
    let settings = TraceFile::default_settings();
    let read = TraceFile::new("contacts", text.into()).read(&settings);
    read.is_ok_and(|read| listed(&Clock::of(&read, Form::Csv), &read.names) == listed(clock, names))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::network::trace::Interval;
    use crate::testing::seeded;

    fn trace(names: &[&str], contacts: &[(u32, u32, i64, i64)]) -> Trace {
        let intervals =
            contacts.iter().map(|&(a, b, start, end)| Interval { nodes: [a, b], start, end });
        Trace::new(names.iter().map(|&name| name.into()).collect(), intervals.collect())
    }

    #[test]
    fn a_small_network_is_written_as_by_hand() {
        let contacts = [(0, 1, 10_000, 20_500), (1, 2, 20_500, 20_500)];
        let trace = trace(&["p0", "p1", "c2", "c3"], &contacts);
        let csv = write(&trace, "", Form::Csv).unwrap();
        assert_eq!(csv.text, "a,b,start_s,end_s\np0,p1,10.000,20.500\np1,c2,20.500,20.500\n");
        assert_eq!(csv.notes, ["1 node meets no one, so the file does not name it."]);
        assert_eq!(
            write(&trace, "a\nday", Form::One).unwrap().text,
            "# Contacts of a day, written by Driftcache\n\
             # Offset: add 10 s to a time for the trace's own clock\n\
             # The ONE's settings need:\n#   Group.nrofHosts = 4\n#   Scenario.endTime = 11\n\
             #   Scenario.simulateConnections = false\n\
             # Host 0 is p0\n# Host 1 is p1\n# Host 2 is c2\n# Host 3 is c3\n\
             0.000 CONN 0 1 up\n10.500 CONN 1 2 up\n10.500 CONN 0 1 down\n10.500 CONN 1 2 down\n"
        );
    }

    #[test]
    fn names_stay_text_in_csv_and_become_numbers_for_the_one() {
        let names = ["#1", "=cmd()", "Ann \"A\", Jr"];
        let trace = trace(&names, &[(0, 1, 1000, 2000), (1, 2, 3000, 4000), (0, 2, 5000, 6000)]);
        let csv = write(&trace, "", Form::Csv).unwrap().text;
        assert!(csv.contains("\n\" =cmd()\",\"Ann \"\"A\"\", Jr\",3,4\n"), "{csv}");
        let one = write(&trace, "", Form::One).unwrap();
        assert!(
            one.text.contains("# Host 1 is =cmd()\n") && one.text.ends_with("5 CONN 0 2 down\n")
        );
        assert!(one.notes[0].contains("numbered from 0"));
    }

    #[test]
    fn what_would_read_back_otherwise_is_refused() {
        // The reader takes "1.0" for another spelling of 1.
        let trace = trace(&["1", "1.0", "2"], &[(0, 2, 0, 1000), (1, 2, 5000, 6000)]);
        assert!(write(&trace, "", Form::Csv).unwrap_err().to_string().contains("ONE events"));
        assert!(write(&trace, "", Form::One).is_ok());
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn any_small_network_reads_back(
            rows in prop::collection::vec((0..6u32, 1..6u32, 0..400i64, 0..30i64), 1..40),
            tick in prop::sample::select(vec![1i64, 125, 1000, 20_000]),
            origin in prop::sample::select(vec![-20_000i64, 0, 1_700_000_000_000]),
        ) {
            let contact = |&(a, gap, start, length): &(u32, u32, i64, i64)| {
                (a, (a + gap) % 6, origin + start * tick, origin + (start + length) * tick)
            };
            let contacts = Vec::from_iter(rows.iter().map(contact));
            let trace = trace(&["0", "1", "2", "3", "10", "1157"], &contacts);
            let hosts = ["0", "1", "2", "3", "4", "5"].map(String::from);
            for (form, names) in [(Form::Csv, &trace.names[..]), (Form::One, &hosts[..])] {
                let text = write(&trace, "a test", form).unwrap().text;
                prop_assert!(reads_back(&text, &Clock::of(&trace, form), names));
            }
        }
    }
}
