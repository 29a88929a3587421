//! Where a run's contacts come from: a generator, movement or the user's file.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh64::xxh64;

use super::buffers::Buffers;
use super::extract::{Extract, Part};
use super::generate::NETWORKS;
use super::log::{Log, Requests};
use super::mobility::{self, Movement};
use super::read::options::{FILE_OPTIONS, duration, reading_settings};
use super::read::{self, Content, Need};
use super::scenes::{self, AREA, DURATION, NETWORK_KEY, NODES, RANGE, SCENES, SPEED};
use super::sketch::Sketch;
use super::trace::Trace;
use crate::engine::memo::Memo;
use crate::engine::param::{Kind, Named, Param, unless};
use crate::engine::quantity::Unit;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, Seconds};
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
        is_among(FILE_OPTIONS).then_some("No file is loaded.")
    }
}

/// What a user's file is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FileRole"))]
pub enum Role {
    Trace,
    Requests,
    Buffers,
}

impl Role {
    pub const ALL: [Self; 3] = [Self::Trace, Self::Requests, Self::Buffers];

    /// The keys of its name and of its hash. The first is its flag too.
    pub fn keys(self) -> [&'static str; 2] {
        match self {
            Self::Trace => ["trace", "hash"],
            Self::Requests => ["requests", "requests_hash"],
            Self::Buffers => ["buffers", "buffers_hash"],
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Trace => "trace",
            Self::Requests => "request log",
            Self::Buffers => "table of buffers",
        }
    }
}

/// Several files travel as one: after this, each has its length in four bytes, and its content.
/// `www/engine/bundle.ts` writes the same.
const BUNDLE: &[u8] = b"\0Driftcache files\0";

pub fn bundle(parts: Vec<Vec<u8>>) -> Vec<u8> {
    let sized = parts.into_iter().flat_map(|part| [(part.len() as u32).to_le_bytes().into(), part]);
    [BUNDLE.to_vec()].into_iter().chain(sized).collect::<Vec<_>>().concat()
}

/// A user's file, with the name and hash by which a link refers to it.
#[derive(Debug, Clone)]
pub struct TraceFile {
    pub name: String,
    pub hash: String,
    held: Arc<Held>,
}

#[derive(Debug)]
enum Held {
    Whole(Vec<u8>),
    Part(Extract),
}

impl TraceFile {
    pub fn new(name: &str, bytes: Vec<u8>) -> Self {
        let (hash, held) = match Extract::from_bytes(&bytes) {
            Some(extract) => (extract.hash.clone(), Held::Part(extract)),
            None => (format!("{:012x}", xxh64(&bytes, 0) >> 16), Held::Whole(bytes)),
        };
        Self { name: name.to_owned(), hash, held: Arc::new(held) }
    }

    /// The files in a bundle, or else the one file.
    pub fn unbundle(name: &str, bytes: Vec<u8>) -> Vec<Self> {
        let Some(mut rest) = bytes.strip_prefix(BUNDLE) else {
            return vec![Self::new(name, bytes)];
        };
        let parts = std::iter::from_fn(|| {
            let (length, after) = rest.split_first_chunk()?;
            let part;
            (part, rest) = after.split_at_checked(u32::from_le_bytes(*length) as usize)?;
            Some(part.to_vec())
        });
        parts.flat_map(|part| Self::unbundle(name, part)).collect()
    }

    /// `key` says how it is read, and `options` say the same.
    pub fn log(&self, key: &str, options: &Settings) -> Result<Log> {
        match &*self.held {
            Held::Whole(bytes) => read::read_log(bytes, options),
            Held::Part(extract) => extract.get(key, Part::log),
        }
    }

    pub fn buffers(&self, key: &str, options: &Settings) -> Result<Buffers> {
        match &*self.held {
            Held::Whole(bytes) => read::read_buffers(bytes, options),
            Held::Part(extract) => extract.get(key, Part::buffers),
        }
    }

    /// Equal keys mean the same file, read in the same way.
    pub fn key(&self, settings: &Settings) -> String {
        let reading = reading_settings(settings);
        FILE_OPTIONS.iter().fold(self.hash.clone(), |key, param| key + " " + &reading.text(param))
    }

