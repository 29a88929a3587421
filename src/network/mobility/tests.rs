use std::sync::Arc;

use super::read::{Dialect, detect, read};
use super::*;
use crate::engine::units::NodeId;
use crate::testing::assert_close;

fn order(seed: u64) -> Order {
    Order { seed, nodes: None, duration: Seconds(600.0), side: 200.0, speed: 0.5 }
}

/// Nodes, km/h, neighbours, link duration and clusters, each within 20% of Hamlet IV.
#[track_caller]
fn assert_matches(scene: fn(&Order) -> Movement, range: f64, printed: [f64; 5]) {
    for seed in 1..=3 {
        let it = Statistics::measure(&Arc::new(scene(&order(seed))), range);
        let lasts = it.link_duration.unwrap().0;
        let measured = [it.nodes, it.kilometres_an_hour, it.neighbours, lasts, it.clusters];
        for (measured, printed) in measured.into_iter().zip(printed) {
            assert_close(measured, printed, 0.2 * printed);
        }
    }
}

#[test]
fn the_city_has_the_papers_statistics() {
    assert_matches(city, 100.0, [377.0, 25.0, 6.9, 24.7, 45.0]);
    assert_eq!(city(&order(1)).scenery.size, Point::new(2500.0, 2500.0));
}

#[test]
fn the_mall_has_the_papers_statistics() {
    assert_matches(mall, 25.0, [128.0, 2.0, 4.4, 43.0, 10.0]);
}

#[test]
fn vehicles_keep_to_the_roads_and_never_pass_through_each_other() {
    for nodes in [None, Some(30)] {
        let city = Arc::new(city(&Order { nodes, duration: Seconds(300.0), ..order(4) }));
        // No vehicle covers a car's width in a tick, so none can jump another between looks.
        let (tick, width) = (Seconds(0.1), 2.5);
        let mut touching = Topology::ticking(city.clone(), width, tick);
        for ticks in 0..3000 {
            touching.seek(tick * (f64::from(ticks) + 0.5));
            assert_eq!(touching.links(), [] as [[NodeId; 2]; 0], "at tick {ticks}");
        }
        for place in (0..300).flat_map(|second| city.places(Seconds(second.into()))).flatten() {
            let off = |&[from, to]: &[Point; 2]| (place - place.within(from, to)).length();
            // A turn cuts the corner of its junction.
            assert!(city.scenery.roads.iter().any(|road| off(road) < 6.0), "{place:?}");
        }
        assert!(city.tracks.iter().all(|track| track.distance(city.duration) > 500.0), "gridlock");
    }
}

#[test]
fn people_stay_on_the_floor_and_come_and_go() {
    let mall = mall(&order(1));
    let (inner, arm) = (mall.scenery.floor[2], mall.scenery.size.x);
    for second in 0..600 {
        let places: Vec<Point> = mall.places(Seconds(second.into())).flatten().collect();
        assert_eq!(places.len(), 128);
        for at in places {
            assert!((-0.01..arm + 0.01).contains(&at.x) && (-0.01..arm + 0.01).contains(&at.y));
            assert!(at.x < inner.x + 0.01 || at.y > inner.y - 0.01, "{at:?}");
        }
    }
    assert!(mall.tracks.len() > 200);
}

#[test]
fn random_waypoint_has_its_stationary_speed() {
    // Slow legs last longer, so speeds uniform on [a, b] average (b − a) / ln(b / a) over time.
    let walk = waypoint(&Order { nodes: Some(1000), ..order(1) });
    assert_close(walk.mean_speed(), 0.5 / libm::log(3.0), 0.01);
}

#[test]
fn the_grid_finds_the_same_links_as_trying_every_pair() {
    let walk = Arc::new(waypoint(&order(2)));
    for range in [5.0, 30.0, 500.0] {
        let mut topology = Topology::ticking(walk.clone(), range, Seconds(1.0));
        topology.seek(Seconds(77.0));
        let places: Vec<Point> = walk.places(Seconds(77.0)).flatten().collect();
        let pairs = NodeId::all(80).flat_map(|a| NodeId::all(80).map(move |b| [a, b]));
        let near = |[a, b]: &[NodeId; 2]| {
            a < b && (places[a.index()] - places[b.index()]).length() <= range
        };
        assert_eq!(topology.links(), pairs.filter(near).collect::<Vec<_>>());
    }
}

/// Node 0 stands at the origin. Node 1 leaves (100, 0) at 10 s for (0, 0) at 10 m/s, and at 15 s
/// turns for (50, 50), where it arrives at 25 s.
const NS2: &str = "# by hand\n$node_(0) set X_ 0.0\n$node_(0) set Y_ 0.0\n$node_(0) set Z_ 0.0
$node_(1) set X_ 100\n$node_(1) set Y_ 0\n$god_ set-dist 0 1 1
$ns_ at 15.0 \"$node_(1) setdest 50 50 5\"\n$ns_ at 10.0 \"$node_(1) setdest 0 0 10\"\n";
const BONNMOTION: &str = "0 0 0\n0 100 0 10 100 0 15 50 0 25 50 50\n";
const ONE: &str = "500 525 1000 1100 0 50\n500 0 1000 0\n500 1 1100 0\n510 1 1100 0\n515 1 1050 0\n525 1 1050 50\n";

#[test]
fn three_dialects_tell_the_same_walk() {
    for (text, dialect) in
        [(NS2, Dialect::Ns2), (BONNMOTION, Dialect::BonnMotion), (ONE, Dialect::One)]
    {
        assert_eq!(detect("walk.txt", text), Some(dialect));
        let walk = read(text, dialect).unwrap();
        assert_eq!((walk.names.join(","), walk.duration), ("0,1".to_owned(), Seconds(25.0)));
        let places =
            [5.0, 12.0, 20.0, 99.0].map(|time| walk.tracks[1].place(Seconds(time)).unwrap());
        let expected = [(100.0, 0.0), (80.0, 0.0), (50.0, 25.0), (50.0, 50.0)];
        assert_eq!(places, expected.map(|(x, y)| Point::new(x, y)), "{dialect:?}");
    }
    assert_eq!(detect("haggle.dat", "1 2 10 20 1 0\n1 3 15 25 1 0\n"), None);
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
        let message = read(&text, detect("", &text).unwrap()).unwrap_err().to_string();
        assert!(message.starts_with(fault), "{message}");
    }
}

#[test]
fn movement_gives_contacts_while_nodes_are_in_range() {
    // Node 1 is within 60 m from 14 s until it passes (50, 33), at 21.6 s.
    let walk = Arc::new(read(NS2, Dialect::Ns2).unwrap());
    let trace = crate::network::scenes::contacts(&walk, 60.0).unwrap();
    let times: Vec<_> =
        trace.contacts.iter().map(|contact| (contact.start.0, contact.end.0)).collect();
    assert_eq!(times, [(14.0, 21.0)]);
}
