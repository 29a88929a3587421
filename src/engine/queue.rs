//! The event queue. Events leave by time, and those of one instant in the order they came.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::units::Seconds;

#[derive(Debug, Clone)]
pub struct Queue<E> {
    heap: BinaryHeap<Entry<E>>,
    scheduled: u64,
}

impl<E> Default for Queue<E> {
    fn default() -> Self {
        Self { heap: BinaryHeap::new(), scheduled: 0 }
    }
}

impl<E> Queue<E> {
    pub fn schedule(&mut self, time: Seconds, event: E) {
        debug_assert!(time.0.is_sign_positive(), "the clock starts at 0");
        self.heap.push(Entry { time, order: self.scheduled, event });
        self.scheduled += 1;
    }

    /// [`Seconds::NEVER`] when empty.
    pub fn next_time(&self) -> Seconds {
        self.heap.peek().map_or(Seconds::NEVER, |entry| entry.time)
    }

    pub fn pop(&mut self) -> Option<E> {
        self.heap.pop().map(|entry| entry.event)
    }
}

/// The same, for events that come nearly in order. Each finds its place from the back.
#[derive(Debug, Clone)]
pub struct Line<E> {
    entries: Vec<(Seconds, E)>,
    /// How many at the front have left. Their room is taken back when it is needed.
    gone: usize,
    /// Kept apart, because it is asked for several times at every event.
    next_time: Seconds,
}

impl<E> Default for Line<E> {
    fn default() -> Self {
        Self { entries: Vec::new(), gone: 0, next_time: Seconds::NEVER }
    }
}

impl<E: Copy> Line<E> {
    pub fn schedule(&mut self, time: Seconds, event: E) {
        if self.gone > self.entries.len() / 2 + 64 {
            self.entries.drain(..std::mem::take(&mut self.gone));
        }
        self.entries.push((time, event));
        let waiting = &mut self.entries[self.gone..];
        let mut at = waiting.len() - 1;
        while at > 0 && waiting[at - 1].0 > time {
            waiting[at] = waiting[at - 1];
            at -= 1;
        }
        waiting[at] = (time, event);
        self.next_time = self.next_time.min(time);
    }

    pub fn next_time(&self) -> Seconds {
        self.next_time
    }

    pub fn waiting(&self) -> impl Iterator<Item = &E> {
        self.entries[self.gone..].iter().map(|(_, event)| event)
    }

    pub fn pop(&mut self) -> Option<E> {
        let (_, event) = *self.entries.get(self.gone)?;
        self.gone += 1;
        self.next_time = self.entries.get(self.gone).map_or(Seconds::NEVER, |entry| entry.0);
        Some(event)
    }
}

#[derive(Debug, Clone)]
struct Entry<E> {
    time: Seconds,
    order: u64,
    event: E,
}

impl<E> Entry<E> {
    /// One comparison without a branch. Times are never negative, so they order as their bits do.
    fn key(&self) -> u128 {
        u128::from(self.time.0.to_bits()) << 64 | u128::from(self.order)
    }
}

/// Reversed, because the heap yields its greatest entry.
impl<E> Ord for Entry<E> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.key().cmp(&self.key())
    }
}

impl<E> PartialOrd for Entry<E> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    fn le(&self, other: &Self) -> bool {
        other.key() <= self.key()
    }
}

impl<E> PartialEq for Entry<E> {
    fn eq(&self, other: &Self) -> bool {
        self.order == other.order
    }
}

impl<E> Eq for Entry<E> {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn simultaneous_events_keep_their_order() {
        let (mut queue, mut line) = (Queue::default(), Line::default());
        for (time, event) in [(2.0, 'c'), (1.0, 'a'), (2.0, 'd'), (1.0, 'b'), (2.0, 'e')] {
            queue.schedule(Seconds(time), event);
            line.schedule(Seconds(time), event);
        }
        assert_eq!([queue.next_time(), line.next_time()], [Seconds(1.0); 2]);
        assert_eq!(std::iter::from_fn(|| queue.pop()).collect::<String>(), "abcde");
        assert_eq!(std::iter::from_fn(|| line.pop()).collect::<String>(), "abcde");
        assert_eq!([queue.next_time(), line.next_time()], [Seconds::NEVER; 2]);
    }

    #[test]
    fn a_line_takes_back_the_room_of_those_that_have_left() {
        let mut line = Line::default();
        line.schedule(Seconds(1e4), 10_000);
        for nth in 0..1_000 {
            line.schedule(Seconds(nth.into()), nth);
            assert_eq!((line.next_time(), line.pop()), (Seconds(nth.into()), Some(nth)));
        }
        assert!(line.entries.len() < 200);
        assert_eq!([line.pop(), line.pop()], [Some(10_000), None]);
    }
}
