//! Opens links, presets and the user's trace files.

use super::{CENTRES, DROPPED, Outcome, Session};
use crate::Scenario;
use crate::engine::assumption;
use crate::engine::units::NodeId;
use crate::error::{Error, Result, quoted, refuse};
use crate::network::read::options::FILE_OPTIONS;
use crate::network::source::{Network, TraceFile};
use crate::scenario::extract::extract;
use crate::scenario::link::Link;
use crate::web::run::View;

impl Session {
    pub(super) fn open(&mut self, mut link: Link, view: View) -> Result<Outcome> {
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
            let is_open = key == "t" || link.view == preset.unnamed_view();
            preset.each(key).filter(|_| is_open).try_for_each(|value| link.set(key, value))?;
        }
        let is_blank = link.scenario.is_drawn() && network.trace.node_count() == 0;
        let Link { time: asked, item, request, copy, side, decision, view: name, .. } = link;
        self.start(link)?;
        let run = &self.runs[0];
        let time = run.span().clamp(asked.unwrap_or(run.span().opening));
        if let Some(trace) = &run.scenario.trace {
            self.file.clone_from(&trace.file);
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

    /// What was said of the network before must not be held against the next.
    pub(super) fn swap_trace(&mut self, link: &mut Link, file: Option<TraceFile>) -> Result<()> {
        let drops = !link.scenario.is_drawn() && !link.scenario.interventions.is_empty();
        self.remark = drops.then_some(DROPPED);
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
        scenario.replace_trace(file);
        scenario.interventions.clear();
        Ok(())
    }

    /// The part of the open trace that these links use.
    pub fn extract(&mut self, links: &[String]) -> Result<Vec<u8>> {
        let Some(file) = &self.file else { refuse!("no trace is open") };
        // A lesson's step that cannot open says so when it is reached.
        let links = Vec::from_iter(links.iter().flat_map(|link| Link::parse(link)));
        extract(file, &links, &mut self.memo)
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
