//! `driftcache list`.

use clap::Args;
use serde_json::{Map, Value, json};

use super::output;
use crate::engine::param::{Choice, Kind, Param};
use crate::labs::Lab;
use crate::scenario::presets::{self, Preset};

#[derive(Args)]
pub struct List {
    /// Print {"presets", "labs"}, with every explanation
    #[arg(long)]
    json: bool,
}

impl List {
    pub fn execute(self) -> String {
        if self.json {
            let presets: Vec<Value> = presets::all().map(preset_json).collect();
            let labs: Vec<Value> = labs().map(lab_json).collect();
            return output::json(&json!({ "presets": presets, "labs": labs }));
        }
        let presets = section("Presets", presets::all().map(|preset| [preset.name, preset.help]));
        std::iter::once(presets).chain(labs().flat_map(lab_sections)).collect::<Vec<_>>().join("\n")
    }
}

/// Each lab once, in the order of its first preset.
fn labs() -> impl Iterator<Item = &'static Lab> {
    let mut seen = std::collections::BTreeSet::new();
    presets::all().map(|preset| preset.lab).filter(move |lab| seen.insert(lab.name))
}

fn choices(param: &Param) -> Vec<Choice> {
    match param.kind {
        Kind::Choice(choices) => choices(),
        _ => Vec::new(),
    }
}

fn preset_json(preset: &Preset) -> Value {
    let settings = preset.settings();
    let values: Map<String, Value> =
        preset.lab.params().map(|param| (param.key.into(), settings.text(param).into())).collect();
    json!({
        "name": preset.name,
        "label": preset.label,
        "help": preset.help,
        "lab": preset.lab.name,
        "values": values,
    })
}

fn lab_json(lab: &Lab) -> Value {
    let grouped = lab.groups.iter().flat_map(|group| group.params.iter().map(move |p| (group, p)));
    let parameters = grouped.map(|(group, param)| {
        json!({
            "key": param.key,
            "label": param.label,
            "group": group.title,
            "default": param.default,
            "accepts": param.accepts(),
            "help": param.help,
            "source": param.source,
            "choices": choices(param),
        })
    });
    let parameters: Vec<Value> = parameters.collect();
    json!({ "name": lab.name, "label": lab.label, "parameters": parameters, "metrics": lab.metrics })
}

fn lab_sections(lab: &Lab) -> Vec<String> {
    let parameters =
        lab.params().map(|p| [p.key.into(), p.default.into(), p.label.into(), p.accepts()]);
    let schemes = lab.params().flat_map(|param| {
        let row = |choice: Choice| [format!("{}={}", param.key, choice.name), choice.help.into()];
        choices(param).into_iter().map(row)
    });
    let metrics = lab.metrics.iter().map(|metric| [metric.key, metric.help]);
    vec![
        section(&format!("{}: parameters and their defaults", lab.label), parameters),
        section(&format!("{}: schemes and other choices", lab.label), schemes),
        section(&format!("{}: metrics", lab.label), metrics),
    ]
}

fn section<const N: usize>(
    title: &str,
    rows: impl Iterator<Item = [impl Into<String>; N]>,
) -> String {
    let table = output::table(rows.map(|row| row.map(Into::into)));
    table.lines().fold(format!("{title}\n"), |text, line| text + "  " + line + "\n")
}
