//! The run on show, and the edits that replace it. An edit that fails leaves it as it was.

use serde::{Deserialize, Serialize};

use super::controls::{set_slid, set_typed};
use super::run::{Run, View};
use crate::Scenario;
use crate::engine::memo::Memo;
use crate::engine::units::NodeId;
use crate::error::{Error, Result, quoted};
use crate::network::source::{SEED, TraceFile};
use crate::scenario::link::Link;

/// New seeds stay short enough to read out.
const SEEDS: u32 = 100_000;

#[derive(Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Edit {
    Link {
        link: String,
    },
    Preset {
        name: String,
    },
    Type {
        key: String,
        text: String,
    },
    Slide {
        key: String,
        position: f64,
    },
    Seed,
    /// A file's content comes beside the edit. If a link asked for the file, that link opens.
    Trace {
        name: String,
        link: Option<String>,
    },
    Unload,
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Outcome {
    /// The same network, at the same moment.
    Rerun,
    /// The view must move. `playing` is absent where playback goes on as it was.
    Moved { view: View, playing: Option<bool> },
    /// The link names a trace that the user must supply.
    Needs { name: String },
}

#[derive(Default)]
pub struct Session {
    memo: Memo,
    pub run: Option<Run>,
    /// The last file that was read, so that links to it open without asking again.
    file: Option<TraceFile>,
}

impl Session {
    pub fn edit(&mut self, edit: Edit, content: Vec<u8>, view: View) -> Result<Outcome> {
        let mut scenario = self.run.as_ref().map(|run| run.scenario.clone()).unwrap_or_default();
        match edit {
            Edit::Type { key, text } => set_typed(&mut scenario, &key, &text)?,
            Edit::Slide { key, position } => set_slid(&mut scenario, &key, position)?,
            Edit::Seed => {
                let draw = getrandom::u32().map_err(|error| Error::new(error.to_string()))?;
                let old = scenario.settings.number(&SEED) as u64;
                let other = (old + 1 + u64::from(draw % (SEEDS - 1))) % u64::from(SEEDS);
                scenario.set(SEED.key, &other.to_string())?;
            }
            Edit::Preset { name } => return self.open(Scenario::preset(&name)?.into(), view),
            Edit::Link { link } => return self.open(Link::parse(&link)?, view),
            Edit::Trace { name, link: Some(link) } => {
                let mut link = Link::parse(&link)?;
                link.scenario.supply(TraceFile::new(&name, content))?;
                return self.open(link, view);
            }
            Edit::Trace { name, link: None } => {
                scenario.replace_trace(Some(TraceFile::new(&name, content)));
                return self.open(scenario.into(), view);
            }
            Edit::Unload => {
                scenario.replace_trace(None);
                return self.open(scenario.into(), view);
            }
        }
        self.rerun(scenario, view)
    }

    fn rerun(&mut self, scenario: Scenario, view: View) -> Result<Outcome> {
        let run = Run::new(scenario, &mut self.memo)?;
        let (key, time) = (run.network.key.clone(), run.span().clamp(view.time));
        if self.run.replace(run).is_some_and(|old| old.network.key == key) {
            return Ok(Outcome::Rerun);
        }
        Ok(Outcome::Moved { view: View { time, item: None, node: None, ..view }, playing: None })
    }

    fn open(&mut self, mut link: Link, view: View) -> Result<Outcome> {
        if let Some(named) = link.scenario.trace.as_mut().filter(|named| named.file.is_none()) {
            named.file = self.file.clone().filter(|file| file.hash == named.hash);
            if named.file.is_none() {
                return Ok(Outcome::Needs { name: named.name.clone() });
            }
        }
        let run = Run::new(link.scenario, &mut self.memo)?;
        let node = link.node.map(|name| node_named(&run, &name)).transpose()?;
        let time = run.span().clamp(link.time.unwrap_or(run.span().opening));
        if let Some(trace) = &run.scenario.trace {
            self.file.clone_from(&trace.file);
        }
        self.run = Some(run);
        let view = View { time, item: link.item, node, ..view };
        Ok(Outcome::Moved { view, playing: Some(link.time.is_none()) })
    }
}

fn node_named(run: &Run, name: &str) -> Result<NodeId> {
    let missing = || Error::new(format!("link: node: the network has no node {}", quoted(name)));
    run.network.trace.node_named(name).ok_or_else(missing)
}
