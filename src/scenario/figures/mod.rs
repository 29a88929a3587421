//! The papers' figures as presets. We have the papers' prose and not their pictures, so each is
//! drawn after its figure. `t` and `view` say where the page starts to narrate it.

#[cfg(test)]
pub(super) mod tests;

use super::presets::{Preset, adhoc, opportunistic};

/// A sketch in which nothing happens by chance.
macro_rules! figure {
    ($name:literal, $label:literal, $help:literal, $values:expr) => {
        opportunistic(
            $name,
            $label,
            $help,
            concat!(
                "draw=placed:meetings draw=placed:requests interval=never ",
                "k=1 spread=0 buffer=200MB spares=off horizon=1h deadline=5h ",
                $values
            ),
        )
    };
}

/// NCL Figure 10, with the buffers of A and B.
macro_rules! pooling {
    ($a:literal, $b:literal) => {
        concat!(
            "refresh=none response=always centres=A replacement=knapsack deadline=1h t=2.5h \
         view=caches \
         draw=length:4h draw=node:S1:4:50 draw=node:A:35:50:",
            $a,
            " draw=node:B:65:50:",
            $b,
            " \
         draw=node:S2:96:50 \
         draw=edge:A:B:1h draw=edge:S1:A:1h draw=edge:S2:B:1h \
         draw=item:S1:100MB:2 draw=item:S1:110MB:5 draw=item:S1:110MB:6 draw=item:S2:100MB:1 \
         draw=item:S2:100MB:3 draw=item:S2:50MB:7 draw=item:S2:100MB:4 \
         draw=meet:S1:A:20min draw=meet:S2:B:40min draw=meet:A:B:3h \
         do=1h:request:1:A do=1h:request:1:A do=1h:request:1:A do=1h:request:2:A \
         do=1h:request:3:A do=1h:request:4:B do=1h:request:4:B do=1h:request:4:B \
         do=1h:request:4:B do=1h:request:5:B do=1h:request:5:B do=1h:request:5:B \
         do=1h:request:7:B do=1h:request:7:B"
        )
    };
}

