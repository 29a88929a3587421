use super::{answers, contacts_with, movement, notes, refusal};
use crate::Scenario;
use crate::engine::units::Seconds;
use crate::math::geometry::Point;
use crate::testing::assert_close;

/// Node 0 stands at the origin. Node 1 leaves (100, 0) at 10 s for (0, 0) at 10 m/s, and at 15 s
/// turns for (50, 50), where it arrives at 25 s.
const NS2: &str = "# by hand\n$node_(0) set X_ 0.0\n$node_(0) set Y_ 0.0\n$node_(0) set Z_ 0.0
$node_(1) set X_ 100\n$node_(1) set Y_ 0\n$god_ set-dist 0 1 1
$ns_ at 15.0 \"$node_(1) setdest 50 50 5\"\n$ns_ at 10.0 \"$node_(1) setdest 0 0 10\"\n";
const BONNMOTION: &str = "0 0 0\n0 100 0 10 100 0 15 50 0 25 50 50\n";
const ONE: &str = "500 525 1000 1100 0 50\n500 0 1000 0\n500 1 1100 0\n510 1 1100 0\n515 1 1050 0\n525 1 1050 50\n";

const TABLE: &str = "y;node;time;x\n0;0;0;0\n0;1;0;100\n0;1;15;50\n0;1;10;100\n50,0;1;25;50\n";

#[test]
fn four_dialects_tell_the_same_walk() {
    for (text, name) in
        [(NS2, "ns-2"), (BONNMOTION, "BonnMotion"), (ONE, "ONE"), (TABLE, "positions")]
    {
        let walk = movement(text, "").unwrap();
        assert!(walk.notes[0].starts_with(&format!("Read as {name}")), "{:?}", walk.notes);
        assert_eq!((walk.names.join(","), walk.duration), ("0,1".to_owned(), Seconds(25.0)));
        let places =
            [5.0, 12.0, 20.0, 99.0].map(|time| walk.tracks[1].place(Seconds(time)).unwrap());
        let expected = [(100.0, 0.0), (80.0, 0.0), (50.0, 25.0), (50.0, 50.0)];
        assert_eq!(places, expected.map(|(x, y)| Point::new(x, y)), "{name}");
    }
}

#[test]
fn a_malformed_file_is_refused_with_its_line() {
    for (text, old, new, fault) in [
        (NS2, "setdest 50 50 5", "setdest 50 fifty 5", "line 8: \"fifty\" is not a number"),
        (
            NS2,
            "setdest 0 0 10",
            "goto 0 0",
            "line 9: \"$ns_ at 10.0 \"$node_(1) goto 0 0\"\" is not an",
        ),
        (NS2, "$node_(1) set Y_ 0", "", "line 9: the node has no place yet"),
        (BONNMOTION, "25 50 50", "25 50", "line 2: it has 11 numbers"),
        (BONNMOTION, "15 50 0", "5 50 0", "line 2: the time 5 comes after 10"),
        (ONE, "510 1 1100 0", "510 1 1100", "line 4: \"510 1 1100\" is not a row"),
        (ONE, "515 1 1050", "515 1 NaN", "line 5: \"NaN\" is not a number"),
    ] {
        let text = text.replace(old, new);
        let message = refusal(&text, "");
        assert!(message.contains(fault), "{message}");
    }
}

#[test]
fn movement_gives_contacts_while_nodes_are_in_range() {
    // Node 1 is within 60 m from 14 s until it passes (50, 33), at 21.6 s.
    assert_eq!(contacts_with(NS2, "range=60m"), ["0 1 14 21"]);
}

#[test]
fn an_ns2_run_ends_with_its_commands_unless_it_is_told_to_go_on() {
    // The last leg would take 5,000 s, and the longest lull between commands is 10 s.
    let slow = NS2.replace("setdest 50 50 5", "setdest 50 50 0.01");
    assert_eq!(movement(&slow, "").unwrap().duration, Seconds(25.0));
    assert!(notes(&slow, "").contains("with 1 of 2 nodes still moving"));
    assert_eq!(contacts_with(&slow, "range=60m duration=1h"), ["0 1 14 3331"]);
}

