use std::sync::Arc;

use proptest::prelude::*;

use super::options::FILE_OPTIONS;
use super::{Content, Need};
use crate::engine::settings::Settings;
use crate::error::{Offer, Result};
use crate::network::mobility::Movement;
use crate::network::scenes::{DURATION, RANGE};
use crate::network::source::TraceFile;
use crate::network::trace::Trace;
use crate::testing::{data_path, seeded};

mod asking;
mod dialects;
mod logs;
mod movement;
mod passed_over;
mod random;
mod variants;

/// `options` are `key=value` with spaces between.
fn settings(options: &str) -> Settings {
    let mut settings = TraceFile::default_settings();
    for (key, value) in options.split_whitespace().map(|pair| pair.split_once('=').unwrap()) {
        let mut params = FILE_OPTIONS.iter().copied().chain([&RANGE, &DURATION]);
        settings.set(params.find(|param| param.key == key).unwrap(), value).unwrap();
    }
    settings
}

fn read_trace(bytes: &[u8], options: &str) -> Result<Arc<Trace>> {
    TraceFile::new("file", bytes.to_vec()).read(&settings(options))
}

fn content(text: &str, options: &str) -> Result<Content> {
    super::read("file", text.as_bytes(), &settings(options), Need::Contacts, 100.0)
}

fn movement(text: &str, options: &str) -> Result<Arc<Movement>> {
    content(text, options).map(|content| match content {
        Content::Movement(movement) => movement,
        Content::Contacts(trace) => panic!("{:?}", trace.notes),
    })
}

#[track_caller]
fn refusal(text: &str, options: &str) -> String {
    read_trace(text.as_bytes(), options).map(|it| it.notes.clone()).unwrap_err().to_string()
}

#[track_caller]
fn notes(text: &str, options: &str) -> String {
    read_trace(text.as_bytes(), options).unwrap().notes.join(" ")
}

fn answer(offer: &Offer) -> String {
    Vec::from_iter(offer.options.iter().map(|(key, value)| format!("{key}={value}"))).join(" ")
}

/// The options of each reading that is offered.
#[track_caller]
fn answers(text: &str, options: &str) -> Vec<String> {
    let error = read_trace(text.as_bytes(), options).map(|it| it.notes.clone()).unwrap_err();
    error.offers().iter().map(answer).collect()
}

#[track_caller]
fn contacts_with(text: &str, options: &str) -> Vec<String> {
    let trace = read_trace(text.as_bytes(), options).unwrap();
    let show = |contact: &crate::network::trace::Contact| {
        let [a, b] = contact.nodes.map(|node| &trace.names[node.index()]);
        format!("{a} {b} {} {}", trace.file_clock(contact.start), trace.file_clock(contact.end))
    };
    trace.contacts.iter().map(show).collect()
}

fn contacts(text: &str) -> Vec<String> {
    contacts_with(text, "")
}

/// Rows of plain numbers take a shorter way, which a space before each row rules out.
#[test]
fn plain_rows_are_read_and_refused_as_any_others_are() {
    let odd_rows = ["1,2,70,70", "01,2,70,80", "1,2,070,80", "1,9,70,80", "2,2,70,80", "1,2,80,70"];
    let bad_rows = ["1,2,70", "1,2,70,", "1,2,7x,80", "1,2,70,80,5", "1,2,70,99999999999999999"];
    let usual = |nth: u32| format!("{},{},{},{}", nth % 3, 3 + nth % 2, 100 * nth, 100 * nth + 7);
    for row in odd_rows.into_iter().chain(bad_rows).chain(["1,2,70,18446744073709551696"]) {
        for (header, end) in [("a,b,start,end", "\n"), ("a,b,start,duration", "\r\n")] {
            let read = |gap: &str| {
                let rows = (0..40).map(usual).chain([row.to_owned()]).chain((40..60).map(usual));
                let text = rows.fold(header.to_owned(), |text, row| text + end + gap + &row);
                let trace = read_trace(text.as_bytes(), "").map_err(|it| it.to_string())?;
                Ok::<_, String>((contacts(&text), trace.notes.clone()))
            };
            assert_eq!(read(""), read(" "), "{row} under {header}");
        }
    }
    let text = String::from_iter((0..60).map(|nth| usual(nth) + "\n"));
    assert_eq!(contacts(&format!("a,b,start,end\n{text}"))[59], "2 4 5900 5907");
}

