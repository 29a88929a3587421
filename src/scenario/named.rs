//! A user's policy as one value of a sweep, under a name. A link writes it as `mine:1.eNp…`, with
//! its text packed, so the link and a file of results are whole without the policy's file.

use super::packed::{pack, unpack};
use crate::engine::param::{Kind, NO_TEXT, Param, Value, kept};
use crate::error::{Result, quoted, refuse};
use crate::labs::opportunistic::SCRIPTED;
use crate::labs::opportunistic::params::POLICY;
use crate::labs::opportunistic::policy::Policy;

pub const MAX_NAME: usize = 40;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct NamedPolicy(&'static str);

impl NamedPolicy {
    pub fn new(param: &Param, name: &str, text: &str) -> Result<Self> {
        // A spreadsheet would take a cell that starts with a sign for a formula.
        if !name.starts_with(char::is_alphanumeric)
            || name.contains(is_reserved)
            || name.chars().count() > MAX_NAME
        {
            refuse!(
                "{} cannot name a policy: start with a letter or digit, use at most {MAX_NAME} characters, and leave out , : and =",
                quoted(name)
            );
        }
        if is_scheme(param, name) {
            refuse!("{name} is a built-in scheme: give the policy another name");
        }
        let text = POLICY.write(POLICY.parse(text)?);
        let policy = Policy::compile(&text)?;
        if let Some((key, hook)) = SCRIPTED.iter().find(|(key, _)| *key == param.key)
            && !policy.has(*hook)
        {
            refuse!("{name} has no function {hook}, so it has no {key}: vary policy instead");
        }
        Ok(Self(kept(&format!("{}:{}", name.trim_end(), pack(&text)?))))
    }

    /// One of the values in a link's list.
    pub fn parse(param: &Param, text: &str) -> Result<Value> {
        match text.trim().split_once(':').filter(|_| is_taken_by(param)) {
            Some((name, packed)) => unpack(packed)
                .and_then(|text| Self::new(param, name, &text))
                .map(|it| Value::Word(it.0))
                .map_err(|error| error.at(quoted(name)).at(param.key)),
            None if param.key == POLICY.key && !is_scheme(param, text.trim()) => refuse!(
                "policy: {} is neither a policy's file nor {NO_TEXT}: to compare with schemes, write placement=ncl,mine.rhai",
                quoted(text)
            ),
            None => param.parse(text),
        }
    }

    pub fn of(value: Value) -> Option<Self> {
        match value {
            Value::Word(word) if word.contains(':') => Some(Self(word)),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        self.0.split_once(':').unwrap_or_default().0
    }

    pub fn text(self) -> Result<String> {
        unpack(self.0.split_once(':').unwrap_or_default().1)
    }

    /// As a list of values has it.
    pub fn written(self) -> &'static str {
        self.0
    }
}

/// Whether a policy can be one of this parameter's values.
pub fn is_taken_by(param: &Param) -> bool {
    param.key == POLICY.key || param.unit().is_none() && is_scheme(param, "script")
}

pub fn is_reserved(letter: char) -> bool {
    letter.is_control() || [',', ':', '='].contains(&letter)
}

pub fn is_scheme(param: &Param, name: &str) -> bool {
    match param.kind {
        Kind::Choice(_) => param.parse(name).is_ok(),
        _ => name.eq_ignore_ascii_case(NO_TEXT),
    }
}

/// A list of values, with the policy in place of each `FILE` and `NAME=FILE`.
#[cfg(feature = "cli")]
pub fn with_files(
    param: &Param,
    list: &str,
    read: impl Fn(&str) -> Result<String>,
) -> Result<String> {
    if !is_taken_by(param) {
        return Ok(list.to_owned());
    }
    let value = |value: &str| {
        let (name, path) = match value.split_once('=') {
            Some((name, path)) => (name.trim(), path.trim()),
            None if value.contains(['.', '/', '\\']) && !value.contains(":1.") => {
                let file = value.rsplit(['/', '\\']).next().unwrap_or_default();
                let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
                (if is_scheme(param, stem) { file } else { stem }, value)
            }
            None => return Ok(value.to_owned()),
        };
        let policy = NamedPolicy::new(param, name, &read(path)?);
        policy.map(|it| it.written().to_owned()).map_err(|error| error.at(path))
    };
    Ok(list.split(',').map(str::trim).map(value).collect::<Result<Vec<_>>>()?.join(","))
}
