//! The settings that a student may change, in a challenge that is answered without code.

use std::collections::BTreeMap;

use super::Challenge;
use crate::engine::param::{Kind, Param, Value};
use crate::error::{Error, Result, quoted, refuse};
use crate::network::source::SEED;
use crate::scenario::Scenario;
use crate::scenario::toml_text::text_of;

#[derive(Debug, Clone)]
pub struct Allowed {
    pub param: &'static Param,
    /// A quantity's two ends, or the choices.
    pub values: Vec<Value>,
}

impl Allowed {
    /// `text` is a range such as `1 to 8`, or choices such as `lru, lix`.
    pub fn parse(key: &str, text: &str, scenario: &Scenario) -> Result<Self> {
        let param = scenario.param(key)?;
        let parts = match param.kind {
            _ if param.key == SEED.key => refuse!("an answer runs on the challenge's own seeds"),
            Kind::Quantity(_) => text.split(" to "),
            Kind::Choice(_) => text.split(","),
            _ => refuse!("{} is neither a quantity nor a choice", param.key),
        };
        let is_range = param.unit().is_some();
        let mend = || {
            let (key, text) = (param.key, quoted(text));
            Error::new(format!("{key}: {text} is not a rising range, such as \"1 to 8\""))
        };
        if is_range && parts.clone().count() != 2 {
            return Err(mend());
        }
        let values = parts.map(|part| param.parse(part)).collect::<Result<_>>()?;
        let allowed = Self { param, values };
        if is_range && allowed.range().is_none_or(|[low, high]| low >= high) {
            return Err(mend());
        }
        allowed.check(scenario).map_err(|error| error.at("the scenario's own value"))?;
        Ok(allowed)
    }

    pub fn range(&self) -> Option<[f64; 2]> {
        match self.values[..] {
            [Value::Number(low), Value::Number(high)] => Some([low, high]),
            _ => None,
        }
    }

    pub fn texts(&self) -> Vec<String> {
        let text = |value: &Value| match *value {
            Value::Number(0.0) => "0".to_owned(),
            value => self.param.write(value),
        };
        self.values.iter().map(text).collect()
    }

    /// "1 to 8", or "lru, lix".
    pub fn accepts(&self) -> String {
        self.texts().join(if self.range().is_some() { " to " } else { ", " })
    }

    fn check(&self, scenario: &Scenario) -> Result<()> {
        let is_allowed = match (self.range(), scenario.settings.value(self.param)) {
            (Some([low, high]), Value::Number(number)) => (low..=high).contains(&number),
            (_, value) => self.values.contains(&value),
        };
        if !is_allowed {
            let (key, own) = (self.param.key, scenario.settings.text(self.param));
            refuse!("{key} is {own}, and this challenge allows {}", self.accepts());
        }
        Ok(())
    }
}

impl Challenge {
    /// The challenge's scenario with some of its controls moved.
    pub fn adjusted(
        &self,
        settings: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Scenario> {
        let mut scenario = self.scenario.clone();
        for (key, value) in settings {
            let key = scenario.param(key.as_ref())?.key;
            let Some(control) = self.controls.iter().find(|it| it.param.key == key) else {
                let keys = Vec::from_iter(self.controls.iter().map(|it| it.param.key)).join(", ");
                refuse!("this challenge does not allow {key}: set only {keys}");
            };
            scenario.set(key, value.as_ref())?;
            control.check(&scenario)?;
        }
        Ok(scenario)
    }

    /// `text` is a link, of which only the controls count, or lines of TOML such as `k = 3`.
    pub(super) fn under_settings(&self, text: &str) -> Result<Scenario> {
        if is_link(text) {
            let given = Scenario::from_link(text.trim())?;
            if given.preset.name != self.scenario.preset.name {
                let [given, own] = [&given, &self.scenario].map(|it| it.preset.name);
                refuse!("these settings are of the scene {given}, and the challenge's is {own}");
            }
            let params = self.controls.iter().map(|it| it.param);
            return self.adjusted(params.map(|param| (param.key, given.settings.text(param))));
        }
        let lines: BTreeMap<String, toml::Value> = toml::from_str(text).map_err(|error| {
            Error::new(format!("{}: give a link, or lines such as k = \"3\"", error.message()))
        })?;
        let written = |(key, value): (String, _)| text_of(&key, value).map(|text| (key, text));
        self.adjusted(lines.into_iter().map(written).collect::<Result<Vec<_>>>()?)
    }
}

/// A comment in TOML starts with `#` too.
pub fn is_link(text: &str) -> bool {
    text.contains("preset=") && !text.trim().contains('\n')
}