    pub fn content(&self, settings: &Settings, need: Need, memo: &mut Memo) -> Result<Content> {
        let content = match &*self.held {
            Held::Whole(bytes) => {
                let read =
                    || read::read(&self.name, bytes, settings, need, settings.number(&RANGE));
                // Movement beyond the limit is read only if it is cut.
                memo.get(&format!("{} {}", self.key(settings), duration(settings).is_some()), read)
            }
            Held::Part(extract) => {
                let reading = self.reading(settings);
                memo.get(&reading, || extract.get(&reading, Part::content))
            }
        };
        content.map(|content| Content::clone(&content)).map_err(|error| error.at(&self.name))
    }

    /// All that decides which part of the file a run uses.
    pub fn reading(&self, settings: &Settings) -> String {
        format!("{} for {}", self.key(settings), settings.text(&DURATION))
    }

    /// All that [`Self::read`] needs, where there is no scenario.
    pub fn default_settings() -> Settings {
        Settings::defaults(FILE_OPTIONS.iter().copied().chain([&RANGE, &DURATION]))
    }

    /// Its contacts.
    pub fn read(&self, settings: &Settings) -> Result<Arc<Trace>> {
        Ok(Network::load(settings, Some(self), &mut Memo::default())?.trace)
    }
}

#[derive(Clone)]
pub struct Network {
    /// Equal keys mean equal nodes, contacts and movement.
    pub key: String,
    pub label: String,
    pub trace: Arc<Trace>,
    pub movement: Option<Arc<Movement>>,
    pub sketch: Option<Arc<Sketch>>,
    /// How long the warm-up lasts unless the user says otherwise.
    pub warm_up: Seconds,
    /// Where the page opens, if the network was made to be seen at one moment.
    pub opening: Option<Seconds>,
    /// The user's own, which are not in the key. The buffers are by node, or none at all.
    pub requests: Option<Requests>,
    pub buffers: Vec<Option<Bytes>>,
}

impl Network {
    /// The network of a lab that runs on contacts.
    pub fn load(settings: &Settings, file: Option<&TraceFile>, memo: &mut Memo) -> Result<Self> {
        let label = Self::label(settings, file);
        let moves = match file {
            Some(file) => match file.content(settings, Need::Contacts, memo)? {
                Content::Contacts(trace) => return Ok(Self::of(file.key(settings), label, trace)),
                Content::Movement(_) => true,
            },
            None => scenes::is_scene(settings),
        };
        if moves {
            let (key, movement) = scenes::movement(settings, file, &[], memo)?;
            let key = format!("{key} {}", settings.text(&RANGE));
            let trace =
                memo.get(&key, || mobility::contacts(&movement, settings.number(&RANGE)))?;
            return Ok(Self { movement: Some(movement), ..Self::of(key, label, trace) });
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
        let warm_up = trace.duration() * 0.5;
        let (opening, movement, sketch, requests, buffers) = Default::default();
        Self { key, label, warm_up, opening, trace, movement, sketch, requests, buffers }
    }

    /// Why a parameter has no effect on this network, where the scenario alone cannot tell.
    pub fn idle(&self, param: &Param) -> Option<&'static str> {
        let has_all = !self.buffers.is_empty() && self.buffers.iter().all(Option::is_some);
        (has_all && param.key == "buffer").then_some("Your table gives every node its buffer.")
    }

    /// Nodes with places and no contacts.
    pub fn placed(key: String, label: String, movement: Arc<Movement>) -> Self {
        let mut trace =
            Trace::spanning(movement.names.clone(), Vec::new(), Seconds::ZERO, movement.duration);
        trace.notes.clone_from(&movement.notes);
        trace.preview.clone_from(&movement.preview);
        Self { movement: Some(movement), ..Self::of(key, label, Arc::new(trace)) }
    }

    pub fn label(settings: &Settings, file: Option<&TraceFile>) -> String {
        let generated = || format!("{} (synthetic)", settings.text(&NETWORK));
        file.map_or_else(generated, |file| file.name.clone())
    }
}
