//! The views of a moment, and the facts that only one of them needs.

use serde::{Deserialize, Serialize};

use super::event::Event;
use super::protocol::Protocol;
use super::scene::{ContactMark, Scene};
use super::units::{ItemId, NodeId, RequestId, Seconds, Version};
use crate::error::{Error, Result, quoted, suggestion};

/// Declares each view once: its name, the type of its data, and its name in a link.
macro_rules! views {
    ($($name:ident($data:ty) = $key:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        #[serde(rename_all = "lowercase")]
        pub enum ViewName { $($name),* }

        /// The view that a scene is for, with the facts that only it needs.
        #[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
        pub enum ViewData { $($name($data)),* }

        const KEYS: &[&str] = &[$($key),*];

        impl ViewName {
            pub const ALL: [Self; KEYS.len()] = [$(Self::$name),*];

            pub fn blank(self) -> ViewData {
                match self { $(Self::$name => ViewData::$name(Default::default())),* }
            }
        }

        impl ViewData {
            pub fn name(&self) -> ViewName {
                match self { $(Self::$name(_) => ViewName::$name),* }
            }
        }
    };
}

views! {
    Network(Ground) = "network",
    Tree(Option<Freshness>) = "tree",
    Stars(Option<Reach>) = "stars",
    Caches(Option<Reach>) = "caches",
    Time(Story) = "time",
    Protocol(Protocol) = "protocol",
}

impl Default for ViewName {
    fn default() -> Self {
        Self::ALL[0]
    }
}

impl Default for ViewData {
    fn default() -> Self {
        ViewName::default().blank()
    }
}

impl ViewName {
    /// Its name in a link.
    pub fn key(self) -> &'static str {
        KEYS[self as usize]
    }

    pub fn parse(text: &str, known: &[Self]) -> Result<Self> {
        let keys = || known.iter().map(|view| view.key());
        known.iter().copied().find(|view| view.key().eq_ignore_ascii_case(text)).ok_or_else(|| {
            let (all, hint) = (keys().collect::<Vec<_>>().join(", "), suggestion(text, keys()));
            Error::new(format!("{} is not one of this lab's views ({all}){hint}", quoted(text)))
        })
    }
}

impl Scene {
    pub fn ground(&self) -> Option<&Ground> {
        if let ViewData::Network(ground) = &self.view { Some(ground) } else { None }
    }

    pub fn wheel(&self) -> Option<&Wheel> {
        self.ground()?.wheel.as_ref()
    }

    pub fn freshness(&self) -> Option<&Freshness> {
        if let ViewData::Tree(tree) = &self.view { tree.as_ref() } else { None }
    }

    pub fn reach(&self) -> Option<&Reach> {
        let (ViewData::Stars(reach) | ViewData::Caches(reach)) = &self.view else { return None };
        reach.as_ref()
    }

    pub fn protocol(&self) -> Option<&Protocol> {
        if let ViewData::Protocol(protocol) = &self.view { Some(protocol) } else { None }
    }

    pub fn story(&self) -> Option<&Story> {
        if let ViewData::Time(story) = &self.view { Some(story) } else { None }
    }
}

/// What lies around the nodes in the Network view.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Ground {
    pub regions: Vec<Region>,
    /// How far a broadcast reaches, in metres.
    pub range: f64,
    /// The nodes that can provide the chosen item, and whether each has all of it.
    pub coverage: Vec<(NodeId, bool)>,
    pub paths: Vec<StoredPath>,
    pub search: Option<Search>,
    pub digests: Option<Digests>,
    /// The names of a divided buffer's parts.
    pub parts: Vec<String>,
    pub wheel: Option<Wheel>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Region {
    pub centre: NodeId,
    pub members: Vec<NodeId>,
}

/// A broadcast schedule, round the first node.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Wheel {
    /// Each slot's item and disk, the fastest disk being 0.
    pub slots: Vec<(ItemId, u8)>,
    /// How many slots of this turn have been sent.
    pub turned: f64,
    pub slot: Seconds,
    /// Who waits for which slot.
    pub waits: Vec<(NodeId, u32)>,
    /// Whether the server has had anything to report, or keeps its clients' states.
    pub has_news: bool,
    pub ranking: Ranking,
}

