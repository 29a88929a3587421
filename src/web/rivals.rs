//! The user's policies as choices in an experiment's form.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::Scenario;
use crate::engine::param::Param;
use crate::scenario::named::{MAX_NAME, NamedPolicy, is_reserved, is_scheme, is_taken_by};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PolicyChoice {
    name: &'static str,
    /// As the form's list of values has it.
    value: &'static str,
    is_on_stage: bool,
}

/// The policies among `values`, and then the stage's and the drafts that can stand under this key.
#[wasm_bindgen(js_name = policyChoices)]
pub fn policy_choices(
    link: &str,
    key: &str,
    values: &str,
    drafts: Vec<String>,
) -> Result<JsValue, JsError> {
    let scenario = Scenario::from_link(link)?;
    let (param, staged) = (scenario.param(key)?, scenario.policy());
    let listed = values.split(',').filter_map(|it| NamedPolicy::parse(param, it).ok());
    let mut all = Vec::new();
    for policy in listed.filter_map(NamedPolicy::of) {
        all.extend((!all.contains(&policy)).then_some(policy));
    }
    let texts = staged.into_iter().chain(drafts.iter().map(String::as_str));
    for text in texts.filter(|_| is_taken_by(param)) {
        let new = titled(param, text, &all);
        all.extend(new.filter(|new| all.iter().all(|it| it.text() != new.text())));
    }
    // So that none moves when it is ticked.
    all.sort_by_key(|it| it.name());
    let choice = |it: NamedPolicy| PolicyChoice {
        name: it.name(),
        value: it.written(),
        is_on_stage: it.text().ok().as_deref() == staged,
    };
    to_js(&Vec::from_iter(all.into_iter().map(choice)))
}

/// Under the comment on its first line, with a number if that name is taken.
fn titled(param: &Param, text: &str, others: &[NamedPolicy]) -> Option<NamedPolicy> {
    let comment = text.trim_start().strip_prefix("//").and_then(|it| it.lines().next());
    let words = comment.unwrap_or_default().replace(is_reserved, " ");
    let words = Vec::from_iter(words.split_whitespace()).join(" ");
    let words = words.trim_start_matches(|it: char| !it.is_alphanumeric());
    let title = String::from_iter(words.chars().take(MAX_NAME - 3));
    let title = if title.is_empty() { "Your policy" } else { title.trim_end() };
    let mut names = [title.to_owned()].into_iter().chain((2..).map(|nth| format!("{title} {nth}")));
    let name =
        names.find(|name| !is_scheme(param, name) && others.iter().all(|it| it.name() != name));
    NamedPolicy::new(param, &name?, text).ok()
}
