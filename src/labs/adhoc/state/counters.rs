//! What a node witnesses of an item in one step, by providing and overhearing (Hamlet III-A).

/// A chunk's provider and transit counters, summed, for each chunk of an item over one step.
#[derive(Debug, Clone)]
pub struct Counters([f32; 64]);

/// What a node witnesses of one chunk. Distances are in hops.
#[derive(Debug, Clone, Copy)]
pub enum Witnessed {
    /// Eq. 1: it sent the chunk itself.
    Provided { to_requester: u8 },
    /// Eq. 2: the chunk passed by, in answer to a query that was still open.
    Transit { to_provider: u8, to_requester: u8 },
    /// Eq. 3: the chunk passed by again, or for a query that it never heard.
    Unmatched { to_provider: u8 },
}

impl Default for Counters {
    fn default() -> Self {
        Self([0.0; 64])
    }
}

impl Counters {
    pub fn add(&mut self, chunk: u8, witnessed: Witnessed) {
        let nearness = |hops: u8| 1.0 / f32::from(hops);
        self.0[usize::from(chunk)] += match witnessed {
            Witnessed::Provided { to_requester } => nearness(to_requester),
            Witnessed::Transit { to_provider, to_requester } => {
                nearness(to_provider) + nearness(to_requester)
            }
            Witnessed::Unmatched { to_provider } => nearness(to_provider),
        };
    }

    /// Eq. 4, averaged over the item's chunks as in Eq. 7.
    pub fn presence_index(&self, chunks: u32) -> f32 {
        self.0[..chunks as usize].iter().map(|counter| counter.min(1.0)).sum::<f32>()
            / chunks as f32
    }
}
