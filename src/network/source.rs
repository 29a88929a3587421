//! Where a run's contacts come from: a generator, movement or the user's file.

use std::sync::{Arc, OnceLock};

use xxhash_rust::xxh64::xxh64;

use super::generate::NETWORKS;
use super::mobility::read::{DIALECTS, Dialect, detect};
use super::mobility::{self, Movement};
use super::read::options::{AUTO, ENCODING, FORMAT, READING};
use super::read::{ReadOptions, Text, decode, read_trace, unpack};
use super::scenes::{self, AREA, DURATION, NETWORK_KEY, NODES, RANGE, SCENES, SPEED};
use super::trace::Trace;
use crate::engine::memo::Memo;
use crate::engine::param::{Kind, Named, Param, unless};
use crate::engine::quantity::Unit;
use crate::engine::settings::Settings;
use crate::engine::units::Seconds;
use crate::error::Result;

pub static SEED: Param =
    Param::new("seed", "Seed", "1", Kind::typed(Unit::Whole, ["0", "999999999999999"]))
        .help("Picks the generated network, the items, the requests and every coin flip.")
        .reshapes_workload();

pub static NETWORK: Param = Param::new(
    NETWORK_KEY,
    "Network",
    "campus",
    Kind::Choice(|| [Named::choices(NETWORKS), Named::choices(SCENES)].concat()),
)
.help("The generated network, used when no trace is loaded.");

/// Why `param` has no effect, given where the network comes from.
pub fn idle_for_source(param: &Param, settings: &Settings, has_file: bool) -> Option<&'static str> {
    let is_among = |params: &[&Param]| params.iter().any(|known| known.key == param.key);
    if has_file {
        is_among(&[&NETWORK, &NODES, &AREA, &SPEED]).then_some("The loaded file takes its place.")
    } else if is_among(&[&RANGE, &DURATION]) && settings.has(&NETWORK) {
        unless(scenes::is_scene(settings), "This network has no positions.")
    } else {
        is_among(READING).then_some("No file is loaded.")
    }
}

/// A user's file, with the name and hash by which a link refers to it.
#[derive(Debug, Clone)]
pub struct TraceFile {
    pub name: String,
    pub hash: String,
    bytes: Arc<Vec<u8>>,
    unpacked: Arc<OnceLock<Result<Option<Vec<u8>>>>>,
}

impl TraceFile {
    pub fn new(name: &str, bytes: Vec<u8>) -> Self {
        let hash = format!("{:012x}", xxh64(&bytes, 0) >> 16);
        Self { name: name.to_owned(), hash, bytes: Arc::new(bytes), unpacked: Arc::default() }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn text(&self, settings: &Settings) -> Result<Text<'_>> {
        let unpacked =
            self.unpacked.get_or_init(|| unpack(&self.bytes)).as_ref().map_err(Clone::clone)?;
        let code_page = settings.has(&ENCODING).then(|| ReadOptions::of(settings).code_page);
        decode(unpacked.as_ref().unwrap_or(&self.bytes), code_page.flatten())
    }

    /// The kind of movement that the file holds, unless it holds contacts.
    pub fn dialect(&self, settings: &Settings) -> Result<Option<Dialect>> {
        Ok(match settings.is(&FORMAT, AUTO.name) {
            true => detect(&self.name, &self.text(settings)?.content),
            false => settings.find(&FORMAT, DIALECTS).copied(),
        })
    }

    pub fn read(&self, settings: &Settings) -> Result<Trace> {
        let read = || match self.dialect(settings)? {
            None => {
                let Text { content, note } = self.text(settings)?;
                let mut trace = read_trace(&content, &ReadOptions::of(settings))?;
                trace.notes.extend(note);
                Ok(trace)
            }
            Some(dialect) => {
                let movement = mobility::read::read(&self.text(settings)?.content, dialect)?;
                scenes::contacts(&Arc::new(movement), settings.number(&RANGE))
            }
        };
        read().map_err(|error| error.at(&self.name))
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
    /// Where the page opens, if the network was made to be seen at one moment.
    pub opening: Option<Seconds>,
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
            let key = format!("{} {:?}", file.hash, ReadOptions::of(settings));
            let trace = memo.get(&key, || file.read(settings))?;
            return Ok(Self::of(key, label, trace));
        }
        let (generator, seed) =
            (settings.chosen(&NETWORK, NETWORKS), settings.number(&SEED) as u64);
        let nodes = settings.optional(&NODES).map(|nodes| nodes as u32);
        let key = format!("{label} {seed} {nodes:?}");
        let trace = memo.get(&key, || Ok((generator.generate)(seed, nodes)))?;
        let network = Self::of(key, label, trace);
        let warm_up = generator.warm_up.unwrap_or(network.warm_up);
        Ok(Self { warm_up, opening: generator.opening, ..network })
    }

    pub fn of(key: String, label: String, trace: Arc<Trace>) -> Self {
        Self { key, label, warm_up: trace.duration() * 0.5, opening: None, trace, movement: None }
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