#[test]
fn an_ns2_run_may_start_before_zero() {
    // Node 1 sets off at -10 s, and is within 60 m from 4 s after that until it arrives.
    let early = NS2.replace("at 10.0", "at -10.0").replace("$ns_ at 15.0", "#");
    assert_eq!(contacts_with(&early, "range=60m"), ["0 1 4 10"]);
}

#[test]
fn a_vehicle_is_on_the_road_only_between_its_first_and_last_rows() {
    let step = |time: u32, ids: &[&str]| {
        let cars = ids.iter().map(|id| format!("<vehicle id='{id}' x='{time}' y='7'/>"));
        format!("<timestep time='00:00:{time:02}'>{}</timestep>\n", String::from_iter(cars))
    };
    let steps = [
        step(0, &["a"]),
        step(10, &["a", "b&amp;c"]),
        step(20, &["a", "b&amp;c"]),
        step(30, &["b&amp;c"]),
    ];
    let text = format!("<fcd-export>\n{}</fcd-export>", steps.concat());
    assert_eq!(contacts_with(&text, ""), ["a b&c 10 20"]);
    assert_eq!(contacts_with(&text, "presence=always"), ["a b&c 0 30"]);

    let cut = &text[..text.len() - 40];
    assert!(refusal(cut, "").contains("the file breaks off inside"));
    assert_eq!(answers(cut, ""), ["bad_rows=drop"]);
    assert!(
        refusal(&text.replacen("</timestep>", "</step>", 1), "")
            .contains("line 2: the XML's <timestep> is not closed")
    );
}

#[test]
fn gpx_tracks_are_nodes_and_their_degrees_become_metres() {
    let point = |lat: f64, minute: u32| {
        format!(
            "<trkpt lat='{lat}' lon='8'><ele>3</ele><time>2024-03-01T10:0{minute}:00Z</time></trkpt>\n"
        )
    };
    let track = |name: &str, points: &[String]| {
        format!("<trk>{name}<trkseg>{}</trkseg></trk>", points.concat())
    };
    let text = format!(
        "<?xml version='1.0'?><gpx xmlns='x'><metadata><name>Trip</name></metadata>{}{}</gpx>",
        track("<name><![CDATA[Ann]]></name>", &[point(47.0, 0), point(47.0, 2)]),
        track("", &[point(47.002, 0), point(47.0, 2)]),
    );
    // They start 222.4 m apart, which takes 66.04 s to shrink to 100 m.
    assert_eq!(contacts_with(&text, ""), ["Ann track 2 67 120"]);
    assert_close(movement(&text, "").unwrap().scenery.size.y, 222.4, 0.05);
    assert!(refusal(&text.replacen("47.002", "97", 1), "").contains("not on Earth"));
}

#[test]
fn coordinates_that_may_be_degrees_are_asked_about() {
    // At 60° north, a thousandth of a degree east is 55.6 m.
    let row = |time: u32, id: u32| {
        format!("{id};2014-02-01 00:00:{time:02}+01;POINT(60.000{} 12.00{id})\n", time / 10)
    };
    let text = String::from_iter((0..6).flat_map(|nth| [1, 2, 9].map(|id| row(nth * 10, id))));
    let answers = answers(&text, "");
    let right = answers.iter().find(|it| it.ends_with("coordinates=latlon")).unwrap();
    assert_eq!(contacts_with(&text, right), ["1 2 0 50"]);
}

