//! Scenario files: a link's keys as flat TOML.

use std::collections::BTreeMap;

use toml::{Spanned, Value};

use super::link::{Link, check_version};
use super::named::with_files;
use super::toml_text::{misread, text_of};
use super::{NamedFile, Scenario};
use crate::error::{Error, Result, line_at, quoted, refuse};
use crate::network::source::{Role, TraceFile};

struct Field {
    key: String,
    value: String,
    line: usize,
}

impl Field {
    fn read<T>(&self, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        read(&self.value).map_err(|error| error.at_line(self.line))
    }
}

/// `read` gives the text of a policy that a sweep lists by its path. `open` gives the file for a role,
/// if there is one to give, and is told its path unless that is on the web.
pub fn parse(
    text: &str,
    read: impl Fn(&str) -> Result<String>,
    open: impl Fn(Role, Option<&str>) -> Option<Result<TraceFile>>,
) -> Result<Link> {
    if text.trim().is_empty() {
        refuse!("the file is empty: write keys in it, such as preset = \"campus\"");
    }
    let mut fields = fields(&tidied(text))?;
    let mut take = |key| fields.extract_if(.., |field| field.key == key).next();
    if let Some(version) = take("v") {
        version.read(check_version)?;
    }
    let mut scenario =
        take("preset").map_or(Ok(Scenario::default()), |name| name.read(Scenario::preset))?;
    for role in Role::ALL {
        let [key, hash_key] = role.keys();
        let (path, hash) = match (take(key), take(hash_key)) {
            (Some(path), hash) => (path, hash),
            (None, Some(hash)) => {
                refuse!(
                    "line {}: {hash_key} needs a {}: add {key} = \"FILE\"",
                    hash.line,
                    role.noun()
                )
            }
            (None, None) => continue,
        };
        let is_address = NamedFile::is_address(&path.value);
        if let Some(hash) = hash {
            let file = path.value.rsplit(['/', '\\']).next().unwrap_or_default();
            let name = if is_address { &path.value } else { file }.to_owned();
            scenario.name_file(role, Some(NamedFile { name, hash: hash.value, file: None }));
        } else if is_address {
            let teller = if role == Role::Trace {
                "trace FILE".into()
            } else {
                format!("link --{key} FILE")
            };
            refuse!(
                "line {}: a {}'s address needs its hash, which `driftcache {teller}` prints",
                path.line,
                role.noun()
            );
        }
        if let Some(file) = open(role, Some(path.value.as_str()).filter(|_| !is_address)) {
            path.read(|_| scenario.supply_as(role, file?))?;
        }
    }
    let mut link = Link::from(scenario);
    fields.sort_by_key(|field| Scenario::turn(&field.key));
    for field in fields {
        field.read(|value| {
            match field.key.strip_prefix("vary.").map(|it| link.scenario.param(it)) {
                Some(Ok(param)) => link.set(&field.key, &with_files(param, value, &read)?),
                _ => link.set(&field.key, value),
            }
        })?;
    }
    Ok(link)
}

/// Undoes what pasting does to TOML: bare carriage returns, code fences, and no-break spaces
/// outside the values.
fn tidied(text: &str) -> String {
    let line = |line: &str| {
        let (key, value) = line.split_at(line.find(['"', '\'']).unwrap_or(line.len()));
        match key.starts_with("```") {
            true => "\n".to_owned(),
            false => key.replace('\u{a0}', " ") + value + "\n",
        }
    };
    text.replace("\r\n", "\n").split(['\r', '\n']).map(line).collect()
}

/// The file's keys in order, with their values as text.
fn fields(text: &str) -> Result<Vec<Field>> {
    let table: BTreeMap<Spanned<String>, Value> = toml::from_str(text).map_err(|error| {
        Error::new(format!(
            "{}; write each key once, as in k = 5 or delta = \"2h\"",
            misread(text, &error)
        ))
    })?;
    let mut entries = Vec::from_iter(table);
    entries.sort_by_key(|(key, _)| key.span().start);
    let mut fields: Vec<Field> = Vec::new();
    for (key, value) in entries {
        let (line, key) = (line_at(text, key.span().start), key.get_ref().to_lowercase());
        if fields.iter().any(|field| field.key == key) {
            refuse!("line {line}: {} is given twice", quoted(&key));
        }
        let values = match value {
            Value::Array(list) if key == "do" || key == "draw" => {
                list.into_iter().map(|one| (key.clone(), one)).collect()
            }
            Value::Table(table) if ["vs", "vary", "at_least", "at_most"].contains(&&*key) => {
                table.into_iter().map(|(inner, one)| (format!("{key}.{inner}"), one)).collect()
            }
            one => vec![(key, one)],
        };
        for (key, value) in values {
            let text = |value| text_of(&key, value).map_err(|error| error.at_line(line));
            let value = match value {
                Value::Array(list)
                    if key.starts_with("vary.") || key.ends_with("centres") || key == "over" =>
                {
                    list.into_iter().map(text).collect::<Result<Vec<_>>>()?.join(",")
                }
                one => text(one)?,
            };
            fields.push(Field { key, value, line });
        }
    }
    Ok(fields)
}
