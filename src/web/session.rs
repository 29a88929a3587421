//! The runs on show, and the edits that replace them. An edit that fails leaves them as they were.

use serde::{Deserialize, Serialize};

use super::controls::{set_slid, set_typed};
use super::effect::Before;
use super::run::{Run, View};
use super::versus::{self, Overrides};
use crate::Scenario;
use crate::engine::assumption;
use crate::engine::intervention::{Action, Intervention};
use crate::engine::memo::Memo;
use crate::engine::units::{ItemId, NodeId};
use crate::engine::views::ViewName;
use crate::error::{Error, Result, quoted, refuse};
use crate::network::read::options::READING;
use crate::network::scenes::DURATION;
use crate::network::source::{Network, SEED, TraceFile};
use crate::scenario::extract::extract;
use crate::scenario::link::Link;

/// New seeds stay short enough to read out.
const SEEDS: u32 = 100_000;
const CENTRES: &str = "centres";
const DROPPED: &str =
    "Your interventions were left out, since this is another network. Undo brings them back.";

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(tag = "kind"))]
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
        /// Whether it goes on with the move before it, and so keeps that move's starting point.
        #[serde(default)]
        #[cfg_attr(test, ts(as = "Option<bool>", optional))]
        continues: bool,
    },
    Seed {},
    /// A file's content comes beside the edit. If a link asked for the file, that link opens.
    Trace {
        name: String,
        link: Option<String>,
        /// How to read it, as keys and values.
        options: Vec<(String, String)>,
    },
    Unload {},
    Compare {
        on: bool,
    },
    /// Side B takes this parameter from side A again.
    Match {
        key: String,
    },
    /// Names the inspected side's centres by hand: those on show, with this node or without it.
    Star {
        node: String,
        on: bool,
    },
    /// At the view's moment.
    Intervene {
        deed: Deed,
    },
    /// Adds a stroke to the sketch, or replaces one. With no fields, that one is rubbed out.
    Draw {
        index: Option<usize>,
        fields: Vec<String>,
    },
    /// Removes an intervention.
    Undo {
        index: usize,
    },
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(tag = "verb"))]
pub enum Deed {
    Fail { node: String },
    Revive { node: String },
    Drain { node: String },
    Request { item: ItemId, node: String },
    Publish { item: ItemId },
}

impl From<Deed> for Action {
    fn from(deed: Deed) -> Self {
        match deed {
            Deed::Fail { node } => Self::Fail(node),
            Deed::Revive { node } => Self::Revive(node),
            Deed::Drain { node } => Self::Drain(node),
            Deed::Request { item, node } => Self::Request(item, node),
            Deed::Publish { item } => Self::Publish(item),
        }
    }
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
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
    /// Side A and, in a comparison, side B.
    pub runs: Vec<Run>,
    pub versus: Overrides,
    pub before: Option<Before>,
    /// What the last edit did beyond what was asked.
    pub remark: Option<&'static str>,
    /// The runs that the edit under way has replaced.
    replaced: Vec<Run>,
    /// The last file that was read, so that links to it open without asking again.
    file: Option<TraceFile>,
}

impl Session {
    pub fn edit(&mut self, edit: Edit, content: Vec<u8>, view: View) -> Result<Outcome> {
        let (key, continues) = match &edit {
            Edit::Slide { key, continues, .. } => (key.clone(), *continues),
            Edit::Type { key, .. } => (key.clone(), false),
            Edit::Star { .. } => (self.centres_key(&view), false),
            _ => (String::new(), false),
        };
        let is_drawn = self.runs.first().is_some_and(|run| run.scenario.is_drawn());
        let may_drop = !matches!(edit, Edit::Link { .. } | Edit::Preset { .. } | Edit::Undo { .. });
        let made = self.interventions();
        let outcome = self.apply(edit, content, view)?;
        self.remark = (may_drop && !is_drawn && self.interventions() < made).then_some(DROPPED);
        let (own, runs) = (key.trim_start_matches("vs."), std::mem::take(&mut self.replaced));
        let side = usize::from(own != key);
        let is_same = |it: &Before| continues && (it.param.key, it.side) == (own, side);
        if !self.before.as_ref().is_some_and(is_same) {
            let param = runs.get(side).and_then(|run| run.scenario.lab().param(own));
            self.before = param.map(|param| Before { param, side, runs });
        }
        Ok(outcome)
    }

