//! Opens links, presets and the user's files.

use super::{CENTRES, CLOSED, DROPPED, LEFT_OUT, Outcome, Session};
use crate::Scenario;
use crate::engine::assumption;
use crate::engine::units::NodeId;
use crate::error::{Error, Result, quoted};
use crate::network::read::options::FILE_OPTIONS;
use crate::network::source::{Network, Role, TraceFile};
use crate::scenario::NamedFile;
use crate::scenario::extract::extract;
use crate::scenario::link::Link;
use crate::web::run::View;

impl Session {
    pub(super) fn open(&mut self, mut link: Link, view: View) -> Result<Outcome> {
        link.scenario.supply_known(&self.known());
        if let Some((role, named)) = link.scenario.lacking() {
            return Ok(Outcome::Needs { name: named.name.clone(), role });
        }
        let network = link.scenario.network(&mut self.memo)?;
        let node = link.node.as_ref().map(|name| node_named(&network, name)).transpose()?;
        let (preset, is_paused) = (link.scenario.preset, link.time.is_some());
        for key in ["t", "view"].into_iter().filter(|_| !is_paused) {
            let is_open = key == "t" || link.view == preset.unnamed_view();
            preset.each(key).filter(|_| is_open).try_for_each(|value| link.set(key, value))?;
        }
        let is_blank = link.scenario.is_drawn() && network.trace.node_count() == 0;
        let Link { time: asked, item, request, copy, side, decision, view: name, .. } = link;
        self.start(link)?;
        let run = &self.runs[0];
        let time = run.span().clamp(asked.unwrap_or(run.span().opening));
        for (role, named) in run.scenario.files() {
            self.files[role as usize].clone_from(&named.file);
        }
        let (copy, side) =
            (copy && node.is_some() && item.is_some(), side.min(self.runs.len() - 1));
        let step = decision.filter(|_| is_paused);
        let view =
            View { name, time, item, node, request, copy, side, step, effect: false, ..view };
        // A story that opens at its end is there to be read whole.
        let playing = Some(!is_paused && !is_blank && time < run.span().end);
        Ok(Outcome::Moved { view, playing })
    }

    fn known(&self) -> Vec<TraceFile> {
        self.files.iter().flatten().cloned().collect()
    }

    /// Gives a link the files that came for it. They are kept, since it may go on to ask for another.
    pub(super) fn supply(&mut self, link: &mut Link, files: Vec<TraceFile>) -> Result<()> {
        link.scenario.supply_known(&self.known());
        let role_of = |file: &TraceFile| {
            link.scenario.files().find(|it| it.1.hash == file.hash).map(|it| it.0)
        };
        self.role = files.first().and_then(role_of).filter(|_| files.len() == 1);
        if let ([file], None, Some((wanted, _))) = (&files[..], self.role, link.scenario.lacking())
        {
            return link.scenario.supply_as(wanted, file.clone());
        }
        for (role, file) in files.iter().filter_map(|file| Some((role_of(file)?, file))) {
            self.files[role as usize] = Some(file.clone());
        }
        Ok(())
    }

    /// Puts a file in place of the one that has its role, or closes that.
    pub(super) fn swap(
        &mut self,
        link: &mut Link,
        role: Role,
        file: Option<TraceFile>,
    ) -> Result<()> {
        if role == Role::Trace {
            return self.swap_trace(link, file);
        }
        // They name items by number, and the log has others.
        let kept = link.scenario.preset.interventions();
        if role == Role::Requests && link.scenario.interventions != kept {
            (link.scenario.interventions, self.remark) = (kept, Some(LEFT_OUT));
        }
        link.scenario.name_file(role, file.map(NamedFile::of));
        Ok(())
    }

    /// What was said of the network before must not be held against the next.
    fn swap_trace(&mut self, link: &mut Link, file: Option<TraceFile>) -> Result<()> {
        let drops = !link.scenario.is_drawn() && !link.scenario.interventions.is_empty();
        self.remark = drops.then_some(DROPPED);
        let is_same =
            link.scenario.trace.as_ref().map(|it| &it.hash) == file.as_ref().map(|it| &it.hash);
        if !is_same && !std::mem::take(&mut link.scenario.tables).is_empty() {
            self.remark = Some(CLOSED);
        }
        if link.scenario.is_drawn() || link.scenario.preset.is_figure() {
            *link = Link::default();
        }
        let scenario = &mut link.scenario;
        scenario.unfit(&mut self.memo)?;
        for param in FILE_OPTIONS {
            if scenario.trace.is_some() && scenario.settings.has(param) {
                scenario.set(param.key, param.default)?;
            }
        }
        if let Ok(centres) = scenario.param(CENTRES) {
            scenario.set(centres.key, centres.default)?;
        }
        scenario.name_file(Role::Trace, file.map(NamedFile::of));
        scenario.interventions.clear();
        Ok(())
    }

    /// The parts of the open files that these links use.
    pub fn extract(&mut self, links: &[String]) -> Result<Vec<u8>> {
        // A lesson's step that cannot open says so when it is reached.
        let links = Vec::from_iter(links.iter().flat_map(|link| Link::parse(link)));
        extract(&self.known(), &links, &mut self.memo)
    }
}

/// A preset, under its paper's reading if it has one. A link to it keeps the equal reading.
pub fn as_written(name: &str) -> Result<Scenario> {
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
