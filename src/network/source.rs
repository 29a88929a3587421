//! Where a run's contacts come from: a generator or the user's file, and the parameters of each.

use std::sync::Arc;

use xxhash_rust::xxh64::xxh64;

use super::generate::NETWORKS;
use super::read::{FORMATS, ReadOptions, read_trace};
use super::trace::{Millis, Trace};
use crate::engine::memo::Memo;
use crate::engine::param::{Kind, Named, Param, Value};
use crate::engine::quantity::Unit;
use crate::engine::settings::Settings;
use crate::engine::units::Seconds;
use crate::error::Result;

pub static SEED: Param =
    Param::new("seed", "Seed", "1", Kind::typed(Unit::Whole, ["0", "999999999999999"]))
        .help("Picks the generated contacts, the items, the requests and every coin flip.");

pub static NETWORK: Param =
    Param::new("network", "Network", "campus", Kind::Choice(|| Named::choices(NETWORKS)))
        .help("The generated network, used when no trace is loaded.");

pub static FORMAT: Param =
    Param::new("format", "File format", "auto", Kind::Choice(|| Named::choices(FORMATS)))
        .help("How the trace's rows are read.");

pub static IDS: Param = Param::new("ids", "Keep ids", "all", Kind::Range)
    .help("Keeps only the trace's nodes whose id lies in a range, such as 21-98.");

pub static STEP: Param = Param::new(
    "step",
    "Sighting step",
    "auto",
    Kind::typed_or("auto", Unit::Duration, ["0", "1d"]),
)
.help("How long before its time a sighting's contact began.");

/// Why `param` has no effect, given whether a file supplies the contacts.
pub fn idle_for_source(param: &Param, has_file: bool) -> Option<&'static str> {
    if has_file {
        (param.key == NETWORK.key).then_some("The loaded trace takes its place.")
    } else {
        [FORMAT.key, IDS.key, STEP.key].contains(&param.key).then_some("No trace is loaded.")
    }
}

/// A user's file, with the name and hash by which a link refers to it.
#[derive(Debug, Clone)]
pub struct TraceFile {
    pub name: String,
    pub hash: String,
    bytes: Arc<Vec<u8>>,
}

impl TraceFile {
    pub fn new(name: &str, bytes: Vec<u8>) -> Self {
        let hash = format!("{:012x}", xxh64(&bytes, 0) >> 16);
        Self { name: name.to_owned(), hash, bytes: Arc::new(bytes) }
    }

    pub fn read(&self, settings: &Settings) -> Result<Trace> {
        read_trace(&self.bytes, read_options(settings)).map_err(|error| error.at(&self.name))
    }
}

fn read_options(settings: &Settings) -> ReadOptions {
    ReadOptions {
        format: *settings.chosen(&FORMAT, FORMATS),
        ids: match settings.value(&IDS) {
            Value::Range(low, high) => Some((low, high)),
            _ => None,
        },
        step: settings.optional(&STEP).map(|step| (step * 1e3).round() as Millis),
    }
}

#[derive(Clone)]
pub struct Network {
    /// Equal keys mean equal contacts.
    pub key: String,
    pub label: String,
    pub trace: Arc<Trace>,
    /// How long the warm-up lasts unless the user says otherwise.
    pub warm_up: Seconds,
}

impl Network {
    pub fn load(settings: &Settings, file: Option<&TraceFile>, memo: &mut Memo) -> Result<Self> {
        if let Some(file) = file {
            let key = format!("{} {:?}", file.hash, read_options(settings));
            let trace = memo.get(&key, || file.read(settings))?;
            return Ok(Self {
                key,
                label: file.name.clone(),
                warm_up: trace.duration() * 0.5,
                trace,
            });
        }
        let (generator, seed) =
            (settings.chosen(&NETWORK, NETWORKS), settings.number(&SEED) as u64);
        let name = settings.text(&NETWORK);
        let key = format!("{name} {seed}");
        let trace = memo.get(&key, || Ok((generator.generate)(seed)))?;
        let warm_up = generator.warm_up.unwrap_or(trace.duration() * 0.5);
        Ok(Self { key, label: format!("{name} (synthetic)"), trace, warm_up })
    }
}
