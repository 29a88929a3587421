//! Deterministic caching (Hamlet IV): a requester keeps every item for the same time.

use super::SCHEME;
use crate::labs::adhoc::interface::*;

pub const FIXED: Named<Start<dyn Caching>> =
    Named::new("fixed", "Fixed time", "Keeps every item for the same time.", |settings| {
        Ok(Box::new(Fixed(settings.seconds(&FIXED_TIME))))
    });

pub static FIXED_TIME: Param = Param::new("fixed_time", "Fixed time", "40s", ANY_TIME)
    .help("How long the fixed scheme keeps an item.")
    .source("Hamlet V-A")
    .idle(|settings| unless(settings.is(&SCHEME, "fixed"), "Only the fixed time uses it."));

#[derive(Clone)]
struct Fixed(Seconds);

impl Caching for Fixed {
    fn drop_time(&mut self, node: &mut Node, item: ItemId, _: u32) -> Option<Seconds> {
        let time = self.0;
        let why = why!("Hamlet IV", "will keep {item} for {time}", "the same for every item"; item);
        node.explain(item, why.of(Topic::Copies));
        Some(time)
    }

    fn worth(&self, holding: &Holding, _: Interest) -> (f64, &'static str) {
        (holding.drop_at.0, "it was the next to be dropped")
    }
}
