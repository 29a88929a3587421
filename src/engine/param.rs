//! Parameter declarations. Controls, links, TOML, `--set`, validation and the reference page all
//! come from these.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use serde::Serialize;

use super::quantity::Unit;
use super::settings::Settings;
use crate::error::{Result, quoted, refuse, suggestion};

pub struct Param {
    pub key: &'static str,
    pub label: &'static str,
    /// The default, as a user would type it.
    pub default: &'static str,
    pub help: &'static str,
    /// Where the parameter comes from in the papers, if it does.
    pub source: &'static str,
    /// For an assumption, what the paper says, with its own words in quotation marks.
    pub words: &'static str,
    pub kind: Kind,
    /// Why the parameter has no effect under the given settings, if it has none.
    pub idle: fn(&Settings) -> Option<&'static str>,
    /// Whether two runs that differ in it may meet different items, updates or requests.
    pub reshapes_workload: bool,
}

pub enum Kind {
    Quantity(Quantity),
    Choice(fn() -> Vec<Choice>),
    /// `all`, or an inclusive range such as `21-98`.
    Range,
    /// `auto`, or nodes' names with commas between.
    Names,
    /// [`NO_TEXT`], or a program that passes this check.
    Text(fn(&str) -> Result<()>),
}

pub const NO_TEXT: &str = "none";
/// Once escaped, this much still fits in a link.
pub const MAX_TEXT_BYTES: usize = 16_000;

pub struct Quantity {
    pub unit: Unit,
    /// The least and greatest values accepted, as a user would type them.
    pub limits: [&'static str; 2],
    /// A slider's start, end and step. Typed values may pass its ends.
    pub slider: Option<[&'static str; 3]>,
    /// A word accepted in place of a number, such as `auto`.
    pub word: Option<&'static str>,
}

#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Choice {
    pub name: &'static str,
    pub label: &'static str,
    pub help: &'static str,
}

/// A named choice and what it stands for. A list of these is a registry of schemes.
pub struct Named<T>(pub Choice, pub T);

impl<T> Named<T> {
    pub const fn new(name: &'static str, label: &'static str, help: &'static str, it: T) -> Self {
        Self(Choice { name, label, help }, it)
    }