#[test]
fn ten_shapes_of_one_network_read_alike() {
    let mut networks = Vec::new();
    for file in std::fs::read_dir(data_path("shapes")).unwrap().map(|entry| entry.unwrap().path()) {
        let trace = read_trace(&std::fs::read(&file).unwrap(), "").unwrap();
        let figures = (trace.node_count(), trace.contacts.len(), trace.duration().0);
        assert_eq!(figures, (9, 60, 78_740.0), "{}", file.display());
        let since_start =
            trace.contacts.iter().map(|c| (c.nodes, c.start - trace.start, c.end - trace.start));
        networks.push(since_start.collect::<Vec<_>>());
    }
    assert_eq!(networks.len(), 10);
    assert!(networks.iter().all(|network| *network == networks[0]));
}

#[test]
fn a_sighting_covers_the_step_before_it() {
    let text = "160 2 1\n100 1 2\n120 1 2\n140 3 3\n";
    assert_eq!(contacts(text), ["1 2 80 120", "1 2 140 160"]);
    let wide = "step=40s";
    assert_eq!(contacts_with(text, wide), ["1 2 60 160"]);
}

#[test]
fn the_time_may_come_after_the_ids() {
    assert_eq!(
        contacts("1 2 100\n2 3 120\n3 1 160\n"),
        ["1 2 80 100", "2 3 100 120", "1 3 140 160"]
    );
}

#[test]
fn haggle_devices_that_never_scan_are_dropped_and_noted() {
    let text = "1 2 10 20 1 0\n2 1 15 30 1 0\n1 99 40 40 1 0\n";
    assert_eq!(contacts(text), ["1 2 10 30"]);
    let notes = read_trace(text.as_bytes(), "").unwrap().notes.clone();
    assert!(notes.iter().any(|note| note.contains("outsiders")), "{notes:?}");
}

#[test]
fn a_range_of_ids_keeps_only_contacts_within_it() {
    let options = "ids=2-10";
    assert_eq!(contacts_with("n1 n2 0 5\nn10 n2 7 9\nn10 n11 8 9\n", options), ["n2 n10 7 9"]);
}

#[test]
fn quotes_and_a_commented_header_are_understood() {
    assert_eq!(
        contacts("a,b,start,end\n\"Lab, east\",\"say \"\"hi\"\"\",1,2.5\n"),
        ["Lab, east say \"hi\" 1 2.5"]
    );
    assert_eq!(contacts("# start end i j\n10 20 7 8\n"), ["7 8 10 20"]);
}

#[test]
fn a_malformed_file_is_refused_with_its_line_and_cause() {
    for (text, expected) in [
        ("", "no rows"),
        (
            "Dear reader,\nthis is a letter.",
            "line 1: \"Dear reader,\" is not a row of a contact trace",
        ),
        ("20 1\n40 1 2\n", "line 1: \"20 1\" is not a row"),
        ("20 1 2\n40 1 2\n60 1\n", "line 3: \"60 1\" lacks the 3 columns"),
        ("20 1 2\n40 2 3\n\nsoon 1 2\n", "line 4: \"soon\" is not a time"),
        ("1 2 10 20\n2 3 50 40\n", "line 2: the contact ends at 40, before its start at 50"),
        ("1 2 10 20\n2 3 30 40\n2 3 5 1e300\n", "line 3: the time \"1e300\" is too large"),
        ("1 CONN a b sideways\n", "line 1: a link's state is \"sideways\""),
        ("20 1 1\n", "1 self-contact was dropped"),
        ("\u{0}\u{1}", "binary"),
    ] {
        let message = read_trace(text.as_bytes(), "").unwrap_err().to_string();
        assert!(message.contains(expected), "{text:?} gave: {message}");
    }
}

#[test]
fn too_many_nodes_are_refused() {
    let row = |nth: u32| {
        format!("{} {} {}\n", 20 * nth, nth * 7 % 2001, (nth * 7 + 1 + nth % 5 * 400) % 2001)
    };
    let text: String = (0..6000).map(row).collect();
    let message = read_trace(text.as_bytes(), "").unwrap_err().to_string();
    assert!(message.contains("2001 nodes, and the limit is 2000"), "{message}");
}

proptest! {
    #![proptest_config(seeded(2048))]
    #[test]
    fn any_rows_give_a_sound_trace_or_a_message(
        text in "((([0-9]{1,2}|-1|1e13|CONN|up|down|i|j|t|é|\"|#)[ ,;\t]){0,7}\n){0,6}"
    ) {
        if let Ok(trace) = read_trace(text.as_bytes(), "") {
            prop_assert!(trace.node_count() >= 2);
            prop_assert!(trace.contacts.iter().all(|c| c.start <= c.end && c.nodes[0] != c.nodes[1]));
        }
    }
}
