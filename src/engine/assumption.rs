//! Assumptions: the rules on which a paper can be read in two ways. Each is a switch that is off
//! under our rules, which give every scheme the same powers.

use super::param::{Choice, Kind, Param, SWITCH};
use super::settings::Settings;

pub static READING: Param = Param::new("reading", "Reading", "equal", READINGS)
    .help("Sets every assumption that is left to follow the reading.");

const READINGS: Kind = Kind::Choice(|| {
    vec![
        Choice {
            name: "equal",
            label: "Equal powers",
            help: "Every scheme has the same powers, whatever its paper gives it.",
        },
        Choice {
            name: "paper",
            label: "As the paper says",
            help: "Every rule that the paper states follows its words.",
        },
    ]
});

const FOLLOWS: Kind = Kind::Choice(|| {
    vec![
        Choice { name: "auto", label: "As the reading", help: "" },
        Choice { name: "off", label: "Off", help: "" },
        Choice { name: "on", label: "On", help: "" },
    ]
});

impl Param {
    /// An assumption that the paper's `words` demand, so that `reading=paper` turns it on. `label`
    /// says what holds when it is on.
    pub const fn stated(key: &'static str, label: &'static str, words: &'static str) -> Self {
        Self { words, ..Self::new(key, label, "auto", FOLLOWS) }
    }

    /// An assumption that the `words` allow and do not demand. It is off under both readings.
    pub const fn open(key: &'static str, label: &'static str, words: &'static str) -> Self {
        Self { words, ..Self::new(key, label, "off", SWITCH) }
    }

    pub fn is_assumption(&self) -> bool {
        !self.words.is_empty()
    }

    pub fn is_stated(&self) -> bool {
        self.is_assumption() && self.default == "auto"
    }
}

impl Settings {
    pub fn assumes(&self, assumption: &Param) -> bool {
        self.is(assumption, "on") || self.is(assumption, "auto") && self.is(&READING, "paper")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reading_sets_the_stated_assumptions_that_are_left_to_it() {
        let (stated, open) = (Param::stated("a", "", "words"), Param::open("b", "", "words"));
        let mut settings = Settings::defaults([&READING, &stated, &open]);
        let mut after = |param: &Param, value| {
            settings.set(param, value).unwrap();
            [settings.assumes(&stated), settings.assumes(&open)]
        };
        assert_eq!(after(&READING, "equal"), [false, false]);
        assert_eq!(after(&READING, "paper"), [true, false]);
        assert_eq!(after(&stated, "off"), [false, false]);
        assert_eq!(after(&open, "on"), [false, true]);
    }
}
