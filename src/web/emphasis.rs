//! What the first screen brings forward in each lab: three results, and each main slider's own.

use crate::engine::metric::Chart;
use crate::engine::param::Param;
use crate::labs::Lab;

struct Emphasis {
    lab: &'static str,
    /// The metrics of the three charts that are always in sight.
    headlines: [&'static str; 3],
    /// A main slider's key, a plain word for its symbol, and the charted metric that it moves.
    sliders: [(&'static str, Option<&'static str>, &'static str); 5],
}

static EMPHASES: &[Emphasis] = &[
    Emphasis {
        lab: "opportunistic",
        headlines: ["answered_ratio", "fresh_ratio", "refresh_overhead"],
        sliders: [
            ("delta", Some("lag"), "fresh_ratio"),
            ("p", Some("chance"), "refresh_overhead"),
            ("k", Some("stars"), "answered_ratio"),
            ("buffer", None, "answered_ratio"),
            ("zipf", None, "delay_s"),
        ],
    },
    Emphasis {
        lab: "adhoc",
        headlines: ["solved_ratio", "query_kbps", "occupancy"],
        sliders: [
            ("lambda", None, "query_kbps"),
            ("max_time", None, "occupancy"),
            ("ttl", Some("hops"), "solved_ratio"),
            ("range", None, "solved_ratio"),
            ("cache", None, "occupancy"),
        ],
    },
    Emphasis {
        lab: "consistency",
        headlines: ["pdc", "hops", "delay_s"],
        sliders: [
            ("delta", Some("lag"), "hops"),
            ("p", Some("share"), "pdc"),
            ("interval", None, "hops"),
            ("caches", None, "hops"),
            ("loss", None, "delay_s"),
        ],
    },
    Emphasis {
        lab: "broadcast",
        headlines: ["delay_s", "hit_ratio", "stale_ratio"],
        sliders: [
            ("cache", None, "hit_ratio"),
            ("skew", None, "delay_s"),
            ("zipf", None, "hit_ratio"),
            ("interval", None, "stale_ratio"),
            ("sleep", None, "hit_ratio"),
        ],
    },
];

fn of(lab: &Lab) -> Option<&'static Emphasis> {
    EMPHASES.iter().find(|emphasis| emphasis.lab == lab.name)
}

pub fn is_headline(lab: &Lab, chart: &Chart) -> bool {
    of(lab).is_some_and(|emphasis| emphasis.headlines.contains(&chart.metric))
}

pub fn plain_word(lab: &Lab, param: &Param) -> Option<&'static str> {
    of(lab)?.sliders.iter().find(|(key, ..)| *key == param.key)?.1
}

/// The chart of the metric that a main slider moves.
pub fn own_chart(lab: &Lab, param: &Param) -> Option<&'static Chart> {
    let (.., metric) = of(lab)?.sliders.iter().find(|(key, ..)| *key == param.key)?;
    lab.charts.iter().find(|chart| chart.metric == *metric)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::presets::PRESETS;

    #[test]
    fn every_lab_has_three_headlines_and_a_chart_for_each_main_slider() {
        for lab in PRESETS.iter().map(|preset| preset.lab) {
            let headlines = lab.charts.iter().filter(|chart| is_headline(lab, chart));
            assert_eq!(headlines.count(), 3, "{}", lab.name);
            for param in lab.groups[0].params {
                assert!(own_chart(lab, param).is_some(), "{}: {}", lab.name, param.key);
            }
        }
    }
}
