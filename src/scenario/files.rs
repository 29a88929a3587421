//! The user's files that a scenario names: a trace, a log of requests and a table of buffers.

use std::sync::{Arc, OnceLock};

use super::{Scenario, Start};
use crate::engine::memo::Memo;
use crate::engine::param::Param;
use crate::engine::reason::counted;
use crate::engine::settings::Settings;
use crate::engine::units::Bytes;
use crate::error::{Error, Offer, Result, quoted, refuse, suggestion};
use crate::labs::opportunistic;
use crate::network::buffers::Buffers;
use crate::network::log::options::{BUFFER_OPTIONS, ITEMS, LOG_OPTIONS, blame, replays};
use crate::network::log::{Log, Requests, Room, item_number};
use crate::network::read::try_offers;
use crate::network::source::{Network, Role, TraceFile};

/// A file that a scenario names, and its content once someone has supplied it.
#[derive(Debug, Clone)]
pub(crate) struct NamedFile {
    pub name: String,
    pub hash: String,
    pub file: Option<TraceFile>,
}

impl NamedFile {
    /// Whether its name says where on the web it is.
    pub fn is_address(name: &str) -> bool {
        name.starts_with("https://")
    }

    pub fn of(file: TraceFile) -> Self {
        Self { name: file.name.clone(), hash: file.hash.clone(), file: Some(file) }
    }

    pub fn content(&self, role: Role) -> Result<&TraceFile> {
        let (noun, name, hash) = (role.noun(), quoted(&self.name), &self.hash);
        let missing =
            || format!("the scenario needs the {noun} {name} (hash {hash}): supply that file");
        self.file.as_ref().ok_or_else(|| Error::new(missing()))
    }
}

/// A log or a table of buffers. Its options are its own, while a trace's are the lab's parameters.
#[derive(Clone)]
pub(crate) struct UserTable {
    pub role: Role,
    pub named: NamedFile,
    pub options: Settings,
    /// Read once, for every seed and slider.
    log: Arc<OnceLock<Result<Arc<Log>>>>,
}

impl UserTable {
    fn params(&self) -> &'static [&'static Param] {
        if self.role == Role::Requests { LOG_OPTIONS } else { BUFFER_OPTIONS }
    }

    /// The options that are set, as a scenario has them.
    pub fn changed(&self) -> Vec<(String, String)> {
        let all = self.params().iter().map(|param| (param, self.options.text(param)));
        let changed = all.filter(|(param, text)| text != param.default);
        changed
            .map(|(param, text)| (format!("{}_{}", self.role.keys()[0], param.key), text))
            .collect()
    }

    /// Equal keys mean the same file, taken in the same way.
    pub fn key(&self) -> String {
        format!("{} {:?}", self.named.hash, self.changed())
    }

    fn blame(&self, error: Error) -> Error {
        blame(error, self.role.keys()[0], &self.named.name)
    }

    pub fn requests(&self) -> Result<Requests> {
        let (file, key, options) =
            (self.named.content(self.role)?, self.key(), self.options.clone());
        let log = self.log.get_or_init(|| file.log(&key, &options).map(Arc::new)).clone();
        Ok(Requests {
            name: self.named.name.clone(),
            key,
            log: log.map_err(|it| self.blame(it))?,
            options,
        })
    }

    pub fn buffers(&self) -> Result<Buffers> {
        self.named
            .content(self.role)?
            .buffers(&self.key(), &self.options)
            .map_err(|it| self.blame(it))
    }
}

impl Scenario {
    /// Takes the contacts from a file's content. If the scenario already names a trace, as one from
    /// a link may, the content must be that trace's.
    pub fn set_trace(&mut self, name: &str, content: Vec<u8>) -> Result<()> {
        self.supply(TraceFile::new(name, content))
    }

    /// The same for a log of requests. Set options such as `requests_dates` afterwards.
    pub fn set_requests(&mut self, name: &str, content: Vec<u8>) -> Result<()> {
        self.supply_as(Role::Requests, TraceFile::new(name, content))
    }

    /// The same for a table of nodes' buffers.
    pub fn set_buffers(&mut self, name: &str, content: Vec<u8>) -> Result<()> {
        self.supply_as(Role::Buffers, TraceFile::new(name, content))
    }

    pub(crate) fn supply(&mut self, file: TraceFile) -> Result<()> {
        self.supply_as(Role::Trace, file)
    }

    pub(crate) fn supply_as(&mut self, role: Role, file: TraceFile) -> Result<()> {
        let named = self.files().find(|(own, _)| *own == role).map(|it| it.1.clone());
        match named {
            None => self.name_file(role, Some(NamedFile::of(file))),
            Some(named) if named.hash == file.hash => self.supply_known(&[file]),
            Some(named) => refuse!(
                "{} is not the {} that the scenario names: its hash is {}, and the scenario wants {} with the hash {}",
                quoted(&file.name),
                role.noun(),
                file.hash,
                quoted(&named.name),
                named.hash
            ),
        }
        Ok(())
    }

    /// Takes those of the files that it names and lacks.
    pub(crate) fn supply_known(&mut self, files: &[TraceFile]) {
        let all = self.trace.iter_mut().chain(self.tables.iter_mut().map(|it| &mut it.named));
        for named in all.filter(|named| named.file.is_none()) {
            named.file = files.iter().find(|file| file.hash == named.hash).cloned();
            named.file.iter_mut().for_each(|file| file.name.clone_from(&named.name));
        }
    }

