//! Broadcast disks, and what a client gives up.

use crate::scenario::presets::{Preset, broadcast};

/// Eight pages, a slot a second, and no reads but those written out. The cycle is
/// B A E C D A F B A C D G A B C H A D.
macro_rules! cell {
    ($name:literal, $label:literal, $help:literal, $values:expr) => {
        broadcast(
            $name,
            $label,
            $help,
            concat!(
                "items=8 spread=0 slot=1s zipf=0.5 noise=0 sleep=0 interval=never read_interval=never \
                 scheme=stateless-async duration=1min warmup=0 ",
                $values
            ),
        )
    };
}

/// The same reads for LRU and PIX: G finds A, E and F in the cache, and then A and E are read again.
macro_rules! contest {
    ($rule:literal) => {
        concat!(
            "clients=1 cache=40% t=27.5s replacement=",
            $rule,
            " do=0.5s:request:5:1 do=3.5s:request:6:1 do=7.5s:request:1:1 do=14s:request:1:1 \
             do=18.5s:request:6:1 do=22s:request:1:1 do=25s:request:7:1 do=26.5s:request:1:1 \
             do=30.5s:request:1:1 do=39.5s:request:5:1"
        )
    };
}

pub static SLIDES: &[Preset] = &[
    cell!(
        "slide-disks",
        "Broadcast disks",
        "Page A is on the fast disk, and comes round five times a cycle. Page H is on the slow one and comes once, so node 2 waits far longer than node 1.",
        "clients=2 cache=0 t=17.5s do=17.2s:request:1:1 do=17.2s:request:8:2"
    ),
    cell!(
        "slide-lru",
        "LRU",
        "Node 1's cache is full, and page G is about to come. Page E has gone unused the longest, so it goes, although it is slow to come round again.",
        contest!("lru")
    ),
    cell!(
        "slide-pix",
        "PIX",
        "Node 1 needs room for page G. Page A is read the most, yet it goes: it is sent five times a cycle, so a miss on it costs the least.",
        contest!("pix")
    ),
    cell!(
        "slide-lix",
        "LIX",
        "Node 1 needs room for page G, and estimates L from its own reads. Of each disk's least recently used page, B has the lowest L / X, so it goes.",
        "clients=1 cache=50% replacement=lix t=27.5s \
         do=0.5s:request:5:1 do=3.5s:request:6:1 do=5s:request:5:1 do=7.5s:request:2:1 \
         do=8.2s:request:5:1 do=8.5s:request:1:1 do=11s:request:5:1 do=12s:request:1:1 \
         do=15s:request:1:1 do=17s:request:2:1 do=18s:request:1:1 do=20s:request:6:1 \
         do=21s:request:1:1 do=23s:request:2:1 do=24s:request:1:1 do=25s:request:7:1"
    ),
];

#[cfg(test)]
mod tests {
    use crate::scenario::figures::tests::assert_told;

    const STORIES: &[(&str, &[&str])] = &[
        (
            "slide-disks",
            &[
                "Node 1 waits for page A…3 slots away",
                "Node 2 waits for page H…17 slots away",
                "Node 1 reads…of page A",
                "Node 2 reads…of page H",
            ],
        ),
        (
            "slide-lru",
            &[
                "Node 1 waits for page G",
                "gives up page E for page G…last used 27 s ago",
                "trusts its copy of page A",
                "waits for page E…18 slots away",
                "never gives up page A for page G",
            ],
        ),
        (
            "slide-pix",
            &[
                "Node 1 waits for page G",
                "gives up page A for page G…0.229 / 5",
                "waits for page A…1 slot away",
                "trusts its copy of page E",
                "never gives up page E",
            ],
        ),
        (
            "slide-lix",
            &[
                "Node 1 waits for page G",
                "gives up page B for page G…L / X",
                "never gives up page E",
            ],
        ),
    ];

    #[test]
    fn every_slide_tells_its_story() {
        assert_told(super::SLIDES, STORIES, true);
    }
}
