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
use crate::network::source::TraceFile;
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
    /// Run a policy of your own, written in Rhai
    #[arg(long, value_name = "FILE")]
    policy: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingArgs,
}

impl ScenarioArgs {
    pub fn named(scenario: String, set: Vec<String>, reading: ReadingArgs) -> Self {
        Self { scenario: Some(scenario), set, trace: None, policy: None, reading }
    }

    pub fn is_given(&self) -> bool {
        self.scenario.is_some()
            || !self.set.is_empty()
            || self.trace.is_some()
            || self.policy.is_some()
    }

    /// The scenario with every change made, and with its trace if a file was named.
    pub fn load(&self, memo: &mut Memo) -> Result<Link> {
        let mut link = match &self.scenario {
            Some(name) if is_file(name) => self.load_toml(Path::new(name))?,
            Some(text) if is_link(text) => Link::parse(text)?,
            Some(name) => Scenario::preset(name)?.into(),
            None => Link::default(),
        };
        if let Some(path) = &self.policy {
            let set = link.scenario.set(POLICY.key, &text(path)?);
            set.map_err(|error| error.at(path.display()))?;
        }
        let set = self.set.iter().map(|change| apply(&mut link, change));
        let set = set.collect::<Result<Vec<_>>>().map_err(|error| error.at("--set"))?;
        for (param, value) in self.reading.given()? {
            link.scenario.set(param.key, value)?;
        }
        if let Some(path) = &self.trace {
            link.scenario.supply(trace_file(path)?)?;
        }
        if self.scenario.is_none() {
            link.scenario.fit(&Vec::from_iter(set.iter().map(String::as_str)), memo)?;
        }
        Ok(link)
    }

    /// The same, unless it names a trace that was not supplied.
    pub fn load_runnable(&self, memo: &mut Memo) -> Result<Link> {
        let link = self.load(memo)?;
        if let Some(trace) = link.scenario.trace.as_ref().filter(|trace| trace.file.is_none()) {
            let (name, hash) = (quoted(&trace.name), quoted(&trace.hash));
            refuse!("the link needs the trace {name} with hash {hash}: give it with --trace FILE");
        }
        Ok(link)
    }

    fn load_toml(&self, path: &Path) -> Result<Link> {
        let content = read(path)?;
        let load = || {
            if content.len() > MAX_SCENARIO_BYTES {
                refuse!("a scenario file may have {MAX_SCENARIO_BYTES} bytes, and this has more");
            }
            let toml::ScenarioFile { mut link, trace } =
                toml::parse(&decode_lossy(&content, None)?.content, |it| {
                    text(&path.with_file_name(it))
                })?;
            if link.scenario.strokes.iter().any(|it| it.to_string().contains('\u{fffd}')) {
                refuse!("a name in the sketch is not UTF-8: save the file as UTF-8");
            }
            if let (Some(trace), None) = (trace, &self.trace) {
                trace_file(&path.with_file_name(&trace.value))
                    .and_then(|file| link.scenario.supply(file))
                    .map_err(|error| error.at_line(trace.line))?;
            }
            Ok(link)
        };
        let is_toml = path.extension().is_some_and(|extension| extension == "toml");
        let mend = if is_toml { "" } else { "; if it is a trace, give it with --trace" };
        load().map_err(|error| Error::new(format!("{error}{mend}")).at(path.display()))
    }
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
