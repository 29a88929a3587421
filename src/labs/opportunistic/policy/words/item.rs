//! The words of `item`, which is an item as one node knows it.

use super::*;

/// The life left to an item that never expires, which infinity would make awkward to multiply by.
const LASTING: Seconds = Seconds(3650.0 * Seconds::DAY.0);

pub static WORDS: &[Word] = &[
    word("id", &[], "The item's number, from 1, as the page shows it.", |it| {
        Ok((it.item.0 as INT + 1).into())
    }),
    word("size_mb", &[], "Its size.", |it| Ok(it.node.size(it.item).megabytes().into())),
    word("source", &[], "The number of the node that made it.", |it| {
        Ok(INT::from(it.node.source(it.item).0).into())
    }),
    word("age_h", &[], "The time since it was made.", |it| {
        hours(it.node.now() - it.node.stamp(it.item, Version(0)).0)
    }),
    word("life_left_h", &[], "The time until it expires, or ten years if it never does.", |it| {
        hours((it.node.expiry(it.item) - it.node.now()).min(LASTING))
    }),
    word("requests_heard", &[], "How many requests for it this node has heard of.", |it| {
        Ok(f64::from(it.node.requests_heard(it.item)).into())
    }),
    word(
        "popularity",
        &[],
        "The chance of another request for it, judged by those that were heard (NCL 5.4.1).",
        |it| Ok(it.node.popularity(it.item).into()),
    ),
    word(
        "interest",
        &[],
        "How much this node wants it, under workload=social (Social Eq. 2).",
        |it| {
            let interests = it.call.granted.interests.as_ref();
            let interests = interests.ok_or("nodes have interests only under workload=social")?;
            Ok(interests.at(it.node, it.item).into())
        },
    ),
    word("luck", &[], "A number from 0 to 1 that is drawn once for each node and item.", |it| {
        Ok(it.node.luck(it.item).into())
    }),
    word("held", &[], "Whether this node has it, as a copy or as its source.", |it| {
        Ok(it.node.version(it.item).is_some().into())
    }),
    word("passing", &[], "Whether it is in a reply that this node carries for another.", |it| {
        Ok((it.call.passing == Some(it.item)).into())
    }),
    word("version", &[], "The version that this node holds, or -1.", |it| {
        Ok(it.node.version(it.item).map_or(-1, |version| version.0 as INT).into())
    }),
    word("version_age_h", &[], "The time since that version was published, or 0.", |it| {
        let published = it.node.version(it.item).map(|own| it.node.stamp(it.item, own).0);
        hours(published.map_or(Seconds::ZERO, |published| it.node.now() - published))
    }),
    word("updates_per_h", &[], "How often it has been updated, as that version tells.", |it| {
        let version = it.node.version(it.item).unwrap_or_default();
        Ok((it.node.stamp(it.item, version).1.rate * Seconds::HOUR.0).into())
    }),
    word("stored_h", &[], "When this node stored it. For an item that it lacks, now.", |it| {
        hours(usage(it).stored)
    }),
    word("used_h", &[], "When its copy last served a request, or else was stored.", |it| {
        hours(usage(it).used)
    }),
    word("at", &["peer"], "The same item as the peer knows it, as in item.at(peer).held.", |it| {
        let who = it.given[0].clone().try_cast().ok_or("only me and peer can be asked")?;
        Ok(Dynamic::from(ItemAt(who, it.item)))
    }),
    word(
        "remember",
        &["name", "value"],
        "Stores a number at this node, until the item expires.",
        |it| memory::remember(it, Some(it.item)),
    ),
    word("recall", &["name"], "The number that was stored for this item, or 0.", |it| {
        memory::recall(it, Some(it.item))
    }),
];

fn usage(it: &Asked) -> Usage {
    it.node.copy(it.item).map_or(Usage::new(it.node.now()), |copy| copy.usage)
}
