//! What the page is sent once for each run: its controls, its network and its notes.

use serde::Serialize;

use super::Run;
use crate::engine::assumption::READING;
use crate::engine::model::Span;
use crate::engine::units::Seconds;
use crate::labs::Look;
use crate::network::sketch::Stroke;
use crate::network::source::Role;
use crate::scenario::{NO_EFFECT, presets};
use crate::web::controls::{self, ControlGroup};
use crate::web::switches::{SchemeSwitch, switches};
use crate::web::versus::Comparison;

/// What the page shows of a run, whatever the moment.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Setup<'a> {
    preset: &'static str,
    /// Whether anything but the reading differs from the preset.
    edited: bool,
    /// Whether it follows the paper's words, in a scene where that choice is at the front.
    as_written: Option<bool>,
    presets: Vec<PresetEntry>,
    groups: Vec<ControlGroup>,
    switches: Vec<SchemeSwitch>,
    look: &'static Look,
    span: Span,
    network: &'a str,
    trace: Option<&'a str>,
    /// Each of the user's files, the trace too, with its name.
    files: Vec<(Role, &'a str)>,
    preview: Option<Understood<'a>>,
    nodes: usize,
    contacts: usize,
    /// How the workload was fitted to the trace, if it was.
    fitted: &'a [String],
    pub notes: Vec<String>,
    interventions: Vec<(Seconds, String)>,
    comparison: Option<Comparison>,
    /// The fields of each stroke, if the network is a sketch.
    strokes: Option<Vec<Vec<String>>>,
    /// A sketch's link, with nothing left to a figure's preset.
    pub spelled: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Preview"))]
struct Understood<'a> {
    extent: String,
    roles: &'a [&'static str],
    rows: &'a [Vec<String>],
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct PresetEntry {
    name: &'static str,
    label: &'static str,
    help: &'static str,
    lab: &'static str,
    topic: &'static str,
    is_figure: bool,
    is_slide: bool,
    is_for_teaching: bool,
}

impl Run {
    pub fn setup(&self, rival: Option<(&Run, Comparison)>) -> Setup<'_> {
        let notes = self.notes_beside(rival.as_ref().map(|(run, _)| *run));
        let interventions = self.scenario.interventions.iter();
        let trace = &self.network.trace;
        let presets = presets::all().map(|preset| PresetEntry {
            name: preset.name,
            label: preset.label,
            help: preset.help,
            lab: preset.lab.label,
            topic: preset.lab.look.topic,
            is_figure: preset.is_figure(),
            is_slide: preset.is_slide(),
            is_for_teaching: preset.is_for_teaching(),
        });
        Setup {
            preset: self.scenario.preset.name,
            edited: self.scenario.files().next().is_some()
                || self.scenario.changed().iter().any(|param| param.key != READING.key),
            as_written: self.as_written(),
            presets: presets.collect(),
            groups: controls::groups(
                &self.scenario,
                (self.fit.as_deref(), &self.network),
                rival.as_ref().map(|(_, sides)| sides),
            ),
            switches: switches(self.scenario.lab()),
            look: &self.scenario.lab().look,
            span: self.span(),
            network: &self.network.label,
            trace: self.scenario.trace.as_ref().map(|trace| trace.name.as_str()),
            files: self.scenario.files().map(|(role, named)| (role, named.name.as_str())).collect(),
            preview: trace.preview.as_ref().map(|preview| Understood {
                // Nodes that talk by radio have no contacts to count.
                extent: match trace.contacts.is_empty() {
                    true => format!("{} nodes, over {}.", trace.node_count(), trace.duration()),
                    false => format!("{}.", trace.extent()),
                },
                roles: &preview.roles,
                rows: &preview.rows,
            }),
            nodes: trace.node_count(),
            contacts: trace.contacts.len(),
            fitted: &self.fitted,
            notes: trace.notes.iter().cloned().chain(notes).collect(),
            interventions: interventions
                .map(|made| (made.time, made.describe(self.span(), self.names().naming)))
                .collect(),
            comparison: rival.map(|(_, comparison)| comparison),
            strokes: self
                .scenario
                .is_drawn()
                .then(|| self.scenario.strokes.iter().map(Stroke::fields).collect()),
            spelled: None,
        }
    }

    /// A note that is true of one side only names that side.
    fn notes_beside(&self, rival: Option<&Run>) -> Vec<String> {
        let own = self.worded_notes();
        let Some(of_b) = rival.map(Run::worded_notes) else { return own };
        let of_a = own.iter().map(|note| match of_b.contains(note) {
            true => note.clone(),
            false => format!("Side A: {note}"),
        });
        let only_b = of_b.iter().filter(|note| !own.contains(note));
        of_a.chain(only_b.map(|note| format!("Side B: {note}"))).collect()
    }

    /// The page calls a parameter by its label, and is silent on a slider that left with its scheme.
    fn worded_notes(&self) -> Vec<String> {
        let (lab, settings) = (self.scenario.lab(), &self.scenario.settings);
        let worded = |note: &String| {
            let unused = note.split_once(NO_EFFECT).and_then(|it| Some((lab.param(it.0)?, it.1)));
            let Some((param, why)) = unused else { return Some(note.clone()) };
            let is_near =
                lab.main_slider(param, settings).is_none_or(|it| lab.is_main(it, settings));
            is_near.then(|| format!("{}{NO_EFFECT}{why}", param.label))
        };
        self.notes.iter().filter_map(worded).collect()
    }

    fn as_written(&self) -> Option<bool> {
        let scenario = &self.scenario;
        let is_paper =
            scenario.idle(&READING).is_none().then(|| scenario.settings.is(&READING, "paper"));
        is_paper.filter(|&is_paper| is_paper || scenario.preset.is_a_papers())
    }
}
