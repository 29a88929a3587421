//! Whether copies are as fresh as p asks (Freshness Eq. 1) and, if not, what would make them so.

use super::effect::Statement;
use super::figure::Shown;
use super::runs::{Runs, SEEDS, Setting, Wanted};
use crate::Scenario;
use crate::engine::metric::Measure;
use crate::engine::param::Value;
use crate::labs::opportunistic::params::{DELTA, P, REFRESH};
use crate::math::stats::Interval;
use crate::scenario::slider::{STOPS, Slider, across};

/// The other ways to refresh that are tried, the thriftier first.
const SCHEMES: [(&str, &str); 2] = [("adaptive", "Adaptive"), ("active", "Active")];

pub struct Shortfall {
    present: Setting,
    metric: usize,
    /// Absent under a scheme that does not aim for it.
    p: Option<f64>,
    /// Two lists of changes, each with its words and from the mildest.
    remedies: [Vec<(String, Setting)>; 2],
}

impl Shortfall {
    /// There is none in a lab that has no Eq. 1. `deltas` is the slider of Δ.
    pub fn of(scenario: &Scenario, deltas: Slider) -> Option<Self> {
        let (settings, metric) = (&scenario.settings, scenario.lab().metric("fresh_ratio")?);
        let with = |key: &str, text: &str| {
            let mut changed = scenario.clone();
            changed.set(key, text).ok().map(|()| Setting::from(changed))
        };
        let longer = across(&DELTA, deltas, STOPS)?.numbers()?.into_iter();
        let longer = longer.filter(|&it| it > settings.number(&DELTA)).filter_map(|delta| {
            let text = DELTA.write(Value::Number(delta));
            Some((format!("Δ = {text}"), with(DELTA.key, &text)?))
        });
        let others = SCHEMES.into_iter().filter(|(name, _)| !settings.is(&REFRESH, name));
        let others = others.filter_map(|(name, label)| {
            Some((format!("{label} refreshing"), with(REFRESH.key, name)?))
        });
        Some(Self {
            present: scenario.clone().into(),
            metric,
            p: scenario.idle(&P).is_none().then(|| settings.number(&P)),
            remedies: [longer.collect(), others.collect()],
        })
    }

    fn fresh(&self, runs: &Runs, setting: &Setting) -> Option<Interval> {
        runs.interval(setting, 0..SEEDS, self.metric)
    }

    /// p, if the copies fall short of it by more than luck would explain.
    fn missed(&self, runs: &Runs) -> Option<f64> {
        let Interval { mean, half, .. } = self.fresh(runs, &self.present)?;
        self.p.filter(|&p| mean + half.unwrap_or(0.0) < p)
    }

    /// Of each list, the first remedy that is not yet known to fail.
    fn hopes<'a>(&'a self, runs: &Runs) -> Vec<&'a (String, Setting)> {
        let Some(p) = self.missed(runs) else { return Vec::new() };
        let may_reach = |(_, setting): &&(String, Setting)| {
            runs.seeds_done([setting], SEEDS) < SEEDS
                || self.fresh(runs, setting).is_some_and(|it| it.mean >= p)
        };
        self.remedies.iter().filter_map(|list| list.iter().find(may_reach)).collect()
    }

    pub fn wanted(&self, runs: &Runs) -> Wanted<'_> {
        let own = runs.wanted([&self.present], 0..SEEDS);
        let hopes = || Vec::from_iter(self.hopes(runs).into_iter().map(|(_, setting)| setting));
        if own.is_empty() { runs.wanted(hopes(), 0..SEEDS) } else { own }
    }

    pub fn is_short(&self, runs: &Runs) -> bool {
        runs.seeds_done([&self.present], SEEDS) == SEEDS && self.missed(runs).is_some()
    }

    /// There is none until the present setting's runs are in, or if they had no copies.
    pub fn statement(&self, runs: &Runs) -> Option<Statement> {
        let is_in = runs.seeds_done([&self.present], SEEDS) == SEEDS;
        let Interval { mean, half, .. } = self.fresh(runs, &self.present).filter(|_| is_in)?;
        let share = Shown::of(Measure::Ratio, false, 1.0).quantity(mean, half);
        let (is_final, hopes) = (self.wanted(runs).is_empty(), self.hopes(runs));
        let p = self.present.scenario.settings.text(&P);
        let against = match (self.p, self.missed(runs), &hopes[..]) {
            (None, ..) => ".".to_owned(),
            (Some(asked), None, _) if mean < asked => format!(", close to p = {p}."),
            (_, None, _) => format!(", which meets p = {p}."),
            _ if !is_final => format!(", short of p = {p}."),
            (.., []) => {
                format!(", short of p = {p}. No Δ on the slider reaches it, nor does flooding.")
            }
            _ => {
                let names = Vec::from_iter(hopes.iter().map(|(words, _)| words.as_str()));
                format!(", short of p = {p}. {} would reach it.", names.join(" or "))
            }
        };
        Some(Statement {
            words: format!("Over {SEEDS} runs, {share} of copies are fresh (Eq. 1){against}"),
            detail: format!(
                "The share of copies at most Δ behind their source, averaged over each whole run, under {SEEDS} seeds. The ± is a 95% interval."
            ),
            is_final,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Copies are fresh 40% of the time and 5 points more for each hour of Δ, or 90% under flooding.
    fn said(link: &str) -> String {
        let scenario = Scenario::from_link(link).unwrap();
        let shortfall = Shortfall::of(&scenario, [0.0, 21_600.0, 900.0]).unwrap();
        let mut runs = Runs::default();
        while let wanted = shortfall.wanted(&runs)
            && !wanted.is_empty()
        {
            runs.make_up(wanted, |it, _, _| match it.settings.is(&REFRESH, "active") {
                true => 0.9,
                false => 0.4 + 0.05 * it.settings.number(&DELTA) / 3600.0,
            });
        }
        shortfall.statement(&runs).unwrap().words
    }

    #[test]
    fn a_tree_that_falls_short_is_told_the_least_that_would_reach_p() {
        let opening = "Over 20 runs, 45.0 ± 0.0% of copies are fresh (Eq. 1), ";
        for (p, end) in [
            (0.4, "which meets p = 40%."),
            (0.58, "short of p = 58%. Δ = 4h or Active refreshing would reach it."),
            (0.8, "short of p = 80%. Active refreshing would reach it."),
            (0.95, "short of p = 95%. No Δ on the slider reaches it, nor does flooding."),
        ] {
            assert_eq!(said(&format!("#delta=1h&p={p}")), format!("{opening}{end}"));
        }
    }

    #[test]
    fn a_scheme_that_has_no_p_is_not_held_to_it() {
        assert!(said("#refresh=active&p=1").ends_with("of copies are fresh (Eq. 1)."));
    }
}
