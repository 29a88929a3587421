//! What the policy editor needs: the words that it completes, and the challenges.

use serde::Serialize;
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::error::Error;
use crate::experiment::Row;
use crate::experiment::challenge::{Allowed, BUILT_IN, Challenge, Marking, Role, Trial};
use crate::labs::opportunistic::policy::{Hook, words};
use crate::network::source::SEED;
use crate::scenario::Scenario;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PolicyWord {
    /// `me`, `item`, `fn` for a function that a policy may define, or empty.
    owner: &'static str,
    name: &'static str,
    parameters: &'static [&'static str],
    help: &'static str,
}

#[wasm_bindgen(js_name = policyWords)]
pub fn policy_words() -> Result<JsValue, JsError> {
    let hooks = Hook::ALL.map(|hook| ("fn", hook.name(), hook.parameters(), hook.help()));
    let word = |(owner, name, parameters, help)| PolicyWord { owner, name, parameters, help };
    to_js(&Vec::from_iter(hooks.into_iter().chain(words::all()).map(word)))
}

/// The name and the file of each.
#[wasm_bindgen]
pub fn challenges() -> Result<JsValue, JsError> {
    to_js(&BUILT_IN)
}

/// How a link departs from a challenge of settings, other than by its controls and its seed.
#[wasm_bindgen]
pub fn departure(challenge: &str, link: &str) -> Option<String> {
    let is_faithful = || -> Result<bool, Error> {
        let mut scored = Challenge::parse(challenge)?.enter(link)?;
        let shown = Scenario::from_link(link)?;
        scored.set(SEED.key, &shown.get(SEED.key)?)?;
        Ok(scored.link() == shown.link())
    };
    match is_faithful() {
        Ok(true) => None,
        Ok(false) => Some("the stage has other changes too, which Score leaves out".into()),
        Err(error) => Some(error.to_string()),
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Brief {
    title: String,
    brief: String,
    goal: String,
    budget: String,
    seeds: usize,
    lab: &'static str,
    /// Its scenario, under the answer to start from.
    link: String,
    /// With none, the answer is a policy.
    controls: Vec<AllowedControl>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AllowedControl {
    key: &'static str,
    accepts: String,
    range: Option<[f64; 2]>,
    /// The range's ends, or the choices.
    texts: Vec<String>,
}

impl From<&Allowed> for AllowedControl {
    fn from(it: &Allowed) -> Self {
        Self { key: it.param.key, accepts: it.accepts(), range: it.range(), texts: it.texts() }
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Scoreboard {
    brief: Brief,
    /// A heading, and a row for each mark.
    table: Vec<[String; 4]>,
    roles: Vec<Role>,
    error: Option<String>,
    trial: Option<Trial>,
}

#[wasm_bindgen]
pub struct Marker {
    marking: Marking,
    /// The challenge's scenario under the answer to start from.
    link: String,
}

#[wasm_bindgen]
impl Marker {
    #[wasm_bindgen(constructor)]
    pub fn new(challenge: &str, answer: Option<String>) -> Result<Self, JsError> {
        let challenge = Challenge::parse(challenge)?;
        let name = if challenge.controls.is_empty() { "Your policy" } else { "Your settings" };
        let own = answer.map(|text| (name.to_owned(), challenge.enter(&text)));
        let link = challenge.enter(&challenge.start)?.link();
        Ok(Self { marking: Marking::new(challenge, Vec::from_iter(own)), link })
    }

    /// Adds the entrants that hold no idea.
    #[wasm_bindgen(js_name = tryIdeaFree)]
    pub fn try_idea_free(&mut self) {
        self.marking.try_idea_free();
    }

    /// Each entrant's experiment as a link, or null for one that was refused.
    pub fn links(&self) -> Result<JsValue, JsError> {
        to_js(&Vec::from_iter(
            self.marking.experiments().iter().map(|it| Some(it.as_ref()?.link())),
        ))
    }

    pub fn keep(&mut self, entrant: usize, row: JsValue) -> Result<(), JsError> {
        let row: Row = from_value(row)?;
        self.marking.keep(entrant, row.index, Ok(row));
        Ok(())
    }

    pub fn scoreboard(&self) -> Result<JsValue, JsError> {
        let (challenge, marks) = (&self.marking.challenge, self.marking.marks());
        let [goal, budget] =
            [&challenge.goal, &challenge.budget].map(|it| it.describe(self.marking.limit(it)));
        let (title, brief, seeds) =
            (challenge.title.clone(), challenge.brief.clone(), challenge.seeds);
        let (lab, link) = (challenge.scenario.lab().label, self.link.clone());
        let controls = challenge.controls.iter().map(Into::into).collect();
        to_js(&Scoreboard {
            brief: Brief { title, brief, goal, budget, seeds, lab, link, controls },
            table: self.marking.table(),
            roles: marks.iter().map(|mark| mark.role).collect(),
            error: marks.into_iter().find_map(|mark| mark.error),
            trial: self.marking.trial(),
        })
    }
}
