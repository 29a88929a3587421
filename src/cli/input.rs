//! The arguments that commands share, and the files that they name.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use clap::Args;

use super::reading::ReadingArgs;
use crate::engine::memo::Memo;
use crate::error::{Error, Result, quoted, refuse};
use crate::labs::opportunistic::params::POLICY;
use crate::network::read::{MAX_TEXT_BYTES, check_size, decode_lossy};
use crate::network::source::{Role, TraceFile};
use crate::scenario::link::Link;
use crate::scenario::{Scenario, toml};

const MAX_SCENARIO_BYTES: usize = 64_000;

#[derive(Args)]
pub struct ScenarioArgs {
    /// A preset's name, a TOML file or a link [default: campus, fitted to any trace]
    scenario: Option<String>,
    /// Change a parameter, as in --set delta=2h; `driftcache list` names them all
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Take the network from a contact trace or a movement file
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    /// Take the requests from a table of time, node and item
    #[arg(long, value_name = "FILE")]
    requests: Option<PathBuf>,
    /// Give nodes buffers of their own, from a table of node and buffer
    #[arg(long, value_name = "FILE")]
    buffers: Option<PathBuf>,
    /// Run a policy of your own, written in Rhai
    #[arg(long, value_name = "FILE")]
    policy: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingArgs,
}

impl ScenarioArgs {
    pub fn named(scenario: String, set: Vec<String>, reading: ReadingArgs) -> Self {
        let (trace, requests, buffers, policy) = Default::default();
        Self { scenario: Some(scenario), set, trace, requests, buffers, policy, reading }
    }

    pub fn is_given(&self) -> bool {
        let files = [&self.trace, &self.requests, &self.buffers, &self.policy];
        self.scenario.is_some() || !self.set.is_empty() || files.iter().any(|it| it.is_some())
    }

    /// The scenario with every change made, and with the files that were named.
    pub fn load(&self, memo: &mut Memo) -> Result<Link> {
        let paths = Role::ALL.into_iter().zip([&self.trace, &self.requests, &self.buffers]);
        let files =
            paths.filter_map(|(role, path)| Some(trace_file(path.as_ref()?).map(|it| (role, it))));
        let files = files.collect::<Result<Vec<_>>>()?;
        let mut link = match &self.scenario {
            Some(name) if is_file(name) => load_toml(Path::new(name), &files)?,
            Some(text) if is_link(text) => Link::parse(text)?,
            Some(name) => Scenario::preset(name)?.into(),
            None => Link::default(),
        };
        // A link has chosen a log's items already.
        let is_new = self.scenario.as_deref().is_some_and(is_file)
            || link.scenario.table(Role::Requests).is_none();
        files.into_iter().try_for_each(|(role, file)| link.scenario.supply_as(role, file))?;
        if let Some(path) = &self.policy {
            let set = link.scenario.set(POLICY.key, &text(path)?);
            set.map_err(|error| error.at(path.display()))?;
        }
        let set = self.set.iter().map(|change| apply(&mut link, change));
        let set = set.collect::<Result<Vec<_>>>().map_err(|error| error.at("--set"))?;
        for (param, value) in self.reading.given()? {
            link.scenario.set(param.key, value)?;
        }
        if self.scenario.is_none() {
            link.scenario.fit(&Vec::from_iter(set.iter().map(String::as_str)), memo)?;
        }
        if is_new {
            link.scenario.adopt_items(memo);
        }
        Ok(link)
    }

    /// The same, unless it names a file that was not supplied.
    pub fn load_runnable(&self, memo: &mut Memo) -> Result<Link> {
        let link = self.load(memo)?;
        if let Some((role, named)) = link.scenario.lacking() {
            let (noun, flag, name, hash) =
                (role.noun(), role.keys()[0], quoted(&named.name), quoted(&named.hash));
            refuse!(
                "the link needs the {noun} {name} with hash {hash}: give it with --{flag} FILE"
            );
        }
        Ok(link)
    }
}

/// Its paths are relative to it, and a file that is `given` takes the place of one.
fn load_toml(path: &Path, given: &[(Role, TraceFile)]) -> Result<Link> {
    let content = read(path)?;
    let open = |role, named: Option<&str>| {
        let given = given.iter().find(|it| it.0 == role).map(|it| Ok(it.1.clone()));
        given.or_else(|| named.map(|it| trace_file(&path.with_file_name(it))))
    };
    let load = || {
        if content.len() > MAX_SCENARIO_BYTES {
            refuse!("a scenario file may have {MAX_SCENARIO_BYTES} bytes, and this has more");
        }
        let policy = |it: &str| text(&path.with_file_name(it));
        let link = toml::parse(&decode_lossy(&content, None)?.content, policy, open)?;
        if link.scenario.strokes.iter().any(|it| it.to_string().contains('\u{fffd}')) {
            refuse!("a name in the sketch is not UTF-8: save the file as UTF-8");
        }
        Ok(link)
    };
    let is_toml = path.extension().is_some_and(|extension| extension == "toml");
    let mend = if is_toml { "" } else { "; if it is a trace, give it with --trace" };
    load().map_err(|error| Error::new(format!("{error}{mend}")).at(path.display()))
}

fn is_link(text: &str) -> bool {
    text.contains(['#', '=']) || text.contains("://")
}

/// A bare word is always a preset, so that no file in the folder can stand in for one.
fn is_file(name: &str) -> bool {
    name.contains(['.', '/', '\\']) && (!is_link(name) || Path::new(name).is_file())
}

/// Returns the key.
fn apply(link: &mut Link, change: &str) -> Result<String> {
    let Some((key, value)) = change.split_once('=') else {
        refuse!("{} has no value: write KEY=VALUE, as in k=5", quoted(change));
    };
    match key.trim().to_lowercase().as_str() {
        "preset" => refuse!("name the preset before the options, as in: driftcache run campus"),
        "trace" => refuse!("give a trace with --trace FILE"),
        "requests" => refuse!("give a log with --requests FILE"),
        "buffers" => refuse!("give a table with --buffers FILE, or set buffer"),
        key => link.set(key, value).map(|()| key.to_owned()),
    }
}

pub fn trace_file(path: &Path) -> Result<TraceFile> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Ok(TraceFile::new(&name, read(path)?))
}

/// A file that a person wrote. Letters that are not UTF-8 are replaced, which harms no comment.
pub fn text(path: &Path) -> Result<String> {
    let content = read(path)?;
    let text = decode_lossy(&content, None).map(|text| text.content.into_owned());
    text.map_err(|error| error.at(path.display()))
}

/// A whole file, unless it is too large.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |error: io::Error| match error.kind() {
        ErrorKind::NotFound => Error::new("there is no such file: check the path"),
        ErrorKind::IsADirectory => Error::new("this is a folder: name a file in it"),
        _ => Error::new(format!("cannot read the file: {error}")),
    };
    let read = || {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        check_size(size)?;
        // A pipe has no size to check beforehand.
        let mut content = Vec::with_capacity(size as usize);
        file.take(MAX_TEXT_BYTES + 1).read_to_end(&mut content).map_err(unreadable)?;
        check_size(content.len() as u64).map(|()| content)
    };
    read().map_err(|error| error.at(path.display()))
}
