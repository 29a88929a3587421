//! Distributed selection and load balancing.

use super::story::{Story, Telling, assert_says};
use crate::engine::memo::Memo;
use crate::engine::model::Model;
use crate::engine::scene::Focus;
use crate::engine::units::{NodeId, Seconds};
use crate::labs::opportunistic::run::Run;
use crate::scenario::Scenario;
use crate::testing::assert_close;

fn stars(run: &Run) -> Vec<u16> {
    let mut stars: Vec<u16> =
        run.world().centres.prevailing().iter().map(|(_, centre)| centre.0).collect();
    stars.sort_unstable();
    stars
}

fn dissenters(telling: &Telling) -> Vec<usize> {
    let nodes = telling.run.scene(Seconds::DAY, Seconds::ZERO, &Focus::default()).nodes;
    (0..nodes.len()).filter(|&node| nodes[node].dissenting).collect()
}

/// 3 ─ 1 ─ 0 ─ 2, where 0 is the most central and 1 the next. The broadcast period is the last half
/// hour of the warm-up, and in it 3 meets 1 before 1 has heard from 0.
fn figure_5(settings: &str) -> Story {
    Story::new(4, "selection=distributed broadcast=30min k=1")
        .set(settings)
        .ties(&[(0, 1, 9), (0, 2, 9), (1, 3, 4)])
        .meetings(&[(1, 3, 9.6), (0, 1, 9.7), (0, 2, 9.8), (1, 3, 12.0)])
}

#[test]
fn figure_5_a_node_that_has_not_heard_of_the_best_centre_disagrees_until_corrected() {
    let mut telling = figure_5("").tell();
    assert_eq!((dissenters(telling.until(11.0)), stars(&telling.run)), (vec![3], vec![0]));
    // One node in four is one place off, and three of the six pairs include it.
    assert_eq!([telling.metric("suboptimality"), telling.metric("inconsistency")], [0.25, 0.5]);
    assert_says(&telling.decisions(12.0), "Node 3 learned from node 1 that node 0 is central");
    assert_eq!([telling.metric("suboptimality"), telling.metric("inconsistency")], [0.0, 0.0]);
    assert_eq!(dissenters(figure_5("correction=off").tell().until(12.0)), [3]);
}

#[test]
fn path_tables_give_a_node_its_two_hop_weights() {
    let telling = figure_5("").tell();
    let survey = telling.run.world().setup.election.survey.clone().unwrap();
    // Node 0 last met node 1 after that node's fourth meeting with node 3.
    let (near, far) = (9.0f64 / 9.5, 4.0f64 / 9.5);
    let two_hops = 1.0 - (near * (-far).exp() - far * (-near).exp()) / (near - far);
    assert_close(survey.metric(NodeId(0)), (2.0 * (1.0 - (-near).exp()) + two_hops) / 4.0, 1e-12);
}

/// The K nodes of greatest C_i by Eq. 3, in order of id.
fn top(run: &Run, k: usize) -> Vec<u16> {
    let paths = &run.world().setup.paths;
    let mut nodes: Vec<u16> = (0..run.world().nodes.len() as u16).collect();
    nodes.sort_by(|&a, &b| paths.centrality(NodeId(b)).total_cmp(&paths.centrality(NodeId(a))));
    nodes.truncate(k);
    nodes.sort_unstable();
    nodes
}

#[test]
fn on_a_connected_network_every_node_converges_on_the_top_k_of_equation_3() {
    // Twelve nodes of uneven popularity in a ring with chords, each up to three hops from the others.
    let popularity = [2, 5, 1, 3, 7, 2, 1, 4, 2, 6, 1, 3];
    let pairs = (0..12u16).flat_map(|a| [1, 3].map(|step| (a, (a + step) % 12)));
    let ties: Vec<_> = pairs
        .map(|(a, b)| (a, b, popularity[usize::from(a)] * popularity[usize::from(b)]))
        .collect();
    let later: Vec<_> = (11..15)
        .flat_map(|hour| ties.iter().map(move |&(a, b, _)| (a, b, f64::from(hour))))
        .collect();
    for k in 1..=4 {
        let mut telling = Story::new(12, &format!("selection=distributed broadcast=30min k={k}"))
            .ties(&ties)
            .meetings(&later)
            .tell();
        assert!(!dissenters(telling.until(10.0)).is_empty());
        assert!(dissenters(telling.until(15.0)).is_empty());
        assert_eq!(stars(&telling.run), top(&telling.run, k));
    }
}

