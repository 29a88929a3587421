//! The words of `me` and `peer`.

use super::*;

pub static WORDS: &[Word] = &[
    word("id", &[], "The node's number, from 0.", |it| Ok(INT::from(it.node.id().0).into())),
    word("now_h", &[], "The time, in hours since midnight of the first day.", |it| {
        hours(it.node.now())
    }),
    word("warming_up", &[], "Whether the warm-up is still going on.", |it| {
        Ok(it.node.warming_up().into())
    }),
    word("nodes", &[], "How many nodes the network has.", |it| {
        Ok((it.node.network_size() as INT).into())
    }),
    word("capacity_mb", &[], "The size of its buffer.", |it| {
        Ok(it.node.capacity().megabytes().into())
    }),
    word("free_mb", &[], "The space left in its buffer.", |it| {
        Ok(it.node.free().megabytes().into())
    }),
    word("copies", &[], "The items in its cache, for a loop: for copy in me.copies { }", |it| {
        let copies = it.node.copies().map(|copy| ItemAt(it.who, copy.item));
        Ok(Dynamic::from(Vec::from_iter(copies)))
    }),
    word(
        "centrality",
        &[],
        "The chance that a random node reaches it within the horizon (NCL Eq. 3). It is 0 in the warm-up.",
        |it| Ok(it.call.granted.paths.centrality(it.node).unwrap_or(0.0).into()),
    ),
    word("is_star", &[], "Whether it is a central node.", |it| {
        Ok(stars(it.node).contains(&it.node.id().0.into()).into())
    }),
    word("stars", &[], "The numbers of the central nodes that it knows of, for a loop.", |it| {
        Ok(Dynamic::from(stars(it.node)))
    }),
    word("delta_h", &[], "Δ: how far a fresh copy may lag behind its source.", |it| {
        hours(it.call.granted.delta)
    }),
    word("p", &[], "The required chance that a copy is fresh, from 0 to 1.", |it| {
        Ok(it.call.granted.p.into())
    }),
    word("horizon_h", &[], "The time that a path is allowed.", |it| hours(it.call.granted.horizon)),
    word(
        "chance_to",
        &["node"],
        "The chance that it reaches a node within the horizon, over any path (NCL Eq. 2).",
        |it| Ok(it.call.granted.paths.between(it.node, it.node.id(), it.other(0)?).into()),
    ),
    word("chance_between", &["a", "b"], "The same for any two nodes.", |it| {
        Ok(it.call.granted.paths.between(it.node, it.other(0)?, it.other(1)?).into())
    }),
    word("meetings_per_h", &["node"], "How often it has met a node so far.", |it| {
        Ok((it.node.meetings(it.other(0)?).rate * Seconds::HOUR.0).into())
    }),
    word("meetings_per_h_between", &["a", "b"], "The same for any two nodes.", |it| {
        let met = it.call.granted.rates.between(it.node, it.other(0)?, it.other(1)?);
        Ok((met.rate * Seconds::HOUR.0).into())
    }),
    word("last_met_h", &["node"], "When it last met a node, or 0 if it never has.", |it| {
        hours(it.node.meetings(it.other(0)?).last_contact)
    }),
    word(
        "is_friend",
        &["node"],
        "Whether a node is among those that it met most in the warm-up.",
        |it| {
            let friends = &it.call.granted.friends[it.node.id().index()];
            Ok((friends.contains(&it.other(0)?) && !it.node.warming_up()).into())
        },
    ),
    word(
        "remember",
        &["name", "value"],
        "Stores a number at this node, under a name in quotes.",
        |it| memory::remember(it, None),
    ),
    word("recall", &["name"], "The number that it stored under a name, or 0.", |it| {
        memory::recall(it, None)
    }),
    word(
        "remember",
        &["name", "index", "value"],
        "Stores one of many, such as one for each peer.id.",
        |it| memory::remember(it, None),
    ),
    word("recall", &["name", "index"], "That one of many, or 0.", |it| memory::recall(it, None)),
];

fn stars(node: Node) -> Vec<INT> {
    node.ncls().iter().map(|&ncl| node.centre(ncl).0.into()).collect()
}
