//! What nodes and items are called on screen.

use serde::{Deserialize, Deserializer, Serialize};

use super::param::kept;
use super::reason::counted;
use super::units::{ItemId, NodeId};

/// A teaching scene calls its nodes phones and gives its few items letters, so that an item is
/// never taken for a node.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Naming {
    pub phones: bool,
    pub letters: bool,
    /// A broadcast's items are pages.
    pub pages: bool,
    pub labels: Labels,
}

/// The names that a user's log gives its items, if each is short enough for the stage. They are padded to one width.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
pub struct Labels(&'static str);

impl Labels {
    const WIDTH: usize = 10;
    /// Every scene carries them.
    const MOST: usize = 5_000;

    pub fn fit<'a>(mut names: impl ExactSizeIterator<Item = &'a String>) -> bool {
        names.len() <= Self::MOST && names.all(|name| name.len() <= Self::WIDTH)
    }

    pub fn new(names: &[String]) -> Self {
        let padded = |name: &String| name.clone() + &" ".repeat(Self::WIDTH - name.len());
        Self(kept(&String::from_iter(names.iter().map(padded))))
    }

    fn of(self, item: ItemId) -> Option<&'static str> {
        let start = item.index().checked_mul(Self::WIDTH)?;
        Some(self.0.get(start..)?.get(..Self::WIDTH)?.trim_end())
    }
}

impl<'de> Deserialize<'de> for Labels {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        String::deserialize(from).map(|text| Self(kept(&text)))
    }
}

impl Naming {
    /// The most items that get letters, in a lab whose items live for ever.
    pub const FEW: usize = 8;

    /// "A" or "41".
    pub fn label(self, item: ItemId) -> String {
        let letter = ('A'..='Z').nth(item.index()).filter(|_| self.letters);
        let own = self.labels.of(item).map(String::from);
        own.or(letter.map(String::from)).unwrap_or_else(|| (u64::from(item.0) + 1).to_string())
    }

    /// "item A" or "page 41".
    pub fn item(self, item: ItemId) -> String {
        format!("{} {}", self.noun(), self.label(item))
    }

    pub fn noun(self) -> &'static str {
        if self.pages { "page" } else { "item" }
    }

    /// One node and many.
    pub fn nouns(self) -> [&'static str; 2] {
        if self.phones { ["phone", "phones"] } else { ["node", "nodes"] }
    }

    /// "1 phone", "3 nodes".
    pub fn nodes(self, count: usize) -> String {
        let [one, many] = self.nouns();
        counted(count, one, many)
    }
}

#[derive(Clone, Copy)]
pub struct Names<'a> {
    /// As the trace gives them.
    pub nodes: &'a [String],
    pub naming: Naming,
}

impl<'a> Names<'a> {
    pub fn plain(nodes: &'a [String]) -> Self {
        Self { nodes, naming: Naming::default() }
    }

    pub fn of(&self, node: NodeId) -> String {
        format!("{} {}", self.naming.nouns()[0], self.nodes[node.index()])
    }

    pub fn item(&self, item: ItemId) -> String {
        self.naming.item(item)
    }

    pub fn call(&self, name: Name) -> String {
        match name {
            Name::Node(node) => self.of(node),
            Name::Item(item) => self.item(item),
        }
    }
}

/// Anything that has a name.
#[derive(Clone, Copy)]
pub enum Name {
    Node(NodeId),
    Item(ItemId),
}

impl From<NodeId> for Name {
    fn from(node: NodeId) -> Self {
        Self::Node(node)
    }
}

impl From<ItemId> for Name {
    fn from(item: ItemId) -> Self {
        Self::Item(item)
    }
}
