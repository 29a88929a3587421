//! Each figure's story, as the page narrates it.

use super::FIGURES;
use crate::Scenario;
use crate::engine::intervention::parse_moment;
use crate::engine::memo::Memo;
use crate::engine::names::Names;
use crate::engine::narration::Thread;
use crate::engine::timeline::Timeline;
use crate::engine::units::Seconds;

/// Every narrated step from the figure's opening on, each as its headline and its equation.
fn narration(name: &str) -> Vec<String> {
    let scenario = Scenario::from_link(&format!("#preset={name}")).unwrap();
    let start = scenario.start(&mut Memo::default()).unwrap();
    let mut timeline = Timeline::new(start.model);
    while timeline.extend() {}
    let opening = scenario.preset.each("t").next().map(|it| parse_moment(it).unwrap());
    let (mut at, mut told) = ((opening.unwrap_or(timeline.span().opening) - Seconds(1e-3), None), Vec::new());
    while let Some(step) = Thread::default().next(&timeline, at.0, at.1) {
        let said = step.decision.explain(&Names::plain(&start.network.trace.names));
        told.push(format!("{}: {}", said.headline, said.equation));
        at = (step.time, Some(step.place));
    }
    told
}

#[test]
fn dump() {
    for it in FIGURES {
        println!("== {}\n{}", it.name, narration(it.name).join("\n"));
    }
}
