//! LIX (Slides, "The LIX method"): each disk's pages form an LRU list, and of the lists' last pages
//! the one with the lowest L / X goes. L must be a running average of the access rate: with the
//! slides' time between accesses, the hottest page would go.

use super::REPLACEMENT;
use crate::labs::broadcast::interface::*;

pub const LIX: Named<StartReplacement> = Named::new(
    "lix",
    "LIX",
    "PIX with the chances estimated, among each disk's least recently used page.",
    start,
);

/// Whether L is the time between accesses.
static READINGS: &[Named<bool>] = &[
    Named::new("corrected", "Corrected", "LIX's L is an access rate.", false),
    Named::new(
        "printed",
        "As printed",
        "LIX's L is the time between accesses, which evicts the hottest page.",
        true,
    ),
];

pub static FORMULAS: Param =
    Param::new("formulas", "Formulas", "corrected", Kind::Choice(|| Named::choices(READINGS)))
        .help("Whether LIX follows the slides to the letter.")
        .idle(|settings| unless(settings.is(&REPLACEMENT, "lix"), "Only LIX uses it."));

/// The weight of the latest access in the running averages.
const NEWS: f64 = 0.25;
/// Keeps the rate of two accesses in one instant finite.
const INSTANT: Seconds = Seconds(1e-3);

#[derive(Clone)]
struct Lix {
    is_printed: bool,
    /// By page: L, once its copy has been accessed.
    averages: Vec<Option<f64>>,
}

fn start(settings: &Settings, _: Grants) -> Box<dyn Replacement> {
    let averages = vec![None; settings.count(&ITEMS)];
    Box::new(Lix { is_printed: *settings.chosen(&FORMULAS, READINGS), averages })
}

impl Lix {
    /// L as it would be after an access at this moment, so that a page's long silence counts against it.
    fn estimate(&self, entry: &Entry, now: Seconds) -> f64 {
        let gap = (now - entry.used).max(INSTANT).0;
        let (latest, first) = if self.is_printed { (gap, gap) } else { (1.0 / gap, 0.0) };
        let average = self.averages[entry.page.index()].unwrap_or(first);
        average + NEWS * (latest - average)
    }
}

impl Replacement for Lix {
    fn read(&mut self, page: ItemId, entry: Option<&Entry>, now: Seconds) {
        self.averages[page.index()] = entry.map(|entry| self.estimate(entry, now));
    }

    fn store(&mut self, page: ItemId) {
        self.averages[page.index()] = None;
    }

    fn is_eligible(&self, page: &Candidate) -> bool {
        !page.cache.iter().any(|other| other.used < page.entry.used && page.shares_disk(other))
    }

    fn worth(&self, page: &Candidate) -> f64 {
        self.estimate(page.entry, page.now) / page.frequency()
    }

    fn rule(&self, page: &Candidate) -> String {
        let (l, x) = (self.estimate(page.entry, page.now), page.frequency());
        format!("L / X = {l:.3} / {x} = {:.3}", self.worth(page))
    }

    fn motto(&self) -> &'static str {
        "of each disk's oldest, the lowest L / X goes"
    }

    fn terms(&self, page: &Candidate) -> Vec<Term> {
        let known = |value: f64| page.if_cached(format!("{value:.3}"));
        let meaning = if self.is_printed { "seconds apart" } else { "reads per second" };
        let l = ("L", meaning, known(self.estimate(page.entry, page.now)));
        vec![l, page.frequency_term(), ("L / X", "worth", known(self.worth(page)))]
    }
}
