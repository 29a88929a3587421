//! What the readers of scenarios, challenges and lessons share.

use toml::Value;

use crate::error::{Error, Result, line_at, quoted, refuse};

/// The parser's complaint about any TOML file, with its line.
pub fn misread(text: &str, error: &toml::de::Error) -> Error {
    let line = line_at(text, error.span().map_or(0, |span| span.start));
    Error::new(error.message().trim_end()).at_line(line)
}

/// A key's value as a link would give it.
pub fn text_of(key: &str, value: Value) -> Result<String> {
    match value {
        Value::String(text) => Ok(text),
        Value::Integer(number) => Ok(number.to_string()),
        Value::Float(number) => Ok(number.to_string()),
        other => refuse!(
            "{} is a TOML {}: keys are flat, and take a string or a number",
            quoted(key),
            other.type_str()
        ),
    }
}
