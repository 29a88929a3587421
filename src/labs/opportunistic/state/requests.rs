//! The open requests, and what each node remembers of each. The memories are kept by request
//! so that they all go at its deadline.

use std::collections::VecDeque;

use smallvec::SmallVec;

use super::broadcasts::Slot;
use super::{OwnRequest, Pile, Query, Reply};
use crate::engine::node_set::NodeSet;
use crate::engine::units::{NodeId, RequestId};

#[derive(Debug, Clone, Default)]
pub struct OpenRequest {
    pub answered: bool,
    pub heard: NodeSet,
    /// The holders that have decided whether to reply, and those that did reply.
    pub decided: NodeSet,
    pub replied: NodeSet,
    /// The nodes that have had a query or a reply for it.
    pub carriers: NodeSet,
    pub broadcasts: SmallVec<[Slot; 4]>,
}

impl OpenRequest {
    /// The memory that one takes among so many nodes, if each copy of its query is broadcast and
    /// draws a reply.
    pub fn most_bytes(nodes: usize, copies: usize) -> usize {
        let set = nodes.div_ceil(8);
        let copy = Pile::<Query>::BYTES_EACH + set + Pile::<Reply>::BYTES_EACH;
        size_of::<Self>() + 4 * set + Pile::<OwnRequest>::BYTES_EACH + copies * copy
    }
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

    pub fn carried(&mut self, request: RequestId, by: NodeId) {
        self.get_mut(request).into_iter().for_each(|open| _ = open.carriers.insert(by));
    }

    /// How many requests have been issued.
    pub fn issued(&self) -> usize {
        self.first + self.window.len()
    }

    pub fn footprint(&self) -> usize {
        self.window.len() * size_of::<OpenRequest>()
    }
}

#[test]
fn requests_that_close_out_of_order_leave_the_others_open() {
    let mut requests = OpenRequests::default();
    let open = |all: &OpenRequests| {
        Vec::from_iter((0..200).filter(|&it| all.get(RequestId(it)).is_some()))
    };
    (0..128).for_each(|_| requests.open());
    for closed in (0..128).filter(|it| ![3, 70].contains(it)) {
        assert!(requests.close(RequestId(closed)).is_some());
    }
    assert_eq!(open(&requests), [3, 70]);
    requests.close(RequestId(3));
    assert_eq!(open(&requests), [70]);
    requests.close(RequestId(70));
    requests.open();
    assert_eq!(open(&requests), [128]);
}
