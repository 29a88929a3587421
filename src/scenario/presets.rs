//! Named starting points. A link holds only what differs from its preset, so a preset's values
//! and the defaults beneath them are part of the link format: see [`super::link::VERSION`].

use crate::engine::settings::Settings;
use crate::error::{Error, Result, quoted, suggestion};
use crate::labs::{Lab, opportunistic};

pub struct Preset {
    pub name: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub lab: &'static Lab,
    /// What differs from the lab's defaults, as `key=value` with spaces between.
    values: &'static str,
}

/// The first is the default.
pub static PRESETS: &[Preset] = &[Preset {
    name: "campus",
    label: "Campus",
    help: "NCL caching and tree refreshing among 60 people over five days. Synthetic.",
    lab: &opportunistic::LAB,
    values: "",
}];

pub fn find(name: &str) -> Result<&'static Preset> {
    PRESETS.iter().find(|preset| preset.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let names = || PRESETS.iter().map(|preset| preset.name);
        let (all, hint) = (names().collect::<Vec<_>>().join(", "), suggestion(name, names()));
        Error::new(format!("{} is not one of the presets ({all}){hint}", quoted(name)))
    })
}

impl Preset {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::defaults(self.lab.params());
        for (key, value) in self.values.split_whitespace().filter_map(|pair| pair.split_once('=')) {
            let param = self.lab.params().find(|param| param.key == key);
            settings
                .set(param.expect("a preset sets known keys"), value)
                .expect("and valid values");
        }
        settings
    }
}
