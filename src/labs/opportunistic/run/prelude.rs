//! The start of a run, before any item or intervention, in which nodes only meet. No scheme acts in
//! it, so all runs on one network share it.

use super::Run;
use crate::engine::units::Seconds;
use crate::network::links::Links;

impl Run {
    /// Goes from the start to the prelude's last moment, and returns that. A policy, a survey and a
    /// limited bandwidth act at every meeting, so a run with any of those has no prelude.
    pub fn skip_prelude(&mut self) -> Option<Seconds> {
        let world = self.world.get_mut();
        let setup = world.setup.clone();
        if self.script.is_some() || setup.election.survey.is_some() || setup.bandwidth.is_some() {
            return None;
        }
        let (last, links) = &*setup.prelude;
        let contacts = &setup.trace.contacts[..setup.trace.started_by(*last)];
        world.now = contacts.last()?.start;
        world.links = Links::clone(links.get_or_init(|| {
            contacts.iter().for_each(|contact| world.links.open(contact));
            world.links.clone()
        }));
        self.next_contact = contacts.len();
        Some(*last)
    }
}
