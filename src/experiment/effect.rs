//! What a change does, in one sentence, from the same seeds before and after it.

use serde::Serialize;

use super::figure::Shown;
use super::runs::{Runs, SEEDS, Setting, Wanted};
use crate::math::stats::Interval;

/// A sentence speaks of two metrics. With each 95% interval made this much wider, chance alone
/// makes about one sentence in 24 claim an effect.
const WIDENING: f64 = 1.2;

/// What several runs say, or how far they have come.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Statement {
    pub words: String,
    /// What lies behind the words.
    pub detail: String,
    pub is_final: bool,
}

impl Statement {
    /// A claim made early and then taken back would mislead, so it makes none.
    pub fn pending(done: usize) -> Self {
        let words = format!("Checking against luck: {done} of {SEEDS} runs…");
        Self { words, detail: String::new(), is_final: false }
    }

    pub fn refused(cause: &str) -> Self {
        let words = "It cannot be checked against luck, as a run under another seed failed.".into();
        Self { words, detail: cause.to_owned(), is_final: true }
    }
}

pub struct Change {
    /// Before and after, or side A and side B.
    pub settings: [Setting; 2],
    pub metrics: Vec<usize>,
    /// What the sentence begins with, before "20 runs".
    pub opening: &'static str,
}

impl Change {
    pub fn wanted(&self, runs: &Runs) -> Wanted<'_> {
        runs.wanted(&self.settings, 0..SEEDS)
    }

    pub fn statement(&self, runs: &Runs) -> Statement {
        if let Some(cause) = self.settings.iter().find_map(|it| runs.refusal(it)) {
            return Statement::refused(cause);
        }
        let done = runs.seeds_done(&self.settings, SEEDS);
        if done < SEEDS {
            return Statement::pending(done);
        }
        let (lab, pair) = (self.settings[1].scenario.lab(), self.settings.each_ref());
        let changes = self.metrics.iter();
        let changes = changes.filter_map(|&it| Some((it, runs.difference(pair, 0..SEEDS, it)?)));
        let (clear, unclear): (Vec<_>, Vec<_>) = changes.partition(|(_, it)| it.is_clear(WIDENING));
        let is_still = unclear.iter().all(|(_, it)| it.mean == 0.0 && it.half == Some(0.0));

        let mut parts = Vec::from_iter(clear.iter().map(|&(metric, it)| self.moved(metric, it)));
        let names = Vec::from_iter(unclear.iter().map(|&(it, _)| lab.name_of(it))).join(" or ");
        match (unclear.is_empty(), clear.is_empty()) {
            (true, true) => parts.push("nothing was measured".to_owned()),
            (true, false) => {}
            _ if is_still => parts.push(format!("no change in {names}")),
            (false, true) => {
                parts.push(format!("no clear effect on {names}. Any difference could be luck"))
            }
            (false, false) => parts.push(format!("no clear effect on {names}")),
        }
        let means = self.metrics.iter().map(|&metric| {
            let mean = |it| runs.interval(it, 0..SEEDS, metric).map(|it| it.mean);
            let [from, to] = pair.map(|it| lab.metrics[metric].unit.show(mean(it)));
            format!("{} {from} → {to}", lab.name_of(metric))
        });
        Statement {
            words: format!("{} {SEEDS} runs: {}.", self.opening, parts.join(", ")),
            detail: format!(
                "Means of whole runs: {}. Both settings met the same {SEEDS} seeds. The true change is very likely within the ±, which is a 95% interval.",
                Vec::from_iter(means).join(", ")
            ),
            is_final: true,
        }
    }

    /// "fresh answers down 13.0 ± 2.9 points".
    fn moved(&self, metric: usize, Interval { mean, half, .. }: Interval) -> String {
        let lab = self.settings[1].scenario.lab();
        let (declared, way) = (&lab.metrics[metric], if mean > 0.0 { "up" } else { "down" });
        // A scripted scene has no luck in it.
        let half = half.filter(|&half| half > 1e-9 * mean.abs());
        let size = Shown::of(declared.unit, true, mean).quantity(mean.abs(), half);
        let unit = lab.unit_of(declared.key).map_or(String::new(), |unit| format!(" {unit}"));
        format!("{} {way} {size}{unit}", lab.name_of(metric))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;
    use crate::engine::random::Stream;

    fn change(links: [String; 2]) -> Change {
        let settings = links.map(|link| Setting::from(Scenario::from_link(&link).unwrap()));
        Change {
            metrics: settings[0].scenario.headlines()[..2].to_vec(),
            settings,
            opening: "Over",
        }
    }

    /// `read` is given whether the run is of the second setting, its seed and a metric's key.
    fn said(mut read: impl FnMut(bool, usize, &str) -> f64) -> String {
        let (change, mut runs) = (change(["#k=1".into(), "#k=2".into()]), Runs::default());
        let is_after = |scenario: &Scenario| scenario.get("k").unwrap() == "2";
        runs.make_up(change.wanted(&runs), |scenario, nth, key| read(is_after(scenario), nth, key));
        change.statement(&runs).words
    }

    #[test]
    fn pairing_finds_an_effect_that_is_small_beside_the_seeds_own_spread() {
        // The differences are 2 and 4 points in turn: s = √(20/19), and 2.093 s / √20 = 0.48.
        let words = said(|is_after, nth, key| match key {
            "fresh_answers" => 0.04 * nth as f64 + f64::from(is_after) * [0.02, 0.04][nth % 2],
            _ => 500.0 + f64::from(is_after) * [-9.0, 10.0][nth % 2],
        });
        let expected = "fresh answers up 3.00 ± 0.48 points, no clear effect on data moved.";
        assert_eq!(words, format!("Over 20 runs: {expected}"));
    }

    #[test]
    fn runs_with_no_luck_in_them_have_no_margin() {
        let words = said(|is_after, _, key| f64::from(key == "moved_mb" && !is_after) * 30.0);
        assert_eq!(words, "Over 20 runs: data moved down 30.0 MB, no change in fresh answers.");
    }

    #[test]
    fn nothing_is_claimed_until_every_seed_is_in() {
        let (change, mut runs) = (change(["#k=1".into(), "#k=2".into()]), Runs::default());
        let mut wanted = change.wanted(&runs);
        wanted.pop();
        runs.make_up(wanted, |scenario, _, _| scenario.get("k").unwrap().parse().unwrap());
        assert_eq!(change.statement(&runs).words, "Checking against luck: 19 of 20 runs…");
    }

    fn claims(words: &str) -> bool {
        words.contains(" up ") || words.contains(" down ")
    }

    #[test]
    fn with_noise_alone_fewer_than_one_sentence_in_ten_claims_an_effect() {
        let mut noise = Stream::new(1, "noise");
        let made = (0..400).filter(|_| claims(&said(|_, _, _| noise.log_normal(0.5)))).count();
        assert!((4..=40).contains(&made), "{made} of 400");
    }

    #[test]
    fn the_same_holds_of_real_runs_that_differ_in_their_seeds_alone() {
        let is_claimed = |&trial: &usize| {
            let link = |side| format!("#preset=leases&seed={}", SEEDS * (2 * trial + side));
            let (change, mut runs) = (change([link(0), link(1)]), Runs::default());
            for (setting, nth) in change.wanted(&runs) {
                let report = setting.start(nth, &mut Default::default()).unwrap().finish();
                runs.note(&setting.link, nth, Ok(report.unwrap().readings));
            }
            let words = change.statement(&runs).words;
            assert!(claims(&words) || words.contains("no clear effect"), "{words}");
            claims(&words)
        };
        let made = (0..100).filter(is_claimed).count();
        assert!(made <= 10, "{made} of 100");
    }
}