    fn apply(&mut self, edit: Edit, content: Vec<u8>, view: View) -> Result<Outcome> {
        let mut link = self.link();
        let scenario = &mut link.scenario;
        match edit {
            Edit::Type { key, text } => {
                // A file that is read anew is another network.
                let rereads = READING.iter().chain([&&DURATION]).any(|param| param.key == key);
                let refits = rereads && scenario.unfit(&mut self.memo)?;
                versus::change(&mut link, &key, |side, key| set_typed(side, key, &text))?;
                if refits {
                    link.scenario.fit(&[], &mut self.memo)?;
                }
                link.check_size()?;
            }
            Edit::Slide { key, position, .. } => {
                versus::change(&mut link, &key, |side, key| set_slid(side, key, position))?
            }
            Edit::Seed {} => {
                let draw = getrandom::u32().map_err(|error| Error::new(error.to_string()))?;
                let old = scenario.settings.number(&SEED) as u64;
                let other = (old + 1 + u64::from(draw % (SEEDS - 1))) % u64::from(SEEDS);
                scenario.set(SEED.key, &other.to_string())?;
            }
            Edit::Compare { on: true } => versus::contrast(&mut link)?,
            Edit::Compare { on: false } => link.versus.clear(),
            Edit::Match { key } => link.versus.retain(|(param, _)| param.key != key),
            Edit::Star { node, on } => self.name_stars(&mut link, node, on, view)?,
            Edit::Intervene { deed } => {
                let time = view.time.whole_milliseconds();
                scenario.interventions.push(Intervention { time, action: deed.into() });
                link.check_size()?;
                self.start(link)?;
                return Ok(Outcome::Moved { view: View { time, ..view }, playing: None });
            }
            Edit::Undo { index } => {
                let made = &mut scenario.interventions;
                if index < made.len() {
                    made.remove(index);
                }
                link.settle();
            }
            Edit::Draw { index, fields } => {
                link.draw(index, &Vec::from_iter(fields.iter().map(String::as_str)))?;
                link.settle();
                link.check_size()?;
                return self.redraw(link, view);
            }
            Edit::Preset { name } => return self.open(as_written(&name)?.into(), view),
            Edit::Link { link } => return self.open(Link::parse(&link)?, view),
            Edit::Trace { name, link: Some(link), .. } => {
                let mut link = Link::parse(&link)?;
                link.scenario.supply(TraceFile::new(&name, content))?;
                return self.open(link, view);
            }
            Edit::Trace { name, link: None, options } => {
                self.swap_trace(&mut link, Some(TraceFile::new(&name, content)))?;
                let scenario = &mut link.scenario;
                options.iter().try_for_each(|(key, value)| scenario.set(key, value))?;
                scenario.fit(&[], &mut self.memo)?;
                return self.open(link, view);
            }
            Edit::Unload {} => {
                self.swap_trace(&mut link, None)?;
                return self.open(link, view);
            }
        }
        self.rerun(link, view)
    }

    fn interventions(&self) -> usize {
        self.runs.first().map_or(0, |run| run.scenario.interventions.len())
    }

    fn centres_key(&self, view: &View) -> String {
        let is_b = view.side == 1 && self.runs.len() == 2;
        format!("{}{CENTRES}", if is_b { "vs." } else { "" })
    }

    fn name_stars(&mut self, link: &mut Link, node: String, on: bool, view: View) -> Result<()> {
        let (key, side) = (self.centres_key(&view), view.side.min(self.runs.len().max(1) - 1));
        let Some(run) = self.runs.get_mut(side) else { refuse!("no scenario is open") };
        let centres = run.scenario.param(CENTRES)?;
        let mut names = Vec::from_iter(run.scenario.settings.names(centres).map(str::to_owned));
        if names.is_empty() {
            names = run.stars(&View { time: view.time.max(run.span().measured_from), ..view });
        }
        names.retain(|name| *name != node);
        names.extend(on.then_some(node));
        if names.is_empty() {
            refuse!("This is the only star, and the scheme needs one: make another a star first.");
        }
        // Or side B would follow side A.
        if let Some(rival) = link.rival()? {
            link.set(&format!("vs.{CENTRES}"), &rival.get(CENTRES)?)?;
        }
        link.set(&key, &names.join(","))
    }

    fn link(&self) -> Link {
        let scenario = self.runs.first().map(|run| run.scenario.clone()).unwrap_or_default();
        Link { versus: self.versus.clone(), ..scenario.into() }
    }

    /// The part of the open trace that these links use.
    pub fn extract(&mut self, links: &[String]) -> Result<Vec<u8>> {
        let Some(file) = &self.file else { refuse!("no trace is open") };
        // A lesson's step that cannot open says so when it is reached.
        let links = Vec::from_iter(links.iter().flat_map(|link| Link::parse(link)));
        extract(file, &links, &mut self.memo)
    }

    pub fn spelled(&self) -> Option<String> {
        let mut link = self.link();
        link.scenario.preset = link.scenario.preset.plain();
        link.scenario.is_drawn().then(|| link.to_string())
    }