pub static FIGURES: &[Preset] = &[
    figure!(
        "fig-ncl-1b",
        "After NCL Figure 1b",
        "Caching by the way fails: queries and replies take different routes, so the relay near the requesters keeps nothing.",
        "refresh=none placement=cachedata relays_only=on needs_queries=on \
         draw=length:6h draw=node:A:4:50 draw=node:G:28:50 draw=node:C:56:10 draw=node:H:56:90 \
         draw=node:D:92:20 draw=node:E:92:80 \
         draw=edge:A:G:1h draw=edge:G:C:1h draw=edge:G:H:1h draw=edge:C:D:1h draw=edge:C:E:2h \
         draw=edge:H:D:2h draw=edge:H:E:1h \
         draw=item:A:100MB:1 \
         draw=meet:D:C:30min draw=meet:E:C:1h draw=meet:C:G:1.5h draw=meet:G:A:2h \
         draw=meet:G:H:3h draw=meet:H:E:3.5h draw=meet:H:D:4h \
         do=10min:request:1:D do=20min:request:1:E"
    ),
    figure!(
        "fig-ncl-2",
        "After NCL Figure 2",
        "The big picture: the source pushes its item towards two stars, and the requester pulls it from the nearer.",
        "refresh=none response=always centres=C1,C2 \
         draw=length:6h draw=node:S:4:50 draw=node:A:30:12 draw=node:C1:60:12:50MB \
         draw=node:C2:44:90 draw=node:R:94:45 \
         draw=edge:S:A:1h draw=edge:A:C1:30min draw=edge:S:C2:1h draw=edge:R:C1:30min \
         draw=edge:R:C2:3h \
         draw=item:S:100MB:1 \
         draw=meet:S:A:30min draw=meet:S:C2:1h draw=meet:A:C1:1.5h draw=meet:R:C1:2.5h \
         draw=meet:C1:A:3h draw=meet:C1:R:3.5h \
         do=2h:request:1:R"
    ),
    figure!(
        "fig-ncl-3",
        "After NCL Figure 3",
        "An opportunistic path from A to B. A node's path weight is its chance of reaching B within an hour.",
        "refresh=none response=always centres=B \
         draw=length:4h draw=node:A:4:60 draw=node:N1:35:35 draw=node:N2:65:60 \
         draw=node:B:96:35 \
         draw=edge:A:N1:1h draw=edge:N1:N2:30min draw=edge:N2:B:20min \
         draw=item:A:100MB:1 \
         draw=meet:A:N1:1h draw=meet:N1:N2:2h draw=meet:N2:B:3h"
    ),
    figure!(
        "fig-ncl-5",
        "After NCL Figure 5",
        "The nodes choose three stars for themselves. A has not heard of C4, and so disagrees until it meets B.",
        "refresh=none response=always selection=distributed k=3 warmup=5h broadcast=1h \
         draw=length:7h draw=node:C1:50:8 draw=node:C2:30:45 draw=node:C3:8:25 \
         draw=node:C4:76:40 draw=node:A:22:92 draw=node:B:70:92 \
         draw=meet:C1:C2:10min draw=meet:C1:C4:30min draw=meet:C1:C3:50min draw=meet:C1:B:70min \
         draw=meet:C2:C4:90min draw=meet:C2:C3:110min draw=meet:C2:A:130min \
         draw=meet:C4:B:150min draw=meet:C3:A:170min draw=meet:C1:C2:190min \
         draw=meet:C1:C4:210min draw=meet:C1:C2:245min draw=meet:C2:C3:252min \
         draw=meet:C3:A:259min draw=meet:C4:C1:266min draw=meet:C1:C2:273min \
         draw=meet:C2:C3:280min draw=meet:C4:B:287min draw=meet:A:B:6h"
    ),
    figure!(
        "fig-ncl-7",
        "After NCL Figure 7",
        "A push stops before a full buffer. C1 takes its copy, but C2 and R4 have no room.",
        "refresh=none response=always centres=C1,C2,C3 \
         draw=length:6h draw=node:S:4:50 draw=node:R1:36:6 draw=node:C1:70:6 draw=node:R2:36:48 \
         draw=node:C2:70:48:50MB draw=node:R3:32:90 draw=node:R4:64:90:50MB draw=node:C3:96:90 \
         draw=edge:S:R1:1h draw=edge:R1:C1:1h draw=edge:S:R2:1h draw=edge:R2:C2:1h \
         draw=edge:S:R3:1h draw=edge:R3:R4:1h draw=edge:R4:C3:1h \
         draw=item:S:100MB:1 \
         draw=meet:S:R1:30min draw=meet:R1:C1:1h draw=meet:S:R2:2h draw=meet:R2:C2:2.5h \
         draw=meet:S:R3:3.5h draw=meet:R3:R4:4h draw=meet:R4:C3:4.5h"
    ),
    figure!(
        "fig-ncl-8",
        "After NCL Figure 8",
        "R asks three stars. C1 has the item and replies at once; C2 and C3 must ask A and B.",
        "refresh=none response=always centres=C1,C2,C3 t=2h \
         draw=length:6h draw=node:R:4:50 draw=node:C2:36:8:50MB draw=node:A:68:8 \
         draw=node:C1:52:50 draw=node:C3:36:92:50MB draw=node:B:68:92 draw=node:S:96:50 \
         draw=edge:R:C1:2h draw=edge:R:C2:2h draw=edge:R:C3:2h draw=edge:C2:A:30min \
         draw=edge:C3:B:30min draw=edge:S:A:1h draw=edge:S:B:1h draw=edge:S:C1:1h \
         draw=item:S:100MB:1 \
         draw=meet:S:A:10min draw=meet:S:B:30min draw=meet:S:C1:50min draw=meet:A:C2:70min \
         draw=meet:B:C3:90min draw=meet:R:C2:2.5h draw=meet:R:C3:3h draw=meet:R:C1:3.5h \
         draw=meet:C2:A:4h draw=meet:C3:B:4.5h \
         do=130min:request:1:R"
    ),
    figure!(
        "fig-ncl-10",
        "After NCL Figure 10a",
        "Two caching nodes pool their items. A, the star, takes the popular ones and leaves B the rest.",
        pooling!("400MB", "400MB")
    ),
    figure!(
        "fig-ncl-10b",
        "After NCL Figure 10b",
        "The same meeting with smaller buffers. Item 6, which no one has asked for, is evicted.",
        pooling!("320MB", "350MB")
    ),
    figure!(
        "fig-ncl-11",
        "After NCL Figure 11",
        "C1 runs low. C3 is the most central node left, but it is far away, so C2 takes over and gets the copy.",
        "refresh=none response=always centres=C1 \
         draw=length:6h draw=node:S:4:20 draw=node:C1:30:30 draw=node:C2:30:90 draw=node:R:4:90 \
         draw=node:C3:70:45 draw=node:A:96:10 draw=node:B:96:80 \
         draw=edge:S:C1:5h draw=edge:C1:C2:1h draw=edge:C2:R:2h draw=edge:C1:C3:10h \
         draw=edge:C3:A:20min draw=edge:C3:B:20min \
         draw=item:S:100MB:1 \
         draw=meet:S:C1:30min draw=meet:C1:C2:2h draw=meet:C2:R:4h \
         do=1h:drain:C1 do=3h:request:1:R"
    ),
    figure!(
        "fig-fresh-1",
        "After Freshness Figure 1",
        "Five nodes wait for an item. Each becomes the child of the node that it gets its copy from.",
        "placement=random queries=wait deadline=12h t=15min \
         draw=length:6h draw=node:S:50:4 draw=node:A:26:46 draw=node:B:72:46 draw=node:C:14:92 \
         draw=node:D:58:92 draw=node:E:88:92 \
         draw=item:S:100MB:1 \
         draw=meet:S:A:1h draw=meet:S:B:2h draw=meet:A:C:3h draw=meet:B:D:4h draw=meet:B:E:5h \
         do=10min:request:1:A do=10min:request:1:B do=10min:request:1:C do=10min:request:1:D \
         do=10min:request:1:E"
    ),
    figure!(
        "fig-fresh-2",
        "After Freshness Figure 2",
        "S sends each child the difference that it lacks. A is no parent of D, so it must send the whole item.",
        "placement=random queries=wait deadline=12h p=0 delta=2h t=9h view=tree \
         draw=length:12h draw=node:S:50:4 draw=node:A:20:50 draw=node:B:80:45 draw=node:D:60:92 \
         draw=item:S:100MB:1 \
         draw=meet:S:B:30min draw=meet:B:D:50min draw=meet:B:D:1h draw=meet:B:D:70min \
         draw=meet:B:D:80min draw=meet:S:A:5h draw=meet:S:A:10h draw=meet:S:B:10h10min \
         draw=meet:A:D:10h20min \
         do=10min:publish:1 do=20min:request:1:B do=20min:request:1:D do=4h:publish:1 \
         do=4.5h:request:1:A do=9h50min:publish:1"
    ),
    figure!(
        "fig-fresh-8",
        "After Freshness Figure 8",
        "S seldom meets B, so it hands the update to relays until the chance of delivery reaches p.",
        "placement=random queries=wait deadline=12h p=80% delta=12h t=19.5h view=tree \
         draw=length:28h draw=node:S:4:50 draw=node:R1:36:4 draw=node:R2:36:30 \
         draw=node:R3:36:70 draw=node:R4:36:96 draw=node:B:66:50 draw=node:D:84:25 \
         draw=node:F:96:70 \
         draw=item:S:100MB:1 \
         draw=meet:R1:B:1h draw=meet:R1:B:2h draw=meet:R1:B:7h draw=meet:S:B:10h \
         draw=meet:B:D:10.5h draw=meet:D:F:11h draw=meet:R2:B:11h draw=meet:S:R1:21h \
         draw=meet:S:R2:22h draw=meet:R3:B:18h draw=meet:S:R3:23h draw=meet:R4:B:23.5h \
         draw=meet:S:R4:24h draw=meet:R3:B:25h draw=meet:B:D:26h draw=meet:D:F:27h \
         do=9h:request:1:B do=9h:request:1:D do=9h:request:1:F do=20h:publish:1"
    ),
    figure!(
        "fig-fresh-9",
        "After Freshness Figure 9",
        "A refreshes D behind its parent's back. The difference that B has prepared then no longer fits.",
        "placement=random queries=wait deadline=12h p=0 delta=2h t=10h10min view=tree \
         draw=length:15h draw=node:S:50:4 draw=node:A:20:50 draw=node:B:80:45 draw=node:D:60:92 \
         draw=item:S:100MB:1 \
         draw=meet:S:B:30min draw=meet:B:D:50min draw=meet:B:D:1h draw=meet:B:D:70min \
         draw=meet:B:D:80min draw=meet:S:A:5h draw=meet:S:A:10h draw=meet:A:D:10h20min \
         draw=meet:S:B:12h draw=meet:B:D:13h draw=meet:B:D:14h \
         do=10min:publish:1 do=20min:request:1:B do=20min:request:1:D do=4h:publish:1 \
         do=4.5h:request:1:A do=9h50min:publish:1 do=11h:publish:1"
    ),
    figure!(
        "fig-social-1",
        "After Social Figure 1",
        "A's buffer has three parts: for what it wants most, for what its friend F wants, and for strangers, filled at random. Here all rank the items alike.",
        "refresh=none placement=social queries=wait friends=1 t=2.5h \
         draw=length:6h draw=node:A:50:58:600MB draw=node:F:8:14:1MB draw=node:S:58:0:1MB \
         draw=node:T:94:22:1MB \
         draw=edge:A:F:30min draw=edge:A:S:5h draw=edge:A:T:8h \
         draw=item:T:100MB:1 draw=item:F:100MB:2 draw=item:F:100MB:3 draw=item:F:100MB:4 \
         draw=item:F:100MB:5 draw=item:S:100MB:6 draw=item:S:100MB:7 draw=item:S:100MB:8 \
         draw=meet:A:F:1h draw=meet:A:S:1.5h draw=meet:A:S:2h draw=meet:A:T:3h draw=meet:A:F:4h \
         draw=meet:A:S:5h"
    ),
    adhoc(
        "fig-hamlet-1",
        "After Hamlet Figure 1",
        "Node 3 asks and G1 provides. Each node on the way counts the copies that it now knows of, by their distances.",
        "network=line nodes=4 area=500m range=120m lambda=0 items=2 chunks=1 interval=never duration=2min \
         warmup=0 t=0.5s do=1s:request:1:3",
    ),
];
