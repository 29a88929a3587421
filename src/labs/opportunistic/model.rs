//! A run as the engine sees it.

use std::any::Any;
use std::sync::Arc;

use super::run::Run;
use super::{metrics, show};
use crate::engine::digest::Digest;
use crate::engine::figure::Figure;
use crate::engine::journal::Journal;
use crate::engine::metric::Sample;
use crate::engine::model::{Model, Publication, Span};
use crate::engine::names::Naming;
use crate::engine::reason::Subject;
use crate::engine::scene::{Focus, Inspection, Scene};
use crate::engine::units::{ItemId, Seconds};
use crate::error::Error;

impl Model for Run {
    fn span(&self) -> Span {
        self.world().setup.span
    }

    fn prepare(&self) -> f64 {
        self.world().setup.paths.prepare()
    }

    fn next_time(&self) -> Seconds {
        Run::next_time(self)
    }

    fn step(&mut self, now: Seconds) {
        Run::step(self, now);
    }

    fn journal(&mut self) -> &mut Journal {
        self.world.get_mut().record.journal.get_mut()
    }

    fn restore(&mut self, still: Box<dyn Any>) {
        *self = *still.downcast().expect("a step ends by keeping the whole run");
    }

    fn sample(&self, now: Seconds) -> Vec<Sample> {
        let world = &*self.world();
        metrics::sample(&world.record.tally.totals(world, now), world)
    }

    fn fault(&self) -> Option<Error> {
        self.world().scripts.fault.clone()
    }

    fn warning(&self, now: Seconds) -> Option<String> {
        metrics::broken_promise(&self.world(), now)
    }

    fn digest(&self) -> Digest {
        self.world().record.digest
    }

    fn scene(&self, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
        show::scene(self, now, trail, focus)
    }

    fn inspect(&self, now: Seconds, focus: &Focus) -> Inspection {
        show::inspect(self, now, focus)
    }

    fn naming(&self) -> Naming {
        let setup = &self.world().setup;
        setup.workload.naming(&setup.settings)
    }

    fn item_names(&self) -> Arc<[String]> {
        self.world().setup.workload.logged.as_ref().map(|it| it.names.clone()).unwrap_or_default()
    }

    fn publication(&self, item: ItemId, now: Seconds) -> Option<Publication> {
        show::publication(&self.world(), item, now)
    }

    fn figures(&self, now: Seconds) -> Vec<Figure> {
        show::figures(&self.world(), now)
    }

    fn begins(&self, subject: &Subject) -> Seconds {
        let workload = &self.world().setup.workload;
        let begins = match (subject.request, subject.item) {
            (Some(id), _) => workload.requests.get(id.index()).map(|request| request.issued),
            (_, Some(id)) => workload.items.get(id.index()).map(|item| item.birth),
            _ => Some(self.span().start),
        };
        begins.unwrap_or(Seconds::NEVER)
    }

    fn ends(&self, subject: &Subject) -> Seconds {
        let workload = &self.world().setup.workload;
        let request = subject.request.and_then(|id| workload.requests.get(id.index()));
        let item = subject.item.and_then(|id| workload.items.get(id.index()));
        request.map(|it| it.deadline).or(item.map(|it| it.expiry)).unwrap_or(Seconds::NEVER)
    }

    fn footprint(&self) -> usize {
        let world = self.world();
        let nodes: usize = world.nodes.iter().map(|node| node.footprint()).sum();
        let schemes = self.placement.footprint() + self.refresh.footprint();
        let shared = world.links.footprint() + world.requests.footprint() + 8 * world.latest.len();
        let budgets = world.budgets.as_ref().map_or(0, |budgets| budgets.footprint());
        nodes
            + schemes
            + shared
            + world.broadcasts.footprint()
            + budgets
            + world.scripts.footprint()
    }
}
