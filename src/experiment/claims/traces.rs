//! The papers' real traces, and the generated networks that stand in for them.

use serde::{Deserialize, Serialize};

use crate::error::{Result, quoted, refuse};
use crate::network::source::{NETWORK, TraceFile};
use crate::scenario::{NamedFile, Scenario};

pub struct PaperTrace {
    pub name: &'static str,
    network: &'static str,
    /// The option that reads the public copy as the papers did.
    option: Option<(&'static str, &'static str)>,
}

pub static TRACES: &[PaperTrace] = &[
    PaperTrace { name: "infocom06", network: "conference", option: Some(("ids", "21-98")) },
    PaperTrace { name: "reality", network: "reality", option: None },
    PaperTrace { name: "dieselnet", network: "buses", option: None },
];

/// Which file stood for one of the papers' traces.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct TraceName {
    pub trace: String,
    pub file: String,
    pub hash: String,
}

/// The papers' traces that the user has supplied, or that recorded runs name.
#[derive(Clone, Default)]
pub struct Traces {
    named: Vec<(&'static PaperTrace, NamedFile)>,
    /// The user's own, where recorded runs were made on other files.
    at_hand: Vec<(&'static PaperTrace, NamedFile)>,
}

impl Traces {
    pub fn add(&mut self, name: &str, file: TraceFile) -> Result<()> {
        self.put(
            name,
            NamedFile { name: file.name.clone(), hash: file.hash.clone(), file: Some(file) },
        )
    }

    fn put(&mut self, name: &str, file: NamedFile) -> Result<()> {
        let Some(trace) = TRACES.iter().find(|trace| trace.name.eq_ignore_ascii_case(name)) else {
            let names: Vec<&str> = TRACES.iter().map(|trace| trace.name).collect();
            refuse!("{} is not one of the papers' traces: {}", quoted(name), names.join(", "));
        };
        self.named.retain(|(known, _)| known.name != trace.name);
        self.named.push((trace, file));
        Ok(())
    }

    /// The traces that recorded runs name, with these at hand to watch them on.
    #[cfg(feature = "web")]
    pub fn standing_for(&self, names: &[TraceName]) -> Result<Self> {
        let mut traces = Self { named: Vec::new(), at_hand: self.named.clone() };
        for TraceName { trace, file: name, hash } in names.iter().cloned() {
            traces.put(&trace, NamedFile { name, hash, file: None })?;
        }
        Ok(traces)
    }

    pub fn names(&self) -> Vec<TraceName> {
        let name = |(trace, file): &(&PaperTrace, NamedFile)| TraceName {
            trace: trace.name.to_owned(),
            file: file.name.clone(),
            hash: file.hash.clone(),
        };
        self.named.iter().map(name).collect()
    }

    pub(super) fn put_into(&self, scenario: &mut Scenario) -> Result<()> {
        put_into(&self.named, scenario)
    }

    /// The scenario on the user's copy of its trace, or else on its look-alike.
    pub(super) fn playable(&self, mut scenario: Scenario) -> Scenario {
        if scenario.trace.take_if(|trace| trace.file.is_none()).is_some() {
            for (key, _) in TRACES.iter().filter_map(|trace| trace.option) {
                let param = scenario.param(key).expect("a lab that reads traces has their options");
                scenario.set(key, param.default).expect("a declared default is valid");
            }
        }
        put_into(&self.at_hand, &mut scenario).expect("a paper's trace has valid options");
        scenario
    }
}

fn put_into(traces: &[(&PaperTrace, NamedFile)], scenario: &mut Scenario) -> Result<()> {
    let network = scenario.get(NETWORK.key).unwrap_or_default();
    if let Some((trace, file)) = traces.iter().find(|(trace, _)| trace.network == network) {
        trace.option.iter().try_for_each(|(key, value)| scenario.set(key, value))?;
        scenario.trace = Some(file.clone());
    }
    Ok(())
}
