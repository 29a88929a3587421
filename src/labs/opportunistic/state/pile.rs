//! The queries, replies or requests at one node. They are sorted into files by what decides their
//! fate, such as a destination, so a meeting asks once for each file, however many are in it.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use crate::engine::units::RequestId;

pub trait Filed: Copy {
    type Under: Copy + PartialEq;

    fn under(&self) -> Self::Under;
    fn request(&self) -> RequestId;
}

/// A place in the order of arrival at the node.
pub type Arrival = u64;
pub type Batch<T> = SmallVec<[(Arrival, T); 4]>;
type File<T> = BTreeMap<(RequestId, Arrival), T>;

#[derive(Clone)]
pub struct Pile<T: Filed> {
    /// None is empty.
    files: Vec<(T::Under, File<T>)>,
    arrivals: Arrival,
}

impl<T: Filed> Default for Pile<T> {
    fn default() -> Self {
        Self { files: Vec::new(), arrivals: 0 }
    }
}

impl<T: Filed> Pile<T> {
    /// A B-tree is at least half full.
    pub const BYTES_EACH: usize = 2 * size_of::<((RequestId, Arrival), T)>();

    pub fn push(&mut self, one: T) {
        self.arrivals += 1;
        self.put_back((self.arrivals, one));
    }

    pub fn put_back(&mut self, (arrival, one): (Arrival, T)) {
        let at = self.files.iter().position(|(under, _)| *under == one.under());
        let at = at.unwrap_or_else(|| {
            self.files.push((one.under(), File::new()));
            self.files.len() - 1
        });
        self.files[at].1.insert((one.request(), arrival), one);
    }

    pub fn has_any(&self, is_wanted: impl Fn(T::Under) -> bool) -> bool {
        self.files.iter().any(|(under, _)| is_wanted(*under))
    }

    /// The content of some files, in order of arrival.
    pub fn under(&self, is_wanted: impl Fn(T::Under) -> bool) -> Batch<T> {
        in_order(self.files.iter().filter(|(under, _)| is_wanted(*under)), |_| true)
    }

    /// The same, removed.
    pub fn take(&mut self, is_wanted: impl Fn(T::Under) -> bool) -> Batch<T> {
        let taken = self.under(&is_wanted);
        self.files.retain(|(under, _)| !is_wanted(*under));
        taken
    }

    /// In order of arrival.
    pub fn those(&self, is_wanted: impl Fn(&T) -> bool) -> Vec<T> {
        in_order(self.files.iter(), is_wanted).into_iter().map(|(_, one)| one).collect()
    }

    pub fn find(&mut self, wanted: T::Under, request: RequestId) -> Option<&mut T> {
        let (_, file) = self.files.iter_mut().find(|(under, _)| *under == wanted)?;
        file.range_mut((request, 0)..=(request, Arrival::MAX)).next().map(|(_, one)| one)
    }

    /// Returns one of those that it had for the request.
    pub fn remove(&mut self, request: RequestId) -> Option<T> {
        let mut removed = None;
        self.files.retain_mut(|(_, file)| {
            let own = file.extract_if((request, 0)..=(request, Arrival::MAX), |_, _| true);
            own.for_each(|(_, one)| removed = Some(one));
            !file.is_empty()
        });
        removed
    }

    pub fn footprint(&self) -> usize {
        self.files.iter().map(|(_, file)| file.len() * Self::BYTES_EACH).sum()
    }
}

fn in_order<'a, T: Filed + 'a>(
    files: impl Iterator<Item = &'a (T::Under, File<T>)>,
    is_wanted: impl Fn(&T) -> bool,
) -> Batch<T> {
    let all = files.flat_map(|(_, file)| file).filter(|(_, one)| is_wanted(one));
    let mut batch = Batch::from_iter(all.map(|(&(_, arrival), &one)| (arrival, one)));
    batch.sort_by_key(arrival);
    batch
}

/// Not a closure, for which every caller would get a sort of its own.
fn arrival<T>(one: &(Arrival, T)) -> Arrival {
    one.0
}

#[test]
fn files_are_taken_whole_and_in_order_of_arrival() {
    use super::Query;
    use crate::engine::units::NodeId;

    let mut pile = Pile::default();
    for (request, target) in [(9, 1), (2, 2), (5, 3), (2, 1), (7, 2), (1, 1)] {
        pile.push(Query { request: RequestId(request), ncl: None, target: NodeId(target) });
    }
    let left =
        |pile: &Pile<Query>| Vec::from_iter(pile.those(|_| true).iter().map(|it| it.request.0));
    pile.remove(RequestId(2));
    let taken = pile.take(|target| target.0 < 3);
    assert_eq!(Vec::from_iter(taken.iter().map(|(_, it)| it.request.0)), [9, 7, 1]);
    assert_eq!(left(&pile), [5]);
    pile.put_back(taken[0]);
    assert_eq!(left(&pile), [9, 5]);
}