    /// The link to what is on show.
    pub fn address(&self, view: &View) -> String {
        let name = |node: NodeId| self.runs.first()?.network.trace.names.get(node.index()).cloned();
        let time = self.runs.first().map(|run| run.span().clamp(view.time));
        let (item, node, request) = (view.item, view.node.and_then(name), view.request);
        Link { time, item, node, request, view: view.name, ..self.link() }.to_string()
    }

    fn start(&mut self, link: Link) -> Result<()> {
        let rival = link.rival()?;
        let mut runs = vec![Run::new(link.scenario, &mut self.memo)?];
        if let Some(rival) = rival {
            runs.push(Run::new(rival, &mut self.memo).map_err(|it| it.at("side B"))?);
        }
        (self.replaced, self.versus) = (std::mem::replace(&mut self.runs, runs), link.versus);
        Ok(())
    }

    fn rerun(&mut self, mut link: Link, view: View) -> Result<Outcome> {
        let key = link.scenario.network(&mut self.memo)?.key;
        // Another seed gives a sketch other meetings, and the same nodes.
        if link.scenario.is_drawn() || self.runs.first().is_some_and(|old| old.network.key == key) {
            return self.start(link).map(|()| Outcome::Rerun);
        }
        link.scenario.interventions = link.scenario.preset.interventions();
        self.start(link)?;
        let time = self.runs[0].span().clamp(view.time);
        let view =
            View { time, item: None, node: None, request: None, copy: false, step: None, ..view };
        Ok(Outcome::Moved { view, playing: None })
    }

    /// Nodes are picked by number, so a pick lasts only while their count does.
    fn redraw(&mut self, link: Link, view: View) -> Result<Outcome> {
        self.start(link)?;
        let count = |runs: &[Run]| runs.first().map(|run| run.network.trace.node_count());
        let node = view.node.filter(|_| count(&self.runs) == count(&self.replaced));
        let time = self.runs[0].span().clamp(view.time);
        let view = View { time, node, request: None, copy: false, step: None, ..view };
        Ok(Outcome::Moved { view, playing: None })
    }

    /// What was said of the network before must not be held against the next.
    fn swap_trace(&mut self, link: &mut Link, file: Option<TraceFile>) -> Result<()> {
        if link.scenario.is_drawn() || link.scenario.preset.is_figure() {
            *link = Link::default();
        }
        let scenario = &mut link.scenario;
        scenario.unfit(&mut self.memo)?;
        for param in READING {
            if scenario.trace.is_some() && scenario.settings.has(param) {
                scenario.set(param.key, param.default)?;
            }
        }
        if let Ok(centres) = scenario.param(CENTRES) {
            scenario.set(centres.key, centres.default)?;
        }
        scenario.replace_trace(file);
        scenario.interventions.clear();
        Ok(())
    }

    fn open(&mut self, mut link: Link, view: View) -> Result<Outcome> {
        if let Some(named) = link.scenario.trace.as_mut().filter(|named| named.file.is_none()) {
            named.file = self.file.clone().filter(|file| file.hash == named.hash);
            if named.file.is_none() {
                return Ok(Outcome::Needs { name: named.name.clone() });
            }
        }
        let network = link.scenario.network(&mut self.memo)?;
        let node = link.node.as_ref().map(|name| node_named(&network, name)).transpose()?;
        let (preset, is_paused) = (link.scenario.preset, link.time.is_some());
        for key in ["t", "view"].into_iter().filter(|_| !is_paused) {
            let is_open = key == "t" || link.view == ViewName::default();
            preset.each(key).filter(|_| is_open).try_for_each(|value| link.set(key, value))?;
        }
        let is_blank = link.scenario.is_drawn() && network.trace.node_count() == 0;
        let Link { time: asked, item, request, view: name, .. } = link;
        self.start(link)?;
        let run = &self.runs[0];
        let time = run.span().clamp(asked.unwrap_or(run.span().opening));
        if let Some(trace) = &run.scenario.trace {
            self.file.clone_from(&trace.file);
        }
        let view = View { name, time, trail: view.trail, item, node, request, ..View::default() };
        Ok(Outcome::Moved { view, playing: Some(!is_paused && !is_blank) })
    }
}

/// A preset, under its paper's reading if it has one. A link to it keeps the equal reading.
fn as_written(name: &str) -> Result<Scenario> {
    let mut scenario = Scenario::preset(name)?;
    if scenario.preset.is_a_papers() && scenario.idle(&assumption::READING).is_none() {
        scenario.set(assumption::READING.key, "paper")?;
    }
    Ok(scenario)
}

fn node_named(network: &Network, name: &str) -> Result<NodeId> {
    let missing = || Error::new(format!("link: node: the network has no node {}", quoted(name)));
    network.trace.node_named(name).ok_or_else(missing)
}
