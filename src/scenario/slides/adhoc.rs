//! Cache placement and discovery over many hops.

use crate::scenario::presets::{Preset, adhoc};

/// Nodes that stand still, each in range of the next alone, and ask only what is written out.
macro_rules! still {
    ($name:literal, $label:literal, $help:literal, $values:literal) => {
        adhoc(
            $name,
            $label,
            $help,
            concat!(
                "range=120m mac=ideal lambda=0 interval=never duration=30s deadline=6s warmup=0 ",
                $values
            ),
        )
    };
}

pub static SLIDES: &[Preset] = &[
    still!(
        "slide-cachedata",
        "CacheData",
        "Item A was asked for by node 2, and now by node 6. The relays between them have heard it wanted from both sides, so each keeps a copy as it passes.",
        "network=line nodes=6 area=700m scheme=cachedata items=2 chunks=1 t=6s \
         do=1s:request:1:2 do=5s:request:1:6 do=10s:request:1:4"
    ),
    still!(
        "slide-cachepath",
        "CachePath",
        "Relays keep no data, only the way to a nearby copy. The path to item A is good, but node 1 has given up item B, so that path is stale.",
        "network=line nodes=6 area=700m scheme=cachepath items=3 chunks=2 cache=35% t=9s \
         do=1s:request:1:6 do=3s:request:2:1 do=5s:request:3:1 do=10s:request:1:4 do=12s:request:2:3"
    ),
    still!(
        "slide-hybridcache",
        "HybridCache",
        "Item A is small, so the relays to node 4 kept copies of it. Item B is large, so the relays near node 1 kept only the path to it.",
        "network=line nodes=6 area=700m scheme=hybridcache items=2 chunks=3 short_items=1 small=2kB t=9s \
         do=1s:request:1:4 do=4s:request:2:1 do=10s:request:2:3"
    ),
    still!(
        "slide-flooding",
        "Flooding with a TTL",
        "Node 2 asks for item A, and its query spreads every way for three hops. One of the nodes that it reaches, G1, answers.",
        "network=mesh area=600m scheme=fixed ttl=3 items=2 chunks=1 t=2s do=1s:request:1:2"
    ),
    still!(
        "slide-ring",
        "Expanding ring",
        "Node 5 asks for item A within one hop, then two, then four. Only the third query reaches G1, which answers.",
        "network=mesh area=600m scheme=fixed discovery=ring items=2 chunks=1 t=2s \
         do=1s:request:1:5 do=6s:request:1:1"
    ),
    still!(
        "slide-digests",
        "Cluster-head digests",
        "Node 5 asks its cluster head, the star, for item A. The head's list says that node 2 has it, so the query goes straight there.",
        "network=mesh nodes=5 area=200m scheme=fixed discovery=digests items=4 chunks=1 t=13s \
         do=5s:request:1:2 do=6s:request:2:3 do=7s:request:3:4 do=12s:request:1:5"
    ),
];

#[cfg(test)]
mod tests {
    use crate::scenario::figures::tests::assert_told;

    const STORIES: &[(&str, &[&str])] = &[
        (
            "slide-cachedata",
            &[
                "Node 1 relays item A, and keeps nothing",
                "Node 3 relays item A, and keeps it…popular",
                "Node 5 relays item A, and keeps it",
                "Node 6 has all of item A…from node 2, 4 hops",
                "Node 4 does not ask for item A",
            ],
        ),
        (
            "slide-cachepath",
            &[
                "Node 4 relays item A, and keeps the way",
                "Node 6 has all of item A…from node G1, 6 hops",
                "Node 3 relays item B, and keeps the way",
                "Node 1 gives up item B for item C",
                "Node 4 asks…item A…path leads through node 5",
                "Node 4 has all of item A…from node 6, 2 hops",
                "Node 3 asks…item B…path leads through node 2",
                "Node 3 asks again",
                "Node 3 has all of item B…from node G2",
            ],
        ),
        (
            "slide-hybridcache",
            &[
                "Node 1 relays item A, and keeps it…small",
                "Node 3 relays item B, and keeps the way",
                "Node 3 asks…item B…path leads through node 2",
                "Node 3 has all of item B…from node 1, 2 hops",
                "never relays item B, and keeps it",
            ],
        ),
        (
            "slide-flooding",
            &[
                "Node 2 asks…TTL 3",
                "does not forward the query…hops 3 = TTL 3",
                "Node 2 has all of item A…from node G1, 3 hops",
                "never Node 25",
                "never Node G2",
            ],
        ),
        (
            "slide-ring",
            &[
                "Node 5 asks for…TTL 1",
                "Node 5 asks again…TTL 2",
                "Node 5 asks again…TTL 4",
                "Node 5 has all of item A…from node G1, 4 hops",
                "Node 1 asks for…TTL 1",
                "Node 1 has all of item A…from node 5, 1 hop",
                "never Node 1 asks again",
            ],
        ),
        (
            "slide-digests",
            &[
                "Node 5 asks…node 1 is its cluster head",
                "Node 1 forwards…the digest of node 2 lists",
                "Node 5 has all of item A…from node 2, 2 hops",
            ],
        ),
    ];

    #[test]
    fn every_slide_tells_its_story() {
        assert_told(super::SLIDES, STORIES, true);
    }
}
