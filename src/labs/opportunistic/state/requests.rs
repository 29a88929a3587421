//! The open requests, and what each node remembers of each. The memories are kept by request
//! so that they all go at its deadline.

use std::collections::VecDeque;

use smallvec::SmallVec;

use super::broadcasts::Slot;
use crate::engine::node_set::NodeSet;
use crate::engine::units::RequestId;

#[derive(Debug, Clone, Default)]
pub struct OpenRequest {
    pub answered: bool,
    pub heard: NodeSet,
    /// The holders that have decided whether to reply, and those that did reply.
    pub decided: NodeSet,
    pub replied: NodeSet,
    pub broadcasts: SmallVec<[Slot; 4]>,
}

#[derive(Debug, Clone, Default)]
pub struct OpenRequests {
    first: usize,
    window: VecDeque<Option<OpenRequest>>,
    /// A bit for each that is open, from the word in which `first` lies.
    bits: Vec<u64>,
}

impl OpenRequests {
    /// Opens the next request: they come in order of their numbers.
    pub fn open(&mut self) {
        let next = self.issued();
        self.window.push_back(Some(OpenRequest::default()));
        let word = next / 64 - self.first / 64;
        self.bits.resize(word + 1, 0);
        self.bits[word] |= 1 << (next % 64);
    }

    pub fn close(&mut self, request: RequestId) -> Option<OpenRequest> {
        let open = self.window.get_mut(request.index().checked_sub(self.first)?)?.take();
        self.bits[request.index() / 64 - self.first / 64] &= !(1 << (request.0 % 64));
        while self.window.pop_front_if(|open| open.is_none()).is_some() {
            self.first += 1;
            if self.first.is_multiple_of(64) {
                self.bits.remove(0);
            }
        }
        open
    }

    pub fn get(&self, request: RequestId) -> Option<&OpenRequest> {
        self.window.get(request.index().checked_sub(self.first)?)?.as_ref()
    }

    pub fn get_mut(&mut self, request: RequestId) -> Option<&mut OpenRequest> {
        self.window.get_mut(request.index().checked_sub(self.first)?)?.as_mut()
    }

    #[inline]
    pub fn is_open(&self, request: RequestId) -> bool {
        let word = self.bits.get((request.index() / 64).wrapping_sub(self.first / 64));
        word.is_some_and(|word| word >> (request.0 % 64) & 1 == 1)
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
    let open =
        |all: &OpenRequests| Vec::from_iter((0..200).filter(|&it| all.is_open(RequestId(it))));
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
