//! Hamlet (Hamlet III-B): a requester keeps an item for longer where it has witnessed less of it, so
//! that neighbours come to cache different items.

mod filter;
mod working;

use std::rc::Rc;

use filter::{Fading, Filter, Sighting};

use super::SCHEME;
use crate::error::refuse;
use crate::labs::adhoc::interface::*;

pub const HAMLET: Named<Start<dyn Caching>> = Named::new(
    "hamlet",
    "Hamlet",
    "Keeps an item the longer, the less of it seems to be cached nearby.",
    start,
);

pub static MAX_TIME: Param = Param::new(
    "max_time",
    "Longest stay, Mᴄ",
    "100s",
    Kind::slider(Unit::Duration, ["0", "30d"], ["0", "300s", "10s"]),
)
.help("How long Hamlet keeps an item that nobody near seems to have.")
.source("Hamlet Eq. 9")
.idle(idle);

pub static MIN_TIME: Param = Param::new("min_time", "Shortest stay, mᴄ", "0", ANY_TIME)
    .help("How long Hamlet keeps an item that is all round it.")
    .source("Hamlet Eq. 9")
    .idle(idle);

pub static ALPHA: Param =
    Param::new("alpha", "α", "0.9", Kind::typed(Unit::Number, ["0.01", "0.999"]))
        .help("What is left of a fading presence index after each step.")
        .source("Hamlet Eq. 5")
        .idle(idle);

pub static W: Param = Param::new("w", "W", "0.5", Kind::typed(Unit::Number, ["0.001", "1"]))
    .help("What is left of a presence index when its copy should be dropped.")
    .source("Hamlet Eq. 6")
    .idle(idle);

pub static TAU: Param =
    Param::new("tau", "τ, in steps", "120", Kind::typed(Unit::Whole, ["1", "1000"]))
        .help("The filter's memory.")
        .source("Hamlet Eq. 8")
        .idle(idle);

fn idle(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&SCHEME, "hamlet"), "Only Hamlet uses it.")
}

#[derive(Clone)]
pub struct Hamlet {
    pub filter: Rc<Filter>,
    /// By item.
    pub sightings: Vec<Vec<Sighting>>,
}

fn start(settings: &Settings) -> Result<Box<dyn Caching>> {
    let [step, shortest, longest] =
        [&ESTIMATE, &MIN_TIME, &MAX_TIME].map(|it| settings.seconds(it));
    if shortest > longest {
        refuse!("min_time: {shortest} is longer than max_time, {longest}");
    }
    let [alpha, w, tau] = [&ALPHA, &W, &TAU].map(|it| settings.number(it));
    let filter = Rc::new(Filter {
        step,
        fading: Fading::new(alpha, w),
        memory: tau as u32,
        shortest,
        longest,
    });
    Ok(Box::new(Hamlet { filter, sightings: vec![Vec::new(); settings.count(&ITEMS)] }))
}

impl Caching for Hamlet {
    fn listens(&self) -> bool {
        true
    }

    fn witness(&mut self, item: ItemId, step: u32, index: f32) {
        self.filter.record(&mut self.sightings[item.index()], step, index);
    }

    fn drop_time(&mut self, node: &mut Node, item: ItemId, step: u32) -> Option<Seconds> {
        let filter = self.filter.clone();
        let p = filter.presence(&self.sightings[item.index()], step);
        let time = filter.drop_time(p);
        let why = why!("Hamlet Eq. 9", "will keep {item} for {time}", "{rule}", rule = filter.rule(p); item);
        node.explain(item, why.of(Topic::Copies));
        Some(time)
    }

    fn worth(&self, holding: &Holding, _: Interest) -> (f64, &'static str) {
        (holding.drop_at.0, "it was the next to be dropped")
    }

    fn inspect(&self, at: &Moment, shown: &mut Inspection) {
        working::work_out(&self.filter, &self.sightings[at.chosen.index()], at, shown);
    }

    fn footprint(&self) -> usize {
        self.sightings.iter().map(|it| size_of_val(it) + size_of_val(it.as_slice())).sum()
    }
}