/// Tables lag the last few meetings, so two nodes all but tied in Eq. 3 may change places.
#[test]
fn on_campus_the_nodes_come_to_agree_on_centres_as_good_as_the_top_k() {
    for seed in 1..=5 {
        let link = format!("selection=distributed&warmup=4d&broadcast=20min&k=3&seed={seed}");
        let (scenario, mut memo) = (Scenario::from_link(&link).unwrap(), Memo::default());
        let network = scenario.network(&mut memo).unwrap();
        let mut run = Run::new(
            crate::labs::opportunistic::run::setup(
                &scenario.settings,
                &[],
                &network,
                &mut memo,
                &mut Vec::new(),
            )
            .unwrap(),
            &mut Vec::new(),
        )
        .unwrap();
        while run.next_time() <= run.span().end {
            run.step(run.next_time());
        }
        let (centres, paths) = (&run.world().centres, &run.world().setup.paths);
        assert!(NodeId::all(60).all(|node| !centres.dissents(node, &centres.prevailing())));
        let total = |nodes: Vec<u16>| {
            nodes.into_iter().map(|node| paths.centrality(NodeId(node))).sum::<f64>()
        };
        assert_close(total(stars(&run)), total(top(&run, 3)), 0.005);
    }
}

/// Centre 0 is close to 1. Node 2 is the hub of 3 and 4, so more central than 1, but far from 0.
/// The item of node 5 is cached at the centre.
fn figure_11() -> Story {
    Story::new(6, "refresh=none")
        .ties(&[(0, 1, 10), (0, 2, 1), (2, 3, 30), (2, 4, 30), (0, 5, 2)])
        .centres(&[0])
        .item(5, 100, &[10.0], 90.0)
        .meetings(&[(5, 0, 11.0)])
}

#[test]
fn figure_11_a_depleted_centre_picks_a_neighbour_and_its_copies_drift_there() {
    let mut telling = figure_11().then("12h:drain:0").meetings(&[(0, 1, 14.0)]).tell();
    let paths = telling.run.world().setup.paths.clone();
    assert!(paths.centrality(NodeId(2)) > paths.centrality(NodeId(1)));
    let decisions = telling.decisions(13.0);
    assert_says(&decisions, "Node 1 took over from node 0, whose battery ran low");
    assert_says(&decisions, "× 0.632 =");
    assert_eq!((stars(&telling.run), telling.holders(0)), (vec![1], vec![0]));
    assert_eq!(telling.until(14.0).holders(0), [1]);
}

#[test]
fn a_copy_at_the_old_centre_is_not_pushed_again() {
    // Node 3 is nearer the new centre, but caches nothing for this NCL, so there is no exchange.
    let story = figure_11().ties(&[(1, 3, 40)]).then("12h:drain:0").meetings(&[(0, 3, 14.0)]);
    let mut telling = story.tell();
    assert_eq!((telling.until(15.0).holders(0), stars(&telling.run)), (vec![0], vec![1]));
}

#[test]
fn a_backup_replaces_a_failed_centre_once_their_meeting_is_overdue() {
    // The backup is node 1, which meets the centre once an hour.
    let mut telling = figure_11().then("12h:fail:0").tell();
    assert_eq!((stars(&telling.until(12.99).run), telling.holders(0)), (vec![0], vec![]));
    assert_says(&telling.decisions(13.0), "whose backup, node 1, found it gone");
    assert_eq!(stars(&telling.run), [1]);
    assert_eq!(
        stars(&figure_11().then("12h:fail:0").then("12.5h:revive:0").tell().until(20.0).run),
        [0]
    );
}

#[test]
fn answering_requests_wears_a_centre_out() {
    let story = (1..5).fold(figure_11().set("battery=4"), |story, node| {
        story
            .request(node, 0, 12.0)
            .meetings(&[(0, node, 12.0 + f64::from(node))])
            .buffer(node.into(), 0)
    });
    let mut telling = story.tell();
    assert_eq!(telling.until(15.0).metric("handovers"), 0.0, "a quarter of the charge is left");
    assert_says(&telling.decisions(16.0), "Node 0 went down: its battery is flat");
}

#[test]
fn centres_migrate_in_each_tenth_of_the_trace_with_the_given_chance() {
    // The trace lasts 100 hours, so they decide at hours 20, 30, … 90.
    let handovers =
        |settings: &str| figure_11().set(settings).tell().until(100.0).metric("handovers");
    assert_eq!([handovers("migration=0"), handovers("migration=1")], [0.0, 8.0]);
    let mean = (1..=100).map(|seed| handovers(&format!("migration=0.25 seed={seed}"))).sum::<f64>()
        / 100.0;
    assert_close(mean, 2.0, 0.4);
}
