//! The open requests, and what each node remembers of each. The memories are kept by request
//! so that they all go at its deadline.

use std::collections::VecDeque;

use smallvec::SmallVec;

use crate::engine::units::{NodeId, RequestId, Seconds};
use crate::labs::opportunistic::centres::Ncl;

#[derive(Debug, Clone, Default)]
pub struct NodeSet(SmallVec<[u64; 2]>);

impl NodeSet {
    /// Whether the node is new to the set.
    pub fn insert(&mut self, node: NodeId) -> bool {
        let (word, was_in) = (node.index() / 64, self.contains(node));
        if self.0.len() <= word {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= 1 << (node.0 % 64);
        !was_in
    }

    pub fn contains(&self, node: NodeId) -> bool {
        self.0.get(node.index() / 64).is_some_and(|word| word >> (node.0 % 64) & 1 == 1)
    }
}

#[derive(Debug, Clone, Default)]
pub struct OpenRequest {
    pub answered: bool,
    pub heard: NodeSet,
    /// The holders that have decided whether to reply, and those that did reply.
    pub decided: NodeSet,
    pub replied: NodeSet,
    /// One copy of the query goes to each NCL, so none is here twice.
    pub broadcast: SmallVec<[(Ncl, Seconds); 4]>,
}

#[derive(Debug, Clone, Default)]
pub struct OpenRequests {
    first: usize,
    window: VecDeque<Option<OpenRequest>>,
}

impl OpenRequests {
    /// Opens the next request: they come in order of their numbers.
    pub fn open(&mut self) {
        self.window.push_back(Some(OpenRequest::default()));
    }

    pub fn close(&mut self, request: RequestId) -> Option<OpenRequest> {
        let open = self.window.get_mut(request.index().checked_sub(self.first)?)?.take();
        while self.window.pop_front_if(|open| open.is_none()).is_some() {
            self.first += 1;
        }
        open
    }

    pub fn get(&self, request: RequestId) -> Option<&OpenRequest> {
        self.window.get(request.index().checked_sub(self.first)?)?.as_ref()
    }

    pub fn get_mut(&mut self, request: RequestId) -> Option<&mut OpenRequest> {
        self.window.get_mut(request.index().checked_sub(self.first)?)?.as_mut()
    }

    pub fn is_open(&self, request: RequestId) -> bool {
        self.get(request).is_some()
    }

    /// All before it are closed.
    pub fn first(&self) -> RequestId {
        RequestId::from_index(self.first)
    }

    /// When an open request's query reached an NCL's centre, and so began to be broadcast.
    pub fn broadcast_since(&self, request: RequestId, ncl: Ncl) -> Option<Seconds> {
        self.get(request)?.broadcast.iter().find(|it| it.0 == ncl).map(|it| it.1)
    }

    /// How many requests have been issued.
    pub fn issued(&self) -> usize {
        self.first + self.window.len()
    }

    pub fn footprint(&self) -> usize {
        self.window.len() * size_of::<OpenRequest>()
    }
}
