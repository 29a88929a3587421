//! The steps of a pull, which several schemes share.

use std::fmt::{Display, from_fn};

use crate::labs::consistency::interface::*;

/// Asks the source on behalf of a read.
pub fn pull(node: &mut Node, read: Read, kind: Kind, because: impl Display + 'static) {
    node.explain_read(read, why!("", "sends {name}", "{because}", name = kind.name()));
    if !node.send(SOURCE, Message { read: Some(read.id), ..node.message(kind) }) {
        let why = why!("", "cannot reach the source", "no chain of working nodes joins them");
        node.explain_read(read, why);
    }
}

pub fn serve_within(node: &mut Node, read: Read, timer: &'static str, left: Seconds) {
    node.serve(read, from_fn(move |f| write!(f, "its {timer} has {left} left")));
}

/// Serves a read while the copy's timer, called `timer`, runs. Otherwise asks the source.
pub fn serve_or_pull(node: &mut Node, read: Read, kind: Kind, timer: &'static str) {
    match node.time_left() {
        Some(left) => serve_within(node, read, timer, left),
        None => pull(node, read, kind, from_fn(move |f| write!(f, "its {timer} is not running"))),
    }
}

pub fn answer(node: &mut Node, poll: &Message) {
    answer_with(node, poll, [Kind::Ok, Kind::Data], Seconds::ZERO);
}

/// Answers a poll or a renewal, with the data if the asker's is older.
pub fn answer_with(node: &mut Node, poll: &Message, [same, newer]: [Kind; 2], term: Seconds) {
    let kind = if poll.version < node.version { newer } else { same };
    node.send(
        poll.from,
        Message { stamp: poll.stamp, read: poll.read, term, ..node.message(kind) },
    );
}

/// Takes an answer's version for `term`. It serves the reads that began before its question was
/// sent, and the later ones only within the term: they may have begun after a newer version.
pub fn take_answer(node: &mut Node, answer: &Message, timer: &'static str, term: Seconds) {
    node.store(answer);
    node.trust(timer, answer.stamp, term);
    node.serve_until(if node.time_left().is_some() { node.now() } else { answer.stamp });
}

pub fn invalidate(node: &mut Node) {
    node.explain(why!("", "stops trusting its copy", "an invalidation has come"));
    node.distrust();
}
