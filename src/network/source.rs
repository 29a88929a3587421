//! Where a run's contacts come from: a generator, movement or the user's file.

use std::borrow::Cow;
use std::sync::Arc;

use xxhash_rust::xxh64::xxh64;

use super::generate::NETWORKS;
use super::mobility::read::{DIALECTS, Dialect, detect};
use super::mobility::{self, Movement};
use super::read::{FORMATS, ReadOptions, decode, read_trace};
use super::scenes::{self, AREA, DURATION, NETWORK_KEY, NODES, RANGE, SCENES, SPEED};
use super::trace::{Millis, Trace};
use crate::engine::memo::Memo;
use crate::engine::param::{Choice, Kind, Named, Param, Value, unless};
use crate::engine::quantity::Unit;
use crate::engine::settings::Settings;
use crate::engine::units::Seconds;
use crate::error::Result;

pub static SEED: Param =
    Param::new("seed", "Seed", "1", Kind::typed(Unit::Whole, ["0", "999999999999999"]))
        .help("Picks the generated network, the items, the requests and every coin flip.");

pub static NETWORK: Param = Param::new(
    NETWORK_KEY,
    "Network",
    "campus",
    Kind::Choice(|| [Named::choices(NETWORKS), Named::choices(SCENES)].concat()),
)
.help("The generated network, used when no trace is loaded.");

pub const AUTO: Choice =
    Choice { name: "auto", label: "Detect", help: "Told from the header, or from the rows." };

pub static FORMAT: Param = Param::new(
    "format",
    "File format",
    "auto",
    Kind::Choice(|| [vec![AUTO], Named::choices(FORMATS), Named::choices(DIALECTS)].concat()),
)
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

/// Why `param` has no effect, given where the network comes from.
pub fn idle_for_source(param: &Param, settings: &Settings, has_file: bool) -> Option<&'static str> {
    let is_among = |params: &[&Param]| params.iter().any(|known| known.key == param.key);
    if has_file {
        is_among(&[&NETWORK, &NODES, &AREA, &SPEED]).then_some("The loaded file takes its place.")
    } else if is_among(&[&RANGE, &DURATION]) && settings.has(&NETWORK) {
        unless(scenes::is_scene(settings), "This network has no positions.")
    } else {
        is_among(&[&FORMAT, &IDS, &STEP]).then_some("No file is loaded.")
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

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn text(&self) -> Result<Cow<'_, str>> {
        decode(&self.bytes)
    }

    /// The kind of movement that the file holds, unless it holds contacts.
    pub fn dialect(&self, settings: &Settings) -> Result<Option<Dialect>> {
        Ok(match settings.is(&FORMAT, AUTO.name) {
            true => detect(&self.name, &self.text()?),
            false => settings.find(&FORMAT, DIALECTS).copied(),
        })
    }

    pub fn read(&self, settings: &Settings) -> Result<Trace> {
        let read = || match self.dialect(settings)? {
            None => read_trace(&self.bytes, read_options(settings)),
            Some(dialect) => {
                let movement = mobility::read::read(&self.text()?, dialect)?;
                scenes::contacts(&Arc::new(movement), settings.number(&RANGE))
            }
        };
        read().map_err(|error| error.at(&self.name))
    }
}

fn read_options(settings: &Settings) -> ReadOptions {
    ReadOptions {
        format: settings.find(&FORMAT, FORMATS).copied(),
        ids: match settings.value(&IDS) {
            Value::Range(low, high) => Some((low, high)),
            _ => None,
        },
        step: settings.optional(&STEP).map(|step| (step * 1e3).round() as Millis),
    }
}

#[derive(Clone)]
pub struct Network {
    /// Equal keys mean equal nodes, contacts and movement.
    pub key: String,
    pub label: String,
    pub trace: Arc<Trace>,
    pub movement: Option<Arc<Movement>>,
    /// How long the warm-up lasts unless the user says otherwise.
    pub warm_up: Seconds,
}

impl Network {
    /// The network of a lab that runs on contacts.
    pub fn load(settings: &Settings, file: Option<&TraceFile>, memo: &mut Memo) -> Result<Self> {
        let label = Self::label(settings, file);
        let moves = match file {
            Some(file) => {
                let key = format!("{} {}", file.hash, settings.text(&FORMAT));
                let dialect = || file.dialect(settings).map_err(|error| error.at(&file.name));
                memo.get(&key, dialect)?.is_some()
            }
            None => scenes::is_scene(settings),
        };
        if moves {
            let (key, movement) = scenes::movement(settings, file, &[], memo)?;
            let key = format!("{key} {}", settings.text(&RANGE));
            let trace = memo.get(&key, || scenes::contacts(&movement, settings.number(&RANGE)))?;
            return Ok(Self { movement: Some(movement), ..Self::of(key, label, trace) });
        }
        if let Some(file) = file {
            let key = format!("{} {:?}", file.hash, read_options(settings));
            let trace = memo.get(&key, || file.read(settings))?;
            return Ok(Self::of(key, label, trace));
        }
        let (generator, seed) =
            (settings.chosen(&NETWORK, NETWORKS), settings.number(&SEED) as u64);
        let nodes = settings.optional(&NODES).map(|nodes| nodes as u32);
        let key = format!("{label} {seed} {nodes:?}");
        let trace = memo.get(&key, || Ok((generator.generate)(seed, nodes)))?;
        let network = Self::of(key, label, trace);
        Ok(Self { warm_up: generator.warm_up.unwrap_or(network.warm_up), ..network })
    }

    pub fn of(key: String, label: String, trace: Arc<Trace>) -> Self {
        Self { key, label, warm_up: trace.duration() * 0.5, trace, movement: None }
    }

    /// Nodes with places and no contacts.
    pub fn placed(key: String, label: String, movement: Arc<Movement>) -> Self {
        let mut trace =
            Trace::spanning(movement.names.clone(), Vec::new(), Seconds::ZERO, movement.duration);
        trace.notes.clone_from(&movement.notes);
        Self { movement: Some(movement), ..Self::of(key, label, Arc::new(trace)) }
    }

    pub fn label(settings: &Settings, file: Option<&TraceFile>) -> String {
        let generated = || format!("{} (synthetic)", settings.text(&NETWORK));
        file.map_or_else(generated, |file| file.name.clone())
    }
}
