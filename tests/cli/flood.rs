use serde_json::json;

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
    chain("# ours\n5 C M1 1 9 1\n").refuses(FLOOD, &["m.txt: line 2", "no node \"9\""]);
    chain("5 M1 1 2\n").refuses(FLOOD, &["m.txt: line 1", "time C id source target size"]);
    chain("soon C M1 1 2 1\n").refuses(FLOOD, &["m.txt: line 1", "not a time"]);
    chain("5 C M1 1 3 1\n").refuses(&format!("{FLOOD} --ids 1-2"), &["no node \"3\""]);
    chain("").refuses("flood --trace t.csv", &["--messages"]);
}

#[test]
fn an_id_cannot_steer_the_terminal() {
    let out = chain("5 C a\u{1b}[2Jb 1 2 1\n").prints(FLOOD);
    assert!(has_line(&out, "a [2Jb 90010 s"), "{out:?}");
}
