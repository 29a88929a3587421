//! The members of an item's tree on a grid: the source's tree, and to its right the orphans.

use super::tidy::tidy;
use crate::engine::views::Member;

/// The gap before the orphans, in columns.
const AISLE: f64 = 1.3;

#[derive(Debug, Default)]
pub struct Forest {
    /// Each member's column, from 0, and its level.
    pub places: Vec<(f64, usize)>,
    /// Each member's parent, as a place among the members.
    pub parents: Vec<Option<usize>>,
    pub columns: f64,
    pub levels: usize,
    /// The first column of those that the source's tree does not reach.
    pub orphans_from: Option<f64>,
}

impl Forest {
    pub fn new(members: &[Member]) -> Self {
        let parents = parents(members);
        let mut children = vec![Vec::new(); members.len()];
        for (child, parent) in parents.iter().enumerate() {
            parent.iter().for_each(|&parent| children[parent].push(child));
        }
        let places = vec![(0.0, 0); members.len()];
        let mut forest = Self { places, parents, columns: 0.0, levels: 1, orphans_from: None };
        let roots = (0..members.len()).filter(|&at| forest.parents[at].is_none());
        let (trees, single): (Vec<usize>, Vec<_>) =
            roots.partition(|&root| root == 0 || !children[root].is_empty());
        for root in trees {
            let from = forest.next_column(root);
            forest.plant(&children, root, from);
        }
        if let Some(&first) = single.first() {
            let from = forest.next_column(first);
            let rows = (forest.levels - 1).max((single.len() as f64 / 3.0).sqrt().ceil() as usize);
            for (rank, &member) in single.iter().enumerate() {
                forest.put(member, from + (rank / rows) as f64, 1 + rank % rows);
            }
        }
        forest
    }

    fn next_column(&mut self, root: usize) -> f64 {
        if root > 0 && self.orphans_from.is_none() {
            self.columns += AISLE - 1.0;
            self.orphans_from = Some(self.columns);
        }
        self.columns
    }

    fn plant(&mut self, children: &[Vec<usize>], root: usize, from: f64) {
        let mut places = vec![(f64::NAN, 0); children.len()];
        tidy(children, root, &mut places);
        let least = places.iter().map(|place| place.0).fold(0.0, f64::min);
        for (member, (column, level)) in places.into_iter().enumerate() {
            if !column.is_nan() {
                self.put(member, from + column - least, level + usize::from(root > 0));
            }
        }
    }

    fn put(&mut self, member: usize, column: f64, level: usize) {
        self.places[member] = (column, level);
        self.columns = self.columns.max(column + 1.0);
        self.levels = self.levels.max(level + 1);
    }
}

/// An edge that would close a circle is left out, so that every member has a root.
fn parents(members: &[Member]) -> Vec<Option<usize>> {
    let mut parents = vec![None; members.len()];
    for (child, member) in members.iter().enumerate().skip(1) {
        let parent = members.iter().position(|it| Some(it.node) == member.parent);
        if !std::iter::successors(parent, |&above| parents[above]).any(|above| above == child) {
            parents[child] = parent;
        }
    }
    parents
}
