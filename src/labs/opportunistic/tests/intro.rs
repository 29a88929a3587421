//! The `intro` scene is made for teaching: each slider must move its metric, and must change the
//! picture that the page opens on.

use std::ops::RangeInclusive;

use crate::engine::journal::Journal;
use crate::engine::memo::Memo;
use crate::engine::model::Cursor;
use crate::engine::scene::{Focus, NodeMark, Role, Scene};
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::engine::views::ViewName;
use crate::scenario::{Scenario, Simulation};

const FEATURED: ItemId = ItemId(0);

/// A change, the metric that it raises, and the least relative rise.
const EFFECTS: [([&str; 2], &str, f64); 6] = [
    (["k=1", "k=4"], "answered_ratio", 0.10),
    (["buffer=100MB", "buffer=1GB"], "answered_ratio", 0.20),
    (["zipf=2", "zipf=0"], "delay_s", 0.10),
    (["p=0", "p=0.95"], "fresh_ratio", 0.08),
    (["p=0.6", "p=0.95"], "refresh_overhead", 0.10),
    (["delta=12h", "delta=15min"], "refresh_overhead", 0.15),
];

fn intro(changes: &str) -> Scenario {
    Scenario::from_link(&format!("#v=1&preset=intro&{changes}")).unwrap()
}

/// Checks the means over `seeds`, and prints them for docs/opportunistic.md.
fn assert_effects(seeds: RangeInclusive<u32>) {
    let mut memo = Memo::default();
    for (change, metric, least) in EFFECTS {
        let [from, to] = change.map(|value| {
            let readings = seeds.clone().map(|seed| {
                let scenario = intro(&format!("{value}&seed={seed}"));
                Simulation::reusing(&scenario, &mut memo)
                    .unwrap()
                    .finish()
                    .unwrap()
                    .metric(metric)
                    .unwrap()
            });
            readings.sum::<f64>() / seeds.clone().count() as f64
        });
        let rise = to / from - 1.0;
        println!("seeds {seeds:?}, {change:?}: {metric} {from:.3} to {to:.3}, {rise:+.3}");
        assert!(rise > least, "{change:?} raises {metric} by {rise}");
    }
}

#[test]
fn each_slider_moves_its_metric_over_twenty_seeds() {
    assert_effects(1..=20);
}

#[test]
fn each_slider_moves_its_metric_over_twenty_other_seeds() {
    assert_effects(21..=40);
}

#[test]
fn each_slider_moves_its_metric_in_the_run_that_the_page_opens_on() {
    assert_effects(1..=1);
}

/// The stage at the opening moment.
struct Opening(Scene);

impl Opening {
    fn with(changes: &str) -> Self {
        let model = intro(changes).start(&mut Memo::default()).unwrap().model;
        let (now, mut cursor) = (model.span().opening, Cursor::new(model));
        cursor.advance(now, &mut Journal::default());
        let focus = Focus { view: ViewName::Tree, ..Focus::default() };
        Self(cursor.model().scene(now, Seconds::ZERO, &focus))
    }

    fn nodes(&self, test: impl Fn(&NodeMark) -> bool) -> Vec<NodeId> {
        NodeId::all(self.0.nodes.len()).filter(|node| test(&self.0.nodes[node.index()])).collect()
    }

    fn fresh(&self) -> usize {
        self.nodes(|node| node.cells.iter().any(|cell| cell.item == FEATURED && !cell.stale)).len()
    }

    fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.0.tree.iter().find(|edge| edge.1 == node).map(|edge| edge.0)
    }

    /// Those that the Tree view seats on its edges.
    fn relays(&self) -> usize {
        self.0
            .freshness()
            .into_iter()
            .flat_map(|tree| &tree.members)
            .map(|it| it.relays.len())
            .sum()
    }

    /// Of each item, in order of rank.
    fn copies(&self) -> Vec<u32> {
        self.0.items.iter().map(|item| item.copies).collect()
    }
}

#[test]
fn the_six_items_are_numbered_and_coloured_by_rank() {
    let Opening(scene) = Opening::with("seed=1");
    let items: Vec<_> = scene.items.iter().map(|item| (item.id.index(), item.colour)).collect();
    assert_eq!(items, [(0, 0), (1, 1), (2, 2), (3, 3), (4, 4), (5, 5)]);
    assert_eq!(scene.chosen, Some(FEATURED));
}

#[test]
fn the_scene_opens_on_a_small_tree_with_a_star_in_each_group() {
    let opening = Opening::with("seed=1");
    let holders = opening.nodes(|node| node.role == Role::Holder);
    assert!((4..=8).contains(&holders.len()) && (1..holders.len()).contains(&opening.fresh()));
    for &holder in &holders {
        let lineage: Vec<_> = std::iter::successors(Some(holder), |&n| opening.parent(n)).collect();
        let root = &opening.0.nodes[lineage[lineage.len() - 1].index()];
        assert!(root.role == Role::Source && lineage.len() <= 4, "{lineage:?}");
    }
    let stars = opening.nodes(|node| node.central && node.role == Role::Holder);
    assert_eq!(stars.iter().map(|star| star.0 / 8).collect::<Vec<_>>(), [0, 1, 2]);
    assert!((2..=5).contains(&opening.0.contacts.len()));
}

#[test]
fn p_and_delta_change_the_relays_and_the_fresh_copies_at_the_opening() {
    let [none, usual, high] = ["p=0", "p=0.6", "p=0.95"].map(Opening::with);
    assert!(none.relays() == 0 && usual.relays() >= 2 && high.relays() >= usual.relays() + 2);
    assert!(none.fresh() < usual.fresh() && usual.fresh() < high.fresh());

    let [strict, lax] = ["delta=15min", "delta=12h"].map(Opening::with);
    assert!(strict.fresh() < usual.fresh() && usual.fresh() < lax.fresh());
    assert!(strict.relays() > lax.relays());
}

#[test]
fn k_buffer_and_zipf_change_the_copies_at_the_opening() {
    let total = |opening: &Opening| opening.copies().iter().sum::<u32>();
    let [one, four] = ["k=1", "k=4"].map(Opening::with);
    assert!(2 * one.copies()[0] < four.copies()[0]);

    let [small, large] = ["buffer=100MB", "buffer=1GB"].map(Opening::with);
    assert!(2 * total(&large) > 3 * total(&small));
    let full_stars = small.nodes(|node| {
        node.central && node.cells.iter().any(|cell| cell.offset + cell.size == node.capacity)
    });
    assert_eq!(full_stars.len(), 3);

    let [even, skewed] = ["zipf=0", "zipf=2"].map(|zipf| Opening::with(zipf).copies());
    assert!(skewed[0] >= even[0] + 4, "{even:?} {skewed:?}");
    assert!(skewed[2..].iter().sum::<u32>() + 4 <= even[2..].iter().sum::<u32>());
}

#[test]
fn a_warm_up_that_passes_the_opening_moves_it() {
    let span = intro("warmup=50h").start(&mut Memo::default()).unwrap().model.span();
    assert!(span.measured_from < span.opening && span.opening < span.end);
}
