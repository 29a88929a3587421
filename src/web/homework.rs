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
pub struct Marker {
    marking: Marking,
    /// The challenge's scenario under the policy to start from.
    link: String,
}

#[wasm_bindgen]
impl Marker {
    #[wasm_bindgen(constructor)]
    pub fn new(challenge: &str, policy: Option<String>) -> Result<Self, JsError> {
        let own = policy.map(|text| ("Your policy".to_owned(), Ok(text)));
        let challenge = Challenge::parse(challenge)?;
        let link = challenge.enter(&challenge.start)?.link();
        Ok(Self { marking: Marking::new(challenge, Vec::from_iter(own)), link })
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
        let link = self.link.clone();
        to_js(&Scoreboard {
            brief: Brief { title, brief, goal, budget, seeds, link },
            table: self.marking.table(),
            roles: marks.iter().map(|mark| mark.role).collect(),
            error: marks.into_iter().find_map(|mark| mark.error),
        })
    }
}
