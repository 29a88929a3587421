//! A checked value for every parameter of a lab.
//!
//! The typed getters panic only when code asks for a parameter as the wrong kind, which no input
//! can cause.

use std::collections::BTreeMap;

use super::param::{NO_TEXT, Named, Param, Value};
use super::units::{Bytes, Seconds};
use crate::error::Result;

#[derive(Debug, Clone, PartialEq)]
pub struct Settings(BTreeMap<&'static str, Value>);

impl Settings {
    pub fn defaults<'a>(params: impl IntoIterator<Item = &'a Param>) -> Self {
        let default = |p: &Param| (p.key, p.parse(p.default).expect("a declared default is valid"));
        let mut values = BTreeMap::new();
        values.extend(params.into_iter().map(default));
        Self(values)
    }

    pub fn set(&mut self, param: &Param, text: &str) -> Result<()> {
        self.0.insert(param.key, param.parse(text)?);
        Ok(())
    }

    /// Whether the lab has a parameter of this key.
    pub fn has(&self, param: &Param) -> bool {
        self.0.contains_key(param.key)
    }

    pub fn value(&self, param: &Param) -> Value {
        self.0[param.key]
    }

    pub fn by_key(&self, key: &str) -> Value {
        self.0[key]
    }

    /// A program's text, if there is one.
    pub fn script(&self, param: &Param) -> Option<&'static str> {
        match self.value(param) {
            Value::Word(text) if text != NO_TEXT => Some(text),
            _ => None,
        }
    }

    pub fn text(&self, param: &Param) -> String {
        param.write(self.value(param))
    }

    pub fn is(&self, param: &Param, word: &str) -> bool {
        self.chose(param.key, word)
    }

    /// The same by key, for a scheme that cannot import the parameter which lists it.
    pub fn chose(&self, key: &str, word: &str) -> bool {
        matches!(self.0[key], Value::Word(chosen) if chosen == word)
    }

    /// How many come each second, for a mean interval that may be `never`.
    pub fn rate(&self, interval: &Param) -> f64 {
        self.optional(interval).map_or(0.0, f64::recip)
    }

    /// `None` where the parameter's word stands in place of a number.
    pub fn optional(&self, param: &Param) -> Option<f64> {
        match self.value(param) {
            Value::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn number(&self, param: &Param) -> f64 {
        self.optional(param).expect("the parameter is declared as a plain quantity")
    }

    /// A list of names, which `auto` leaves empty.
    pub fn names(&self, param: &Param) -> impl Iterator<Item = &'static str> + use<> {
        let list = if let Value::Word(list) = self.value(param) { list } else { "auto" };
        list.split(',').filter(move |_| list != "auto")
    }

    pub fn count(&self, param: &Param) -> usize {
        self.number(param) as usize
    }

    pub fn seconds(&self, param: &Param) -> Seconds {
        Seconds(self.number(param))
    }

    pub fn bytes(&self, param: &Param) -> Bytes {
        Bytes(self.number(param) as u64)
    }

    /// What the chosen name stands for, in the registry that the parameter offers.
    pub fn chosen<'a, T>(&self, param: &Param, registry: &'a [Named<T>]) -> &'a T {
        self.find(param, registry).expect("the parameter offers this registry's names")
    }

    /// The same, for a parameter that offers other names too.
    pub fn find<'a, T>(&self, param: &Param, registry: &'a [Named<T>]) -> Option<&'a T> {
        registry.iter().find(|named| self.is(param, named.0.name)).map(|named| &named.1)
    }
}