#[test]
fn a_track_and_its_owner_are_not_offered_as_a_pair() {
    let row = |nth: u32| {
        format!("{}.5,{}.5,{},{},{}\n", 900 + nth, 70 * nth, nth % 4, 7 + nth % 2, nth / 4)
    };
    let text = format!("x,y,trip_id,owner,t\n{}", String::from_iter((0..40).map(row)));
    assert_eq!(movement(&text, "").unwrap().names, ["0", "1", "2", "3"]);
}

#[test]
fn a_lab_of_moving_nodes_takes_the_same_answers_and_names_a_file_of_contacts() {
    let run = |text: &str, options: &str| {
        let mut scenario = Scenario::from_link(&format!("#preset=city&{options}")).unwrap();
        scenario.set_trace("file", text.into()).unwrap();
        scenario.network(&mut Default::default()).map(|it| it.trace.node_count())
    };
    let damaged = format!("{ONE}530 1 here\n");
    let error = run(&damaged, "").unwrap_err();
    assert_eq!(error.offers()[0].options, [("bad_rows", "drop".to_owned())]);
    assert!(run(&damaged, "bad_rows=drop").is_ok());
    assert!(run("20 1 2\n40 2 3\n", "").unwrap_err().cause().contains("this lab needs positions"));
}

#[test]
fn a_vehicle_that_a_step_leaves_out_is_off_the_road() {
    let step = |time: u32| {
        let car = if time == 20 { "" } else { "<vehicle id='1' x='9' y='0'/>" };
        format!("<timestep time='{time}'><vehicle id='0' x='0' y='0'/>{car}</timestep>")
    };
    let walker = "<timestep time='40'><person id='0' x='500' y='0'/></timestep>";
    let text =
        format!("<fcd-export>{}{walker}</fcd-export>", [0, 10, 20, 30, 40].map(step).concat());
    assert_eq!(contacts_with(&text, ""), ["0 1 0 10", "0 1 30 40"]);
    assert_eq!(contacts_with(&text, "presence=always"), ["0 1 0 40"]);
    assert_eq!(movement(&text, "").unwrap().names, ["0", "1", "person 0"]);
}

#[test]
fn an_ns2_node_moves_on_while_it_is_switched_off() {
    let switch = |time: u32, state: &str| format!("$ns_ at {time} \"$node_(1) switch {state}\"\n");
    let text = [NS2.into(), switch(2, "ON"), switch(12, "OFF"), switch(20, "ON")].concat();
    assert_eq!(contacts_with(&text, ""), ["0 1 2 12", "0 1 20 25"]);
    let walk = movement(&text, "").unwrap();
    assert_eq!(walk.tracks[1].place(Seconds(20.0)), Some(Point::new(50.0, 25.0)));
    assert_eq!(
        [1.0, 5.0, 15.0].map(|it| walk.tracks[1].is_present(Seconds(it))),
        [false, true, false]
    );
    // It is seen to cover 20 m and then 25 m, in 15 s beside the other's 25 s.
    assert_close(walk.mean_speed(), 45.0 / 40.0, 1e-6);
}

#[test]
fn an_ns3_node_keeps_its_velocity_until_its_next_line() {
    let text = "now=+0ns node=0 pos=0:0:0 vel=0:0:0\nnow=+0ns node=1 pos=200:0:0 vel=-10:0:0\n\
                now=+1.5e+10ns node=0 pos=900:0:0 vel=0:0:0\nnow=+20s node=0 pos=0:0:0 vel=0:0:0\n";
    assert_eq!(contacts_with(text, ""), ["0 1 10 14", "0 1 20 20"]);
}

#[test]
fn movement_beyond_the_limit_is_read_once_it_is_cut() {
    let text = "time,id,x,y\n0,a,0,0\n0,b,500,0\n4000000,a,0,0\n4000000,b,500,0\n";
    assert!(refusal(text, "range=1km").contains("the limit is 30"));
    assert_eq!(answers(text, ""), ["duration=30d"]);
    assert_eq!(contacts_with(text, "range=1km duration=1h"), ["a b 0 3600"]);
}
