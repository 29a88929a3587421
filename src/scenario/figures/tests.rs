//! Each figure's story, as the page narrates it.

use super::FIGURES;
use crate::Scenario;
use crate::engine::intervention::parse_moment;
use crate::engine::memo::Memo;
use crate::engine::names::Names;
use crate::engine::narration::Thread;
use crate::engine::timeline::Timeline;
use crate::engine::units::Seconds;
use crate::scenario::presets::Preset;

/// Every narrated step from the figure's opening on, or from its start, each as its headline and its equation.
fn narration(name: &str, is_whole: bool) -> Vec<String> {
    let scenario = Scenario::from_link(&format!("#preset={name}")).unwrap();
    let start = scenario.start(&mut Memo::default()).unwrap();
    let mut timeline = Timeline::new(start.model);
    while timeline.extend() {}
    let opening = scenario.preset.each("t").next().map(|it| parse_moment(it).unwrap());
    let opening = if is_whole { Some(timeline.span().start) } else { opening };
    let naming = timeline.frontier().model().naming();
    let (mut at, mut told) =
        ((opening.unwrap_or(timeline.span().opening) - Seconds(1e-3), None), Vec::new());
    while let Some(step) = Thread::default().next(&timeline, at.0, at.1) {
        let said = step.decision.explain(&Names { nodes: &start.network.trace.names, naming });
        told.push(format!("{}: {}", said.headline, said.equation));
        at = (step.time, Some(step.place));
    }
    told
}

/// What each paper's prose says happens, in order. `…` stands for any words. A line that starts
/// with `never` must not be told at all.
const STORIES: &[(&str, &[&str])] = &[
    (
        "fig-ncl-1b",
        &[
            "Node D passed the query…to node C",
            "Node E passed the query…to node C",
            "Node A replied to request 1",
            "Node G passed the reply…to node H",
            "Node H did not cache item 1…0 < 2",
            "Node D got item 1 from node A",
            "never Node C took item 1",
            "never Node H took item 1",
        ],
    ),
    (
        "fig-ncl-2",
        &[
            "Node S passed a copy…to node C2",
            "Node A keeps item 1 for the NCL of node C1",
            "Node R passed the query…to node C1",
            "Node C1 began to broadcast request 1",
            "Node A replied to request 1",
            "Node R got item 1 from node A",
        ],
    ),
    // With rates of 1, 2 and 3 an hour, the weights are (1 − 1/e)³ = 0.25 from A,
    // 1 − 3/e² + 2/e³ = 0.69 from N1, and 1 − 1/e³ = 0.95 from N2.
    (
        "fig-ncl-3",
        &[
            "Node A passed a copy…to node N1…0.69 > 0.25",
            "Node N1 passed a copy…to node N2…0.95 > 0.69",
            "Node N2 moved item 1 to node B",
        ],
    ),
    (
        "fig-ncl-5",
        &[
            "Node C1 is central",
            "Node C2 is central",
            "Node C4 is central",
            "Node A learned from node B that node C4 is central",
            "never Node C3 is central",
        ],
    ),
    (
        "fig-ncl-7",
        &[
            "Node R1 moved item 1 to node C1",
            "Node R2 keeps item 1…node C2, is full",
            "Node R3 keeps item 1…node R4, is full",
            "never to node R4",
        ],
    ),
    (
        "fig-ncl-8",
        &[
            "Node C2 began to broadcast",
            "Node C3 began to broadcast",
            "Node R got item 1 from node C1",
            "Node A replied to request 1",
            "Node B replied to request 1",
            "never Node C1 began to broadcast",
        ],
    ),
    (
        "fig-ncl-10",
        &[
            "Node B moved item 4 to node A",
            "Node B moved item 5 to node A",
            "Node B moved item 7 to node A",
            "Node A moved item 2 to node B",
            "Node A moved item 3 to node B",
            "never evicted",
        ],
    ),
    ("fig-ncl-10b", &["Node B moved item 4 to node A", "Node B evicted item 6"]),
    // C1 and C2 meet once an hour, so p = 1 − 1/e.
    (
        "fig-ncl-11",
        &[
            "Node C2 took over from node C1…× 0.632",
            "Node C1 moved item 1 to node C2",
            "Node R got item 1 from node C2",
            "never Node C3 took over",
        ],
    ),
    (
        "fig-fresh-1",
        &[
            "Node A became the child of node S",
            "Node B became the child of node S",
            "Node C became the child of node A",
            "Node D became the child of node B",
            "Node E became the child of node B",
        ],
    ),
    (
        "fig-fresh-2",
        &[
            "Node S published v3",
            "Node S refreshed item 1 at node A: v2 ⊗ u(v2→v3)",
            "Node S refreshed item 1 at node B: v1 ⊗ u(v1→v3)",
            "Node A refreshed item 1 at node D in passing (v1 → v3)",
        ],
    ),
    (
        "fig-fresh-8",
        &[
            "Node S owes node B v1…seeks relays",
            "passed over node R1",
            "passed over node R2",
            "to node R3, to relay to node B…< p",
            "to node R4, to relay to node B…≥ p",
            "Node R3 refreshed item 1 at node B",
            "Node B refreshed item 1 at node D",
            "Node D refreshed item 1 at node F",
        ],
    ),
    (
        "fig-fresh-9",
        &[
            "Node A refreshed item 1 at node D in passing",
            "Node B could not refresh item 1 at node D",
            "Node B refreshed item 1 at node D with a whole copy",
        ],
    ),
    (
        "fig-social-1",
        &[
            "Node A evicted item 3 from its self part",
            "Node A took item 1 into its self part",
            "Node A evicted item 5 from its friends part",
            "Node A took item 3 into its friends part",
            "Node A took item 8 into its strangers part",
        ],
    ),
    (
        "fig-hamlet-1",
        &[
            "Node 3 asks for 1 chunk of item A",
            "Node G1 sends…3 hops back…gains 1/3",
            "Node 1 hears item A go by…= 1/1 + 1/2",
            "Node 2 hears item A go by…= 1/2 + 1/1",
            "Node 3 will keep item A for 100 s",
            "never Node 4 hears",
        ],
    ),
];

fn says(step: &str, pattern: &str) -> bool {
    pattern.split('…').try_fold(step, |rest, words| Some(rest.split_once(words)?.1)).is_some()
}

#[test]
fn every_figure_tells_its_papers_story() {
    assert_told(FIGURES, STORIES, false);
}

/// `is_whole` is for presets that open in the middle of their stories.
pub fn assert_told(presets: &[Preset], stories: &[(&str, &[&str])], is_whole: bool) {
    assert!(presets.iter().map(|it| it.name).eq(stories.iter().map(|it| it.0)));
    for (name, story) in stories {
        let told = narration(name, is_whole);
        let mut rest = told.iter();
        for line in *story {
            let is_so = match line.strip_prefix("never ") {
                Some(pattern) => !told.iter().any(|step| says(step, pattern)),
                None => rest.any(|step| says(step, line)),
            };
            assert!(is_so, "{name}: {line}\n{}", told.join("\n"));
        }
    }
}
