//! The runs on show, and how others replace them. An edit that fails leaves them as they were.

mod apply;
mod edit;
mod open;

pub use edit::{Edit, Outcome};

use super::effect::Before;
use super::run::{Run, View};
use super::versus::Overrides;
use crate::engine::memo::Memo;
use crate::engine::units::NodeId;
use crate::error::Result;
use crate::network::source::{Role, TraceFile};
use crate::scenario::link::Link;

const CENTRES: &str = "centres";
/// Its key on each side of a comparison.
const CENTRES_KEYS: [&str; 2] = [CENTRES, "vs.centres"];
const DROPPED: &str =
    "Your interventions were left out, since this is another network. Undo brings them back.";

const LEFT_OUT: &str =
    "Your interventions were left out, since these are other requests. Undo brings them back.";
const CLOSED: &str =
    "Your requests and buffers were closed, since this is another network. Undo brings them back.";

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
    /// The last file of each role, so that links to them open without asking again.
    files: [Option<TraceFile>; 3],
    /// What the last file that came with an edit was taken for, unless it was a bundle.
    pub role: Option<Role>,
}

impl Session {
    pub fn edit(&mut self, edit: Edit, content: Vec<u8>, view: View) -> Result<Outcome> {
        let (key, continues) = match &edit {
            Edit::Slide { key, continues, .. } => (key.clone(), *continues),
            Edit::Type { key, .. } => (key.clone(), false),
            Edit::Star { .. } => (CENTRES_KEYS[self.inspected(&view)].to_owned(), false),
            _ => (String::new(), false),
        };
        let remark = self.remark.take();
        let outcome = self.apply(edit, content, view).inspect_err(|_| self.remark = remark)?;
        let (own, runs) = (key.trim_start_matches("vs."), std::mem::take(&mut self.replaced));
        let side = usize::from(own != key);
        let is_same = |it: &Before| continues && (it.param.key, it.side) == (own, side);
        if !self.before.as_ref().is_some_and(is_same) {
            let param = runs.get(side).and_then(|run| run.scenario.lab().param(own));
            self.before = param.map(|param| Before { param, side, runs });
        }
        Ok(outcome)
    }

    /// The side whose decisions and stars the viewer works with.
    pub fn inspected(&self, view: &View) -> usize {
        view.side.min(self.runs.len().saturating_sub(1))
    }

    fn link(&self) -> Link {
        let scenario = self.runs.first().map(|run| run.scenario.clone()).unwrap_or_default();
        Link { versus: self.versus.clone(), ..scenario.into() }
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
        let (copy, side) = (view.copy, self.inspected(view));
        let is_told = self.runs.get(side).is_some_and(|run| run.narrator.is_telling(view));
        let decision = view.step.filter(|_| is_told);
        Link { time, item, node, request, copy, side, decision, view: view.name, ..self.link() }
            .to_string()
    }

    /// A step that came with a link has yet to be found.
    pub fn recall(&mut self, view: &View) {
        let side = self.inspected(view);
        if view.step.is_some() && !self.runs.iter().any(|run| run.narrator.is_telling(view)) {
            self.runs.get_mut(side).into_iter().for_each(|run| run.recall(view));
        }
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
        let kept = link.scenario.preset.interventions();
        let drops = link.scenario.interventions.iter().any(|made| !kept.contains(made));
        (link.scenario.interventions, self.remark) = (kept, drops.then_some(DROPPED));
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
}
