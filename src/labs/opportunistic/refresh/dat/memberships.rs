//! The trees that one node is in. Every meeting looks several up, so a table spares most searches.

use super::intentional::Child;
use crate::labs::opportunistic::interface::{ItemId, NodeId};
use crate::labs::opportunistic::refresh::deltas::Deltas;

/// A node's place in one item's tree.
#[derive(Debug, Clone)]
pub struct Member {
    pub item: ItemId,
    /// Absent for the source and for an orphan.
    pub parent: Option<NodeId>,
    pub children: Vec<Child>,
    pub deltas: Deltas,
    /// False for a forwarder, which has handed its copy on and stays for its children's sake.
    pub holds: bool,
    /// Has a version that it has not yet shown to the nodes in contact.
    pub has_news: bool,
    /// False if it is sure that no child's update wants another relay.
    pub may_recruit: bool,
}

#[derive(Clone)]
pub struct Memberships {
    /// Sorted by item.
    all: Vec<Member>,
    /// Where among them to look for an item, by the item's number modulo [`SLOTS`].
    places: [u8; SLOTS],
}

const SLOTS: usize = 128;
/// The place in a slot that no item has, and in one that must be searched for.
const NOWHERE: u8 = u8::MAX;
const SOMEWHERE: u8 = u8::MAX - 1;

impl Default for Memberships {
    fn default() -> Self {
        Self { all: Vec::new(), places: [NOWHERE; SLOTS] }
    }
}

impl Memberships {
    pub fn all(&self) -> &[Member] {
        &self.all
    }

    /// Seldom true of an item that is not there.
    #[inline]
    pub fn may_have(&self, item: ItemId) -> bool {
        self.places[item.index() % SLOTS] != NOWHERE
    }

    #[inline]
    pub fn get(&self, item: ItemId) -> Option<&Member> {
        self.all.get(self.place(item)?).filter(|it| it.item == item)
    }

    #[inline]
    pub fn get_mut(&mut self, item: ItemId) -> Option<&mut Member> {
        self.place(item).and_then(|at| self.all.get_mut(at)).filter(|it| it.item == item)
    }

    /// Joins as an orphan, unless it is a member already.
    pub fn enrol(&mut self, item: ItemId, deltas: Deltas) -> &mut Member {
        let at = self.search(item).unwrap_or_else(|at| {
            let (parent, children) = (None, Vec::new());
            let (holds, has_news, may_recruit) = (true, false, false);
            let member = Member { item, parent, children, deltas, holds, has_news, may_recruit };
            self.all.insert(at, member);
            self.note_places();
            at
        });
        &mut self.all[at]
    }

    pub fn remove(&mut self, item: ItemId) {
        if let Some(at) = self.place(item).filter(|&at| self.all[at].item == item) {
            self.all.remove(at);
            self.note_places();
        }
    }

    /// The only place where the item can be.
    #[inline]
    fn place(&self, item: ItemId) -> Option<usize> {
        match self.places[item.index() % SLOTS] {
            NOWHERE => None,
            SOMEWHERE => self.search(item).ok(),
            at => Some(at.into()),
        }
    }

    #[inline(never)]
    fn search(&self, item: ItemId) -> Result<usize, usize> {
        self.all.binary_search_by_key(&item, |member| member.item)
    }

    fn note_places(&mut self) {
        self.places.fill(NOWHERE);
        for (at, member) in self.all.iter().enumerate() {
            let place = &mut self.places[member.item.index() % SLOTS];
            *place = if *place == NOWHERE { at.min(SOMEWHERE.into()) as u8 } else { SOMEWHERE };
        }
    }
}

#[test]
fn items_that_share_a_slot_or_lie_beyond_a_byte_are_told_apart() {
    let (mut trees, deltas) = (Memberships::default(), Deltas::at(Default::default()));
    // 300 share slot 1, and the last has slot 2 to itself, at place 301.
    let mut items = Vec::from_iter([0].into_iter().chain((0..300).map(|nth| 128 * nth + 1)));
    items.push(128 * 300 + 2);
    for &item in items.iter().rev().chain(&items) {
        assert_eq!(trees.enrol(ItemId(item), deltas).item, ItemId(item));
    }
    trees.remove(ItemId(128));
    trees.remove(ItemId(items.remove(2)));
    let found = (0..40_000).filter_map(|item| trees.get(ItemId(item))).map(|it| it.item.0);
    assert_eq!(Vec::from_iter(found), items);
    assert_eq!(trees.all().len(), 301);
}
