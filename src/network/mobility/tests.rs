use std::sync::Arc;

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

#[test]
fn contacts_are_the_links_of_every_second() {
    // People come and go here, and 150 s is no whole number of blocks.
    let mall = Arc::new(mall(&Order { nodes: Some(40), duration: Seconds(150.0), ..order(3) }));
    let trace = contacts(&mall, 25.0).unwrap();
    let mut topology = Topology::ticking(mall, 25.0, Seconds(1.0));
    for time in (0..=150).map(|second| Seconds(second.into())) {
        topology.seek(time);
        let mut open = Vec::from_iter(trace.open_during(time, time).map(|contact| contact.nodes));
        open.sort();
        assert_eq!(open, topology.links(), "at {time}");
    }
    let resumes = |a: &crate::network::trace::Contact| {
        trace.contacts.iter().any(|b| b.nodes == a.nodes && b.start == a.end + Seconds(1.0))
    };
    assert!(trace.contacts.len() > 100 && !trace.contacts.iter().any(resumes));
}