/// How one client's replacement rule sees the pages.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Ranking {
    pub client: NodeId,
    /// Which page goes, in a few words.
    pub rule: String,
    /// Each number's symbol, and its meaning.
    pub columns: Vec<[String; 2]>,
    pub rows: Vec<RankedPage>,
    /// What the cache would give up now, if it is full.
    pub victim: Option<ItemId>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct RankedPage {
    pub page: ItemId,
    /// Empty where the client cannot know one.
    pub numbers: Vec<String>,
    /// Cached, and left out of the rule's choice.
    pub is_spared: bool,
}

/// A relay's note of the next hop towards a copy.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct StoredPath {
    pub item: ItemId,
    pub hop: [NodeId; 2],
    /// Whether the way ends at a node with no copy.
    pub is_stale: bool,
}

/// Where one request's queries have gone, and how its answer came back.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Search {
    pub request: RequestId,
    pub requester: NodeId,
    /// The latest query of each TTL.
    pub rounds: Vec<Round>,
    pub reply: Vec<[NodeId; 2]>,
    pub provider: Option<NodeId>,
    /// When its latest query left.
    pub asked: Seconds,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Round {
    pub ttl: u8,
    /// How each node first heard it.
    pub hops: Vec<[NodeId; 2]>,
    /// Whether it has gone as far as its TTL allows.
    pub is_spent: bool,
}

/// What a cluster head has been told that its neighbours hold.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Digests {
    pub head: NodeId,
    pub lists: Vec<(NodeId, Vec<ItemId>)>,
}

/// How the chosen item is kept fresh, for the Tree view.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Freshness {
    pub delta: Seconds,
    /// Absent where the scheme has no use for it.
    pub p: Option<f64>,
    /// Where the axis of versions starts.
    pub since: Seconds,
    /// The versions on that axis, each with the moment of its publication.
    pub versions: Vec<(Version, Seconds)>,
    /// The source first.
    pub members: Vec<Member>,
}

/// A node that has a copy of the item, or a place in its tree.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Member {
    pub node: NodeId,
    pub parent: Option<NodeId>,
    pub version: Version,
    /// How long ago the source moved on from that version, if it has.
    pub behind: Option<Seconds>,
    /// The left side of Freshness Eq. 7, while its parent owes it an update.
    pub chance: Option<f64>,
    pub relays: Vec<Relay>,
}

impl Member {
    /// Freshness Eq. 1.
    pub fn is_fresh(&self, delta: Seconds) -> bool {
        self.behind.is_none_or(|behind| behind < delta)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Relay {
    pub node: NodeId,
    /// Whether the child has the update by now, from this relay or from another node.
    pub is_done: bool,
}

/// How near each node is to the stars, for the Stars and Caches views.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Reach {
    /// What the ranking's numbers are, in a word and in a few.
    pub ranked_by: [String; 2],
    /// T of NCL Eq. 2.
    pub horizon: Seconds,
    /// Each node's nearest star, and its chance of reaching that star within T.
    pub nearest: Vec<Option<(NodeId, f64)>>,
    /// The first nodes in the order of choice, each with the value that won its place.
    pub ranking: Vec<(NodeId, f64)>,
}

impl Reach {
    /// A node is left out if it is likelier than not to reach no star in time.
    pub const LEFT_OUT_BELOW: f64 = 0.5;

    pub fn chance(&self, node: NodeId) -> f64 {
        self.nearest[node.index()].map_or(0.0, |(_, chance)| chance)
    }

    pub fn is_left_out(&self, node: NodeId) -> bool {
        self.chance(node) < Self::LEFT_OUT_BELOW
    }

    pub fn left_out(&self) -> usize {
        NodeId::all(self.nearest.len()).filter(|&node| self.is_left_out(node)).count()
    }
}

/// What the Time view follows.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Followed {
    Request(RequestId),
    Update(Version),
}

/// One request or update from its start to its end, for the Time view.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Story {
    /// With its item and the node where it starts. Absent where there is nothing to follow.
    pub followed: Option<(Followed, ItemId, NodeId)>,
    pub from: Seconds,
    pub until: Seconds,
    pub lanes: Vec<NodeId>,
    pub contacts: Vec<ContactMark>,
    /// All of its hops, in order.
    pub hops: Vec<Event>,
    /// Those that led to the answer, or to the last copy that the update reached.
    pub path: Vec<Event>,
    /// When and where it got there, if it did.
    pub arrival: Option<(Seconds, NodeId)>,
    /// The earliest way to the same end: each step's time, sender and receiver.
    pub flood: Vec<(Seconds, [NodeId; 2])>,
}

impl Story {
    pub fn is_request(&self) -> bool {
        matches!(self.followed, Some((Followed::Request(_), ..)))
    }
}
