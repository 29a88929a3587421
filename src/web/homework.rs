//! What the policy editor needs: the words that it completes, and the challenges.

use serde::Serialize;
use serde_wasm_bindgen::from_value;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::experiment::Row;
use crate::experiment::challenge::{BUILT_IN, Challenge, Marking, Role};
use crate::labs::opportunistic::policy::{Hook, words};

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

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Brief {
    title: String,
    brief: String,
    goal: String,
    budget: String,
    seeds: usize,
    /// Its scenario, under the policy to start from.
    link: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Scoreboard {
    brief: Brief,
    /// A heading, and a row for each mark.
    table: Vec<[String; 4]>,
    roles: Vec<Role>,
    error: Option<String>,
}

#[wasm_bindgen]
pub struct Marker(Marking);

#[wasm_bindgen]
impl Marker {
    #[wasm_bindgen(constructor)]
    pub fn new(challenge: &str, policy: Option<String>) -> Result<Self, JsError> {
        let own = policy.map(|text| ("Your policy".to_owned(), Ok(text)));
        Ok(Self(Marking::new(Challenge::parse(challenge)?, Vec::from_iter(own))))
    }

    /// Each entrant's experiment as a link, or null for one that was refused.
    pub fn links(&self) -> Result<JsValue, JsError> {
        to_js(&Vec::from_iter(self.0.experiments().iter().map(|it| Some(it.as_ref()?.link()))))
    }

    pub fn keep(&mut self, entrant: usize, row: JsValue) -> Result<(), JsError> {
        let row: Row = from_value(row)?;
        self.0.keep(entrant, row.index, Ok(row));
        Ok(())
    }

    pub fn scoreboard(&self) -> Result<JsValue, JsError> {
        let (challenge, marks) = (&self.0.challenge, self.0.marks());
        let [goal, budget] =
            [&challenge.goal, &challenge.budget].map(|it| it.describe(self.0.limit(it)));
        let (title, brief, seeds) =
            (challenge.title.clone(), challenge.brief.clone(), challenge.seeds);
        let link = challenge.enter(&challenge.start)?.link();
        to_js(&Scoreboard {
            brief: Brief { title, brief, goal, budget, seeds, link },
            table: self.0.table(),
            roles: marks.iter().map(|mark| mark.role).collect(),
            error: marks.into_iter().find_map(|mark| mark.error),
        })
    }
}
