//! Applies an edit to the link of what is on show, and runs the result.

use super::open::as_written;
use super::{CENTRES, CENTRES_KEYS, Edit, Outcome, Session};
use crate::engine::intervention::Intervention;
use crate::error::{Error, Result, refuse};
use crate::network::read::{self, options::FILE_OPTIONS};
use crate::network::scenes::DURATION;
use crate::network::source::{Role, SEED, TraceFile};
use crate::scenario::link::Link;
use crate::web::controls::{set_slid, set_typed};
use crate::web::run::View;
use crate::web::versus;

/// New seeds stay short enough to read out.
const SEEDS: u32 = 100_000;

impl Session {
    pub(super) fn apply(&mut self, edit: Edit, content: Vec<u8>, view: View) -> Result<Outcome> {
        let mut link = self.link();
        let scenario = &mut link.scenario;
        match edit {
            Edit::Type { key, text } => {
                // A file that is read anew is another network.
                let rereads = FILE_OPTIONS.iter().chain([&&DURATION]).any(|param| param.key == key);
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
            Edit::Intervene { time, action } => {
                let time = time.unwrap_or(view.time).whole_milliseconds();
                scenario.interventions.push(Intervention { time, action: action.into() });
                link.check_size()?;
                self.start(link)?;
                let view = View { time: time.max(view.time), ..view };
                return Ok(Outcome::Moved { view, playing: None });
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
                self.supply(&mut link, TraceFile::unbundle(&name, content))?;
                return self.open(link, view);
            }
            Edit::Trace { name, link: None, options } => {
                let role = read::role(&name, &content);
                self.role = Some(role);
                self.swap(&mut link, role, Some(TraceFile::new(&name, content)))?;
                let scenario = &mut link.scenario;
                options.iter().try_for_each(|(key, value)| scenario.set(key, value))?;
                match role {
                    Role::Trace => scenario.fit(&[], &mut self.memo)?,
                    Role::Requests => scenario.adopt_items(&mut self.memo),
                    Role::Buffers => {}
                }
                return self.open(link, view);
            }
            Edit::Unload { role } => {
                self.swap(&mut link, role, None)?;
                return self.open(link, view);
            }
        }
        self.rerun(link, view)
    }

    fn name_stars(&mut self, link: &mut Link, node: String, on: bool, view: View) -> Result<()> {
        let side = self.inspected(&view);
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
            link.set(CENTRES_KEYS[1], &rival.get(CENTRES)?)?;
        }
        link.set(CENTRES_KEYS[side], &names.join(","))
    }
}