    pub fn choices(all: &[Self]) -> Vec<Choice> {
        all.iter().map(|named| named.0).collect()
    }
}

/// Parameters that are shown together.
pub struct Group {
    pub title: &'static str,
    pub params: &'static [&'static Param],
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Value {
    Number(f64),
    Word(&'static str),
    Range(u64, u64),
}

pub const ANY_TIME: Kind = Kind::typed(Unit::Duration, ["0", "30d"]);
pub const ANY_SHARE: Kind = Kind::typed(Unit::Share, ["0%", "100%"]);

pub const SWITCH: Kind = Kind::Choice(|| {
    vec![
        Choice { name: "off", label: "Off", help: "" },
        Choice { name: "on", label: "On", help: "" },
    ]
});

/// `reason`, unless the parameter is `used`.
pub fn unless(used: bool, reason: &'static str) -> Option<&'static str> {
    (!used).then_some(reason)
}

impl Kind {
    /// Gives a quantity a slider with this start, end and step.
    pub const fn slid(self, slider: [&'static str; 3]) -> Self {
        match self {
            Self::Quantity(it) => Self::Quantity(Quantity { slider: Some(slider), ..it }),
            other => other,
        }
    }

    pub const fn typed(unit: Unit, limits: [&'static str; 2]) -> Self {
        Self::Quantity(Quantity { unit, limits, slider: None, word: None })
    }

    pub const fn slider(unit: Unit, limits: [&'static str; 2], slider: [&'static str; 3]) -> Self {
        Self::Quantity(Quantity { unit, limits, slider: Some(slider), word: None })
    }

    pub const fn typed_or(word: &'static str, unit: Unit, limits: [&'static str; 2]) -> Self {
        Self::Quantity(Quantity { unit, limits, slider: None, word: Some(word) })
    }
}

impl Param {
    pub const fn new(
        key: &'static str,
        label: &'static str,
        default: &'static str,
        kind: Kind,
    ) -> Self {
        Self {
            key,
            label,
            default,
            kind,
            help: "",
            source: "",
            words: "",
            idle: |_| None,
            reshapes_workload: false,
        }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn source(self, source: &'static str) -> Self {
        Self { source, ..self }
    }

    pub const fn idle(self, idle: fn(&Settings) -> Option<&'static str>) -> Self {
        Self { idle, ..self }
    }

    pub const fn reshapes_workload(self) -> Self {
        Self { reshapes_workload: true, ..self }
    }

    pub fn parse(&self, text: &str) -> Result<Value> {
        let (whole, text) = (text, text.trim());
        let value = match &self.kind {
            Kind::Quantity(quantity) => quantity.parse(text),
            Kind::Choice(choices) => parse_choice(&choices(), text),
            Kind::Range => parse_range(text),
            Kind::Names => parse_names(text),
            Kind::Text(check) => parse_text(whole, *check),
        };
        value.map_err(|error| error.at(self.key))
    }

    pub fn write(&self, value: Value) -> String {
        match (value, &self.kind) {
            (Value::Number(number), Kind::Quantity(quantity)) => quantity.unit.write(number),
            (Value::Number(number), _) => number.to_string(),
            (Value::Word(word), _) => word.to_owned(),
            (Value::Range(low, high), _) => format!("{low}-{high}"),
        }
    }

    pub fn unit(&self) -> Option<Unit> {
        match &self.kind {
            Kind::Quantity(quantity) => Some(quantity.unit),
            _ => None,
        }
    }

    /// What may be typed, in words.
    pub fn accepts(&self) -> String {
        match &self.kind {
            Kind::Quantity(Quantity { limits: [low, high], word, .. }) => {
                format!("{low} to {high}{}", word.map_or(String::new(), |w| format!(", or {w}")))
            }
            Kind::Choice(choices) => names(&choices()),
            Kind::Range => "all, or a range such as 21-98".to_owned(),
            Kind::Names => "auto, or names such as 3,12,17".to_owned(),
            Kind::Text(_) => format!("{NO_TEXT}, or the text of a program"),
        }
    }
}

impl Quantity {
    fn parse(&self, text: &str) -> Result<Value> {
        if let Some(word) = self.word.filter(|word| word.eq_ignore_ascii_case(text)) {
            return Ok(Value::Word(word));
        }
        let number = self.unit.parse(text)?;
        let [low, high] = self.limits;
        if number < self.unit.parse(low)? || number > self.unit.parse(high)? {
            refuse!("{} is out of range: use {low} to {high}", quoted(text));
        }
        Ok(Value::Number(number))
    }
}

fn names(choices: &[Choice]) -> String {
    choices.iter().map(|choice| choice.name).collect::<Vec<_>>().join(", ")
}

fn parse_choice(choices: &[Choice], text: &str) -> Result<Value> {
    match choices.iter().find(|choice| choice.name.eq_ignore_ascii_case(text)) {
        Some(choice) => Ok(Value::Word(choice.name)),
        None => {
            let hint = suggestion(text, choices.iter().map(|choice| choice.name));
            refuse!("{} is not one of {}{hint}", quoted(text), names(choices))
        }
    }
}

fn parse_range(text: &str) -> Result<Value> {
    if text.eq_ignore_ascii_case("all") {
        return Ok(Value::Word("all"));
    }
    let ends = ["..=", "..", "-", "–", ":"].iter().find_map(|between| text.split_once(between));
    match ends.map(|(low, high)| (low.trim().parse(), high.trim().parse())) {
        Some((Ok(low), Ok(high))) if low <= high => Ok(Value::Range(low, high)),
        _ => refuse!("{} is not a rising range of ids, such as 21-98, or all", quoted(text)),
    }
}

fn parse_names(text: &str) -> Result<Value> {
    let names: Vec<&str> = text.split(',').map(str::trim).collect();
    let mut seen = BTreeSet::new();
    for name in &names {
        if name.is_empty() {
            refuse!("{} has an empty name: write auto, or names such as 3,12,17", quoted(text));
        } else if !seen.insert(name) {
            refuse!("{} is given twice", quoted(name));
        }
    }
    Ok(Value::Word(kept(&names.join(","))))
}

/// Blank lines at the start stay, so that an error's line is the one that the user sees.
fn parse_text(text: &str, check: fn(&str) -> Result<()>) -> Result<Value> {
    if text.trim().eq_ignore_ascii_case(NO_TEXT) {
        return Ok(Value::Word(NO_TEXT));
    }
    if text.len() > MAX_TEXT_BYTES {
        refuse!("it has {} bytes, and the limit is {MAX_TEXT_BYTES}", text.len());
    }
    let text = text.trim_start_matches('\u{feff}').trim_end().replace("\r\n", "\n");
    let text = text.replace('\r', "\n").replace('\u{a0}', " ");
    check(&text).map(|()| Value::Word(kept(&text)))
}

/// Values are copied freely, so each distinct text is kept for good.
pub fn kept(text: &str) -> &'static str {
    static TEXTS: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
    let kept = texts.get(text).copied().unwrap_or_else(|| text.to_owned().leak());
    texts.insert(kept);
    kept
}

impl std::fmt::Debug for Param {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.key)
    }
}
