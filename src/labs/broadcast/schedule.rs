//! The multi-disk broadcast: the server's top pages are on a small disk that turns fast, and its
//! last on a large one that turns once a cycle. Each page comes round at even intervals.

use crate::engine::units::ItemId;

pub const DISKS: usize = 3;

pub struct Schedule {
    pub slots: Vec<ItemId>,
    /// Each page's slots, in order.
    places: Vec<Vec<u32>>,
    disks: Vec<u8>,
}

impl Schedule {
    /// Pages are numbered in the server's order of popularity.
    pub fn new(pages: usize, skew: usize) -> Self {
        let ends = [0, pages.div_ceil(10), (4 * pages).div_ceil(10), pages];
        let mut turns = Vec::new();
        for disk in 0..DISKS {
            let (speed, size) = (1 + skew * (DISKS - 1 - disk), ends[disk + 1] - ends[disk]);
            // A disk's showings are spread evenly over the cycle, and the disks merged by those times.
            let showing =
                |nth: usize| ((nth as f64 + 0.5) / (speed * size) as f64, ends[disk] + nth % size);
            turns.extend((0..speed * size).map(showing));
        }
        turns.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut places = vec![Vec::new(); pages];
        turns.iter().zip(0..).for_each(|(&(_, page), slot)| places[page].push(slot));
        let disk =
            |page| if skew == 0 { 0 } else { ends[1..].partition_point(|&end| end <= page) as u8 };
        Self {
            slots: turns.iter().map(|&(_, page)| ItemId::from_index(page)).collect(),
            places,
            disks: (0..pages).map(disk).collect(),
        }
    }

    pub fn disk(&self, page: ItemId) -> u8 {
        self.disks[page.index()]
    }

    /// X: its showings in a cycle.
    pub fn frequency(&self, page: ItemId) -> f64 {
        self.places[page.index()].len() as f64
    }

    /// In slots, from a random moment. That falls in a gap as often as the gap is long, and then
    /// waits half of it.
    pub fn mean_wait(&self, page: ItemId) -> f64 {
        let (places, cycle) = (&self.places[page.index()], self.slots.len() as u32);
        let following = places[1..].iter().copied().chain([places[0] + cycle]);
        let gaps = places.iter().zip(following).map(|(slot, next)| f64::from(next - slot));
        gaps.map(|gap| gap * gap).sum::<f64>() / f64::from(2 * cycle)
    }

    /// The page's first slot from the `sent`th of the run on, and how many come before it.
    pub fn next(&self, page: ItemId, sent: u64) -> (u32, u32) {
        let (places, cycle) = (&self.places[page.index()], self.slots.len() as u32);
        let here = (sent % u64::from(cycle)) as u32;
        let slot = places.iter().copied().find(|&slot| slot >= here).unwrap_or(places[0]);
        (slot, (slot + cycle - here) % cycle)
    }
}
