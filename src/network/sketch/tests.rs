use super::*;
use crate::testing::assert_close;

fn drawn(strokes: &str) -> Result<Network> {
    network(&strokes.split(' ').map(Stroke::parse).collect::<Result<Vec<_>>>()?, 1)
}

const THREE: &str = "node:A:0:0 node:B:50:0 node:C:100:0";

#[test]
fn each_form_reads_back_as_written() {
    for text in [
        "node:<b>&é:0:12.5",
        "node:Ann's phone:100:3:1.5GB",
        "edge:A:B:30min",
        "meet:A:B:1h20min",
        "meet:A:B:0h:2h",
        "item:A:100MB:2",
        "length:2d",
        "placed:meetings",
        "placed:requests",
    ] {
        assert_eq!(Stroke::parse(text).unwrap().to_string(), text);
    }
}

#[test]
fn an_edge_meets_as_often_as_it_says_and_its_nodes_know_that_rate() {
    let network =
        drawn(&format!("{THREE} edge:B:A:2h meet:B:C:1h meet:C:B:9h length:300d")).unwrap();
    let graph = network.sketch.unwrap().graph();
    let [a, b, c] = [0, 1, 2].map(NodeId);
    let rates = [graph.rate(a, b), graph.rate(c, b), graph.rate(a, c)];
    assert_eq!(rates, [1.0 / 7200.0, 2.0 / (300.0 * 86_400.0), 0.0]);
    // 3,600 begin, and those within 5 min of the one before merge with it: a share 1 − e^(−5/120).
    let count = network.trace.contacts.iter().filter(|it| it.nodes == [a, b]).count();
    assert_close(count as f64, 3600.0 * (-5.0f64 / 120.0).exp(), 180.0);
}

#[test]
fn placed_meetings_alone_happen_if_the_sketch_says_so() {
    let network = drawn(&format!("{THREE} edge:A:B:1min meet:B:C:1h placed:meetings")).unwrap();
    let contacts = network.trace.contacts.iter().map(|it| (it.nodes, it.start.0, it.end.0));
    assert_eq!(Vec::from_iter(contacts), [([NodeId(1), NodeId(2)], 3600.0, 3900.0)]);
    assert_eq!(network.sketch.unwrap().graph().rate(NodeId(0), NodeId(1)), 1.0 / 60.0);
}

#[test]
fn a_broken_sketch_names_its_stroke_and_the_cause() {
    let crowd = Vec::from_iter((0..30).map(|nth| format!("node:{nth}:0:0"))).join(" ");
    for (stroke, fault) in [
        ("egde:A:B:1h", "\"egde:A:B:1h\": start with one of node, edge"),
        ("edge:A:B", "write edge:NODE:NODE:EVERY"),
        ("edge:A:B:30", "\"30\" needs a unit"),
        ("edge:A:A:1h", "cannot meet itself"),
        ("edge:A:Z:1h", "\"edge:A:Z:1h\": no node \"Z\" is drawn"),
        ("edge:A:B:1h edge:B:A:2h", "\"edge:B:A:2h\": these two have an edge already"),
        ("edge:A:B:1s length:30d", "about 2592000 meetings"),
        ("node:A:1:1", "there is a node \"A\" already"),
        ("node:D:101:1", "give 0 to 100"),
        ("node:D,E:1:1", "cannot be a name"),
        ("meet:A:B:13h", "the run lasts 12.0 h"),
        ("item:A:0:1", "give 1kB to 1000GB"),
        ("item:A:1MB:0", "not a rank's number"),
        (&crowd, "may have 32 nodes"),
    ] {
        let message = drawn(&format!("{THREE} {stroke}")).err().unwrap().to_string();
        assert!(message.contains(fault), "{message}");
    }
}
