//! What one call of a policy gave, and what it read on the way, for "Why?".

use std::borrow::Cow;
use std::fmt;

use smallvec::SmallVec;

use super::Hook;

/// More would bury the answer.
const MOST_READS: usize = 8;

pub struct Answer {
    pub hook: Hook,
    /// 1 or 0, where the function gives true or false.
    pub value: f64,
    pub reads: Reads,
}

#[derive(Default)]
pub struct Reads(SmallVec<[Read; 2]>);

pub struct Read {
    /// Whom it is about, with its dot, such as `peer.`.
    pub owner: &'static str,
    pub name: Cow<'static, str>,
    pub value: f64,
    pub is_truth: bool,
}

impl Reads {
    pub fn add(&mut self, read: Read) {
        let is_same =
            |it: &Read| it.value == read.value && it.name == read.name && it.owner == read.owner;
        if self.0.len() < MOST_READS && !self.0.iter().any(is_same) {
            self.0.push(read);
        }
    }
}

impl Answer {
    pub fn is_yes(&self) -> bool {
        self.value > 0.0
    }
}

/// `worth = 0.0309, from item.requests_heard = 3, item.size_mb = 97.1`.
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_truth = matches!(self.hook, Hook::Take | Hook::PassUpdate);
        write!(f, "{} = {}", self.hook.name(), shown(self.value, is_truth))?;
        for (nth, Read { owner, name, value, is_truth }) in self.reads.0.iter().enumerate() {
            let lead = if nth == 0 { ", from" } else { "," };
            write!(f, "{lead} {owner}{name} = {}", shown(*value, *is_truth))?;
        }
        Ok(())
    }
}

/// To three figures.
fn shown(value: f64, is_truth: bool) -> String {
    match value.abs() {
        _ if is_truth => (value > 0.0).to_string(),
        size if size >= 1e9 || size > 0.0 && size < 1e-5 => format!("{value:.2e}"),
        size if size.fract() == 0.0 => value.to_string(),
        size => format!("{value:.*}", (2.0 - libm::log10(size).floor()).max(0.0) as usize),
    }
}
