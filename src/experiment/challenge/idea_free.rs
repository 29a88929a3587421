//! Answers that take no thought. A challenge that one of them passes tells no idea from none.

use super::{Allowed, Challenge};
use crate::error::Result;
use crate::labs::opportunistic::policy::Hook::{self, PassUpdate, Star, Take, Worth};
use crate::scenario::Scenario;

const LEAST_WANTED: &str = "1.0 / (1 + item.requests_heard)";

/// For each function: constant, random, inverted, and keeping or passing on nothing.
const POLICIES: &[&[(Hook, &str)]] = &[
    &[(Worth, "0")],
    &[(Worth, "random()")],
    &[(Worth, LEAST_WANTED)],
    &[(Worth, "-1")],
    &[(Worth, "0"), (Take, "true")],
    &[(Worth, "item.luck"), (Take, "true")],
    &[(Worth, "random()"), (Take, "random() < 0.1")],
    &[(Worth, LEAST_WANTED), (Take, "item.requests_heard == 0")],
    &[(Star, "0")],
    &[(Star, "random()")],
    &[(Star, "-me.centrality")],
    &[(PassUpdate, "true")],
    &[(PassUpdate, "random() < 0.1")],
    &[(PassUpdate, "random() < 0.5")],
    &[(PassUpdate, "!item.at(peer).held")],
    &[(PassUpdate, "false")],
];

/// The corners double with each control, and a score must not take all day.
const MOST_CORNERS: usize = 64;

type Setting = (&'static str, String);

impl Challenge {
    /// Each as it would be written, and its scenario. The first is what the student starts from.
    pub(super) fn idea_free(&self) -> Vec<(String, Result<Scenario>)> {
        let is_allowed = |policy: &&&[(Hook, &str)]| {
            policy.iter().all(|(hook, _)| self.functions.contains(hook))
        };
        let policies = POLICIES.iter().filter(is_allowed).map(|policy| {
            let functions = policy.iter().map(|(hook, body)| format!("fn {hook} {{ {body} }}"));
            let text = Vec::from_iter(functions).join(" ");
            (text.clone(), self.enter(&text))
        });
        let settings = self.extremes().into_iter().map(|settings| {
            let fields = settings.iter().map(|(key, value)| format!("{key}={value}"));
            (Vec::from_iter(fields).join(" "), self.adjusted(settings))
        });
        let start = ("the start, unchanged".to_owned(), self.enter(&self.start));
        [start].into_iter().chain(policies).chain(settings).collect()
    }

    /// Each slider alone at either end, and then all at their ends, under every choice.
    fn extremes(&self) -> Vec<Vec<Setting>> {
        let ends = |it: &Allowed| {
            Vec::from_iter(it.texts().into_iter().map(|text| vec![(it.param.key, text)]))
        };
        let sliders = self.controls.iter().filter(|it| it.range().is_some());
        let alone = Vec::from_iter(sliders.flat_map(ends));
        // One control has no other corners. Among choices alone, each is an answer.
        if self.controls.len() == 1 || alone.is_empty() {
            return alone;
        }
        let corners = self.controls.iter().fold(vec![Vec::new()], |corners, control| {
            let grown = corners.into_iter().flat_map(|corner: Vec<Setting>| {
                ends(control).into_iter().map(move |end| [corner.clone(), end].concat())
            });
            grown.take(MOST_CORNERS).collect()
        });
        [alone, corners].concat()
    }
}