    /// In place of any that has this role.
    pub(crate) fn name_file(&mut self, role: Role, named: Option<NamedFile>) {
        if role == Role::Trace {
            self.trace = named;
            return;
        }
        self.tables.retain(|table| table.role != role);
        let options = if role == Role::Requests { LOG_OPTIONS } else { BUFFER_OPTIONS };
        let options = Settings::defaults(options.iter().copied());
        self.tables.extend(named.map(|named| UserTable {
            role,
            named,
            options,
            log: Arc::default(),
        }));
        self.tables.sort_by_key(|table| table.role as u8);
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = (Role, &NamedFile)> {
        let tables = self.tables.iter().map(|table| (table.role, &table.named));
        self.trace.iter().map(|named| (Role::Trace, named)).chain(tables)
    }

    /// The first file that has yet to be supplied.
    pub(crate) fn lacking(&self) -> Option<(Role, &NamedFile)> {
        self.files().find(|(_, named)| named.file.is_none())
    }

    pub(crate) fn table(&self, role: Role) -> Option<&UserTable> {
        self.tables.iter().find(|table| table.role == role)
    }

    /// Sets a key such as `requests_dates`. Returns whether the key is of that kind.
    pub(super) fn set_option(&mut self, key: &str, value: &str) -> Result<bool> {
        let Some((prefix, option)) = key.split_once('_') else { return Ok(false) };
        let is_named = |role: &Role| *role != Role::Trace && role.keys()[0] == prefix;
        let Some(role) = Role::ALL.into_iter().find(is_named) else { return Ok(false) };
        let Some(table) = self.tables.iter_mut().find(|table| table.role == role) else {
            refuse!("{} is an option for a {}, and none is given", quoted(key), role.noun());
        };
        let Some(param) = table.params().iter().find(|param| param.key == option) else {
            let hint = suggestion(option, table.params().iter().map(|param| param.key));
            refuse!("a {} has no option {}{hint}", role.noun(), quoted(option));
        };
        table.options.set(param, value).map_err(|error| Error::new(format!("{prefix}_{error}")))?;
        table.log = Arc::default();
        Ok(true)
    }

    /// Gives a log the scenario's own items if it names only those, and only after the warm-up. A run's
    /// own table gets them anyway, so that an edit which does not fit is named. A link holds the
    /// choice, so that no other seed makes another.
    pub(crate) fn adopt_items(&mut self, memo: &mut Memo) {
        let Some(Ok(Requests { log, options, .. })) =
            self.table(Role::Requests).map(UserTable::requests)
        else {
            return;
        };
        let is_numbered = log.items.iter().all(|it| item_number(&it.name).is_some());
        if !(options.is(&ITEMS, "auto") && log.gives.nodes && log.gives.times && is_numbered) {
            return;
        }
        let mut replay = self.clone();
        // What was read stays good.
        replay.tables[0].options.set(&ITEMS, "scenario").expect("it is one of its choices");
        if log.gives.is_table || replay.begin(memo).is_ok() {
            *self = replay;
        }
    }

    pub(crate) fn idle_for_log(&self, param: &Param) -> Option<&'static str> {
        let table = self.table(Role::Requests)?;
        let gives = table.requests().map(|it| it.log.gives).unwrap_or_default();
        let is_replaced =
            (self.lab().log_replaces)(param.key, &self.settings, gives, replays(&table.options));
        is_replaced.then_some("Your log of requests takes its place.")
    }

    /// Puts the tables on the network. Returns the notes on the buffers: those on a log come from its lab.
    pub(super) fn furnish(&self, network: &mut Network) -> Result<Vec<String>> {
        network.requests = self.table(Role::Requests).map(UserTable::requests).transpose()?;
        let Some(table) = self.table(Role::Buffers) else { return Ok(Vec::new()) };
        if self.lab().name != opportunistic::LAB.name {
            refuse!(
                "{}: only the opportunistic lab's nodes have buffers of their own",
                table.named.name
            );
        }
        let mut buffers = table.buffers()?;
        network.buffers =
            buffers.place(&network.trace, &table.options).map_err(|it| table.blame(it))?;
        Ok(buffers.notes.iter().map(|note| format!("{}: {note}", table.named.name)).collect())
    }

    /// Keeps those of an error's offers for a table with which the run starts.
    pub(super) fn try_offers(&self, error: Error, memo: &mut Memo) -> Error {
        let offered = error.offers().first().and_then(|offer| offer.options.first());
        let is_asked =
            |it: &&UserTable| offered.is_some_and(|(key, _)| key.starts_with(it.role.keys()[0]));
        let Some(role) = self.tables.iter().find(is_asked).map(|it| it.role) else { return error };
        try_offers(error, |offer| {
            let mut taken = self.clone();
            offer.options.iter().try_for_each(|(key, value)| taken.set(key, value))?;
            let Start { network, model, .. } = taken.begin(memo)?;
            let (trace, span) = (&*network.trace, model.span());
            let extent = match network.requests.as_ref().filter(|_| role == Role::Requests) {
                Some(requests) => requests.bare(&[Room::open(trace, span)])?.extent(),
                None => {
                    let (own, count) = (
                        network.buffers.iter().flatten().copied(),
                        network.buffers.iter().flatten().count(),
                    );
                    format!("{} in {}", own.sum::<Bytes>(), counted(count, "buffer", "buffers"))
                }
            };
            Ok(Offer { extent, ..offer.clone() })
        })
    }
}
