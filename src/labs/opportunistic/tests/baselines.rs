//! The placements and replacements that NCL is compared with.

use super::ncl::figure_10;
use super::story::{Story, assert_says};

/// A line 0 ─ 1 ─ 2, all in contact from hour 11. Node 2 is the source of every item.
fn line(settings: &str, sizes: &[u64]) -> Story {
    let story = Story::new(3, "refresh=none").set(settings).ties(&[(0, 1, 5), (1, 2, 5)]);
    let story = story.contact(0, 1, 11.0, 90.0).contact(1, 2, 11.0, 90.0);
    sizes.iter().fold(story, |story, &size| story.item(2, size, &[10.0], 60.0))
}

/// Node 0 requests these items, an hour apart from hour 12.
fn asking(story: Story, items: &[u32]) -> Story {
    items
        .iter()
        .zip(12..)
        .fold(story, |story, (&item, hour)| story.request(0, item, f64::from(hour)))
}

#[test]
fn a_random_cache_keeps_copies_at_requesters_and_cachedata_at_relays_too() {
    let holders = |placement| asking(line(placement, &[100]), &[0]).tell().until(20.0).holders(0);
    assert_eq!(holders("placement=random"), [0]);
    assert_eq!(holders("placement=cachedata"), [0, 1]);
}

#[test]
fn cachedata_keeps_what_it_has_seen_requested_most() {
    // The relay has room for one item. It hears of item 0 twice and of item 1 once.
    let story = line("placement=cachedata", &[100, 100]).buffer(0, 0).buffer(1, 100);
    let mut telling = asking(story.clone(), &[0, 0]).request(0, 1, 40.0).tell();
    assert_says(&telling.decisions(41.0), "Node 1 found no place for item 2 in its cache");
    assert_eq!(telling.cached(1), [0]);
    // The other way round, with a second request that soon follows the first, item 1 gets in.
    let mut telling = story.request(0, 0, 50.0).request(0, 1, 51.0).request(0, 1, 52.0).tell();
    assert_eq!(telling.until(51.0).cached(1), [0]);
    assert_eq!(telling.until(52.0).cached(1), [1]);
}

#[test]
fn bundlecache_prefers_the_item_whose_source_is_hard_to_reach() {
    // Relay 1 serves requester 0. Everyone reaches source 2 easily, and source 3 hardly ever.
    let story = Story::new(4, "refresh=none")
        .ties(&[(0, 1, 40), (1, 2, 40), (1, 3, 1)])
        .buffer(0, 0)
        .buffer(1, 100)
        .item(2, 100, &[10.0], 60.0)
        .item(3, 100, &[10.0], 60.0)
        .request(0, 0, 12.0)
        .request(0, 1, 13.0);
    let story = [0, 2, 3].into_iter().fold(story, |story, node| story.contact(node, 1, 11.0, 20.0));
    assert_eq!(story.clone().set("placement=cachedata").tell().until(20.0).cached(1), [0]);
    assert_eq!(story.set("placement=bundlecache").tell().until(20.0).cached(1), [1]);
}

fn survivors(replacement: &str, sizes: &[u64], requests: &[u32]) -> Vec<u32> {
    asking(line("placement=random", sizes).set(replacement).buffer(0, 300), requests)
        .tell()
        .until(30.0)
        .cached(0)
}

#[test]
fn a_hit_saves_a_copy_under_lru_and_not_under_fifo() {
    assert_eq!(survivors("replacement=lru", &[100; 4], &[0, 1, 2, 0, 3]), [0, 2, 3]);
    assert_eq!(survivors("replacement=fifo", &[100; 4], &[0, 1, 2, 0, 3]), [1, 2, 3]);
}

#[test]
fn greedy_dual_size_drops_large_copies_first_and_small_ones_once_they_have_aged() {
    // Item 0 starts with H = 1/80 and pays 1/200 for each large item evicted: 0.0125, 0.0075,
    // 0.0025. Then it is poorer than a large one, but dropping it alone would not make room.
    assert_eq!(survivors("replacement=gds", &[80, 200, 200, 200], &[0, 1, 2, 3]), [0, 3]);
    assert_eq!(survivors("replacement=gds", &[80, 200, 200, 200, 100], &[0, 1, 2, 3, 4]), [3, 4]);
    assert_eq!(survivors("replacement=gds", &[80, 200, 100], &[0, 1, 2]), [0, 2]);
}

#[test]
fn random_replacement_keeps_the_newcomer_and_drops_each_other_copy_a_third_of_the_time() {
    let mut kept = [0; 4];
    for seed in 1..=300 {
        let survivors =
            survivors(&format!("replacement=random seed={seed}"), &[100; 4], &[0, 1, 2, 3]);
        survivors.into_iter().for_each(|item| kept[item as usize] += 1);
    }
    assert!(kept[3] == 300 && kept[..3].iter().all(|count| (170..230).contains(count)), "{kept:?}");
}

#[test]
fn a_traditional_replacement_ignores_popularity_within_an_ncl_too() {
    // All seven copies were cached at the same moment, so each node keeps what it had first.
    let mut telling = figure_10("replacement=fifo", [320, 350]);
    telling.until(11.0);
    assert_eq!([telling.cached(0), telling.cached(1)], [vec![0, 1, 2], vec![3, 4, 5, 6]]);
}

#[test]
fn in_the_warm_up_queries_go_to_the_source_and_requesters_cache() {
    let mut telling = Story::new(4, "refresh=none")
        .centres(&[3])
        .item(2, 100, &[1.0], 60.0)
        .meetings(&[(1, 2, 0.5), (0, 1, 3.0), (1, 2, 4.0), (0, 1, 5.0), (2, 3, 6.0), (2, 3, 11.0)])
        .request(0, 0, 2.0)
        .tell();
    assert_eq!(telling.until(9.0).holders(0), [0]);
    assert_eq!(
        telling.until(12.0).holders(0),
        [0, 3],
        "once there is a centre, the item is pushed"
    );
    assert_eq!(telling.metric("queries"), 0.0, "the warm-up is not measured");
}
