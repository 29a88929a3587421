//! What a user's policy has stored and spent so far. Its functions serve several schemes, which
//! share this.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::engine::units::ItemId;
use crate::error::Error;

#[derive(Clone, Default)]
pub struct Scripts {
    /// Each node's remembered numbers.
    pub memory: Vec<BTreeMap<Key, f64>>,
    /// The operations that it has used beyond what its calls have earned.
    pub debt: u64,
    /// Why it was stopped. It is not called again, and the run has no results.
    pub fault: Option<Error>,
}

/// The item that a number is about, its name, and any whole number that follows the name.
pub type Key = (Option<ItemId>, Rc<str>, Option<rhai::INT>);

impl Scripts {
    pub fn forget(&mut self, item: ItemId) {
        self.memory.iter_mut().for_each(|known| known.retain(|key, _| key.0 != Some(item)));
    }

    pub fn footprint(&self) -> usize {
        self.memory.iter().map(|known| known.len() * 2 * size_of::<(Key, f64)>()).sum()
    }
}
