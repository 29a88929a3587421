use serde_json::{Value, json};

use crate::support::{Desk, data, data_json, has_line, real_trace};

const FLOOD: &str = "flood --trace t.csv --messages m.txt";

/// A chain on a clock that starts on the second day: 1 meets 2, then 2 meets 3.
fn chain(messages: &str) -> Desk {
    let trace = "a,b,start,end\n1,2,90010,90020\n2,3,90030.5,90040\n";
    Desk::new().with("t.csv", trace).with("m.txt", messages)
}

#[test]
fn messages_follow_contacts_forward_in_time() {
    let desk = chain("90000 C on 1 3 1\n90000 C back 3 1 1\n90015 C during 2 1 1\n");
    let arrivals = json!([
        { "id": "on", "arrival_s": 90_030.5 },
        { "id": "back", "arrival_s": null },
        { "id": "during", "arrival_s": 90_015 },
    ]);
    assert_eq!(desk.json(FLOOD), json!({ "messages": arrivals }));

    let out = desk.prints(FLOOD);
    for line in ["on 90030.5 s", "back never", "2 of 3 can be delivered."] {
        assert!(has_line(&out, line), "{out}");
    }
}

#[test]
fn real_traces_match_an_independent_search() {
    for (trace, name) in [("tij_InVS.dat", "flood_office"), ("SFHH_tij.dat", "flood_conference")] {
        let Some(trace) = real_trace(trace) else { continue };
        let desk =
            Desk::new().with("t.csv", trace).with("m.txt", data(&format!("{name}.messages.txt")));
        assert_eq!(desk.json(FLOOD)["messages"], data_json(&format!("{name}.json"))["cases"]);
    }
}

#[test]
fn a_bad_message_is_refused_with_its_line() {
    chain("# ours\n5 C M1 1 Ann 1\n").refuses(FLOOD, &["m.txt: line 2", "no node \"Ann\""]);
    chain("5 M1 1 2\n").refuses(FLOOD, &["m.txt: line 1", "time C id source target size"]);
    chain("soon C M1 1 2 1\n").refuses(FLOOD, &["m.txt: line 1", "not a time"]);
    chain("").refuses("flood --trace t.csv", &["--messages"]);
}

#[test]
fn an_id_cannot_steer_the_terminal() {
    let out = chain("5 C a\u{1b}[2Jb 1 2 1\n").prints(FLOOD);
    assert!(has_line(&out, "a [2Jb 90010 s"), "{out:?}");
}

/// Host 0 meets 1 from 10 s to 20 s, and 1 meets 2 from 30 s to 40 s.
fn flooded(messages: impl AsRef<[u8]>) -> (Value, String) {
    let desk = Desk::new().with("t.csv", data("messages/trace.txt")).with("m.txt", messages);
    let (out, notes) = desk.exits(0, &format!("{FLOOD} --json"));
    let out: Value = serde_json::from_str(&out).unwrap();
    let pair = |it: &Value| (it["id"].as_str().unwrap().to_owned(), it["arrival_s"].clone());
    (out["messages"].as_array().unwrap().iter().map(pair).collect(), notes)
}

#[test]
fn messages_are_read_as_the_one_reads_them() {
    for (name, arrivals, note) in [
        ("cr-line-ends", json!({ "M1": 30, "M2": 30, "M3": 30 }), ""),
        ("with-contacts", json!({ "M1": 30 }), "4 events that create no message"),
        ("prefixed-ids", json!({ "M1": 30 }), "\"p0\" is the trace's \"0\""),
        ("isolated-host", json!({ "M1": 30, "M2": null }), "Host 3 has no contact"),
    ] {
        let (found, notes) = flooded(data(&format!("messages/{name}.txt")));
        assert_eq!(found, arrivals, "{name}");
        assert!(notes.contains(note), "{name}: {notes}");
    }
}

#[test]
fn one_file_may_mix_line_ends_events_and_spellings() {
    let (found, notes) = flooded(
        "5 C a 00 car2 1M 5k\r\n6 S a 0 1\r7 DR * 1\n8 C b 7 n7 1\r9 C c 8 0 1\n35 C d 2 1 1",
    );
    assert_eq!(found, json!({ "a": 30, "b": 8, "c": null, "d": 35 }));
    assert!(notes.contains("Hosts 7, 8 have no contact"), "{notes}");
    chain("5 C a 1 2 1\r\n\r6 X a 1 2\n").refuses(FLOOD, &["line 3", "not a message"]);
}

#[test]
fn a_number_stands_for_no_node_where_two_share_it() {
    let desk = chain("5 C M1 1 b2 1\n").with("t.csv", "a,b,start,end\na1,b1,1,2\nb1,b2,5,9\n");
    desk.refuses(FLOOD, &["no node \"1\"", "names like \"a1\""]);
}
