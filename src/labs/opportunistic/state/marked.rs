//! A short list with a summary of 64 bits. Most meetings concern nothing that a node holds, and two
//! summaries show that with no search.

use std::ops::Deref;

use crate::engine::units::ItemId;
use crate::math::sieve::keep;

/// Things whose numbers differ by a multiple of 64 share a bit, so a match proves nothing.
pub fn mark(number: usize) -> u64 {
    1 << (number % 64)
}

pub trait Mark: Copy {
    fn mark(&self) -> u64;
}

impl Mark for ItemId {
    fn mark(&self) -> u64 {
        mark(self.index())
    }
}

#[derive(Clone)]
pub struct Marked<T> {
    all: Vec<T>,
    marks: u64,
}

impl<T> Default for Marked<T> {
    fn default() -> Self {
        Self { all: Vec::new(), marks: 0 }
    }
}

impl<T> Deref for Marked<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.all
    }
}

impl<T: Mark> Marked<T> {
    pub fn marks(&self) -> u64 {
        self.marks
    }

    pub fn push(&mut self, one: T) {
        self.marks |= one.mark();
        self.all.push(one);
    }

    #[inline]
    pub fn retain(&mut self, mut stays: impl FnMut(T) -> bool) {
        let mut marks = 0;
        keep(&mut self.all, |one| {
            let stays = stays(one);
            marks |= one.mark() * u64::from(stays);
            stays
        });
        self.marks = marks;
    }

    /// For changes that leave each one's mark as it is.
    pub fn all_mut(&mut self) -> &mut [T] {
        &mut self.all
    }
}

#[test]
fn a_mark_goes_only_with_the_last_that_has_it() {
    let mut items = Marked::default();
    [1, 65, 3].into_iter().for_each(|item| items.push(ItemId(item)));
    items.retain(|item| item.0 != 1);
    assert_eq!((&items[..], items.marks()), (&[ItemId(65), ItemId(3)][..], 0b1010));
    items.retain(|item| item.0 != 65);
    assert_eq!(items.marks(), 0b1000);
}
